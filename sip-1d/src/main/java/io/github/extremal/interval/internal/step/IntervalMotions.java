package io.github.extremal.interval.internal.step;

import io.github.extremal.interval.internal.IntervalSearch;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.slack.internal.textbook.BasicContact;
import io.github.extremal.slack.internal.textbook.Motions;
import java.util.List;

/**
 * The steps of section 6 that the multipliers of derivatives call for, at a contact of any order.
 */
public final class IntervalMotions implements Motions<Slack> {

  @Override
  public List<Motion<Slack>> of(BasicContact<Slack> contact) {
    if (!(PointEvaluation.of(contact.row(0)).curveOf(contact.slack()).search()
        instanceof IntervalSearch search)) {
      return List.of();
    }
    int highest = contact.order();
    while (contact.share(highest) == 0) {
      highest--;
    }
    return List.of(new Cases(contact, search).calledForBy(highest));
  }
}
