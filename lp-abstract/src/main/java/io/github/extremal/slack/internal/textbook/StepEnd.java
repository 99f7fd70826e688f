package io.github.extremal.slack.internal.textbook;

import io.github.extremal.Values;
import io.github.extremal.slack.Touch;
import java.util.List;

/**
 * The end of a step.
 *
 * @param variables the point; or the direction, if the step has no end
 * @param contacts all contacts there
 * @param stop why it ended
 */
record StepEnd<Z>(Values variables, List<Touch<Z>> contacts, StopReason stop) {
  double[] x() {
    return variables.toDoubleArray();
  }
}
