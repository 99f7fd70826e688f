package io.github.extremal.polytope.internal.minima;

import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.sip.internal.search.Site;
import java.util.ArrayList;
import java.util.List;

/**
 * The points that earlier descents of one slack have passed. A valley that runs across the mesh has
 * a low node in every cell, and this lets all but the first of their descents stop after a step or
 * two.
 */
final class VisitedPoints {
  /** A step reaches a point, or a prediction a value, if it misses by this share of the way. */
  private static final double NEAR = 0.125;

  private record Waypoint(Site site, double value) {}

  private final Metric metric;
  private final List<Waypoint> visits;

  /** The first so many visits come from other records. */
  private final int inherited;

  /** The first so many visits are those of descents that have ended. */
  private int ended;

  /** A record that begins with the points of some finished ones. */
  VisitedPoints(Metric metric, List<VisitedPoints> earlier) {
    this.metric = metric;
    visits = new ArrayList<>();
    earlier.forEach(other -> visits.addAll(other.visits.subList(other.inherited, other.ended)));
    inherited = visits.size();
    ended = inherited;
  }

  void add(Site site, double value) {
    visits.add(new Waypoint(site, value));
  }

  /** Lets later descents join the one in hand. */
  void endDescent() {
    ended = visits.size();
  }

  /**
   * Whether a lower point of an earlier descent lies on the same face within a distance, with
   * nearly the value that a quadratic predicts. There is then no ridge between them.
   */
  boolean isInOneBowl(LocalQuadratic model, double within) {
    for (int i = ended - 1; i >= 0; i--) {
      Waypoint visit = visits.get(i);
      double fall = model.value - visit.value;
      if (fall > 0
          && visit.site.part() == model.site.part()
          && metric.distance(visit.site.at(), model.site.at()) <= within
          && Math.abs(model.predict(visit.site) - visit.value) <= NEAR * fall) {
        return true;
      }
    }
    return false;
  }

  /** Whether a step ends near a point of an earlier descent, on its face, that is below a value. */
  boolean isPassed(Site from, Site to, double value) {
    double near = NEAR * metric.distance(from.at(), to.at());
    for (int i = ended - 1; i >= 0; i--) {
      Waypoint visit = visits.get(i);
      if (visit.value <= value
          && visit.site.part() == to.part()
          && metric.distance(visit.site.at(), to.at()) <= near) {
        return true;
      }
    }
    return false;
  }
}
