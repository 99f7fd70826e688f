package org.example.bangbang;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.plugin.BasicGeometry;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.theory.Subspace;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The feasible set around a control xi. */
final class ControlGeometry extends BasicGeometry<Control> {
  /** Each refinement of the grid about halves the error of a switch, so these reach rounding. */
  private static final int REFINEMENTS = 60;

  final ControlProgram program;
  private final NavigableSet<Double> grid;
  private final List<GridOptimum> tried = new ArrayList<>();

  ControlGeometry(ControlProgram program, Control xi) {
    super(program, xi);
    this.program = program;
    this.grid = xi.switchesAnd(program.problem().breaks());
  }

  /** B(xi): where xi is 0 a direction is 0, and where xi is 1 it equals its own height. */
  @Override
  public Subspace<Control> twoSided() {
    return x -> {
      DoubleUnaryOperator misfit =
          t -> point().at(t) % 1 == 0 ? x.at(t) - point().at(t) * x.height() : 0;
      double worst = program.space().norm(Control.of(x.switchesAnd(grid), misfit, 0));
      return worst <= program.tolerances().contact() * program.space().norm(x);
    };
  }

  /** Lemma 1: a level between 0 and 1 can become a centred pulse, and no integral changes. */
  @Override
  public Optional<FreeDirection<Control>> freeDirection() {
    NavigableMap<Double, Double> levels = new TreeMap<>(point().levels());
    for (Stretch s : Stretch.between(grid)) {
      double u = point().at(s.from());
      if (0 < u && u < 1) {
        levels.put(s.from(), 0.0);
        levels.put(s.at((1 - u) / 2), 1.0);
        levels.put(s.at((1 + u) / 2), 0.0);
        levels.put(s.to(), point().at(s.to()));
      }
    }
    Control direction = program.space().combine(1, new Control(levels, 1), -1, point());
    return Optional.of(new FreeDirection<>(direction, true))
        .filter(d -> !direction.levels().isEmpty());
  }

  /** At a bang-bang control, B(xi) holds only the multiples of xi. So D(xi) misses each row. */
  @Override
  public boolean isDegenerate() {
    return !program.problem().limits().isEmpty();
  }

  @Override
  public Subspace<Control> domain() {
    return x -> program.unmetRows(x, program.tolerances().residual()).isEmpty();
  }

  @Override
  public Control project(Control x) {
    return program.space().combine(1, x, -x.height(), point());
  }

  /**
   * A degenerate point does not fix y. The grid of its switches proposes one, and gains the zeros
   * of that y's switching function until y bounds the cost or the grid has a clearly cheaper
   * control.
   */
  Optional<GridOptimum> pricing() {
    NavigableSet<Double> finer = new TreeSet<>(grid);
    for (int k = 0; k < REFINEMENTS && (tried.isEmpty() || k > 0); k++) {
      Deadline.poll();
      Optional<GridOptimum> best = GridOptimum.of(program.problem(), finer);
      best.ifPresent(found -> tried.add(0, found));
      if (best.isEmpty()
          || isClosed(best.get())
          || isCheaper(best.get())
          || !finer.addAll(best.get().prices().zeros().keySet())) {
        break;
      }
    }
    return tried.stream().findFirst();
  }

  private boolean isClosed(GridOptimum best) {
    return cost() - best.prices().bound() <= program.tolerances().gap() * Math.abs(cost());
  }

  private boolean isCheaper(GridOptimum best) {
    return cost() - program.cost(best.control()) > (cost() - best.prices().bound()) / 4;
  }

  @Override
  protected boolean isPositive() {
    return pricing().filter(this::isClosed).isPresent();
  }

  @Override
  protected Optional<Control> witness() {
    return pricing().filter(best -> !isClosed(best) && isCheaper(best)).map(GridOptimum::control);
  }

  @Override
  public OptionalDouble bound() {
    return pricing().stream().mapToDouble(best -> best.prices().bound()).findAny();
  }

  /** The rows, with their multipliers. */
  @Override
  public List<Contact> contacts() {
    List<Double> y = pricing().<List<Double>>map(best -> best.prices().y()).orElse(List.of());
    return IntStream.range(0, y.size())
        .mapToObj(i -> Contact.atom("row " + (i + 1), Values.of(), 0, y.get(i)))
        .toList();
  }
}
