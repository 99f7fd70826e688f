package io.github.extremal.sip.internal.step;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.relaxation.Gap;
import io.github.extremal.slack.internal.step.Iterate;
import java.util.Arrays;

/**
 * Keeps the paper's steps from crawling. The paper proves no convergence, so they get an allowance.
 * When it is spent the look-ahead step has a turn, and they get a smaller one.
 */
final class StepAllowance {
  /** The first allowance, in steps of section 6. The paper's examples need less than half. */
  private static final int FIRST = 200;

  /** Enough to place every contact exactly, from where a look-ahead step leaves it. */
  private static final int LATER = 40;

  /** A projection that meets no new contact is a step of steepest descent, which zigzags. */
  private static final int ZIGZAG = 20;

  /**
   * A projection costs a factorisation for each trial, so one on this many variables counts twice.
   */
  private static final int LARGE = 8;

  /** A step may look dearer by this share of the cost's terms, from rounding alone. */
  private static final double LEVEL = 64 * Tolerances.ROUNDING;

  private int left = FIRST;

  /** The least cost at which a step has ended. One that only comes back to it is a cycle. */
  private double lowest = Double.POSITIVE_INFINITY;

  /** How much dearer than this point another may look, and count as level with it. */
  static double level(Iterate<Slack> here) {
    SlackProgram<Slack> program = here.program();
    double terms =
        Vectors.absDot(program.costVector(), here.x())
            + Vectors.norm(program.costInFrame()) * program.slackCone().norm(here.point().slack());
    return Math.min(LEVEL * terms, here.program().gap().aim(here.x()));
  }

  /** Whether a step goes so far that the rounding error of the slack there outweighs its gain. */
  private static boolean isSwamped(Iterate<Slack> here, double[] x, double gain) {
    Gap<Slack> gap = here.program().gap();
    return gap.isLeap(x, here.x()) && gap.addedRounding(x, here.x()) > gain;
  }

  /** Whether it is the look-ahead step's turn. */
  boolean mustYield() {
    if (left > 0) {
      return false;
    }
    left = LATER;
    return true;
  }

  /**
   * Whether a step is progress, and if so charges for it. The cost is flat at its minimum, so a
   * step to one counts even if rounding hides the gain: it makes a multiplier zero.
   */
  boolean admits(Iterate<Slack> here, StepEnd landing, boolean projected) {
    double[] x = landing.x();
    double[] cost = here.program().costVector();
    double there = Vectors.dot(cost, x);
    double gain = here.cost() - there;
    boolean minimum = landing.stop() == StopReason.MINIMUM;
    boolean visible =
        Math.min(gain, lowest - there) > Tolerances.ROUNDING * Vectors.absDot(cost, x);
    if (!visible && !(minimum && gain >= -level(here) && !Arrays.equals(x, here.x()))) {
      return false;
    }
    if (isSwamped(here, x, gain)) {
      return false;
    }
    lowest = Math.min(lowest, there);
    left -= projected ? (landing.stop() == StopReason.CONTACT ? 1 : ZIGZAG) + x.length / LARGE : 1;
    return true;
  }
}
