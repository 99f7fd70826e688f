package io.github.extremal.polytope.internal.mesh;

import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.polytope.internal.geometry.MultilinearPatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chebyshev nodes along each axis of a patch. They crowd towards its faces, as the turns of a
 * polynomial do, and each face has nodes of its own. Axis 0 runs fastest. Immutable.
 */
public final class ChebyshevGrid {
  /**
   * A node from which a descent may reach a level.
   *
   * @param depth the most by which the minimum near it can plausibly be lower
   */
  public record Hollow(ChebyshevGrid grid, int node, double value, double depth) {}

  /** A parabola dips an eighth of the neighbours' rise below a node, and a kink a half. */
  private static final double DIP = 0.5;

  /** A valley runs along an axis if the samples change this many times faster across it. */
  private static final double STEEP = 8;

  /** A parabola through three samples may be wrong by this share of its bend. */
  private static final double DOUBT = 0.25;

  private final MultilinearPatch patch;
  private final int[] counts;
  private final int[] strides;
  private final double[][] points;
  private final double cell;

  /** For each node, the axes along which it is the first, and those along which it is the last. */
  private final byte[] first;

  private final byte[] last;

  /** A grid with at least three nodes along each axis. */
  ChebyshevGrid(MultilinearPatch patch, int[] counts, Metric metric) {
    this.patch = patch;
    this.counts = counts;
    strides = new int[counts.length];
    int size = 1;
    double widest = 0;
    double[][] nodes = new double[counts.length][];
    for (int axis = 0; axis < counts.length; axis++) {
      strides[axis] = size;
      size *= counts[axis];
      widest = Math.max(widest, patch.extent(axis, metric) * Math.PI / 2 / (counts[axis] - 1));
      int count = counts[axis];
      nodes[axis] = new double[count];
      Arrays.setAll(nodes[axis], i -> node(i, count));
    }
    cell = widest;
    points = new double[size][];
    first = new byte[size];
    last = new byte[size];
    fill(patch, nodes, 0, 0, 0);
  }

  /** One of the Chebyshev points of [0, 1]. */
  public static double node(int index, int count) {
    return (1 + Math.sin(Math.PI * (2 * index - (count - 1)) / (2 * (count - 1)))) / 2;
  }

  private void fill(MultilinearPatch slice, double[][] nodes, int index, int firsts, int lasts) {
    int axis = slice.dimension() - 1;
    if (axis < 0) {
      points[index] = slice.point(new double[0]);
      first[index] = (byte) firsts;
      last[index] = (byte) lasts;
      return;
    }
    for (int i = 0; i < counts[axis]; i++) {
      fill(
          slice.slice(nodes[axis][i]),
          nodes,
          index + i * strides[axis],
          firsts | (i == 0 ? 1 << axis : 0),
          lasts | (i == counts[axis] - 1 ? 1 << axis : 0));
    }
  }

  MultilinearPatch patch() {
    return patch;
  }

  public int size() {
    return points.length;
  }

  /** The number of nodes along each axis. */
  int[] counts() {
    return counts.clone();
  }

  /** The node with these places along the axes. */
  int index(int[] places) {
    int index = 0;
    for (int axis = 0; axis < places.length; axis++) {
      index += places[axis] * strides[axis];
    }
    return index;
  }

  /** Not to be changed. */
  public double[] point(int node) {
    return points[node];
  }

  /** The longest gap between neighbours. */
  public double cell() {
    return cell;
  }

  /**
   * The nodes that are lowest among their neighbours on their own face of the patch, and near
   * enough to a level. Of those where the samples are flat, only the first is taken.
   */
  public List<Hollow> hollows(double[] z, int offset, double level, double noise) {
    List<Hollow> hollows = new ArrayList<>();
    boolean flatSeen = false;
    for (int node = 0; node < points.length; node++) {
      if (mayBeLowest(z, offset, node, noise) && isLowest(z, offset, node, noise)) {
        double depth = depth(z, offset, node);
        boolean flat = depth <= noise && (first[node] | last[node]) == 0;
        if (z[offset + node] - depth <= level + noise
            && !(flat && flatSeen)
            && !isOutdone(z, offset, node, level - noise)) {
          hollows.add(new Hollow(this, node, z[offset + node], depth));
          flatSeen |= flat;
        }
      }
    }
    return hollows;
  }

