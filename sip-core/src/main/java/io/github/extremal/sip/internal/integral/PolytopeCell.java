package io.github.extremal.sip.internal.integral;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.proof.IndexRegion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A part of a polytope: a simplex in the axes that slanted faces couple, times intervals in the
 * others. It is the image of the unit cube, in the simplex by Duffy's map.
 */
final class PolytopeCell {
  private final int[] coupled;
  private final double[] widths;

  /** The simplex's corners. On an axis that is not coupled they are at its lower end. */
  private final double[][] corners;

  /** The volume times the factorial of the simplex's dimension. */
  private final double determinant;

  private PolytopeCell(int[] coupled, double[] widths, double[][] corners, double determinant) {
    this.coupled = coupled;
    this.widths = widths;
    this.corners = corners;
    this.determinant = determinant;
  }

  /**
   * Cuts a polytope into cells, none of which is crossed by one of some planes.
   *
   * @param planes each a normal followed by an offset
   */
  static List<PolytopeCell> of(IndexRegion region, List<double[]> planes) {
    int p = region.dimension();
    List<double[]> faces = new ArrayList<>(region.halfspaces());
    List<double[]> slanted = new ArrayList<>(faces.subList(2 * p, faces.size()));
    slanted.addAll(planes);
    int[] coupled =
        IntStream.range(0, p).filter(i -> slanted.stream().anyMatch(row -> row[i] != 0)).toArray();
    List<PolytopeCell> cells = List.of(around(region, coupled));

    // The slanted faces go first, since they often leave nothing for the bounds to cut.
    Collections.reverse(faces);
    for (double[] face : faces) {
      cells = cut(cells, face, false);
    }
    for (double[] plane : planes) {
      cells = cut(cells, plane, true);
    }
    return cells;
  }

  /** A cell that holds the whole bounding box. */
  private static PolytopeCell around(IndexRegion region, int[] coupled) {
    double[] widths = Vectors.combine(1, region.upper(), -1, region.lower());
    double[][] corners = new double[coupled.length + 1][];
    Arrays.setAll(corners, k -> region.lower());
    double determinant = Arrays.stream(widths).reduce(1, (a, b) -> a * b);

    double stretch = coupled.length;
    for (int k = 0; k < coupled.length; k++) {
      corners[k + 1][coupled[k]] += stretch * widths[coupled[k]];
      widths[coupled[k]] = 0;
      determinant *= stretch;
    }
    return new PolytopeCell(coupled, widths, corners, determinant);
  }

  /** Parts cells at their edges until none crosses a plane, and may drop those beyond it. */
  private static List<PolytopeCell> cut(
      List<PolytopeCell> cells, double[] plane, boolean keepBeyond) {
    List<PolytopeCell> kept = new ArrayList<>();
    Deque<PolytopeCell> pending = new ArrayDeque<>(cells);
    while (!pending.isEmpty()) {
      Deadline.poll();
      PolytopeCell cell = pending.pop();
      double[] heights = Arrays.stream(cell.corners).mapToDouble(s -> height(plane, s)).toArray();
      int low = 0;
      int high = 0;
      for (int k = 0; k < heights.length; k++) {
        low = heights[k] < heights[low] ? k : low;
        high = heights[k] > heights[high] ? k : high;
      }
      if (heights[low] < 0 && heights[high] > 0) {
        double span = heights[high] - heights[low];
        double share = -heights[low] / span;
        double[] s =
            Vectors.combine(
                1,
                cell.corners[low],
                share,
                Vectors.combine(1, cell.corners[high], -1, cell.corners[low]));
        snap(s, plane);
        pending.push(cell.with(high, s, share));
        pending.push(cell.with(low, s, heights[high] / span));
      } else if (keepBeyond || heights[high] <= 0) {
        kept.add(cell);
      }
    }
    return kept;
  }

  /**
   * Moves a point that rounding left beside a plane onto it, along the steepest axis. Near the
   * origin it would else be cut again.
   */
  private static void snap(double[] s, double[] plane) {
    int axis = 0;
    for (int i = 0; i < s.length; i++) {
      axis = Math.abs(plane[i]) > Math.abs(plane[axis]) ? i : axis;
    }
    s[axis] = 0;
    s[axis] = (plane[s.length] - Vectors.dot(s, plane)) / plane[axis];
  }

  /** How far a point is beyond a plane. It is 0 within rounding, or the cutting would never end. */
  private static double height(double[] plane, double[] s) {
    double height = Vectors.dot(s, plane) - plane[s.length];
    double size = Vectors.absDot(s, plane) + Math.abs(plane[s.length]);
    return Math.abs(height) <= Tolerances.ROUNDING * size ? 0 : height;
  }

  /** This cell with one corner moved along an edge, which leaves a share of its volume. */
  private PolytopeCell with(int corner, double[] s, double share) {
    double[][] moved = corners.clone();
    moved[corner] = s;
    return new PolytopeCell(coupled, widths, moved, determinant * share);
  }

  /** Writes the image of a point of the unit cube, and returns the map's Jacobian there. */
  double map(double[] t, double[] s) {
    for (int i = 0; i < s.length; i++) {
      s[i] = corners[0][i] + widths[i] * t[i];
    }
    double jacobian = determinant;
    double rest = 1;
    for (int k = 0; k < coupled.length; k++) {
      double share = rest * t[coupled[k]];
      for (int i : coupled) {
        s[i] += share * (corners[k + 1][i] - corners[0][i]);
      }
      jacobian *= rest;
      rest *= 1 - t[coupled[k]];
    }
    return jacobian;
  }

  /** Whether an axis of the cube belongs to the simplex. */
  boolean isCoupled(int axis) {
    return Arrays.binarySearch(coupled, axis) >= 0;
  }
}
