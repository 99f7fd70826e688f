package io.github.extremal.slack.internal;

import io.github.extremal.Rule;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Point;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.Move;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The state of the look-ahead step over one stage: the pool, its optimum and the bound.
 *
 * <p>A round solves the relaxation, whose optimum y gives a bound, and adds the functionals that y
 * violates. The point where the segment from an interior point to y leaves the feasible set is a
 * candidate. From the current extreme point that step would collapse on a curved boundary.
 */
public final class LookAhead<Z> {
  /** The relaxation's first reach, in units of the problem's own scale. */
  private static final double REACH = 1e3;

  /** The factor by which the reach grows while it holds the relaxation back. */
  private static final double GROWTH = 16;

  /**
   * A point beyond this reach has lost the problem's own scale to rounding. Once there is a bound,
   * the reach only weighs the cost against the distance, and may go on to the square of this.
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

  /** The ratio test converges quadratically, so this many passes are plenty. */
  private static final int PASSES = 40;

  /** How often a point whose gap is closed only by its violations is tried again. */
  private static final int RELAPSES = 2;

  /** Up to this cube of the number of variables, one relaxation takes a fraction of a second. */
  private static final long QUICK = 1 << 23;

  private static final String STALLED = "The paper's own steps have stalled. ";

  private final SlackProgram<Z> program;
  private final double[] interior;
  private final Z interiorSlack;
  private final double scale;
  private final double target;
  private final Gap<Z> gap;
  private @Nullable Relaxation<Z> relaxation;
  private @Nullable Sighting<Z> last;
  private double @Nullable [] lastTarget;
  private double reach = REACH;
  private double stride;
  private double leastGap = Double.POSITIVE_INFINITY;
  private int stale;
  private int relapses;
  private int refreshes;
  private int leaps;

  /**
   * What a round saw.
   *
   * @param point the relaxation's optimum
   * @param slack its slack
   * @param masses its dual masses
   * @param retreat the share of the way to the interior point that would mend the violations found
   */
  public record Sighting<Z>(Values point, Z slack, List<Measure.Atom<Z>> masses, double retreat) {}

  /**
   * Prepares a stage.
   *
   * @param scale a typical length in the frame
   * @param target a cost that is low enough to take at once
   */
  LookAhead(SlackProgram<Z> program, double[] interior, double scale, double target) {
    this.program = program;
    this.interior = interior;
    this.interiorSlack = program.slack(interior);
    this.scale = Math.max(scale, program.frame().length(interior));
    this.target = target;
    this.gap = new Gap<>(program, this.scale);
  }

  public Gap<Z> gap() {
    return gap;
  }

  /** Whether purification may begin again. Each time the slack has shrunk, so few are needed. */
  boolean mayRefresh() {
    return ++refreshes <= PATIENCE;
  }

  /** Whether each of the last two steps made the variables many times larger. */
  boolean isLeaping() {
    return leaps >= 2;
  }

  /** Where the last step went, before it was purified. */
  Optional<double[]> lastTarget() {
    return Optional.ofNullable(lastTarget);
  }

  /** Whether the last round's sighting has yet to be taken. */
  boolean hasSighting() {
    return last != null;
  }

  /** The last round's sighting, once only. */
  public Optional<Sighting<Z>> takeSighting() {
    Optional<Sighting<Z>> sighting = Optional.ofNullable(last);
    last = null;
    return sighting;
  }

  /**
   * Whether the gap is closed at a point. If only its violations close it, the descent goes on, but
   * not for ever: each purification may bring them back.
   */
  boolean isDone(ContactGeometry<Z> here) {
    return gap.isWellClosed(here.x()) && (gap.isWellClosed(here.mended()) || ++relapses > RELAPSES);
  }

  /** After an early stop, tries for a first bound, so that the point has a gap. */
  void boundQuickly(double[] x) {
    long work = (long) x.length * x.length * x.length;
    if (gap.bound().isEmpty() && work <= QUICK) {
      relaxation().solve(x, reach * scale, () -> false);
      gap.offer(relaxation().fittedMasses(), x);
    }
  }

  /** Adds a cut to the pool. */
  public void remember(Cut<Z> cut) {
    relaxation().add(cut);
  }

  private Relaxation<Z> relaxation() {
    if (relaxation == null) {
      relaxation = new Relaxation<>(program);
      program.samples().forEach(relaxation::add);
    }
    return relaxation;
  }

