package io.github.extremal.sip.internal.precision;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.evidence.BallBound;
import io.github.extremal.sip.internal.precision.exchange.Accuracy;
import io.github.extremal.sip.internal.precision.exchange.Exchange;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.ConstraintGroup;
import io.github.extremal.sip.internal.precision.model.RowMass;
import io.github.extremal.sip.internal.precision.series.BallDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The bound that an exchange's measure gives: proved if that can be done, and else checked. */
final class BasisBound {
  private final BallProblem problem;
  private final Accuracy accuracy;
  private final Exchange exchange;

  BasisBound(BallProblem problem, Accuracy accuracy, Exchange exchange) {
    this.problem = problem;
    this.accuracy = accuracy;
    this.exchange = exchange;
  }

  /** Whether the rows cancel, and their right-hand sides add up to more than zero. */
  boolean showsConflict() {
    Ball[] zero = new Ball[problem.variables()];
    Arrays.fill(zero, Ball.of(0, problem.bits()));
    return of(zero).or(() -> checked(zero)).filter(bound -> bound.value().isPositive()).isPresent();
  }

  /**
   * A bound on the cost with its constant.
   *
   * @param negligible how much lower it may be for the sake of a proof
   */
  Optional<BallBound> onCost(double negligible) {
    Ball[] cost = problem.cost();
    Optional<BallBound> best =
        Arrays.stream(cost).allMatch(Ball::isZero)
            ? Optional.of(new BallBound(Ball.ZERO, true))
            : sharpened(of(cost)).or(() -> checked(cost));
    for (ConstraintGroup group : problem.groups()) {
      if (group.sides().size() == 2 && !best.map(BallBound::proved).orElse(false)) {
        Ball floor = best.map(known -> known.value().plus(-negligible)).orElse(null);
        Optional<BallBound> other =
            ofBothSides(group)
                .filter(two -> floor == null || two.value().compareMiddles(floor) >= 0);
        best = other.isPresent() ? other : best;
      }
    }
    return best.map(known -> new BallBound(known.value().plus(problem.constant()), known.proved()));
  }

  private Optional<BallBound> of(Ball[] cost) {
    List<RowMass> heavy = exchange.heavyAtoms();
    return prove(cost, exchange.measure(), exchange.tilt())
        .or(() -> prove(cost, heavy, List.of()))
        .or(() -> prove(cost, heavy.stream().map(this::shortened).toList(), List.of()));
  }

  private Optional<BallBound> prove(Ball[] cost, List<RowMass> adjustable, List<RowMass> fixed) {
    return BallBound.prove(cost, adjustable, fixed, problem.work());
  }

  private Optional<BallBound> sharpened(Optional<BallBound> first) {
    return first
        .filter(bound -> bound.value().radius() <= accuracy.tolerance() * bound.value().magnitude())
        .or(this::inMoreBits)
        .or(() -> first);
  }

  /** Radii grow in an elimination, the more so if atoms are close. Longer rows bear that. */
  private Optional<BallBound> inMoreBits() {
    BallProblem finer =
        problem.reread(problem.numerals(), Math.min(Ball.MOST_BITS, 2 * problem.bits()));
    UnaryOperator<RowMass> again =
        mass -> new RowMass(finer.counterpart(mass.row()), mass.weight());
    return prove(
        finer.cost(),
        exchange.measure().stream().map(again).toList(),
        exchange.tilt().stream().map(again).toList());
  }

  private Optional<BallBound> checked(Ball[] cost) {
    List<RowMass> whole = new ArrayList<>(exchange.measure());
    whole.addAll(exchange.tilt());
    return BallBound.check(cost, whole, exchange.point(), problem.work());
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
      if (place[i].minus(domain.lower(i)).log2() < last) {
        place[i] = domain.lower(i);
      } else if (domain.upper(i).minus(place[i]).log2() < last) {
        place[i] = domain.upper(i);
      } else {
        place[i] = place[i].plus(Ball.ONE.scalb(last - 1)).floor(last);
      }
    }
    return new RowMass(atom.row().side().rowAt(place), Ball.of(atom.weight().value()));
  }

  /** For an exact fit, the bound of a constraint's two sides at one place. */
  private Optional<BallBound> ofBothSides(ConstraintGroup group) {
    BallDomain domain = group.domain();
    Ball[] centre = new Ball[domain.dimension()];
    Arrays.setAll(centre, i -> domain.lower(i).plus(domain.upper(i)).scalb(-1));
    return group
        .sides()
        .get(0)
        .plusOpposite(group.sides().get(1), centre)
        .flatMap(row -> prove(problem.cost(), List.of(new RowMass(row, Ball.ONE)), List.of()));
  }
}
