package io.github.extremal.polytope.internal.reduction;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.FaceLattice;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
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
  final PolytopeFace face;

  /** The ways off its face on which a slack may have a slope. */
  final List<double[]> sloping = new ArrayList<>();

  /** Those on which no slack has. */
  final List<double[]> level = new ArrayList<>();

  private final Metric metric;

  /** The facets through it that no level way leaves. */
  private final List<PolytopeFace.Incidence> facets = new ArrayList<>();

  Puncture(FaceLattice lattice, Site site, Predicate<double[]> isLevel) {
    this.site = site;
    this.face = lattice.faceOf(site);
    this.metric = lattice.metric();
    face.cofacets.forEach(way -> (isLevel.test(way.inward()) ? level : sloping).add(way.inward()));
    for (PolytopeFace.Incidence side : lattice.whole().facets) {
      if (side.facet().holds(face)
          && level.stream().allMatch(way -> metric.dot(side.inward(), way) <= Metric.ALONG)) {
        facets.add(side);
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
    for (PolytopeFace.Incidence facet : facets) {
      weight[0] += Math.max(0, metric.dot(facet.inward(), away));
      weight[1] += metric.dot(facet.inward(), direction);
    }
    return weight;
  }
}