  /** Looks ahead until there is a step worth taking. */
  Optional<Move<Point<Z>>> step(ContactGeometry<Z> here) {
    // A sighting that no rule has taken keeps the driver from asking whether the descent is done.
    if (gap.isWellClosed(here.mended())
        || gap.isLostInRounding(here.mended())
        || (hasSighting() && isDone(here))) {
      return Optional.empty();
    }
    here.matrix().touches().forEach(touch -> remember(here.matrix().cut(touch.value())));
    double[] best = here.mended();
    while (stale <= PATIENCE + 4 * best.length
        && reach < (gap.bound().isEmpty() ? FARTHEST : FARTHEST * FARTHEST)
        && !isInterrupted()) {
      Sighting<Z> seen = round(best);
      double[] y = seen.point().toDoubleArray();
      double[] estimate = towardsInterior(y, seen.retreat());
      boolean heldBack = isHeldBack(seen, cost(best), cost(estimate));
      if (isCheaper(estimate, best)) {
        best = estimate;
      }
      if (gap.bound().isPresent() && (stride > 0 || stale > WANDERING)) {
        best = closeIn(best, y);
      }
      // Without a bound, the relaxation's cost stands in for one while the reach is ample.
      double floor = gap.bound().orElse(heldBack ? Double.NEGATIVE_INFINITY : cost(y));
      double left = Math.max(0, cost(best) - floor);
      stale = left < HEADWAY * leastGap ? 0 : stale + 1;
      leastGap = stale == 0 ? left : leastGap;
      if (gap.isWellClosed(here.mended())) {
        return Optional.empty();
      }
      if (isWorthwhile(best, here, floor)) {
        best = feasibleNear(best);
        if (isWorthwhile(best, here, floor)) {
          return moveTo(best, here);
        }
      }
      if (heldBack) {
        Point<Z> way = program.direction(Vectors.combine(1, y, -1, here.x()));
        if (gap.bound().isEmpty()
            && program.cost(way) < 0
            && program.slackCone().contains(way.slack(), 0)) {
          return Optional.of(Move.along(here, way));
        }
        reach *= GROWTH;
      }
    }
    boolean diverged = reach >= FARTHEST && gap.bound().isEmpty();
    return diverged ? Optional.empty() : moveTo(feasibleNear(best), here);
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
    stride = stride > 0 ? stride : program.frame().length(Vectors.combine(1, far, -1, start));
    for (int i = 0; i < NEAR_ROUNDS && cost(far) < cost(best) && !isInterrupted(); i++) {
      double[] y = relaxation().solve(best, stride, this::isInterrupted);
      stride *= cost(best) - cost(y) > NEAR_SHARE * (cost(best) - cost(far)) ? 0.5 : 1.5;
      stride = Math.min(stride, reach * scale);
      double[] estimate = towardsInterior(y, retreat(program.slack(y)));
      best = isCheaper(estimate, best) ? estimate : best;
    }
    return best;
  }

  private boolean isInterrupted() {
    return program.context().run().interruption().isPresent();
  }

  /** Whether the reach, and not the want of cuts, keeps the relaxation from closing the gap. */
  private boolean isHeldBack(Sighting<Z> seen, double before, double mended) {
    double cost = cost(seen.point().toDoubleArray());
    return seen.retreat() == 0
        || !relaxation().hasPivoted()
        || mended - cost < Math.min(gap.from(cost), before - cost) / 2
        || (gap.bound().isPresent() && Math.abs(before - cost) < LAGGING * gap.from(cost));
  }

  /**
   * Whether a point is cheaper than another by more than the rounding of the way there, or of
   * larger terms, explains.
   */
  private boolean isCheaper(double[] x, double[] other) {
    double distance = program.frame().length(Vectors.combine(1, x, -1, other));
    return cost(other) - cost(x)
        > program.blur() * Vectors.norm(program.costInFrame()) * distance
            + gap.addedRounding(x, other);
  }

  private boolean isWorthwhile(double[] x, ContactGeometry<Z> here, double floor) {
    return cost(x) <= target
        || gap.isWellClosed(x)
        || (Double.isFinite(floor)
            && cost(x) < cost(here.mended()) - gap.aim(x)
            && cost(x) - floor <= WORTHWHILE * (cost(here.mended()) - floor));
  }

  private Optional<Move<Point<Z>>> moveTo(double[] x, ContactGeometry<Z> here) {
    double rounding = Tolerances.ROUNDING * Vectors.absDot(program.costVector(), x);
    if (!(cost(x) < cost(here.mended()) - rounding)) {
      return Optional.empty();
    }
    lastTarget = x;
    double before = Math.max(scale, program.frame().length(here.x()));
    leaps = program.frame().length(x) > GROWTH * before ? leaps + 1 : 0;
    String why =
        here.isDegenerate()
            ? "The point is degenerate, so no multipliers say where to go (Lemma 6)."
            : "The reduced cost is not positive (Lemma 2).";
    return Optional.of(
        Move.to(
            "look-ahead",
            program.geometryAt(x, List.of()),
            () ->
                (program.context().run().options().rule() == Rule.TEXTBOOK ? STALLED : "")
                    + why
                    + " A finite relaxation gave a bound and a target, and the step went from an"
                    + " interior point towards that target as far as the ratio test allows."));
  }

  /** Solves the relaxation, offers its measure, and adds the cuts that its optimum violates. */
  public Sighting<Z> round(double[] centre) {
    double[] y = relaxation().solve(centre, reach * scale, this::isInterrupted);
    List<Measure.Atom<Z>> masses = relaxation().fittedMasses();
    if (gap.offer(masses, y).isEmpty()) {
      masses = relaxation().proximalMasses();
      gap.offer(masses, y);
    }
    Z slack = program.slack(y);
    last = new Sighting<>(Values.of(y), slack, masses, retreat(slack));
    return last;
  }

  /** The ratio test on the segment from x to the interior point: its first feasible point. */
  public double[] feasibleNear(double[] x) {
    double[] point = x;
    for (int pass = 0; pass < PASSES; pass++) {
      double retreat = retreat(program.slack(point));
      if (retreat == 0) {
        return point;
      }
      point = towardsInterior(point, retreat);
    }
    return interior;
  }

  private double retreat(Z slack) {
    double retreat = 0;
    for (Functional<Z> functional : program.slackCone().violated(slack, 0)) {
      remember(program.cut(functional));
      double violation = -functional.apply(slack);
      double room = Math.max(0, functional.apply(interiorSlack));
      retreat = Math.max(retreat, violation > 0 ? violation / (violation + room) : 0);
    }
    return retreat;
  }

  private double[] towardsInterior(double[] x, double share) {
    return Vectors.combine(1 - share, x, share, interior);
  }

  private double cost(double[] x) {
    return Vectors.dot(program.costVector(), x);
  }
}
