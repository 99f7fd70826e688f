package io.github.extremal.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Compares the costs of a program's points, and turns Lemma 2's witness into a cheaper one. */
public final class Costs<X> {
  /** The random directions from which the size of the cost is estimated. */
  private static final int SAMPLES = 8;

  private final LinearProgram<X> program;
  private final Tolerances tolerances;
  private final double slope;

  public Costs(LinearProgram<X> program, Tolerances tolerances) {
    this.program = program;
    this.tolerances = tolerances;
    RandomGenerator random = new SplittableRandom(0);
    double steepest = 0;
    for (int i = 0; i < SAMPLES; i++) {
      X x = program.space().sample(random);
      double norm = program.space().norm(x);
      steepest = Math.max(steepest, norm > 0 ? Math.abs(program.cost(x)) / norm : 0);
    }
    this.slope = steepest;
  }

  /** The cost that a vector of this size typically has. */
  public double scaleOf(X x) {
    return slope * program.space().norm(x);
  }

  /** What the gap tolerance and the contact tolerance leave open of a point's cost. */
  public double margin(X x) {
    return tolerances.gap() * Math.abs(program.cost(x)) + tolerances.contact() * scaleOf(x);
  }

  /** Whether y costs less than x by more than the margin. */
  public boolean isCheaper(X y, X x) {
    return program.cost(x) - program.cost(y) > margin(x);
  }

  /** Whether x meets the equations, and lies in the cone to the contact tolerance. */
  public boolean isFeasible(X x) {
    return program.unmetEquations(x).isEmpty() && program.cone().contains(x, tolerances.contact());
  }

  /**
   * The feasible point that a witness w leads to, if it costs less. As in the proof of Lemma 2, w =
   * b + n with b in B(xi) and n in N(A), so xi + t n = (xi - t b) + t w is in the cone for small t.
   */
  public Optional<X> improve(LocalGeometry<X> here, X witness) {
    X xi = here.point();
    X y = isFeasible(witness) ? witness : along(xi, here.project(witness));
    return isFeasible(y) && program.cost(y) < program.cost(xi) ? Optional.of(y) : Optional.empty();
  }

  /** The end of the longest step; where it has none, a step of the point's own size. */
  public X along(X from, X direction) {
    double step = program.cone().longestStep(from, direction, tolerances.contact() / 2);
    return program
        .space()
        .combine(1, from, Double.isFinite(step) ? step : unitStep(from, direction), direction);
  }

  /** The multiple of a direction that is as large as the point, or has size 1 at the origin. */
  public double unitStep(X from, X direction) {
    double size = program.space().norm(from);
    return (size > 0 ? size : 1) / program.space().norm(direction);
  }
}
