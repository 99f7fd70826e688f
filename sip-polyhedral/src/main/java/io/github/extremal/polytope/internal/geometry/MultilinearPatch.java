package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.plugin.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A part of a polytope, as the image of a unit cube under a multilinear map. Corners may coincide,
 * so a simplex is one patch, as a box is. Immutable.
 */
public final class MultilinearPatch {
  /** Bit a of an index says at which end of axis a that corner is. */
  private final double[][] corners;

  private MultilinearPatch(double[][] corners) {
    this.corners = corners;
  }

  /** The patch of no dimension at a point. */
  public static MultilinearPatch of(double[] point) {
    return new MultilinearPatch(new double[][] {point});
  }

  /** Patches that fill a face. Each of its own faces is made of faces of theirs. */
  public static List<MultilinearPatch> cover(PolytopeFace face, List<double[]> points) {
    Deadline.poll();
    Optional<MultilinearPatch> cube = asCube(face, points);
    if (cube.isPresent()) {
      return List.of(cube.get());
    }
    if (face.dimension() == 2 && face.facets.size() > 3) {
      return quadrilaterals(face, points);
    }
    int apex = face.vertices.nextSetBit(0);
    List<MultilinearPatch> cones = new ArrayList<>();
    for (PolytopeFace.Incidence side : face.facets) {
      if (!side.facet().vertices.get(apex)) {
        cover(side.facet(), points).forEach(base -> cones.add(base.coneTo(points.get(apex))));
      }
    }
    return cones;
  }

  /** The face as one patch, if its facets pair off as a cube's do. */
  private static Optional<MultilinearPatch> asCube(PolytopeFace face, List<double[]> points) {
    int dimension = face.dimension();
    if (face.facets.size() != 2 * dimension || face.vertices.cardinality() != 1 << dimension) {
      return Optional.empty();
    }
    int first = face.vertices.nextSetBit(0);
    List<BitSet> far =
        face.facets.stream().map(side -> side.facet().vertices).filter(v -> !v.get(first)).toList();
    boolean paired =
        far.size() == dimension && far.stream().allMatch(facet -> hasOpposite(face, facet));
    double[][] corners = new double[1 << dimension][];
    for (int v = first; paired && v >= 0; v = face.vertices.nextSetBit(v + 1)) {
      int corner = 0;
      for (int axis = 0; axis < dimension; axis++) {
        corner |= far.get(axis).get(v) ? 1 << axis : 0;
      }
      paired = corners[corner] == null;
      corners[corner] = points.get(v);
    }
    return paired ? Optional.of(new MultilinearPatch(corners)) : Optional.empty();
  }

  private static boolean hasOpposite(PolytopeFace face, BitSet facet) {
    BitSet rest = (BitSet) face.vertices.clone();
    rest.andNot(facet);
    return face.facets.stream().anyMatch(side -> side.facet().vertices.equals(rest));
  }

  /** Cuts a polygon into strips, the last of which may be a triangle. */
  private static List<MultilinearPatch> quadrilaterals(
      PolytopeFace polygon, List<double[]> points) {
    List<BitSet> sides = new ArrayList<>();
    polygon.facets.forEach(side -> sides.add(side.facet().vertices));
    List<double[]> ring = new ArrayList<>();
    int vertex = polygon.vertices.nextSetBit(0);
    while (!sides.isEmpty()) {
      int here = vertex;
      BitSet facet = sides.stream().filter(ends -> ends.get(here)).findFirst().orElseThrow();
      sides.remove(facet);
      ring.add(points.get(here));
      vertex = facet.nextSetBit(0) == here ? facet.length() - 1 : facet.nextSetBit(0);
    }
    List<MultilinearPatch> strips = new ArrayList<>();
    for (int left = 0, right = ring.size() - 1; left + 1 < right; left++, right--) {
      strips.add(
          new MultilinearPatch(
              new double[][] {
                ring.get(left), ring.get(right), ring.get(left + 1), ring.get(right - 1)
              }));
    }
    return strips;
  }

  private MultilinearPatch coneTo(double[] apex) {
    double[][] cone = Arrays.copyOf(corners, 2 * corners.length);
    Arrays.fill(cone, corners.length, cone.length, apex);
    return new MultilinearPatch(cone);
  }

  public int dimension() {
    return Integer.numberOfTrailingZeros(corners.length);
  }

  /** The image of a point of the unit cube. */
  public double[] point(double[] y) {
    MultilinearPatch slice = this;
    for (int axis = y.length - 1; axis >= 0; axis--) {
      slice = slice.slice(y[axis]);
    }
    return slice.corners[0];
  }

  /** The patch of one dimension less on which the last coordinate is fixed. */
  public MultilinearPatch slice(double y) {
    double[][] slice = new double[corners.length / 2][];
    Arrays.setAll(slice, c -> between(corners[c], corners[c + slice.length], y));
    return new MultilinearPatch(slice);
  }

  /** The point of a segment at a share of its length. */
  public double[] along(double y) {
    return between(corners[0], corners[1], y);
  }

  /** Exact at both ends, and wherever the ends agree. */
  private static double[] between(double[] from, double[] to, double y) {
    if (y == 1) {
      return to;
    }
    double[] point = new double[from.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = from[i] + y * (to[i] - from[i]);
    }
    return point;
  }

  /** The image of a box in the unit cube. */
  public MultilinearPatch part(double[] from, double[] to) {
    double[][] part = new double[corners.length][];
    double[] y = new double[from.length];
    for (int c = 0; c < part.length; c++) {
      for (int axis = 0; axis < y.length; axis++) {
        y[axis] = (c >> axis & 1) == 0 ? from[axis] : to[axis];
      }
      part[c] = point(y);
    }
    return new MultilinearPatch(part);
  }

  /** This patch, shrunk towards a point to a share of its size. */
  public MultilinearPatch shrunkTo(double[] point, double share) {
    double[][] shrunk = new double[corners.length][];
    Arrays.setAll(shrunk, c -> between(point, corners[c], share));
    return new MultilinearPatch(shrunk);
  }

  /** The axis along which a coordinate alone varies, and along which alone it does; or -1. */
  public int axisOf(int coordinate) {
    for (int axis = 0; axis < dimension(); axis++) {
      boolean alone = corners[0][coordinate] != corners[1 << axis][coordinate];
      for (int c = 0; c < corners.length; c++) {
        double[] expected = corners[c & ~(1 << axis)].clone();
        expected[coordinate] = corners[c & 1 << axis][coordinate];
        alone &= Arrays.equals(expected, corners[c]);
      }
      if (alone) {
        return axis;
      }
    }
    return -1;
  }

  /** The longest of its edges along an axis. */
  public double extent(int axis, Metric metric) {
    double longest = 0;
    for (int c = 0; c < corners.length; c++) {
      longest = Math.max(longest, metric.distance(corners[c], corners[c | 1 << axis]));
    }
    return longest;
  }

  /** The low corner of the box around it if the sign is -1, the high one if it is 1. */
  public double[] corner(int sign) {
    return Hull.corner(Arrays.asList(corners), sign);
  }
}
