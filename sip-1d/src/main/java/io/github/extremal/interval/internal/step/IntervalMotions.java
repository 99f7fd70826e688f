package io.github.extremal.interval.internal.step;

import io.github.extremal.interval.internal.IntervalSearch;
import io.github.extremal.sip.internal.step.BasicContact;
import io.github.extremal.sip.internal.step.Motions;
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
  public List<Motion> of(BasicContact contact) {
    if (!(contact.slack().search() instanceof IntervalSearch search)) {
      return List.of();
    }
    Cases cases = new Cases(contact, search);
    return IntStream.of(highest(contact, FAINT * contact.largestShare()), highest(contact, 0))
        .distinct()
        .mapToObj(cases::calledForBy)
        .toList();
  }

  /** The highest derivative whose share of the cost is above a threshold. */
  private static int highest(BasicContact contact, double threshold) {
    int j = contact.order();
    while (Math.abs(contact.share(j)) <= threshold) {
      j--;
    }
    return j;
  }
}
