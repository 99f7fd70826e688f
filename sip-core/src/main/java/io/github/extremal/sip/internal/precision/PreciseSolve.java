package io.github.extremal.sip.internal.precision;

import io.github.extremal.Contact;
import io.github.extremal.Outcome;
import io.github.extremal.Tolerances;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Run;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.cone.CompiledProblem;
import io.github.extremal.sip.internal.cone.Inequality;
import io.github.extremal.sip.internal.cone.SipStatement;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.evidence.BallBound;
import io.github.extremal.sip.internal.precision.evidence.SlackProof;
import io.github.extremal.sip.internal.precision.exchange.Accuracy;
import io.github.extremal.sip.internal.precision.exchange.AnswerFormat;
import io.github.extremal.sip.internal.precision.exchange.Exchange;
import io.github.extremal.sip.internal.precision.exchange.PointRounding;
import io.github.extremal.sip.internal.precision.exchange.RoundedPoint;
import io.github.extremal.sip.internal.precision.exchange.RowSupply;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.ConstraintGroup;
import io.github.extremal.sip.internal.precision.model.RowMass;
import io.github.extremal.sip.internal.precision.series.Numerals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One solve at one accuracy. The exchange proposes a measure and a point; {@link BallBound} and
 * {@link SlackProof} judge them, on the user's own rows.
 */
final class PreciseSolve {
  /** What the answer in doubles leaves open. */
  enum Doubt {
    /** It has a point with room, but not the optimum. */
    OPTIMUM,
    /** It has the optimum if there is no interior, as it found. */
    INTERIOR,
    /** It has neither. */
    BOTH
  }

  /** How often the proof may hand violations back to the search. */
  private static final int MOST_PROOFS = 24;

  /** A loss from rounding below this share of the gap tolerance is not worth any work. */
  private static final double NEGLIGIBLE = 1.0 / 16;

  /**
   * Rounding excuses a gap only up to this share of the data. Beyond it, the variables are huge and
   * cancel, and the point is not optimal in any useful sense.
   */
  private static final double EXCUSABLE = 1e-6;

  private final Run run;
  private final Accuracy accuracy;
  private final AnswerFormat format;
  private final BallProblem problem;
  private final RowSupply supply;
  private final boolean hasCost;
  private final boolean hasPoint;
  private final boolean hasPolytope;
  private final SipProblem stated;

  /**
   * Sets up a solve.
   *
   * @param start the answer in doubles, whose contacts start the pool
   */
  PreciseSolve(SipProblem stated, Run run, Answer start, Accuracy accuracy, Work work) {
    this.run = run;
    this.accuracy = accuracy;
    format = new AnswerFormat(run.options().digits());
    Numerals numerals = format.digits().isPresent() ? Numerals.UNROUNDED : Numerals.DOUBLES;
    problem = new BallProblem(stated, numerals, accuracy.bits(), work);
    hasCost = !Arrays.stream(problem.cost()).allMatch(Ball::isZero);
    this.stated = stated;
    hasPolytope = problem.groups().stream().anyMatch(group -> group.domain().dimension() > 1);
    hasPoint = start.point().isPresent();
    List<Contact> atoms =
        start.outcome() instanceof Outcome.Optimal optimal ? optimal.measure() : start.contacts();
    List<BallRow> hints = atoms.stream().flatMap(atom -> problem.rowsAt(atom).stream()).toList();
    supply = new RowSupply(problem, hints);
  }

  PreciseFinding conclude(Doubt doubt) {
    if (doubt == Doubt.OPTIMUM && hasCost) {
      return rounded(phaseTwo());
    }
    Exchange lifted = converged(Exchange.Aim.LIFT);
    boolean goesOn =
        switch (Room.of(lifted, problem, accuracy)) {
          case SOME -> true;
          // Without room, some point must be known to be feasible, or all but exactly so.
          case NONE ->
              doubt != Doubt.INTERIOR
                  && (hasPoint || lifted.lift().magnitude() <= accuracy.tolerance());
          case LACKING, UNKNOWN -> false;
        };
    return goesOn ? rounded(hasCost ? phaseTwo() : lifted) : withoutPoint(lifted);
  }

