package io.github.extremal.report.internal.view;

import io.github.extremal.Problem;
import io.github.extremal.Values;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The view of any class, which needs nothing but its variables and its contacts. */
public final class GenericView implements View {
  private static final int VARIABLES = 24;

  private final List<String> names;

  /** A variable on both sides of a step. */
  record Change(String name, double before, double after) {}

  /** The variables that moved most, in the order of declaration, out of {@code count}. */
  record Changes(List<Change> variables, int count) {}

  public GenericView(Problem<?> problem) {
    this.names = problem.variables();
  }

  @Override
  public String name() {
    return "generic";
  }

  @Override
  public Optional<Record> compare(Snapshot before, Snapshot after, boolean moved) {
    Values from = before.variables();
    Values to = after.variables();
    List<Change> changes =
        IntStream.range(0, to.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(j -> -Math.abs(to.get(j) - from.get(j)))
                    .thenComparingDouble(j -> -Math.abs(to.get(j))))
            .limit(VARIABLES)
            .sorted()
            .map(j -> new Change(Abridged.name(names.get(j)), from.get(j), to.get(j)))
            .toList();
    return Optional.of(new Changes(changes, to.size()));
  }
}
