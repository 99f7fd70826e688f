package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A face of a polytope, from a vertex to the whole. It does not change once its lattice is made.
 */
public final class PolytopeFace {
  /**
   * A face and one of its facets. {@code inward} is the unit normal from the facet into the face.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  public record Incidence(PolytopeFace face, PolytopeFace facet, double[] inward) {

    /** How far inside the facet a point of the face lies. */
    public double gap(double[] point) {
      return face.metric.along(inward, facet.origin, point);
    }
  }

  public final int id;
  public final BitSet vertices;

  /** One of its vertices. */
  public final double[] origin;

  /** Orthonormal directions that span it. */
  public final double[][] basis;

  /** Its own facets. */
  public final List<Incidence> facets = new ArrayList<>();

  /** The faces that it is a facet of. Their inward normals span the cone of ways off it. */
  public final List<Incidence> cofacets = new ArrayList<>();

  private final Metric metric;

  /** A face, which joins itself to its facets. */
  PolytopeFace(
      int id, BitSet vertices, List<PolytopeFace> parts, List<double[]> points, Metric metric) {
    this.id = id;
    this.vertices = vertices;
    this.origin = points.get(vertices.nextSetBit(0));
    this.metric = metric;
    double[] centre = new double[origin.length];
    for (int v = vertices.nextSetBit(0); v >= 0; v = vertices.nextSetBit(v + 1)) {
      for (int i = 0; i < centre.length; i++) {
        centre[i] += points.get(v)[i] - origin[i];
      }
    }
    double share = 1.0 / vertices.cardinality();
    for (PolytopeFace facet : parts) {
      double[] across = Vectors.combine(1, origin, -1, facet.origin);
      Vectors.addTo(across, share, centre);
      Incidence side =
          new Incidence(this, facet, metric.normalTo(facet.basis, across, Tolerances.ROUNDING));
      facets.add(side);
      facet.cofacets.add(side);
    }
    if (parts.isEmpty()) {
      basis = new double[0][];
    } else {
      basis = Arrays.copyOf(parts.get(0).basis, parts.get(0).dimension() + 1);
      basis[basis.length - 1] = facets.get(0).inward();
    }
  }

  public int dimension() {
    return basis.length;
  }

  /** Whether another face is a part of it. */
  public boolean holds(PolytopeFace other) {
    return cofacets.isEmpty() || holds(vertices, other.vertices);
  }

  /** Whether a set of vertices has all those of another. */
  static boolean holds(BitSet set, BitSet part) {
    int v = part.nextSetBit(0);
    while (v >= 0 && set.get(v)) {
      v = part.nextSetBit(v + 1);
    }
    return v < 0;
  }

  /** The nearest point of its plane. Coordinates that are constant on it come out exact. */
  public double[] project(double[] point) {
    double[] projected = origin.clone();
    for (double[] unit : basis) {
      Vectors.addTo(projected, metric.along(unit, origin, point), unit);
    }

    return metric.clamp(projected);
  }

  /** The share of a step from one of its points that stays on it, at most 1. */
  public double room(double[] point, double[] step) {
    double share = 1;
    double still = Tolerances.ROUNDING * metric.length(step);
    for (Incidence side : facets) {
      double rate = -metric.dot(side.inward(), step);
      if (rate > still) {
        share = Math.min(share, Math.max(0, side.gap(point)) / rate);
      }
    }
    return share;
  }

  /** The facet that is nearest to one of its points. It must not be a vertex. */
  public Incidence nearest(double[] point) {
    Incidence nearest = facets.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Incidence side : facets) {
      double gap = side.gap(point);
      if (gap < least) {
        least = gap;
        nearest = side;
      }
    }
    return nearest;
  }
}
