package io.github.extremal.slack.internal.textbook;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.step.Iterate;
import java.util.Optional;

/**
 * The paper's constrained line search. It strides along a path until it has passed an obstacle,
 * finds the obstacle as a root of its margin, and checks that point for an earlier one.
 */
final class LineSearch<Z> {
  /** Each stride is this many times the last. */
  private static final double GROWTH = 3;

  /** A path that meets nothing in this many strides runs off to infinity. */
  private static final int STRIDES = 40;

  /** Where the path is lost, it is followed this many halvings nearer to that place. */
  private static final int APPROACHES = 10;

  /** Each obstacle lies before the last, and more than a few mean that rounding is in charge. */
  private static final int OBSTACLES = 12;

  /** Enough for bisection alone to reach the spacing of doubles. */
  private static final int NARROWINGS = 80;

  private final DescentPath<Z> path;
  private final Obstacles<Z> obstacles;

  private final DescentPath.Trial<Z> start;

  /** The farthest trial known to be feasible and downhill; empty at the start. */
  private Optional<DescentPath.Trial<Z>> safe = Optional.empty();

  /** The most that a trial may cost before it counts as past the minimum. */
  private final double ceiling;

  private StopReason stop = StopReason.END;

  LineSearch(Iterate<Z> here, DescentPath<Z> path) {
    SlackProgram<Z> program = here.program();
    this.path = path;
    this.obstacles = new Obstacles<>(program);
    this.ceiling =
        here.cost() + Tolerances.ROUNDING * Vectors.absDot(program.costVector(), here.x());
    this.start = new DescentPath.Trial<>(0, here.point(), -1, here.matrix().touches());
  }

  /** The point at which the search stops; empty if that is the start, or nowhere. */
  Optional<StepEnd<Z>> run() {
    double length = Math.min(path.end(), path.guess());
    double lost = Double.POSITIVE_INFINITY;
    int approaches = 0;
    for (int stride = 0; stride < STRIDES && length > 0; stride++) {
      Optional<DescentPath.Trial<Z>> trial = path.at(length);
      if (trial.isEmpty()) {
        lost = length;
      } else {
        Optional<Obstacles.Obstacle<Z>> passed = obstacles.behind(trial.get(), ceiling);
        if (passed.isPresent()) {
          return retreat(trial.get(), passed.get());
        }
        if (length == path.end()) {
          return trial.map(this::endAt);
        }
        safe = trial;
      }
      if (safe.isPresent() && Double.isFinite(lost) && approaches++ == APPROACHES) {
        stop = StopReason.BREAKDOWN;
        return safe.map(this::endAt);
      }
      double low = safe.orElse(start).length();
      length = Double.isFinite(lost) ? (low + lost) / 2 : Math.min(path.end(), GROWTH * low);
    }
    return Optional.empty();
  }

  private Optional<StepEnd<Z>> retreat(DescentPath.Trial<Z> beyond, Obstacles.Obstacle<Z> first) {
    Optional<DescentPath.Trial<Z>> trial = reach(first, beyond);
    for (int count = 0; count < OBSTACLES && trial.isPresent(); count++) {
      Optional<Obstacles.Obstacle<Z>> earlier = obstacles.behind(trial.get(), ceiling);
      if (earlier.isEmpty()) {
        return trial.map(this::endAt);
      }
      trial = reach(earlier.get(), trial.get());
    }
    return Optional.empty();
  }

  /** The last trial before an obstacle, by the Illinois method, or bisection where it must. */
  private Optional<DescentPath.Trial<Z>> reach(
      Obstacles.Obstacle<Z> obstacle, DescentPath.Trial<Z> beyond) {
    Optional<DescentPath.Trial<Z>> before = safe;
    double low = safe.orElse(start).length();
    double high = beyond.length();
    // At the start only a new contact's margin is known.
    double above =
        safe.isPresent() || obstacle.stop() == StopReason.CONTACT
            ? obstacle.margin().applyAsDouble(safe.orElse(start)) - 0.5
            : Double.POSITIVE_INFINITY;
    double below = obstacle.margin().applyAsDouble(beyond) - 0.5;
    boolean lost = false;
    int side = 0;
    for (int i = 0; i < NARROWINGS && high - low > path.grain() + Math.ulp(high); i++) {
      double secant = low + (high - low) * above / (above - below);
      double next = secant > low && secant < high ? secant : (low + high) / 2;
      Optional<DescentPath.Trial<Z>> trial = path.at(next);
      double margin = trial.map(obstacle.margin()::applyAsDouble).orElse(Double.NEGATIVE_INFINITY);
      if (margin >= 0) {
        before = trial;
        low = next;
        above = margin - 0.5;
        below /= side > 0 ? 2 : 1;
        side = 1;
      } else {
        lost = trial.isEmpty();
        high = next;
        below = margin - 0.5;
        above /= side < 0 ? 2 : 1;
        side = -1;
      }
      if (margin >= 0 && margin <= 1) {
        lost = false;
        break;
      }
    }
    stop = lost ? StopReason.BREAKDOWN : obstacle.stop();
    return before;
  }

  private StepEnd<Z> endAt(DescentPath.Trial<Z> trial) {
    return new StepEnd<>(trial.point().variables(), obstacles.contactsAt(trial, stop), stop);
  }
}
