package io.github.extremal.slack.internal.textbook;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.internal.step.Iterate;
import java.util.Arrays;

/**
 * Keeps the paper's steps from crawling. The paper proves no convergence, so they get an allowance.
 * When it is spent the look-ahead step has a turn, and they get it again.
 */
final class StepAllowance {
  /** The allowance, in steps of section 6. The paper's examples need less than half. */
  private static final int STEPS = 200;

  /**
   * A projection that meets no new contact is a step of steepest descent, which zigzags. It counts
   * as this many.
   */
  private static final int ZIGZAG = 20;

  private int left = STEPS;

  /** Whether it is the look-ahead step's turn. */
  boolean mustYield() {
    if (left > 0) {
      return false;
    }
    left = STEPS;
    return true;
  }

  /**
   * Whether a step is progress, and if so charges for it. The cost is flat at its minimum, so a
   * step to one counts even if rounding hides the gain: it makes a multiplier zero.
   */
  boolean admits(Iterate<?> here, StepEnd<?> end, boolean projected) {
    double[] x = end.x();
    double[] cost = here.program().costVector();
    double gain = here.cost() - Vectors.dot(cost, x);
    double noise = Tolerances.ROUNDING * Vectors.absDot(cost, x);
    boolean minimum = end.stop() == StopReason.MINIMUM && !Arrays.equals(x, here.x());
    if (!(gain > noise || (minimum && gain >= -noise))) {
      return false;
    }
    left -= projected && end.stop() != StopReason.CONTACT ? ZIGZAG : 1;
    return true;
  }
}
