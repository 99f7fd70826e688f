package io.github.extremal.slack.internal.step;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.relaxation.Gap;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The look-ahead step of one descent.
 *
 * <p>A round solves the relaxation, whose optimum y gives a bound, and adds the constraints that y
 * violates. The point where the segment from an interior point to y leaves the feasible set is a
 * candidate. From the current extreme point that step would collapse on a curved boundary.
 */
public final class LookAhead<Z> {

  /** The relaxation's first reach, in units of the problem's own scale. */
  private static final double REACH = 1e3;

  /** The factor by which the reach grows while it holds the relaxation back. */
  private static final double GROWTH = 16;

  /**
   * A point this many times the problem's scale away has lost that scale to rounding. The reach is
   * no distance, but the weight of the cost against one, so its limit is the square of this.
   */
  private static final double FARTHEST = 1 / Tolerances.EPSILON;

  /** A step is taken once it leaves this share of the gap, for purifying costs many rounds. */
  private static final double WORTHWHILE = 1e-3;

  /** A round is stale unless it brings the gap below this share of its least value so far. */
  private static final double HEADWAY = 0.9;

  /** The bound lags once the relaxation's cost is this much nearer to the best cost than to it. */
  private static final double LAGGING = 0.25;

  /** The stale rounds in a row after which the step gives up, besides some for each variable. */
  private static final int PATIENCE = 40;

  /** After this many stale rounds in a row, each round is followed by some with a short reach. */
  private static final int WANDERING = 8;

  /** How many those are. */
  private static final int NEAR_ROUNDS = 8;

  /** Their reach is set so that they aim to gain this share of the gap. */
  private static final double NEAR_SHARE = 0.15;

  /** Newton's method fails this often before a step that leaves the gap open is taken. */
  private static final int ATTEMPTS = 6;

  /** Up to this cube of the number of variables, one relaxation takes a fraction of a second. */
  private static final long QUICK = 1 << 23;

  private final Descent<Z> descent;
  private final double target;
  private Optional<double[]> warmStart = Optional.empty();

  /**
   * The masses of the last round or the warm start, which say roughly where the optimum's contacts
   * are.
   */
  private List<DualMeasure.Atom<Z>> masses = List.of();

  private boolean seeded;
  private boolean diverged;

  private double reach = REACH;
  private double nearReach;
  private double leastGap = Double.POSITIVE_INFINITY;
  private int stale;

  LookAhead(Descent<Z> descent, double target) {
    this.descent = descent;
    this.target = target;
  }

  /**
   * Has Newton's method tried first from an earlier optimum, and failing that, has the pool begin
   * with the places where its slack is low.
   *
   * @param contacts that optimum's contacts with their masses, if they are known
   */
  public void warmStartAt(double[] x, Map<Functional<Z>, Double> contacts) {
    warmStart = Optional.of(x);
    masses = new ArrayList<>();
    contacts.forEach((place, mass) -> masses.add(new DualMeasure.Atom<>(descent.cut(place), mass)));
  }

  /** After an early stop, tries for a first bound, so that the point has a gap. */
  public void boundQuickly(double[] x) {
    if (gap().bound().isEmpty() && (long) x.length * x.length * x.length <= QUICK) {
      seed();
      relax(x);
    }
  }

