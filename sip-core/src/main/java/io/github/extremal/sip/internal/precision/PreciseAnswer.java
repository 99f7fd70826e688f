package io.github.extremal.sip.internal.precision;

import io.github.extremal.Contact;
import io.github.extremal.Digits;
import io.github.extremal.Feasibility;
import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Supplement;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.evidence.BallBound;
import io.github.extremal.sip.internal.precision.exchange.AnswerFormat;
import io.github.extremal.slack.Point;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** An answer with its supplement, and the ways to make one from what was proved. */
record PreciseAnswer(Answer answer, Supplement<Point<Slack>> supplement) {
  /** Two points this near, beside their sizes, have the same contacts. */
  private static final double SAME_POINT = 1e-6;

  /** This with a rigorous bound and cost, both minimised and with their constant. */
  PreciseAnswer withEnclosure(SipProblem problem, Ball cost, BallBound bound) {
    return withEnclosure(problem, cost.range(), bound.value().doubleBelow(), bound.proved());
  }

  /** The same from doubles. */
  PreciseAnswer withEnclosure(SipProblem problem, Range cost, double bound, boolean proved) {
    double sign = problem.sense().sign();
    // A point that is feasible only to rounding may cost less than the bound.
    return withBound(problem, Math.min(bound, cost.lo()), proved).withObjective(sign * cost.hi());
  }

  private PreciseAnswer withObjective(double value) {
    return new PreciseAnswer(answer, supplement.withObjective(value + 0.0));
  }

  /** This with a bound on the minimised cost with its constant. */
  PreciseAnswer withBound(SipProblem problem, double floor, boolean proved) {
    double sign = problem.sense().sign();
    double bound = floor - sign * problem.constant();
    return new PreciseAnswer(
        copy(answer.outcome(), OptionalDouble.of(bound), answer.notes(), answer.proofTime()),
        supplement.withBound(sign * floor + 0.0).withBoundProved(proved));
  }

  PreciseAnswer withOutcome(Outcome outcome) {
    return new PreciseAnswer(
        copy(outcome, answer.bound(), answer.notes(), answer.proofTime()), supplement);
  }

  /** This as a stalled answer, whose bound has turned out not to hold. */
  PreciseAnswer withoutBound(String reason) {
    Outcome stalled = new Outcome.Stalled(reason);
    return new PreciseAnswer(
        copy(stalled, OptionalDouble.empty(), answer.notes(), answer.proofTime()), supplement);
  }

  PreciseAnswer withNote(String note) {
    List<String> notes = new ArrayList<>(answer.notes());
    notes.add(note);
    return new PreciseAnswer(
        copy(answer.outcome(), answer.bound(), notes, answer.proofTime()), supplement);
  }

  PreciseAnswer withMoreProofTime(Duration time) {
    return new PreciseAnswer(
        copy(answer.outcome(), answer.bound(), answer.notes(), answer.proofTime().plus(time)),
        supplement);
  }

  private Answer copy(Outcome outcome, OptionalDouble bound, List<String> notes, Duration proof) {
    return new Answer(
        outcome,
        answer.point(),
        bound,
        answer.contacts(),
        answer.extreme(),
        answer.degenerate(),
        answer.feasibility(),
        notes,
        proof);
  }

  /** The answer that no point is feasible. */
  static PreciseAnswer infeasible(SipProblem problem, PreciseFinding.Conflict conflict) {
    Outcome outcome =
        new Outcome.Infeasible(MergedAtoms.of(conflict.measure(), problem.variables().size()));
    return new PreciseAnswer(Answer.withoutPoint(outcome, List.of()), Supplement.none());
  }

