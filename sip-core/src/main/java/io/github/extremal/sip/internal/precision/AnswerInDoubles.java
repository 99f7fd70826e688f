package io.github.extremal.sip.internal.precision;

import io.github.extremal.Contact;
import io.github.extremal.Outcome;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.plugin.Answer;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.series.Numerals;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What the answer in doubles leaves in doubt, and whether a finding in more digits overrules it.
 *
 * @param gapTolerance the share of the objective within which a gap is closed
 * @param sharedZeros the measures which show that no point is strictly feasible. The list is empty
 *     if such a point was found, and absent if neither was shown.
 */
record AnswerInDoubles(
    SipProblem problem,
    Answer answer,
    double gapTolerance,
    Optional<List<List<Contact>>> sharedZeros) {
  /**
   * A close fit's gap may be this many times the tolerance. With the default tolerance, the error
   * of the fit is then still known to six digits.
   */
  private static final double BLUR_OF_A_FIT = 1e3;

  double objective() {
    return problem.objective(answer.point().orElseThrow().toDoubleArray());
  }

  double tolerance() {
    return gapTolerance * Math.abs(objective());
  }

  double gap() {
    double cost = problem.sense().sign() * (objective() - problem.constant());
    return Math.abs(cost - answer.bound().orElse(cost));
  }

  Ball cost() {
    Ball[] x = answer.point().orElseThrow().stream().map(Ball::of).toArray(Ball[]::new);
    return new BallProblem(problem, Numerals.DOUBLES, Ball.MOST_BITS, new Work(Long.MAX_VALUE))
        .costOf(x);
  }

  boolean sawNoInterior() {
    return !sharedZeros.equals(Optional.of(List.of()));
  }

  /** Whether there is no point, or its slack is negative by rounding error. */
  boolean isOutside() {
    return answer.feasibility().leastSlack().orElse(-1) < 0;
  }

  PreciseSolve.Doubt doubt() {
    return sawNoInterior() || isOutside() ? PreciseSolve.Doubt.BOTH : PreciseSolve.Doubt.OPTIMUM;
  }

  /**
   * Whether a gap that only rounding excuses is worth more digits. It is not where the data, the
   * bound's own terms, are as small as the gap: the optimum is then zero. Nor is it where the gap
   * is within the tolerance of the data and leaves the objective most of its digits, as in a close
   * fit.
   */
  boolean hidesDigits() {
    List<Contact> measure = ((Outcome.Optimal) answer.outcome()).measure();
    // A point that is outside by rounding error may cost that much too little.
    double lack = Math.max(0, -answer.feasibility().leastSlack().orElse(0));
    double gap = gap();
    for (int k = 0; lack > 0 && k < measure.size(); k++) {
      gap +=
          measure.get(k).at().isEmpty()
              ? 0
              : lack * Math.abs(measure.get(k).weight().orElseThrow());
    }
    if (gap <= tolerance()) {
      return false;
    }
    // An atom may be on a derivative, which only its own row shows. There b is about a.x.
    double[] x = answer.point().orElseThrow().toDoubleArray();
    double data = Math.abs(problem.constant());
    for (Contact atom : measure) {
      Values row = atom.rows().get(0);
      double b = Arrays.stream(row.support()).mapToDouble(j -> row.get(j) * x[j]).sum();
      data += Math.abs(atom.weight().orElseThrow() * b);
    }
    boolean closeFit = gap <= gapTolerance * data && gap <= BLUR_OF_A_FIT * tolerance();
    return (data > 2 * gap || lack > 0) && !closeFit;
  }

  /**
   * Whether a ray leaves an ordinary row by more than the rounding of the row's own numbers. The
   * verifier allows a few roundings more, for the ray's sake, and a bounded problem can hide there.
   */
  boolean hasDoubtfulRay() {
    if (!(answer.outcome() instanceof Outcome.Unbounded unbounded)) {
      return false;
    }
    for (SipProblem.Row row : problem.rows()) {
      Ball slope = Ball.of(0, Ball.MOST_BITS);
      for (int j : row.coefficients().support()) {
        double entry = row.coefficients().get(j);
        double doubt = Numerals.isShort(entry) ? 0 : Math.ulp(entry) / 2;
        slope = slope.plusProduct(Ball.of(entry).widened(doubt), Ball.of(unbounded.ray().get(j)));
      }
      if ((Double.isFinite(row.lower()) && slope.isNegative())
          || (Double.isFinite(row.upper()) && slope.isPositive())) {
        return true;
      }
    }
    return false;
  }

  /** Whether an optimum in doubles is proved feasible, and as near the new bound as it must be. */
  boolean isConfirmed(PreciseFinding.Solved solved) {
    if (answer.outcome().status() != Status.OPTIMAL
        || !answer.feasibility().proved()
        || isOutside()
        || !solved.closed()) {
      return false;
    }
    Ball bound = solved.bound().orElseThrow().value();
    // An optimum of zero has no digits to gain, and the doubles can say which zeros are shared.
    return gap() <= tolerance()
        ? cost().minus(bound).magnitude() <= tolerance()
        : sawNoInterior() && bound.isZero();
  }

  /** Whether a point that is proved feasible costs less than the bound of the doubles. */
  boolean undercuts(PreciseFinding.Solved solved) {
    return solved.cost().minus(cost()).plus(gap() + tolerance()).isNegative();
  }

  boolean isBetter(PreciseFinding.Solved solved) {
    return solved.bound().isPresent()
        || !answer.feasibility().proved()
        || solved.cost().value() < problem.sense().sign() * objective();
  }

  /** Whether it is known if there is an interior: by a point that is inside, or by shared zeros. */
  boolean isRoomKnown() {
    double[] x = answer.point().orElseThrow().toDoubleArray();
    return sharedZeros
        .map(zeros -> zeros.isEmpty() ? !isOutside() : SharedZeroCheck.holds(problem, zeros, x))
        .orElse(false);
  }
}
