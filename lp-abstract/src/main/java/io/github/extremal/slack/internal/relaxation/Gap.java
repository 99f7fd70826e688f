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

  /** Terms that grow by this factor in one step have left the neighbourhood of the last point. */
  private static final double LEAP = 8;

  /** An optimum below this share of the cost at the data's size is judged against that share. */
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

  /** The measures that are worth showing to the verifier. */
  public List<DualMeasure<Z>> measures() {
    return best == null
        ? List.of()
        : best.local() && bestAnywhere != null ? List.of(best, bestAnywhere) : List.of(best);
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

  /** Whether a feasible point is optimal to the tolerance. One well below the bound refutes it. */
  public boolean isClosed(double[] x) {
    double gap = from(Vectors.dot(program.costVector(), x));
    double tolerance = tolerance(x);
    return gap <= tolerance
        && -gap <= tolerance + capped(program.tolerances().contact() * terms(x), x);
  }

  /** Whether it is so without any allowance for terms that cancel. */
  public boolean isTight(double[] x) {
    double cost = Vectors.dot(program.costVector(), x);
    double data = Vectors.absDot(program.costVector(), x) + data();
    return isClosed(x)
        && from(cost)
            <= program.tolerances().gap() * Math.abs(cost) + ALLOWANCE * (data + natural());
  }

  /** Whether it is so with room to spare, by a measure that the verifier will take. */
  public boolean isWellClosed(double[] x) {
    return best != null
        && from(Vectors.dot(program.costVector(), x)) <= aim(x)
        && (best.isExact() || heard.computeIfAbsent(best, holds::test));
  }

  /** How much more rounding error the slacks have at one point than at another, as a cost. */
  public double addedRounding(double[] x, double[] other) {
    return ALLOWANCE * Math.max(0, terms(x) - terms(other));
  }

  /** Whether a point's terms are so much larger than another's that its gap cannot be judged. */
  public boolean isLeap(double[] x, double[] from) {
    return addedRounding(x, from) > aim(x) && terms(x) > LEAP * terms(from);
  }

  /** The gap at which the descent stops. A cost may rise by this much and count as level. */
  public double aim(double[] x) {
    return AIM * tolerance(x);
  }

  private double tolerance(double[] x) {

    double cost = Vectors.dot(program.costVector(), x);
    double objective = cost + program.constant();
    double gap = program.tolerances().gap();
    double own = Vectors.absDot(program.costVector(), x);
    double rounding = capped(ALLOWANCE * (own + terms(x)), x);
    return gap * Math.min(Math.abs(cost), Math.abs(objective)) + rounding + ALLOWANCE * natural();
  }

  /**
   * An error, but no more than rounding may excuse. Huge variables or masses that cancel have a
   * huge error, which must not pass for optimality.
   */
  private double capped(double error, double[] x) {
    double size = Math.abs(Vectors.dot(program.costVector(), x)) + Math.min(data(), span());
    if (error <= Tolerances.DEFAULT.gap() * size) {
      return error;
    }
    double faint =
        FAINT * Vectors.norm(program.costInFrame()) * Math.min(radius, program.dataSize());
    return Math.min(error, Tolerances.DEFAULT.gap() * (size + faint));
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
