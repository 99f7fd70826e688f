package io.github.extremal.sip.internal.step;

import io.github.extremal.sip.Slack;
import io.github.extremal.slack.internal.ContactGeometry;
import io.github.extremal.slack.internal.SlackProgram;
import java.util.Optional;

/**
 * The paper's constrained line search. It strides along a path until it has passed an obstacle,
 * finds the obstacle as a root of its margin, and checks that point for an earlier one.
 */
final class LineSearch {
  /** Each stride is this many times the last. */
  private static final double GROWTH = 3;

  /** A path that meets nothing in this many strides runs off to infinity. */
  private static final int STRIDES = 40;

  /** Each obstacle lies before the last, and more than a few mean that rounding is in charge. */
  private static final int OBSTACLES = 12;

  /** Enough for bisection alone to reach the spacing of doubles. */
  private static final int NARROWINGS = 80;

  private final SlackProgram<Slack> program;
  private final Path path;
  private final Obstacles obstacles;
  private final double level;

  /** The farthest trial known to be feasible and downhill; empty at the start. */
  private Optional<Path.Trial> safe = Optional.empty();

  private double ceiling;
  private Stop stop = Stop.END;

  LineSearch(ContactGeometry<Slack> here, Path path) {
    this.program = here.program();
    this.path = path;
    this.obstacles = new Obstacles(program);
    this.level = Pace.level(here);
    this.ceiling = here.cost() + level;
  }

  /** The point at which the search stops; empty if that is the start, or nowhere. */
  Optional<Landing> run() {
    double length = Math.min(path.end(), Math.max(path.guess(), path.grain()));
    for (int stride = 0; stride < STRIDES && length > 0; stride++) {
      Optional<Path.Trial> trial = path.at(length);
      Optional<Obstacles.Obstacle> passed = obstacles.behind(trial, ceiling);
      if (passed.isPresent()) {
        return retreat(length, trial, passed.get());
      }
      if (length == path.end()) {
        return trial.map(this::landing);
      }
      safe = trial;
      ceiling = Math.min(ceiling, program.cost(trial.orElseThrow().point()) + level);
      length = Math.min(path.end(), GROWTH * length);
    }
    return Optional.empty();
  }

  private Optional<Landing> retreat(
      double length, Optional<Path.Trial> beyond, Obstacles.Obstacle first) {
    Optional<Path.Trial> trial = reach(first, length, beyond);
    for (int count = 0; count < OBSTACLES && trial.isPresent(); count++) {
      Optional<Obstacles.Obstacle> earlier = obstacles.behind(trial, ceiling);
      if (earlier.isEmpty()) {
        return trial.map(this::landing);
      }
      trial = reach(earlier.get(), trial.get().length(), trial);
    }
    return Optional.empty();
  }

  /** The last trial before an obstacle, by the Illinois method, or bisection where it must. */
  private Optional<Path.Trial> reach(
      Obstacles.Obstacle obstacle, double length, Optional<Path.Trial> beyond) {
    Optional<Path.Trial> before = safe;
    double low = safe.map(Path.Trial::length).orElse(0.0);
    double high = length;
    double above = safe.isEmpty() ? Double.POSITIVE_INFINITY : margin(obstacle, safe) - 0.5;
    double below = margin(obstacle, beyond) - 0.5;
    boolean lost = beyond.isEmpty();
    int side = 0;
    for (int i = 0; i < NARROWINGS && high - low > path.grain() + Math.ulp(high); i++) {
      double secant = low + (high - low) * above / (above - below);
      double next = secant > low && secant < high ? secant : (low + high) / 2;
      Optional<Path.Trial> trial = path.at(next);
      double margin = margin(obstacle, trial);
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
    stop = lost ? Stop.BREAKDOWN : obstacle.stop();
    return before;
  }

  private static double margin(Obstacles.Obstacle obstacle, Optional<Path.Trial> trial) {
    return trial.map(obstacle.margin()::applyAsDouble).orElse(Double.NEGATIVE_INFINITY);
  }

  private Landing landing(Path.Trial trial) {
    return new Landing(trial.point().variables(), obstacles.contactsAt(trial, stop), stop);
  }
}
