package io.github.extremal.sip.internal.step;

import io.github.extremal.Values;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Touch;
import java.util.List;

/**
 * The end of a step.
 *
 * @param variables the point; or the direction, if the step has no end
 * @param contacts all contacts there
 * @param stop why it ended
 */
record StepEnd(Values variables, List<Touch<Slack>> contacts, StopReason stop) {
  double[] x() {
    return variables.toDoubleArray();
  }
}
