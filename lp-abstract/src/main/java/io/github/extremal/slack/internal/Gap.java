package io.github.extremal.slack.internal;

import io.github.extremal.Problem;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The best dual measure of a stage, and whether a point's cost has come down to its bound. */
public final class Gap<Z> {
  /** The rounding error allowed in a gap, relative to the terms of the cost and the bound. */
  static final double ALLOWANCE = 16 * Tolerances.ROUNDING;

  /** The descent aims at this share of the tolerance. The move inside may use up the rest. */
  private static final double AIM = 1.0 / 8;

  private final SlackProgram<Z> program;
  private final double radius;
  private @Nullable Measure<Z> best;

  Gap(SlackProgram<Z> program, double radius) {
    this.program = program;
    this.radius = radius;
  }

  /**
   * Checks some masses at a point near the optimum, and keeps them unless their bound is worse by
   * more than rounding: later masses are placed better.
   */
  public Optional<Measure<Z>> offer(List<Measure.Atom<Z>> masses, double[] x) {
    Optional<Measure<Z>> measure =
        Measure.check(program, masses, x, Math.max(radius, program.frame().length(x)));
    if (measure.isPresent()
        && (best == null
            || measure.get().bound()
                >= best.bound()
                    - Tolerances.ROUNDING * Math.min(best.terms(), measure.get().terms()))) {
      best = measure.get();
    }
    return measure;
  }

  public Optional<Measure<Z>> measure() {
    return Optional.ofNullable(best);
  }

  public OptionalDouble bound() {
    return best == null ? OptionalDouble.empty() : OptionalDouble.of(best.bound());
  }

  /** The distance from a cost down to the bound; infinite while there is none. */
  public double from(double cost) {
    return cost - bound().orElse(Double.NEGATIVE_INFINITY);
  }

  /** Whether a feasible point is optimal to the tolerance. One well below the bound refutes it. */
  public boolean isClosed(double[] x) {
    double gap = from(Vectors.dot(program.costVector(), x));
    double tolerance = tolerance(x);
    return gap <= tolerance && -gap <= tolerance + program.tolerances().contact() * terms(x);
  }

  /** Whether it is so with room to spare. */
  public boolean isWellClosed(double[] x) {
    return from(Vectors.dot(program.costVector(), x)) <= aim(x);
  }

  /** The gap at which the descent stops. A cost may rise by this much and count as level. */
  public double aim(double[] x) {
    return AIM * tolerance(x);
  }

  private double tolerance(double[] x) {
    Problem<?> problem = program.context().problem();
    double cost = Vectors.dot(program.costVector(), x);
    double objective = cost + problem.sense().sign() * problem.constant();
    double gap = program.tolerances().gap();
    double own = Vectors.absDot(program.costVector(), x);
    // Huge variables or masses that cancel have a huge rounding error, which must not pass for
    // optimality.
    double rounding =
        Math.min(
            ALLOWANCE * (own + terms(x)),
            Tolerances.DEFAULT.gap()
                * (Math.abs(cost) + Math.min(terms(new double[x.length]), span()) + natural()));
    return gap * Math.min(Math.abs(cost), Math.abs(objective)) + rounding + ALLOWANCE * natural();
  }

  /** A cost that is small beside any that matters, for an optimum at which every term is zero. */
  private double natural() {
    return span() * Math.sqrt(Tolerances.EPSILON);
  }

  /** How much the cost changes over the problem's own scale. */
  private double span() {
    return Vectors.norm(program.costInFrame()) * radius;
  }

  /** The size of the terms of the slacks at x, weighted by the measure. */
  double terms(double[] x) {
    double sum = 0;
    if (best != null) {
      Z slack = program.slack(x);
      for (Measure.Atom<Z> atom : best.atoms()) {
        sum += Math.abs(atom.weight()) * program.size(slack, atom.cut(), x);
      }
    }
    return sum;
  }
}
