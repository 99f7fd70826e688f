package io.github.extremal.report.internal.view;

import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The view of a finite linear program: its basis with the reduced costs, and its polygon. */
public final class FiniteView implements View {
  /** So many variables and rows are shown for a step, and ten times as many for a point alone. */
  private static final int QUANTITIES = 30;

  private final FiniteLp lp;
  private final Quantities quantities;

  record BasisLine(
      String name, boolean row, Quantities.Position before, Quantities.Position after) {}

  /** The quantities that matter most to a step, out of {@code count}. */
  record BasisTable(List<BasisLine> quantities, int count) {}

  public FiniteView(FiniteLp lp) {
    this.lp = lp;
    this.quantities = new Quantities(lp);
  }

  @Override
  public String name() {
    return "finite";
  }

  @Override
  public Optional<Record> scenery(List<Values> path) {
    return lp.variables().size() == 2 ? Optional.of(FeasibleRegion.of(lp, path)) : Optional.empty();
  }

  @Override
  public Optional<Record> compare(Snapshot before, Snapshot after, boolean moved) {
    if (after.variables().size() != lp.variables().size()) {
      return Optional.empty();
    }
    List<Quantities.Position> from = quantities.at(before);
    List<Quantities.Position> to = moved ? quantities.at(after) : from;
    int count = from.size();
    int most = moved ? QUANTITIES : 10 * QUANTITIES;
    Stream<Integer> shown = IntStream.range(0, count).boxed();
    if (count > most) {
      double[] rank = new double[count];
      Arrays.setAll(rank, q -> moved ? rank(from.get(q), to.get(q)) : -Math.abs(cost(to.get(q))));
      Stream<Integer> first = shown.sorted(Comparator.comparingDouble(q -> rank[q]));
      IntStream loose = IntStream.range(0, count).filter(q -> to.get(q).at().isEmpty());
      shown = Stream.concat(first.limit(most - most / 3), loose.boxed()).distinct().limit(most);
    }
    List<BasisLine> lines =
        shown
            .map(
                q ->
                    new BasisLine(
                        quantities.name(q),
                        quantities.isRow(q),
                        from.get(q).rounded(),
                        to.get(q).rounded()))
            .toList();
    return Optional.of(new BasisTable(lines, count));
  }

  /** Lowest are those that enter or leave, then the most negative reduced costs. */
  private static double rank(Quantities.Position from, Quantities.Position to) {
    boolean known = from.basic().isPresent() && to.basic().isPresent();
    if (known && from.basic().get() && to.basic().get()) {
      return Double.POSITIVE_INFINITY;
    }
    if (!from.at().equals(to.at()) || (known && !from.basic().equals(to.basic()))) {
      return Double.NEGATIVE_INFINITY;
    }
    return from.at().equals(Optional.of(Quantities.FIXED)) ? Double.MAX_VALUE : cost(from);
  }

  private static double cost(Quantities.Position state) {
    return state.reducedCost().orElse(0);
  }
}
