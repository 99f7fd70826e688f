package io.github.extremal.slack.internal;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for a ray that can be proved. One that a ratio test finds lies on the edge of the recession
 * cone, where rounding decides. So it is tried rounded too, and failing that, phase 1 seeks a
 * direction deep inside.
 */
final class RaySearch<Z> {
  /** A ray is tried on grids of these spacings, since exact zeros often hide behind rounding. */
  private static final double[] GRIDS = {0x1p-36, 0x1p-20, 0x1p-8, 0x1p-2};

  /** It is also tried in fractions with a common denominator up to this, as (1, 1/3) needs. */
  private static final int DENOMINATORS = 1000;

  /** The directions that keep the equations and the cone, and lower the cost by 1. */
  private record Recession<Z>(SlackForm<Z> base) implements SlackForm<Z> {
    @Override
    public double[] cost() {
      return base.cost();
    }

    @Override
    public Z slack(double[] x, double t) {
      return base.slack(x, 0);
    }

    @Override
    public Z unit() {
      return base.unit();
    }

    @Override
    public List<Equation> equations() {
      return Stream.concat(
              base.equations().stream().map(e -> new Equation(e.constraint(), e.at(), e.row(), 0)),
              Stream.of(new Equation("cost", Values.of(), Values.of(cost()), -1)))
          .toList();
    }

    @Override
    public double[] row(Functional<Z> functional) {
      double[] row = base.row(functional);
      row[row.length - 1] = 0;
      return row;
    }

    @Override
    public List<Functional<Z>> samples(boolean all) {
      return base.samples(all);
    }
  }

  private final SlackProgram<Z> program;

  RaySearch(SlackProgram<Z> program) {
    this.program = program;
  }

  /** The search for a direction inside the recession cone. */
  PhaseOne<Z> search(SlackForm<Z> form) {
    SlackProgram<Z> recession =
        new SlackProgram<>(program.context(), new Recession<>(form), program.frame());
    return new PhaseOne<>(
        recession, Equations.meet(recession, new double[program.costVector().length]));
  }

  /** The directions that change no slack but lower the cost. */
  List<double[]> slopingLines() {
    double[] cost = program.costVector();
    return program.frame().lines().stream()
        .filter(line -> isSignificant(Vectors.dot(cost, line), line))
        .map(line -> Vectors.scale(-Math.signum(Vectors.dot(cost, line)), line))
        .toList();
  }

  /** A proved ray at or near this direction. */
  Optional<Values> prove(double[] direction) {
    double[] unit = Vectors.scale(1 / Vectors.maxAbs(direction), direction);
    List<double[]> candidates = new ArrayList<>();
    inWholeNumbers(unit).ifPresent(candidates::add);
    for (double grid : GRIDS) {
      candidates.add(Arrays.stream(unit).map(v -> Math.rint(v / grid) * grid + 0.0).toArray());
    }
    candidates.add(Arrays.stream(unit).map(v -> Math.abs(v) < GRIDS[0] ? 0 : v).toArray());
    candidates.add(unit);
    return candidates.stream().filter(this::isRay).findFirst().map(Values::of);
  }

  /** The least multiple of a direction whose entries are all but whole, rounded. */
  private static Optional<double[]> inWholeNumbers(double[] unit) {
    return IntStream.rangeClosed(1, DENOMINATORS)
        .filter(
            q ->
                Arrays.stream(unit)
                    .allMatch(v -> Math.abs(q * v - Math.rint(q * v)) <= q * GRIDS[0]))
        .mapToObj(q -> Arrays.stream(unit).map(v -> Math.rint(q * v) + 0.0).toArray())
        .findFirst();
  }

  private boolean isRay(double[] d) {
    Point<Z> direction = program.direction(d);
    double slope = program.cost(direction);
    if (!(slope < 0 && isSignificant(slope, d))
        || !keepsEquations(d)
        || !program.slackCone().contains(direction.slack(), 0)) {
      return false;
    }
    double size = program.slackCone().norm(direction.slack());
    double margin =
        program.tolerances().contact() * size / program.slackCone().norm(program.unit());
    return program.form().provesRay(d, size == 0 || program.isInsideBy(direction.slack(), margin));
  }

  private boolean keepsEquations(double[] d) {
    return program.form().equations().stream()
        .map(equation -> equation.row().toDoubleArray())
        .allMatch(a -> Math.abs(Vectors.dot(a, d)) <= Gap.ALLOWANCE * Vectors.absDot(a, d));
  }

  private boolean isSignificant(double slope, double[] d) {
    return Math.abs(slope) > program.tolerances().rank() * Vectors.absDot(program.costVector(), d);
  }
}
