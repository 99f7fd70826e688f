package io.github.extremal.sip.internal.precision;

import io.github.extremal.Contact;
import io.github.extremal.Outcome;
import io.github.extremal.Tolerances;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Run;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.bound.StatedMeasure;
import io.github.extremal.sip.internal.precision.evidence.DualBound;
import io.github.extremal.sip.internal.precision.evidence.SlackProof;
import io.github.extremal.sip.internal.precision.exchange.Accuracy;
import io.github.extremal.sip.internal.precision.exchange.AnswerFormat;
import io.github.extremal.sip.internal.precision.exchange.Exchange;
import io.github.extremal.sip.internal.precision.exchange.PointRounding;
import io.github.extremal.sip.internal.precision.exchange.RoundedPoint;
import io.github.extremal.sip.internal.precision.exchange.RowSupply;
import io.github.extremal.sip.internal.precision.model.BallConstraint;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.ConstraintGroup;
import io.github.extremal.sip.internal.precision.model.RowMass;
import io.github.extremal.sip.internal.precision.series.BallDomain;
import io.github.extremal.sip.internal.precision.series.Numerals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One solve at one accuracy. The exchange proposes a measure and a point; {@link DualBound} and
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

  /**
   * Doubles would have seen this much room. If they saw none, all the functions of some constraint
   * vanish together, which the lift does not count, and the doubles were right.
   */
  private static final double AMPLE = 1e-6;

  /** How often the proof may hand violations back to the search. */
  private static final int MOST_PROOFS = 24;

  /** A loss from rounding below this share of the gap tolerance is not worth any work. */
  private static final double NEGLIGIBLE = 1.0 / 16;

  /**
   * Rounding excuses a gap only up to this share of the data. Beyond it, the variables are huge and
   * cancel, and the point is not optimal in any useful sense.
   */
  private static final double EXCUSABLE = 1e-6;

  private final SipProblem stated;
  private final Run run;
  private final Accuracy accuracy;
  private final AnswerFormat format;
  private final BallProblem problem;
  private final RowSupply supply;
  private final boolean hasCost;

  /**
   * Sets up a solve.
   *
   * @param start the answer in doubles, whose contacts start the pool
   */
  PreciseSolve(SipProblem stated, Run run, Answer start, Accuracy accuracy, Work work) {
    this.stated = stated;
    this.run = run;
    this.accuracy = accuracy;
    format = new AnswerFormat(run.options().digits());
    Numerals numerals = format.digits().isPresent() ? Numerals.UNROUNDED : Numerals.DOUBLES;
    problem = new BallProblem(stated, numerals, accuracy.bits(), work);
    hasCost = !Arrays.stream(problem.cost()).allMatch(Ball::isZero);
    List<Contact> atoms =
        start.outcome() instanceof Outcome.Optimal optimal ? optimal.measure() : start.contacts();
    List<BallRow> hints =
        start
            .point()
            .map(x -> new StatedMeasure(stated, problem, atoms, x.toDoubleArray()).rows())
            .orElse(List.of());
    supply = new RowSupply(problem, hints);
  }

  Conclusion conclude(Doubt doubt) {
    if (doubt != Doubt.OPTIMUM || !hasCost) {
      Exchange lifted = converged(true);
      if (doubt == Doubt.INTERIOR && lifted.lift().value() < -AMPLE) {
        return new Conclusion.Open(
            "the slacks share a zero of their functions", false, Optional.empty());
      }
      if (finding != Exchange.Finding.CONVERGED || !isInside(lifted)) {
        Conclusion none = withoutInterior(lifted);
        if (!(none instanceof Conclusion.NoRoom) || format.digits().isEmpty()) {
          return none;
        }
      }
      if (!hasCost) {
        return finish(lifted);
      }
    }
    return finish(converged(false));
  }

  /** How the last exchange ended. */
  private Exchange.Finding finding = Exchange.Finding.UNSETTLED;

  /** Phase 1 is never tilted: most problems let the slacks grow without bound. */
  private Exchange converged(boolean phaseOne) {
    if (phaseOne) {
      return anchored(true, new double[problem.variables()]);
    }
    Exchange exchange = new Exchange(supply, accuracy, false, Optional.empty(), this::countRound);
    finding = exchange.converge();
    boolean dueToTilt = problem.costOf(exchange.point()).value() > -exchange.changeOfCost();
    if ((finding == Exchange.Finding.UNBOUNDED && dueToTilt)
        || finding == Exchange.Finding.UNSETTLED) {
      exchange = anchored(false, new double[problem.variables()]);
    }
    return exchange;
  }

  private Exchange anchored(boolean phaseOne, double[] costs) {
    Exchange exchange =
        new Exchange(supply, accuracy, phaseOne, Optional.of(costs), this::countRound);
    finding = exchange.converge();
    return exchange;
  }

  private void countRound(int rows) {
    run.round(rows, OptionalDouble.empty(), OptionalDouble.empty());
  }

  private boolean isInside(Exchange lifted) {
    return lifted.lift().value() < -doubt(lifted);
  }

  /**
   * How much of phase 1's lift may be due to the tolerance or, in doubles, to the rounding of the
   * problem's numbers. An equality p(0.5) = exp(0.5) is meant to touch p &gt;= exp, not to miss it.
   */
  private double doubt(Exchange lifted) {
    Ball[] x = lifted.point();
    double[] sizes = Arrays.stream(x).mapToDouble(Ball::magnitude).toArray();
    BallProblem doubted =
        format.digits().isPresent()
            ? problem
            : new BallProblem(stated, Numerals.DOUBTED, accuracy.bits(), problem.work());
    double doubt = 0;
    for (RowMass mass : lifted.measure()) {
      BallRow row = mass.row();
      double error =
          doubted.counterpart(row).slack(x).radius() + accuracy.tolerance() * row.terms(sizes);
      // A conflict is a sum over the rows, but room must be there in each.
      doubt =
          lifted.lift().signum() > 0 || row.equality
              ? doubt + mass.weight().magnitude() * error
              : Math.max(doubt, error / lifted.norm(row));
    }
    return doubt + accuracy.tolerance();
  }

  private Conclusion withoutInterior(Exchange lifted) {
    if (finding != Exchange.Finding.CONVERGED || isInside(lifted)) {
      return new Conclusion.Open("phase 1 did not settle", true, Optional.empty());
    } else if (lifted.lift().value() <= doubt(lifted)) {
      return new Conclusion.NoRoom();
    }
    Ball[] zero = new Ball[problem.variables()];
    Arrays.fill(zero, Ball.of(0, accuracy.bits()));
    return bound(zero, lifted).filter(bound -> bound.value().isPositive()).isPresent()
        ? new Conclusion.Conflict(lifted.measure())
        : new Conclusion.Open(
            "the conflict in the constraints failed its check", true, Optional.empty());
  }

  /** The bound of the basis, without the constant: proved if that can be done. */
  private Optional<DualBound> bound(Ball[] cost, Exchange exchange) {
    Work work = problem.work();
    List<RowMass> measure = exchange.measure();
    List<RowMass> whole = new ArrayList<>(measure);
    whole.addAll(exchange.tilt());
    List<RowMass> heavy = exchange.heavyAtoms();
    return DualBound.prove(cost, measure, exchange.tilt(), Map.of(), work)
        .or(() -> DualBound.prove(cost, heavy, List.of(), Map.of(), work))
        .or(
            () ->
                DualBound.prove(
                    cost, heavy.stream().map(this::shortened).toList(), List.of(), Map.of(), work))
        .or(() -> DualBound.check(cost, whole, exchange.point(), work))
        .or(() -> DualBound.check(cost, heavy, exchange.point(), work));
  }

  /**
   * The atom at the nearest short number. Where the optimal set is unbounded, only atoms at exactly
   * the right places give the cost, and those tend to be corners or such numbers.
   */
  private RowMass shortened(RowMass atom) {
    if (atom.row().isOrdinary()) {
      return atom;
    }
    BallDomain domain = atom.row().side().group().domain();
    Ball[] place = atom.row().at();
    for (int i = 0; i < place.length; i++) {
      int last = domain.upper(i).minus(domain.lower(i)).log2() - accuracy.digits();
      Ball half = Ball.ONE.scalb(last - 1);
      place[i] =
          place[i].minus(domain.lower(i)).log2() < last
              ? domain.lower(i)
              : domain.upper(i).minus(place[i]).log2() < last
                  ? domain.upper(i)
                  : place[i].plus(half).floor(last);
    }
    return new RowMass(atom.row().side().rowAt(place), Ball.of(atom.weight().value()));
  }

  /** The better of the basis's bound and, for an exact fit, that of the two sides of one place. */
  private Optional<DualBound> bound(Exchange exchange, double negligible) {
    Optional<DualBound> best =
        hasCost ? bound(problem.cost(), exchange) : Optional.of(new DualBound(Ball.ZERO, true));
    for (ConstraintGroup group : problem.groups()) {
      if (group.sides().size() == 2 && !best.map(DualBound::proved).orElse(false)) {
        Optional<DualBound> other = ofBothSides(group.sides().get(0), group.sides().get(1));
        Ball floor = best.map(known -> known.value().plus(-negligible)).orElse(null);
        if (other.isPresent()
            && (floor == null || other.get().value().compareMiddles(floor) >= 0)) {
          best = other;
        }
      }
    }
    return best.map(known -> new DualBound(known.value().plus(problem.constant()), known.proved()));
  }

  private Optional<DualBound> ofBothSides(BallConstraint one, BallConstraint other) {
    BallDomain domain = one.group().domain();
    Ball[] centre = new Ball[domain.dimension()];
    Arrays.setAll(centre, i -> domain.lower(i).plus(domain.upper(i)).scalb(-1));
    return one.plusOpposite(other, centre)
        .map(row -> List.of(new RowMass(row, Ball.ONE)))
        .flatMap(sum -> DualBound.prove(problem.cost(), sum, List.of(), Map.of(), problem.work()));
  }

  /** Rounds and proves the point. Where its variables are huge, it looks for a smaller one too. */
  private Conclusion finish(Exchange exchange) {
    Conclusion first = rounded(exchange, exchange);
    if (!isRoundingFault(first)) {
      return first;
    }
    // Rounding a variable costs about this much for each unit of its size.
    double[] costs = exchange.sensitivities();
    Arrays.setAll(costs, j -> costs[j] * Math.pow(10, -format.length()));
    return better(first, rounded(anchored(!hasCost, costs), exchange));
  }

  private static boolean isRoundingFault(Conclusion conclusion) {
    return conclusion instanceof Conclusion.Solved solved
        ? !solved.closed() && solved.gap() <= solved.explained()
        : conclusion instanceof Conclusion.Open open && open.bound().isPresent();
  }

  /** The one with a point, or with the smaller gap; the first if neither has a point. */
  static Conclusion better(Conclusion first, Conclusion second) {
    return second instanceof Conclusion.Solved later
            && !(first instanceof Conclusion.Solved solved && solved.gap() <= later.gap())
        ? second
        : first;
  }

  /**
   * Rounds one exchange's point, until the proof finds nothing that the search has missed.
   *
   * @param dual the exchange that gives the bound
   */
  private Conclusion rounded(Exchange primal, Exchange dual) {
    for (int proofs = 0; proofs < MOST_PROOFS; proofs++) {
      if (finding == Exchange.Finding.INFEASIBLE || primal.lift().value() > doubtIn(primal)) {
        primal.keepConflict();
        return withoutInterior(converged(true));
      } else if (finding != Exchange.Finding.CONVERGED) {
        boolean grows = finding == Exchange.Finding.UNBOUNDED;
        return new Conclusion.Open(
            grows ? GROWS : "the exchange did not settle", !grows, Optional.empty());
      } else if (hasCost
          && primal.equals(dual)
          && primal.isFarOut()
          && primal.changeOfCost() > Tolerances.EPSILON * data(dual)) {
        return new Conclusion.Open(GROWS, false, Optional.empty());
      }
      PointRounding rounding = new PointRounding(primal, format);
      double tolerance =
          run.options().tolerances().gap() * problem.costOf(primal.point()).magnitude();
      RoundedPoint point =
          rounding.inside(hasCost ? NEGLIGIBLE * tolerance : Double.POSITIVE_INFINITY).orElse(null);
      if (point == null && hasInterior()) {
        String reason =
            "the feasible set has an interior, but no point of it was found in " + format;
        return new Conclusion.Open(reason, false, bound(dual, tolerance));
      }
      point = point == null ? rounding.asItIs() : point;
      List<BallRow> missed = new ArrayList<>();
      OptionalDouble leastSlack = prove(point, missed);
      if (leastSlack.isPresent()) {
        return solved(point, leastSlack.getAsDouble(), rounding, dual);
      } else if (missed.isEmpty()) {
        return new Conclusion.Open("the proof could not bound a slack", true, Optional.empty());
      }
      primal.addMissed(missed);
      finding = primal.converge();
    }
    return new Conclusion.Open("the proof kept finding violations", true, Optional.empty());
  }

  private static final String GROWS = "the variables still grow without bound";

  private double doubtIn(Exchange exchange) {
    return exchange.lift().signum() > 0 ? doubt(exchange) : 0;
  }

  private @Nullable Boolean interior;

  private boolean hasInterior() {
    if (interior == null) {
      Exchange.Finding before = finding;
      Exchange lifted = converged(true);
      interior = finding == Exchange.Finding.CONVERGED && isInside(lifted);
      finding = before;
    }
    return interior;
  }

  /** A lower bound on all semi-infinite slacks, if the ordinary rows hold to rounding too. */
  private OptionalDouble prove(RoundedPoint point, List<BallRow> missed) {
    Ball[] x = point.balls();
    double[] spacings = point.spacings();
    boolean proved = true;
    for (BallRow row : problem.rows()) {
      Ball slack = row.slack(x);
      double allowed = row.a.size(spacings) + slack.radius();
      proved &= slack.value() >= -allowed && (!row.equality || slack.value() <= allowed);
    }
    double least = Double.POSITIVE_INFINITY;
    for (ConstraintGroup group : problem.groups()) {
      SlackProof proof = new SlackProof(group, x, spacings, point.inside);
      missed.addAll(proof.violations());
      proved &= proof.leastSlack().isPresent();
      least = Math.min(least, proof.leastSlack().orElse(least));
    }
    return proved ? OptionalDouble.of(least) : OptionalDouble.empty();
  }

  private Conclusion solved(
      RoundedPoint point, double leastSlack, PointRounding rounding, Exchange dual) {
    Ball cost = problem.costOf(point.balls());
    double tolerance = run.options().tolerances().gap() * cost.magnitude();
    double explained = hasCost ? 2 * rounding.worstLoss() : 0;
    Optional<DualBound> bound = bound(dual, Math.max(tolerance, 2 * rounding.leastLoss()));
    double gap = bound.map(known -> cost.minus(known.value()).doubleAbove()).orElse(Double.NaN);
    double excusable = Math.max(EXCUSABLE * data(dual), 4 * rounding.leastLoss());
    boolean closed = gap <= Math.max(tolerance, Math.min(explained, excusable));
    List<RowMass> measure = hasCost ? dual.heavyAtoms() : List.of();
    return new Conclusion.Solved(point, leastSlack, cost, bound, measure, explained, closed);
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
