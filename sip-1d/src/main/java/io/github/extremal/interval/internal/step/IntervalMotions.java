package io.github.extremal.interval.internal.step;

import io.github.extremal.interval.internal.IntervalSearch;
import io.github.extremal.sip.internal.step.BasicContact;
import io.github.extremal.sip.internal.step.Motions;
import java.util.List;

/**
 * The steps of section 6 that the multipliers of derivatives call for, at a contact of any order.
 */
public final class IntervalMotions implements Motions {

  @Override
  public List<Motion> of(BasicContact contact) {
    if (!(contact.slack().search() instanceof IntervalSearch search)) {
      return List.of();
    }
    int highest = contact.order();
    while (contact.share(highest) == 0) {
      highest--;
    }
    return List.of(new Cases(contact, search).calledForBy(highest));
  }
}
