package io.github.extremal.sip.internal.precision.model;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.series.BallDomain;
import io.github.extremal.sip.internal.precision.series.BallProgram;
import io.github.extremal.sip.internal.precision.series.BallSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds a local minimum of one slack by Newton's method in a trust region. A kink counts as a face,
 * which the descent lands on and follows.
 */
public final class SlackDescent {
  /** A place, and the slack there. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the arrays.
  public record Low(Ball[] place, Ball slack) {}

  /** Where the slack is flat, as at a contact of fourth order, each step gains only a few bits. */
  private static final int MOST_STEPS = 40;

  /** A step that promises less than this share of the slack is the last. */
  private static final double SETTLED = 0x1p-20;

  /** So is one whose fall the model foresaw to this share, if only a violation is sought. */
  private static final double FORESEEN = 0x1p-6;

  /** About how many multiplications a step takes, for each face and entry of the Hessian. */
  private static final long STEP_COST = 20;

  /** The factor by which the trust region grows or shrinks. */
  private static final int RESIZE = 4;

  @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the arrays.
  private record Trial(Ball[] place, byte[] branches, BallSeries[] series, BallSeries slack) {}

  private final BallConstraint side;
  private final BallProgram program;
  private final BallDomain domain;
  private final Ball[] x;
  private final Ball[] unit;
  private final byte[] imposed;

  /**
   * Prepares a descent.
   *
   * @param domain the side's index set, or a part of it
   * @param unit how far the first step may go on each axis
   * @param imposed the branches to keep to
   */
  public SlackDescent(
      BallConstraint side, Ball[] x, BallDomain domain, Ball[] unit, byte[] imposed) {
    this.side = side;
    this.program = side.group().program();
    this.domain = domain;
    this.x = x;
    this.unit = unit;
    this.imposed = imposed;
  }

  /**
   * Descends.
   *
   * @param onlyNegative whether to give up once the slack seems sure to stay positive
   */
  public Low from(Ball[] start, boolean onlyNegative) {
    Trial here = trial(domain.clamped(start), imposed);
    double reach = 1;
    for (int i = 0; i < MOST_STEPS && here.slack.isBounded(); i++) {
      List<BallSeries> faces = faces(here, reach);

      // A step solves a few small systems, and prices every face for each.
      program.work().spend(STEP_COST * faces.size() * (long) unit.length * unit.length);
      NewtonStep step = new NewtonStep(here.slack, faces, program.work());
      Ball[] next = domain.clamped(step.from(here.place, unit));
      double gain = step.gain();
      double length = step.length();
      Ball level = here.slack.value();
      boolean hopeless = onlyNegative && length < reach / 2 && RESIZE * gain < level.value();
      if (gain <= level.radius() || hopeless) {
        break;
      } else if (length < reach / 2 && (onlyNegative || isLast(gain, level))) {
        Ball last = side.slack(program.about(next, next, 0, imposed), x).value();
        double surprise = Math.abs(level.minus(last).value() - step.fall());
        if (isLast(gain, level) || (last.isBounded() && surprise < FORESEEN * gain)) {
          return isLower(last, level) ? new Low(next, last) : new Low(here.place, level);
        }
      }
      Trial there = trial(next, imposed);
      if (isLower(there.slack.value(), level)) {
        here = there;
        reach *= length > reach / 2 ? RESIZE : 1;
      } else {
        reach = length / RESIZE;
      }
    }
    return new Low(here.place, here.slack.value());
  }

  private static boolean isLast(double gain, Ball level) {
    return gain < SETTLED * Math.abs(level.value());
  }

  private static boolean isLower(Ball value, Ball level) {
    return value.isBounded() && value.compareMiddles(level) < 0;
  }

  private Trial trial(Ball[] place, byte[] given) {
    byte[] branches = given.clone();
    if (!program.kinks().isEmpty()) {
      BallSeries[] values = program.about(place, place, 0, given);
      for (int kink : program.kinks()) {
        int sign = values[program.selector(kink)].value().signum() < 0 ? -1 : 1;
        branches[kink] = given[kink] != 0 ? given[kink] : (byte) sign;
      }
    }
    BallSeries[] series = program.about(place, unit, 2, branches);
    BallSeries slack = side.slack(series, x);
    if (!slack.isBounded() && place.length > 1) {
      // A root has no slope at the side of the box, but the slack may have one along that side.
      Ball[] along = unit.clone();
      Arrays.setAll(along, i -> domain.isEnd(i, place[i]) ? Ball.ZERO : unit[i]);
      series = program.about(place, along, 2, branches);
      slack = side.slack(series, x);
    }
    return new Trial(place, branches, series, slack);
  }

  /** The kinks, then the faces of the set, then those of the trust region. */
  private List<BallSeries> faces(Trial here, double reach) {
    List<BallSeries> faces = new ArrayList<>();
    for (int kink : program.kinks()) {
      BallSeries selector = here.series[program.selector(kink)];
      faces.add(
          selector.isBounded()
              ? selector.times(Ball.of(here.branches[kink]))
              : selector.constant(Ball.ONE));
    }
    faces.addAll(domain.slacksAbout(here.place, unit, 2));
    for (int i = 0; i < 2 * unit.length; i++) {
      Ball sign = Ball.of(i % 2 == 0 ? 1 : -1);
      faces.add(BallSeries.variable(unit.length, 2, i / 2, Ball.of(reach), sign));
    }
    return faces;
  }
}