  /** Looks ahead until there is a step worth taking. */
  Optional<Move<Point<Z>>> step(Iterate<Z> here) {
    boolean newton = descent.usesNewton();
    double[] from = here.mended();
    if (gap().isWellClosed(from)) {
      return Optional.empty();
    }
    Optional<Move<Point<Z>>> warm =
        warmStart
            .filter(x -> newton && !seeded && !masses.isEmpty())
            .flatMap(x -> newtonFrom(x, here));
    if (warm.isPresent()) {
      return warm;
    }
    seed();
    here.matrix().touches().forEach(touch -> descent.remember(here.matrix().cut(touch.value())));
    double[] best = from;
    int failures = 0;
    for (int round = 0, due = 0; hasHope(); round++) {
      double[] y = relax(best);
      if (isLate()) {
        break;
      }
      if (newton && round >= due && (gap().bound().isPresent() || best.length <= FirstCuts.FEW)) {
        Optional<Move<Point<Z>>> move = newtonFrom(y, here);
        if (move.isPresent()) {
          return move;
        }
        due = round + 1 + ++failures / 2;
      }
      double share = descent.cutOff(descent.slack(y));
      double[] estimate = descent.towardsAnchor(y, share);
      boolean heldBack = isHeldBack(cost(y), cost(best), cost(estimate));
      best = isCheaper(estimate, best) ? estimate : best;
      if (share > 0 && Reflection.suits(descent, masses)) {
        Optional<double[]> inside = Reflection.of(descent, y, reach * descent.scale());
        Optional<Move<Point<Z>>> exact =
            inside.filter(x -> newton).flatMap(x -> newtonFrom(x, here));
        if (exact.isPresent()) {
          return exact;
        }
        best = inside.orElse(best);
      }
      if (gap().bound().isPresent() && (nearReach > 0 || stale > WANDERING)) {
        best = closeIn(best, y);
      }
      // Without a bound, the relaxation's cost stands in for one while the reach is ample.
      double floor = gap().bound().orElse(heldBack ? Double.NEGATIVE_INFINITY : cost(y));
      noteHeadway(Math.max(0, cost(best) - floor));
      if (gap().isWellClosed(from)) {
        return Optional.empty();
      }
      boolean waiting = newton && failures < ATTEMPTS && gap().bound().isPresent();
      double wanted = waiting ? Double.NEGATIVE_INFINITY : floor;
      if (isWorthwhile(best, from, wanted)) {
        best = descent.feasibleNear(best);
        if (isWorthwhile(best, from, wanted)) {
          return moveTo(best, here);
        }
      }
      if (heldBack) {
        Point<Z> way = descent.direction(Vectors.combine(1, y, -1, here.x()));
        if (gap().bound().isEmpty()
            && descent.cost(way) < 0
            && descent.slackCone().contains(way.slack(), 0)) {
          return Optional.of(Move.along(here, way));
        }
        reach *= GROWTH;
        diverged =
            gap().bound().isEmpty()
                && descent.frame().length(y) * GROWTH >= FARTHEST * descent.scale();
      }
    }
    double[] last = best;
    return diverged
        ? Optional.empty()
        : Deadline.current()
            .withGrace(Deadline.MOMENT)
            .during(() -> moveTo(descent.feasibleNear(last), here));
  }

  private void seed() {
    if (!seeded) {
      FirstCuts.seed(descent, warmStart);
    }
    seeded = true;
  }

  /** One round's relaxation. Its measure is offered as a bound. */
  private double[] relax(double[] centre) {
    double[] y = descent.pool().solve(centre, reach * descent.scale());
    masses = descent.pool().fittedMasses();
    gap().offer(masses, y);
    count(centre);
    return y;
  }

  private Optional<Move<Point<Z>>> newtonFrom(double[] start, Iterate<Z> here) {
    // Before the first round the masses are a warm start's, whose places have been moved already.
    return new NewtonIteration<>(descent, start, masses)
        .run(!seeded)
        .flatMap(end -> NewtonIteration.moveTo(end, here));
  }

  private void count(double[] best) {
    // Phase 1 has a target, and its cost is not the user's.
    boolean isUsersCost = target == Double.NEGATIVE_INFINITY;
    descent
        .run()
        .round(
            descent.pool().size(),
            isUsersCost ? OptionalDouble.of(cost(best)) : OptionalDouble.empty(),
            isUsersCost ? gap().boundAnywhere() : OptionalDouble.empty());
  }