  /** A quick test along the first axis, which most nodes fail. */
  private boolean mayBeLowest(double[] z, int offset, int node, double noise) {
    int at = offset + node;
    return strides.length == 0
        || ((first[node] | last[node]) & 1) != 0
        || (z[at] - noise <= z[at - 1] && z[at] - noise <= z[at + 1]);
  }

  private boolean isLowest(double[] z, int offset, int node, double noise) {
    int rim = first[node] | last[node];
    for (int axis = 0; axis < strides.length; axis++) {
      if ((rim >> axis & 1) == 0) {
        int at = offset + node;
        int step = strides[axis];
        if (rim != 0 && Math.abs(z[at - step] - z[at]) + Math.abs(z[at + step] - z[at]) <= noise) {
          // Where a face is level, as a sphere's pole is, the nodes just inside decide.
          for (int other = 0; other < strides.length; other++) {
            at += inward(node, other);
          }
        }
        if (!(z[at] < z[at - step] && z[at] <= z[at + step])) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Every other node beside the floor of a valley that runs along an axis and may reach a level.
   * The samples there show the valley's side, and not the dips of its floor.
   */
  public List<Hollow> floors(double[] z, int offset, double level) {
    List<Hollow> floors = new ArrayList<>();
    for (int axis = 0; axis < strides.length && strides.length > 1; axis++) {
      int step = strides[axis];
      int length = step * counts[axis];
      for (int start = 0; start < points.length; start += length) {
        addFloors(floors, z, offset, level, axis, start, start + step);
        addFloors(floors, z, offset, level, axis, start + step, start + length - step);
        addFloors(floors, z, offset, level, axis, start + length - step, start + length);
      }
    }
    return floors;
  }

  /** The same across one axis, for some nodes that are all inside along it, or all on one rim. */
  private void addFloors(
      List<Hollow> floors, double[] z, int offset, double level, int axis, int from, int to) {
    int in = inward(from, axis);
    int toNear = in == 0 ? strides[axis] : in;
    int toFar = in == 0 ? -strides[axis] : 2 * in;
    for (int at = offset + from; at < offset + to; at++) {
      double near = z[at + toNear] - z[at];
      double far = z[at + toFar] - z[at];
      if (z[at] - DOUBT * (near + far) <= level && near >= 0 && far > 0) {
        // Inside, the neighbours stand at 1 and -1; on the rim, at 1 and 4.
        double bend = in == 0 ? (near + far) / 2 : (far - 4 * near) / 12;
        double fall = (in == 0 ? Math.abs(near - bend) : bend - near) + DOUBT * bend;
        if (bend > 0
            && fall > 0
            && z[at] - fall * fall / (4 * bend) <= level
            && isOnLevelLine(z, offset, at - offset, axis, bend / STEEP)) {
          floors.add(new Hollow(this, at - offset + in, z[at + in], bend));
        }
      }
    }
  }

  /** Whether, along some other axis, it has an odd place and the samples hardly change. */
  private boolean isOnLevelLine(double[] z, int offset, int node, int across, double change) {
    int at = offset + node;
    for (int axis = 0; axis < strides.length; axis++) {
      int step = strides[axis];
      if (axis != across
          && inward(node, axis) == 0
          && node / step % counts[axis] % 2 == 1
          && Math.abs(z[at + step] - z[at]) + Math.abs(z[at - step] - z[at]) < 2 * change) {
        return true;
      }
    }
    return false;
  }

  /** The step from a node to its neighbour further inside along an axis; 0 if it has two. */
  private int inward(int node, int axis) {
    return strides[axis] * ((first[node] >> axis & 1) - (last[node] >> axis & 1));
  }

  /** Whether a node on the rim has a neighbour inside that is lower, and below the level too. */
  private boolean isOutdone(double[] z, int offset, int node, double level) {
    for (int axis = 0; axis < strides.length; axis++) {
      if (z[offset + node + inward(node, axis)] < Math.min(z[offset + node], level)) {
        return true;
      }
    }
    return false;
  }

  /** How far the values near a node may fall below its own. */
  public double depth(double[] z, int offset, int node) {
    int at = offset + node;
    double depth = 0;
    for (int axis = 0; axis < strides.length; axis++) {
      int in = inward(node, axis);
      if (in == 0) {
        depth += DIP * Math.abs(z[at - strides[axis]] - z[at]);
        depth += DIP * Math.abs(z[at + strides[axis]] - z[at]);
      } else {
        // The second node is four times as far in as the first, so a line gives zero here.
        depth += Math.abs((z[at + 2 * in] - z[at]) / 4 - (z[at + in] - z[at]));
      }
    }
    return depth;
  }
}
