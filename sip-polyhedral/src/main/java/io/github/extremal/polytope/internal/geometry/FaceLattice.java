package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.search.Site;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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

  /**
   * The conditions that a rounded point could break by enough to matter, and a point inside them.
   */
  private final List<Halfspace> slantedFacets = new ArrayList<>();

  private final double[] centre;

  public FaceLattice(Hull hull) {
    points = hull.vertices();
    metric = new Metric(hull);
    int count = points.size();
    centre = new double[hull.dimension()];
    points.forEach(point -> Vectors.addTo(centre, 1.0 / count, point));
    for (int j = 0; j < hull.conditions().size() && metric.isCoarse(); j++) {
      if (hull.conditions().get(j).axis() < 0 && hull.width(j) > 0) {
        slantedFacets.add(hull.conditions().get(j));
      }
    }
    List<BitSet> planes =
        IntStream.range(0, hull.conditions().size()).mapToObj(hull::verticesOn).toList();
    Map<ByteBuffer, PolytopeFace> known = new HashMap<>();
    BitSet all = new BitSet();
    for (int v = 0; v < count; v++) {
      BitSet alone = new BitSet();
      alone.set(v);
      build(alone, List.of(), known);
      all.set(v);
    }
    whole = build(all, planes, known);
  }

  /** The facets of a face are the largest of its proper parts that lie in some plane. */
  private PolytopeFace build(
      BitSet vertices, List<BitSet> planes, Map<ByteBuffer, PolytopeFace> known) {
    // A BitSet's own hash code makes most faces of a cube collide.
    ByteBuffer key = ByteBuffer.wrap(vertices.toByteArray());
    PolytopeFace face = known.get(key);
    if (face != null) {
      return face;
    }
    Deadline.poll();
    List<BitSet> largest = new ArrayList<>();
    for (BitSet plane : planes) {
      if (plane.intersects(vertices) && !PolytopeFace.holds(plane, vertices)) {
        BitSet part = (BitSet) plane.clone();
        part.and(vertices);
        addIfLargest(largest, part);
      }
    }
    List<PolytopeFace> facets = new ArrayList<>();
    for (BitSet part : largest) {
      facets.add(build(part, largest, known));
    }
    if (faces.size() == MOST_FACES) {
      throw new InputException("the index set has more than " + MOST_FACES + " faces");
    }
    face = new PolytopeFace(faces.size(), vertices, facets, points, metric);
    faces.add(face);
    known.put(key, face);
    return face;
  }

  /** Keeps a list of sets of which none holds another. */
  private static void addIfLargest(List<BitSet> largest, BitSet part) {
    for (int i = largest.size() - 1; i >= 0; i--) {
      if (PolytopeFace.holds(largest.get(i), part)) {
        return;
      }
      if (PolytopeFace.holds(part, largest.get(i))) {
        largest.remove(i);
      }
    }
    largest.add(part);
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
      double[] within = side.inward().clone();
      Arrays.setAll(within, k -> (axes >> k & 1) * within[k]);
      if (metric.length(within) > 0.5) {
        return extended(side.face(), axes);
      }
    }
    return face;
  }

  public PolytopeFace faceOf(Site site) {
    return faces.get(site.part());
  }

  /** The site at a point of the polytope, or next to one that rounding has put outside. */
  public Site site(Columns columns, double[] point) {
    return site(columns, whole, point, ON_FACET * metric.coarseness());
  }

  /** The same for a point in the plane of some face, put on any facet within a distance. */
  public Site site(Columns columns, PolytopeFace holder, double[] point, double within) {
    PolytopeFace face = holder;
    double[] at = metric.clamp(point.clone());
    while (face.dimension() > 0) {
      PolytopeFace.Incidence side = face.nearest(at);
      if (side.gap(at) > within) {
        break;
      }
      face = side.facet();
      at = face.project(at);
    }
    return new Site(columns, slantedFacets.isEmpty() ? at : pulledInside(at), face.id);
  }

  /**
   * A point that rounding may have put outside, moved towards the centre until it is not. A dual
   * mass just outside a thin polytope would give a bound beyond the optimum.
   */
  private double[] pulledInside(double[] point) {
    double[] inward = Vectors.combine(1, centre, -1, point);
    double[] moved = point;
    for (double share = Tolerances.EPSILON * metric.coarseness() / 16;
        share < 1 && !isInside(moved);
        share *= 2) {
      moved = metric.clamp(Vectors.combine(1, point, share, inward));
    }
    return moved;
  }

  private boolean isInside(double[] point) {
    return slantedFacets.stream().allMatch(condition -> condition.holds(point));
  }

  /** The site at the end of a step in a face, or where the step leaves that face. */
  public Site moved(Site from, PolytopeFace face, double[] step) {
    double share = face.room(from.at(), step);
    return site(
        from.columns(),
        face,
        Vectors.combine(1, from.at(), share, step),
        ON_FACET * metric.coarseness());
  }
}