  /** If only the tilt makes the cost fall without bound, the variables are anchored instead. */
  private Exchange phaseTwo() {
    Exchange tilted = converged(Exchange.Aim.TILTED_COST);
    boolean anchor =
        tilted.finding() == Exchange.Finding.UNBOUNDED
            && problem.costOf(tilted.point()).value() > -tilted.changeOfCost();
    return anchor ? converged(Exchange.Aim.ANCHORED_COST) : tilted;
  }

  private Exchange converged(Exchange.Aim aim) {
    OptionalDouble none = OptionalDouble.empty();
    return new Exchange(supply, accuracy, aim, rows -> run.round(rows, none, none)).converge();
  }

  private PreciseFinding withoutPoint(Exchange lifted) {
    return switch (Room.of(lifted, problem, accuracy)) {
      case LACKING ->
          new BasisBound(problem, accuracy, lifted).showsConflict()
              ? new PreciseFinding.Conflict(lifted.heavyAtoms())
              : open("the conflict in the constraints failed its check", true);
      case NONE -> open("no point has more room than rounding explains", false);
      case SOME -> open("phase 1 found room, but no point came of it", false);
      case UNKNOWN -> open("phase 1 did not settle", true);
    };
  }

  private static PreciseFinding open(String reason, boolean finerMayHelp) {
    return new PreciseFinding.Open(reason, finerMayHelp, Optional.empty());
  }

  /** Rounds an exchange's point, until the proof finds nothing that the search has missed. */
  private PreciseFinding rounded(Exchange exchange) {
    for (int proofs = 0; proofs < MOST_PROOFS; proofs++) {
      Exchange.Finding finding = exchange.finding();
      if (finding == Exchange.Finding.INFEASIBLE
          || exchange.lift().value() > accuracy.tolerance()) {
        exchange.keepConflict();
        return withoutPoint(converged(Exchange.Aim.LIFT));
      } else if (finding == Exchange.Finding.UNSETTLED) {
        return open("the exchange did not settle", true);
      } else if (finding == Exchange.Finding.UNBOUNDED && isFalling(exchange)) {
        return new PreciseFinding.Falling();
      } else if (finding == Exchange.Finding.UNBOUNDED || isRunningOff(exchange)) {
        return open("the variables still grow without bound", false);
      }
      PointRounding rounding = new PointRounding(exchange, format);
      double tolerance = tolerance(problem.costOf(exchange.point()));
      if (format.digits().isEmpty() && hasPolytope) {
        Optional<RoundedPoint> roomy = rounding.roomy(tolerance / 4);
        OptionalDouble least = roomy.map(this::proveInDoubles).orElse(OptionalDouble.empty());
        if (least.isPresent()) {
          return solved(roomy.get(), least.getAsDouble(), rounding, exchange);
        }
      }
      Optional<RoundedPoint> inside =
          rounding.inside(hasCost ? NEGLIGIBLE * tolerance : Double.POSITIVE_INFINITY);
      if (inside.isEmpty()
          && Room.of(converged(Exchange.Aim.LIFT), problem, accuracy) == Room.SOME) {
        return new PreciseFinding.Open(
            "the feasible set has an interior, but no point of it was found in "
                + format
                + " (see --digits)",
            false,
            new BasisBound(problem, accuracy, exchange).onCost(tolerance));
      }
      RoundedPoint point = inside.orElseGet(rounding::asItIs);
      List<BallRow> missed = new ArrayList<>();
      OptionalDouble leastSlack = prove(point, exchange, missed);
      if (leastSlack.isPresent()) {
        return solved(point, leastSlack.getAsDouble(), rounding, exchange);
      } else if (missed.isEmpty()) {
        return open("the proof could not bound a slack", true);
      }
      exchange.addMissed(missed);
      exchange.converge();
    }
    return open("the proof kept finding violations", true);
  }

