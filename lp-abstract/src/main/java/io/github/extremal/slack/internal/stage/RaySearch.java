package io.github.extremal.slack.internal.stage;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.relaxation.Gap;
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
public final class RaySearch {
  /**
   * A ray is tried on a grid of this spacing, since rounding hides entries that are equal or zero.
   */
  private static final double GRID = 0x1p-36;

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

  private RaySearch() {}

  /** The program whose feasible points are the rays of a form, scaled to lower the cost by 1. */
  static <Z> SlackProgram<Z> recession(SlackProgram<Z> program, SlackForm<Z> form) {
    return new SlackProgram<>(program.context(), new Recession<>(form), program.frame());
  }

  /** Whether a form is of that kind. */
  static boolean isRecession(SlackForm<?> form) {
    return form instanceof Recession<?>;
  }

  /** The directions that change no slack but lower the cost. */
  public static List<double[]> slopingLines(SlackProgram<?> program) {
    List<double[]> sloping = new ArrayList<>();
    for (double[] line : program.frame().lines()) {
      double slope = Vectors.dot(program.costVector(), line);
      if (Math.abs(slope) > Gap.ALLOWANCE * Vectors.absDot(program.costVector(), line)) {
        sloping.add(Vectors.scale(-Math.signum(slope), line));
      }
    }
    return sloping;
  }

  /** A ray at or near this direction that the referee accepts. */
  static Optional<Values> near(double[] direction, Referee<?> referee) {
    double[] unit = Vectors.scale(1 / Vectors.maxAbs(direction), direction);
    List<double[]> candidates = new ArrayList<>();
    inWholeNumbers(unit).ifPresent(candidates::add);
    candidates.add(Arrays.stream(unit).map(v -> Math.rint(v / GRID) * GRID + 0.0).toArray());
    candidates.add(Arrays.stream(unit).map(v -> Math.abs(v) < GRID ? 0 : v).toArray());
    candidates.add(unit);
    return candidates.stream()
        .map(Values::of)
        .distinct()
        .filter(d -> referee.isRay(d.toDoubleArray()))
        .findFirst();
  }

  /** The least multiple of a direction whose entries are all but whole, rounded. */
  private static Optional<double[]> inWholeNumbers(double[] unit) {
    return IntStream.rangeClosed(1, DENOMINATORS)
        .filter(
            q -> Arrays.stream(unit).allMatch(v -> Math.abs(q * v - Math.rint(q * v)) <= q * GRID))
        .mapToObj(q -> Arrays.stream(unit).map(v -> Math.rint(q * v) + 0.0).toArray())
        .findFirst();
  }
}
