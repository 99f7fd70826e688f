package io.github.extremal.polytope.internal.minima;

import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.sip.internal.search.Site;
import java.util.ArrayList;
import java.util.List;

/**
 * The points that a survey's descents have passed. A valley that runs across the mesh has a hollow
 * in every cell, and this lets all but the first of their descents stop after a step or two.
 */
final class VisitedPoints {
  /** A step passes a point that is within this share of its length from it. */
  private static final double WIDTH = 0.125;

  /** The point must lie at least this share of the way along. */
  private static final double AHEAD = 0.25;

  private record Footprint(Site site, double value) {}

  private final Metric metric;
  private final List<VisitedPoints> earlier;
  private final List<Footprint> footprints = new ArrayList<>();

  /** The first so many are those of descents that have ended. */
  private int ended;

  /** A trail whose descents may also join those of some that are finished. */
  VisitedPoints(Metric metric, List<VisitedPoints> earlier) {
    this.metric = metric;
    this.earlier = earlier;
  }

  void add(Site site, double value) {
    footprints.add(new Footprint(site, value));
  }

  /** Ends a descent, so that later ones may join it. */
  void close() {
    ended = footprints.size();
  }

  /** Whether a step passes a point of an earlier descent, on its face, that is below a value. */
  boolean isJoined(Site from, Site to, double value) {
    boolean joined = isPassed(from, to, value);
    for (int i = 0; i < earlier.size() && !joined; i++) {
      joined = earlier.get(i).isPassed(from, to, value);
    }
    return joined;
  }

  private boolean isPassed(Site from, Site to, double value) {
    double length = metric.distance(from.at(), to.at());
    for (int i = ended - 1; i >= 0; i--) {
      Footprint print = footprints.get(i);
      if (print.value <= value && print.site.part() == to.part()) {
        double toEnd = metric.distance(print.site.at(), to.at());
        if (toEnd <= WIDTH * length
            || (toEnd <= (1 - AHEAD) * length
                && from.part() == to.part()
                && toEnd + metric.distance(print.site.at(), from.at())
                    <= (1 + 2 * WIDTH * WIDTH) * length)) {
          return true;
        }
      }
    }
    return false;
  }
}
