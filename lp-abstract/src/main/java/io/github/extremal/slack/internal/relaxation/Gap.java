package io.github.extremal.slack.internal.relaxation;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The best dual measure of a stage, and whether a point's cost has come down to its bound. It tells
 * the search when to stop; the verifier has the last word.
 */
public final class Gap<Z> {
  /** The rounding error allowed in a gap, relative to the terms of the cost and the bound. */
  public static final double ALLOWANCE = 16 * Tolerances.ROUNDING;

  /** The descent aims at this share of the tolerance. The move inside may use up the rest. */
  private static final double AIM = 1.0 / 8;

  /**
   * An optimum near zero is judged against this share of the cost's change over the problem's
   * scale.
   */
  private static final double FAINT = 1e-3;

  private final SlackProgram<Z> program;
  private final double radius;

  private final Predicate<DualMeasure<Z>> holds;
  private final IdentityHashMap<DualMeasure<Z>, Boolean> heard = new IdentityHashMap<>();
  private @Nullable DualMeasure<Z> best;
  private @Nullable DualMeasure<Z> bestAnywhere;

  /** The point at which the best measure's terms were last summed, and their sum. */
  private double @Nullable [] summedAt;

  private double sum;

  /**
   * No bound yet.
   *
   * @param radius a typical length in the frame
   * @param holds the verifier's word on a measure that is not exact
   */
  public Gap(SlackProgram<Z> program, double radius, Predicate<DualMeasure<Z>> holds) {
    this.holds = holds;
    this.program = program;
    this.radius = radius;
  }

  /**
   * Checks some masses at a point near the optimum, and keeps them unless their bound is worse by
   * more than rounding: later masses are placed better.
   */
  public Optional<DualMeasure<Z>> offer(List<DualMeasure.Atom<Z>> masses, double[] x) {
    summedAt = null;
    review(x);
    Optional<DualMeasure<Z>> measure = check(masses, x);
    if (measure.isPresent()) {
      best = better(measure.get(), best);
      bestAnywhere = measure.get().local() ? bestAnywhere : better(measure.get(), bestAnywhere);
    }
    return measure;
  }

  private Optional<DualMeasure<Z>> check(List<DualMeasure.Atom<Z>> masses, double[] x) {
    return DualMeasure.of(program, masses, x, Math.max(radius, program.frame().length(x)));
  }

  /** Lowers a local bound if the variables have grown since its check. */
  private void review(double[] x) {
    if (best != null && best.local()) {
      best = better(lowered(best, x), bestAnywhere);
    }
  }

  private DualMeasure<Z> lowered(DualMeasure<Z> measure, double[] x) {
    return check(measure.atoms(), x).filter(m -> m.bound() < measure.bound()).orElse(measure);
  }

  private DualMeasure<Z> better(DualMeasure<Z> later, @Nullable DualMeasure<Z> earlier) {
    return earlier == null
            || later.bound()
                >= earlier.bound() - Tolerances.ROUNDING * Math.min(earlier.terms(), later.terms())
        ? later
        : earlier;
  }

  /** The bound that holds however large the variables grow. */
  public OptionalDouble boundAnywhere() {
    return bestAnywhere == null ? OptionalDouble.empty() : OptionalDouble.of(bestAnywhere.bound());
  }

  public Optional<DualMeasure<Z>> measure() {
    return Optional.ofNullable(best);
  }

  public OptionalDouble bound() {
    return best == null ? OptionalDouble.empty() : OptionalDouble.of(best.bound());
  }

  /** The distance from a cost down to the bound; infinite while there is none. */
  public double from(double cost) {
    return cost - bound().orElse(Double.NEGATIVE_INFINITY);
  }

  /** Whether a feasible point is optimal without any allowance for terms that cancel. */
  public boolean isTight(double[] x) {
    double cost = Vectors.dot(program.costVector(), x);

    double rounding = ALLOWANCE * (Vectors.absDot(program.costVector(), x) + data() + natural());
    return from(cost) <= Math.min(relative(cost) + rounding, aim(x) / AIM);
  }

  /**
   * Whether a feasible point is optimal with room to spare, by a measure that the verifier will
   * take.
   */
  public boolean isWellClosed(double[] x) {
    return best != null
        && from(Vectors.dot(program.costVector(), x)) <= aim(x)
        && (best.isExact() || heard.computeIfAbsent(best, holds::test));
  }

  /** The gap at which the descent stops. */
  public double aim(double[] x) {
    double cost = Vectors.dot(program.costVector(), x);
    double rounding = ALLOWANCE * (Vectors.absDot(program.costVector(), x) + terms(x));
    // Huge variables or masses that cancel have a huge error, which must not pass for optimality.
    double most =
        Tolerances.DEFAULT.gap() * (Math.abs(cost) + Math.min(data(), span()) + FAINT * span());
    return AIM * (relative(cost) + Math.min(rounding, most) + ALLOWANCE * natural());
  }

  /** What the gap tolerance allows of a cost, with or without the objective's constant. */
  private double relative(double cost) {
    return program.tolerances().gap()
        * Math.min(Math.abs(cost), Math.abs(cost + program.constant()));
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
  public double terms(double[] x) {
    if (best != null && !Arrays.equals(x, summedAt)) {
      sum = DualMeasure.termsAt(program, best.atoms(), x);

      summedAt = x.clone();
    }
    return sum;
  }

  /** The size of the right-hand sides, weighted by the measure. */
  private double data() {
    return best == null ? 0 : best.data();
  }
}
