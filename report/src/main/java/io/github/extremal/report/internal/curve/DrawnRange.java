package io.github.extremal.report.internal.curve;

import io.github.extremal.interval.Interval;
import io.github.extremal.sip.IndexSet;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;

/** The part of an index set that is drawn. */
public final class DrawnRange {
  /** A place beyond this stands for infinity, as the atom of a vanishing mass does. */
  private static final double FAR = 1e24;

  private DrawnRange() {}

  /**
   * A bounded set is drawn whole. An unbounded interval is drawn from its finite end, over the
   * given places, and as far again beyond them.
   */
  public static IndexSet of(IndexSet set, Collection<Double> places) {
    double lower = set.lower().get(0);
    double upper = set.upper().get(0);
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      return set;
    }
    DoubleSummaryStatistics span =
        Stream.concat(Stream.of(lower, upper), places.stream())
            .mapToDouble(place -> place)
            .filter(place -> Math.abs(place) < FAR && lower <= place && place <= upper)
            .summaryStatistics();
    double from = span.getCount() == 0 ? 0 : span.getMin();
    double to = span.getCount() == 0 ? 0 : span.getMax();
    double margin = to > from ? to - from : Math.max(1, Math.abs(from));
    return Interval.of(Math.max(lower, from - margin), Math.min(upper, to + margin))
        .named(set.names().get(0));
  }
}