  /** Whether the cost at the box is lower than the rounding of the cost and the rows explains. */
  private boolean isFalling(Exchange exchange) {
    Ball[] x = exchange.point();
    Ball[] cost = problem.cost();
    double[] sensitivities = exchange.sensitivities();
    double terms = 0;
    for (int j = 0; j < x.length; j++) {
      terms += (cost[j].magnitude() + sensitivities[j]) * x[j].magnitude();
    }
    return problem.costOf(x).value() < -Tolerances.EPSILON * terms;
  }

  /** Whether the anchors hold the point back by more than rounding, as at an infimum. */
  private boolean isRunningOff(Exchange exchange) {
    return hasCost
        && exchange.isFarOut()
        && exchange.changeOfCost() > Tolerances.EPSILON * data(exchange);
  }

  private double tolerance(Ball cost) {
    return run.options().tolerances().gap() * cost.magnitude();
  }

  /** A lower bound on all semi-infinite slacks, if the ordinary rows hold to rounding too. */
  private OptionalDouble prove(RoundedPoint point, Exchange exchange, List<BallRow> missed) {
    List<BallRow> contacts = exchange.measure().stream().map(RowMass::row).toList();
    Ball[] x = point.balls();
    double[] spacings = point.spacings();
    boolean proved = keepsRows(point);
    double least = Double.POSITIVE_INFINITY;
    for (ConstraintGroup group : problem.groups()) {
      SlackProof proof = new SlackProof(group, x, spacings, point.inside, contacts);
      missed.addAll(proof.violations());
      proved &= proof.leastSlack().isPresent();
      least = Math.min(least, proof.leastSlack().orElse(least));
    }
    return proved ? OptionalDouble.of(least) : OptionalDouble.empty();
  }

  /** The same by the proof in doubles, which can follow a curve of contacts. */
  private OptionalDouble proveInDoubles(RoundedPoint point) {
    double[] x = point.variables.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    double least = Double.POSITIVE_INFINITY;
    for (Inequality side : CompiledProblem.of(stated).inequalities()) {
      if (side.compiled().isPresent() && least >= 0) {
        least = Math.min(least, SipStatement.prove(side, x, 1, 0).lowerBound());
      }
    }
    return least >= 0 && keepsRows(point) ? OptionalDouble.of(least) : OptionalDouble.empty();
  }

  private boolean keepsRows(RoundedPoint point) {
    Ball[] x = point.balls();
    double[] spacings = point.spacings();
    for (BallRow row : problem.rows()) {
      Ball slack = row.slack(x);
      double allowed = row.a.size(spacings) + slack.radius();
      if (!(slack.value() >= -allowed && (!row.equality || slack.value() <= allowed))) {
        return false;
      }
    }
    return true;
  }

  private PreciseFinding solved(
      RoundedPoint point, double leastSlack, PointRounding rounding, Exchange exchange) {
    Ball cost = problem.costOf(point.balls());
    double explained = hasCost ? 2 * rounding.worstLoss() : 0;
    Optional<BallBound> bound =
        new BasisBound(problem, accuracy, exchange)
            .onCost(Math.max(tolerance(cost), 2 * rounding.leastLoss()));
    double gap = bound.map(known -> cost.minus(known.value()).doubleAbove()).orElse(Double.NaN);
    double excusable = Math.max(EXCUSABLE * data(exchange), 4 * rounding.leastLoss());
    boolean closed = gap <= Math.max(tolerance(cost), Math.min(explained, excusable));
    List<RowMass> measure = hasCost ? exchange.heavyAtoms() : List.of();
    return new PreciseFinding.Solved(point, leastSlack, cost, bound, measure, explained, closed);
  }

  /** The size of the terms of the bound, which does not grow with the variables. */
  private double data(Exchange exchange) {
    double sum = problem.costOf(exchange.point()).magnitude();
    for (RowMass mass : exchange.measure()) {
      sum += mass.weight().times(mass.row().b).magnitude();
    }
    return sum;
  }
}
