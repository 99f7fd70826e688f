package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.search.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The faces of a polytope. A site's part is the index of the least face that holds it. The vertices
 * come first, in the hull's order. Immutable.
 */
public final class FaceLattice {
  private static final int MOST_FACES = 200_000;

  /** A point this near a facet, where doubles are as fine as at 1, is put on it. */
  private static final double ON_FACET = 2 * Tolerances.ROUNDING;

  private final List<double[]> points;
  private final List<PolytopeFace> faces = new ArrayList<>();
  private final Metric metric;
  private final PolytopeFace whole;

  public FaceLattice(Hull hull) {
    List<Hull.Generator> vertices = hull.vertices();
    points = vertices.stream().map(Hull.Generator::at).toList();
    metric = new Metric(hull);
    Set<BitSet> planes = new LinkedHashSet<>();
    for (int j = 0; j < hull.conditions().size(); j++) {
      BitSet on = new BitSet();
      for (int v = 0; v < vertices.size(); v++) {
        on.set(v, vertices.get(v).isOn(j));
      }
      planes.add(on);
    }
    Map<BitSet, PolytopeFace> known = new HashMap<>();
    BitSet all = new BitSet();
    for (int v = 0; v < vertices.size(); v++) {
      BitSet vertex = new BitSet();
      vertex.set(v);
      build(vertex, planes, known);
      all.set(v);
    }
    whole = build(all, planes, known);
  }

  /** The facets of a face are the largest of its proper parts that lie in some plane. */
  private PolytopeFace build(BitSet vertices, Set<BitSet> planes, Map<BitSet, PolytopeFace> known) {
    PolytopeFace face = known.get(vertices);
    if (face != null) {
      return face;
    }
    Deadline.poll();
    Set<BitSet> parts = new LinkedHashSet<>();
    for (BitSet plane : planes) {
      BitSet part = (BitSet) plane.clone();
      part.and(vertices);
      if (!part.isEmpty() && !part.equals(vertices)) {
        parts.add(part);
      }
    }
    List<PolytopeFace> facets = new ArrayList<>();
    for (BitSet part : parts) {
      if (parts.stream().noneMatch(other -> isProperPart(part, other))) {
        facets.add(build(part, parts, known));
      }
    }
    if (faces.size() == MOST_FACES) {
      throw new InputException("the index set has more than " + MOST_FACES + " faces");
    }
    face = new PolytopeFace(faces.size(), vertices, facets, points, metric);
    faces.add(face);
    known.put(vertices, face);
    return face;
  }

  private static boolean isProperPart(BitSet part, BitSet other) {
    for (int v = part.nextSetBit(0); v >= 0; v = part.nextSetBit(v + 1)) {
      if (!other.get(v)) {
        return false;
      }
    }
    return !part.equals(other);
  }

  public Metric metric() {
    return metric;
  }

  public PolytopeFace whole() {
    return whole;
  }

  public List<double[]> vertices() {
    return points;
  }

  /**
   * Of a polytope that is a product, the face through the first vertex that is a copy of one
   * factor.
   *
   * @param axes as bits, the coordinates of that factor
   */
  public PolytopeFace factor(int axes) {
    return extended(faces.get(0), axes);
  }

  private PolytopeFace extended(PolytopeFace face, int axes) {
    for (PolytopeFace.Incidence side : face.cofacets) {
      // A way off the face lies within the factor or at right angles to it, but for rounding.
      double[] within = side.inward.clone();
      Arrays.setAll(within, k -> (axes >> k & 1) * within[k]);
      if (metric.length(within) > 0.5) {
        return extended(side.face, axes);
      }
    }
    return face;
  }

  public PolytopeFace faceOf(Site site) {
    return faces.get(site.part());
  }

  /** The site at a point of the polytope, or next to one that rounding has put outside. */
  public Site site(Columns columns, double[] point) {
    return site(columns, whole, point);
  }

  /** The same, for a point that is known to lie in the plane of some face. */
  public Site site(Columns columns, PolytopeFace holder, double[] point) {
    return site(columns, holder, point, ON_FACET * metric.coarseness());
  }

  /** The same, put on any facet that lies within a distance. */
  public Site site(Columns columns, PolytopeFace holder, double[] point, double within) {
    PolytopeFace face = holder;
    double[] at = metric.clamp(point.clone());
    while (face.dimension() > 0) {
      PolytopeFace.Incidence side = face.nearest(at);
      if (side.gap(at) > within) {
        break;
      }
      face = side.facet;
      at = face.project(at);
    }
    return new Site(columns, at, face.id);
  }

  /** The site at the end of a step in a face, or where the step leaves that face. */
  public Site moved(Site from, PolytopeFace face, double[] step) {
    double share = face.room(from.at(), step);
    return site(from.columns(), face, Vectors.combine(1, from.at(), share, step));
  }
}
