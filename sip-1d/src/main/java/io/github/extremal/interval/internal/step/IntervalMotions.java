package io.github.extremal.interval.internal.step;

import io.github.extremal.interval.internal.IntervalSearch;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.step.ContactBasis;
import io.github.extremal.sip.internal.step.Motions;
import io.github.extremal.sip.internal.step.Proposal;
import io.github.extremal.slack.Touch;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The steps of section 6 that the multipliers of derivatives call for, at a contact of any order.
 */
public final class IntervalMotions implements Motions {
  /**
   * A higher derivative decides the step, unless its share of the cost is below this fraction of a
   * lower one's. Then it counts as zero, as it nearly is after a slide.
   */
  private static final double FAINT = 1e-3;

  @Override
  public List<Proposal> of(ContactBasis basis, Touch<Slack> contact) {
    double offence = basis.offence(contact);
    if (offence == 0
        || !(PointEvaluation.of(contact.value()).curveOf(basis.slack()).search()
            instanceof IntervalSearch search)) {
      return List.of();
    }
    Cases cases = new Cases(basis, contact, search);
    return IntStream.of(highest(basis, contact, FAINT * offence), highest(basis, contact, 0))
        .distinct()
        .mapToObj(cases::calledForBy)
        .toList();
  }

  /** The highest derivative whose share of the cost is above a threshold. */
  private static int highest(ContactBasis basis, Touch<Slack> contact, double threshold) {
    int j = contact.order();
    while (Math.abs(basis.share(contact.functionals().get(j))) <= threshold) {
      j--;
    }
    return j;
  }
}