  private boolean hasHope() {
    return stale <= PATIENCE + 4 * descent.costVector().length
        && reach < FARTHEST * FARTHEST
        && !diverged;
  }

  private static boolean isLate() {
    return Deadline.current().reason().isPresent();
  }

  private void noteHeadway(double left) {
    stale = left < HEADWAY * leastGap ? 0 : stale + 1;
    leastGap = stale == 0 ? left : leastGap;
  }

  /**
   * Rounds with a short reach, as in a proximal bundle method. Where the boundary curves in many
   * directions, the relaxation's optimum wanders far from the best point, and its cuts teach
   * little.
   *
   * @param far the optimum under the full reach
   * @return the best point after them
   */
  private double[] closeIn(double[] start, double[] far) {
    double[] best = start;
    nearReach =
        nearReach > 0 ? nearReach : descent.frame().length(Vectors.combine(1, far, -1, start));
    for (int i = 0; i < NEAR_ROUNDS && cost(far) < cost(best) && !isLate(); i++) {
      double[] y = descent.pool().solve(best, nearReach);
      count(best);
      nearReach *= cost(best) - cost(y) > NEAR_SHARE * (cost(best) - cost(far)) ? 0.5 : 1.5;
      nearReach = Math.min(nearReach, reach * descent.scale());
      double[] estimate = descent.towardsAnchor(y, descent.cutOff(descent.slack(y)));
      best = isCheaper(estimate, best) ? estimate : best;
    }
    return best;
  }

  /**
   * Whether the reach, and not the want of cuts, keeps the relaxation from closing the gap.
   *
   * @param relaxed the cost of the relaxation's optimum
   * @param before the best cost before the round
   * @param mended the cost of that optimum once it is drawn back inside
   */
  private boolean isHeldBack(double relaxed, double before, double mended) {
    return !descent.pool().hasPivoted()
        || mended - relaxed < Math.min(gap().from(relaxed), before - relaxed) / 2
        || (gap().bound().isPresent()
            && Math.abs(before - relaxed) < LAGGING * gap().from(relaxed));
  }

  /** Whether a point is cheaper than another by more than the rounding of the way there. */
  private boolean isCheaper(double[] x, double[] other) {
    double distance = descent.frame().length(Vectors.combine(1, x, -1, other));
    return cost(other) - cost(x) > descent.blur() * Vectors.norm(descent.costInFrame()) * distance;
  }

  private boolean isWorthwhile(double[] x, double[] from, double floor) {
    return cost(x) <= target
        || gap().isWellClosed(x)
        || (Double.isFinite(floor)
            && cost(x) < cost(from) - gap().aim(x)
            && cost(x) - floor <= WORTHWHILE * (cost(from) - floor));
  }

  private Optional<Move<Point<Z>>> moveTo(double[] x, Iterate<Z> here) {
    // A gain below one rounding of the slacks' terms would be lost in the next purification.
    double rounding =
        Tolerances.ROUNDING * Vectors.absDot(descent.costVector(), x)
            + Tolerances.EPSILON / 2 * gap().terms(x);
    if (!(cost(x) < cost(here.mended()) - rounding)) {
      return Optional.empty();
    }

    String why =
        (descent.purifiesInUserCoordinates() ? "The paper's own steps have stalled. " : "")
            + (here.matrix().space().nullity() > 0
                ? ""
                : here.isDegenerate()
                    ? "The point is degenerate, so no multipliers say where to go (Lemma 6). "
                    : "The reduced cost is not positive (Lemma 2). ");
    return Optional.of(
        Move.to(
            "look-ahead",
            descent.geometryAt(x, List.of()),
            () ->
                why
                    + "A finite relaxation gave a bound and a target, and the step went from an interior point towards that target as far as the ratio test allows."));
  }

  private Gap<Z> gap() {
    return descent.gap();
  }

  private double cost(double[] x) {
    return Vectors.dot(descent.costVector(), x);
  }
}