  /**
   * The answer for a point in many digits.
   *
   * @param doubles the answer in doubles, whose geometry stands if it was optimal at the same point
   */
  static PreciseAnswer of(
      SipProblem problem, PreciseFinding.Solved solved, Options options, Answer doubles) {
    AnswerFormat format = new AnswerFormat(options.digits());
    List<BigDecimal> variables = solved.point().variables;
    double[] x = variables.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    List<Contact> measure = MergedAtoms.of(solved.measure(), x.length);
    boolean same =
        doubles.outcome() instanceof Outcome.Optimal
            && doubles.point().filter(old -> isNear(problem, old.toDoubleArray(), x)).isPresent();
    Optional<String> shortfall = shortfall(solved, format, options.tolerances().gap());
    List<String> notes = new ArrayList<>();
    shortfall.filter(any -> solved.closed()).ifPresent(notes::add);
    if (!solved.point().inside) {
      notes.add("No point is strictly feasible, so the slacks may be negative by rounding error.");
    }
    Answer answer =
        new Answer(
            solved.closed()
                ? new Outcome.Optimal(measure)
                : new Outcome.Stalled(shortfall.orElseThrow()),
            Optional.of(Values.of(x)),
            OptionalDouble.empty(),
            same ? doubles.contacts() : measure,
            same ? doubles.extreme() : Optional.empty(),
            same ? doubles.degenerate() : Optional.empty(),
            new Feasibility(OptionalDouble.of(solved.leastSlack()), true),
            notes,
            doubles.proofTime());
    PreciseAnswer precise = new PreciseAnswer(answer, Supplement.none());
    return format.digits().isPresent()
        ? precise.withDigits(problem, solved, format)
        : solved
            .bound()
            .map(bound -> precise.withEnclosure(problem, solved.cost(), bound))
            .orElse(precise.withObjective(problem.sense().sign() * solved.cost().doubleAbove()));
  }

  private PreciseAnswer withDigits(
      SipProblem problem, PreciseFinding.Solved solved, AnswerFormat format) {
    BigDecimal sign = BigDecimal.valueOf((long) problem.sense().sign());
    BigDecimal cost = format.above(solved.cost());
    Optional<BigDecimal> floor = solved.bound().map(bound -> format.below(bound.value()).min(cost));
    List<BigDecimal> variables =
        solved.point().variables.stream().map(PreciseAnswer::tidy).toList();
    Digits digits =
        new Digits(
            variables, tidy(cost.multiply(sign)), floor.map(low -> tidy(low.multiply(sign))));
    PreciseAnswer precise =
        new PreciseAnswer(answer, supplement.withDigits(digits))
            .withObjective(sign.doubleValue() * Ball.of(cost, Ball.MOST_BITS).doubleAbove());
    boolean proved = solved.bound().map(BallBound::proved).orElse(false);
    return floor
        .map(low -> precise.withBound(problem, Ball.of(low, Ball.MOST_BITS).doubleBelow(), proved))
        .orElse(precise);
  }

  /** Without zeros after its last digit, and without an exponent if it is a small whole number. */
  private static BigDecimal tidy(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    return bare.scale() < 0 && number.scale() >= 0 ? bare.setScale(0) : bare;
  }

  /** Why the gap is wider than the tolerance, if it is. */
  private static Optional<String> shortfall(
      PreciseFinding.Solved solved, AnswerFormat format, double tolerance) {
    double gap = solved.gap();
    double size = solved.cost().magnitude();
    if (gap <= tolerance * size) {
      return Optional.empty();
    } else if (solved.bound().isEmpty()) {
      return Optional.of(
          "The point is feasible, but the measure that should bound it failed its check.");
    }
    Ball bound = solved.bound().orElseThrow().value();
    String start = String.format(Locale.ROOT, "The gap of %.1e", gap);
    if (gap > solved.explained()) {
      start += " is more than the rounding of this point explains.";
    } else {
      start += " is what rounding the variables to " + format + " costs.";
    }
    if (!bound.times(solved.cost()).isPositive()) {
      return Optional.of(start + " The optimum is zero to within that gap.");
    }
    double lost = Math.max(gap, solved.explained()) / (tolerance * bound.magnitude());
    long right = (long) Math.max(0, Math.log10(size / gap));
    long needed = format.length() + 1 + (long) Math.ceil(Math.log10(lost));
    return Optional.of(
        start
            + " The objective has "
            + right
            + (right == 1 ? " digit" : " digits")
            + " of the optimum; an answer in "
            + needed
            + " digits (--digits) would close the gap.");
  }

  private static boolean isNear(SipProblem problem, double[] one, double[] other) {
    double objective = problem.objective(one);
    return Vectors.maxAbs(Vectors.combine(1, one, -1, other)) <= SAME_POINT * Vectors.maxAbs(one)
        && Math.abs(objective - problem.objective(other)) <= SAME_POINT * Math.abs(objective);
  }
}
