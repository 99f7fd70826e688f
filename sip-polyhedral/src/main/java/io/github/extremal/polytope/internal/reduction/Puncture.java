package io.github.extremal.polytope.internal.reduction;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.FaceSegment;
import io.github.extremal.polytope.internal.geometry.Face;
import io.github.extremal.polytope.internal.geometry.FaceLattice;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.sip.internal.search.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A point at which every feasible slack is zero. A slack may still rise from it at first order on
 * some ways off its face, and at second order in all other directions. Immutable.
 */
final class Puncture {
  final Site site;
  final Face face;

  /** The ways off its face on which a slack may have a slope. */
  final List<double[]> sloping = new ArrayList<>();

  /** Those on which no slack has. */
  final List<double[]> level = new ArrayList<>();

  private final Metric metric;

  /** The facets through it that no level way leaves. */
  private final List<Face.Border> facets = new ArrayList<>();

  Puncture(FaceLattice lattice, Site site, Predicate<double[]> isLevel) {
    this.site = site;
    this.face = lattice.faceOf(site);
    this.metric = lattice.metric();
    face.above.forEach(way -> (isLevel.test(way.inward) ? level : sloping).add(way.inward));
    for (Face.Border border : lattice.whole().below) {
      if (border.facet.holds(face)
          && level.stream().allMatch(way -> metric.dot(border.inward, way) <= FaceSegment.ALONG)) {
        facets.add(border);
      }
    }
  }

  /**
   * The Taylor coefficients, along a line, of a function that rises from here as a slack may: the
   * squared distance, plus the distances from those facets.
   */
  double[] weight(double[] s, double[] direction) {
    double[] away = Vectors.combine(1, s, -1, site.at());
    double[] weight = {
      metric.dot(away, away), 2 * metric.dot(away, direction), metric.dot(direction, direction)
    };
    for (Face.Border facet : facets) {
      weight[0] += Math.max(0, metric.dot(facet.inward, away));
      weight[1] += metric.dot(facet.inward, direction);
    }
    return weight;
  }
}
