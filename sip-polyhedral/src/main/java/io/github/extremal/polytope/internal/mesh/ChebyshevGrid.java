package io.github.extremal.polytope.internal.mesh;

import io.github.extremal.internal.algebra.Vectors;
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
   * A point from which a descent may reach a level.
   *
   * @param cell the distance between the nodes there
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  public record LowNode(double[] point, double cell) {}

  /** Along a modulus's angle, nodes at 0, 1/4, 3/4 and 1 of the turn give the whole wave. */
  static final int ANGLE_NODES = 4;

  /** The least angle may pass the turn's end within a cell, if it is nearer than this share. */
  private static final double SEAM = 0.125;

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

  /** The axis that is the angle of a modulus, or -1. */
  final int angle;

  /**
   * For each node, as bits, the axes along which it is the first, and those along which it is the
   * last.
   */
  private final byte[] first;

  private final byte[] last;

  /** A grid with at least three nodes along each axis. It takes over the counts. */
  ChebyshevGrid(MultilinearPatch patch, int[] counts, int angle, Metric metric) {
    this.angle = angle;
    this.patch = patch;
    this.counts = counts;
    if (angle >= 0) {
      counts[angle] = ANGLE_NODES;
    }
    strides = new int[counts.length];
    int size = 1;
    double widest = 0;
    double[][] nodes = new double[counts.length][];
    for (int axis = 0; axis < counts.length; axis++) {
      strides[axis] = size;
      size *= counts[axis];
      double gap = patch.extent(axis, metric) * Math.PI / 2 / (counts[axis] - 1);
      widest = axis == angle ? widest : Math.max(widest, gap);
      int count = counts[axis];
      nodes[axis] = new double[count];
      Arrays.setAll(nodes[axis], i -> node(i, count));
    }
    cell = widest;
    points = new double[size][];
    first = new byte[size];
    last = new byte[size];
    if (counts.length == 0) {
      points[0] = patch.point(new double[0]);
    } else {
      fill(patch, nodes, 0, 0, 0);
    }
  }

  /** One of the Chebyshev points of [0, 1]. */
  public static double node(int index, int count) {
    return (1 + Math.sin(Math.PI * (2 * index - (count - 1)) / (2 * (count - 1)))) / 2;
  }

  private void fill(MultilinearPatch slice, double[][] nodes, int index, int firsts, int lasts) {
    int axis = slice.dimension() - 1;
    for (int i = 0; i < counts[axis]; i++) {
      int node = index + i * strides[axis];
      first[node] = (byte) (firsts | (i == 0 ? 1 << axis : 0));
      last[node] = (byte) (lasts | (i == counts[axis] - 1 ? 1 << axis : 0));
      if (axis == 0) {
        points[node] = slice.along(nodes[0][i]);
      } else {
        fill(slice.slice(nodes[axis][i]), nodes, node, first[node], last[node]);
      }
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
   * enough to a level.
   */
  public List<LowNode> lowNodes(double[] samples, int offset, double level) {
    double[] z = leastOverAngle(samples, offset);
    List<LowNode> lowNodes = new ArrayList<>();

    for (int node = 0; node < points.length; node++) {
      if (isLowest(z, offset + node, first[node] | last[node])
          && z[offset + node] - depth(z, offset, node) <= level) {
        add(lowNodes, samples, offset, node);
      }
    }
    return lowNodes;
  }

  /** The values, or with a modulus the least over its angle at each turn's first node. */
  private double[] leastOverAngle(double[] z, int offset) {
    if (angle < 0) {
      return z;
    }
    double[] least = z.clone();
    int step = strides[angle];
    for (int at = offset; at < offset + points.length; at++) {
      if ((first[at - offset] >> angle & 1) == 0) {
        least[at] = least[at - step];
      } else {
        double mean = (z[at + step] + z[at + 2 * step]) / 2;
        double p = z[at] - mean;
        double q = z[at + step] - mean;
        least[at] = mean - Math.sqrt(p * p + q * q);
      }
    }
    return least;
  }

  /** Adds a node, or for the first of a turn the point of that turn where the values are least. */
  private void add(List<LowNode> found, double[] z, int offset, int node) {
    if (angle < 0) {
      found.add(new LowNode(points[node], cell));
    } else if ((first[node] >> angle & 1) != 0) {
      int at = offset + node;
      int step = strides[angle];
      double mean = (z[at + step] + z[at + 2 * step]) / 2;
      double share = Math.atan2(z[at + step] - mean, z[at] - mean) / (2 * Math.PI) + 0.5;
      double[] end = points[node + (ANGLE_NODES - 1) * step];
      found.add(new LowNode(Vectors.combine(1 - share, points[node], share, end), cell));
      if (Math.min(share, 1 - share) < SEAM) {
        found.add(new LowNode(share < SEAM ? end : points[node], cell));
      }
    }
  }

  /** Whether a value is below its neighbours along each axis on whose rim it does not lie. */
  private boolean isLowest(double[] z, int at, int rim) {
    for (int axis = 0; axis < strides.length; axis++) {
      int step = strides[axis];
      if ((rim >> axis & 1) == 0 && !(z[at] < z[at - step] && z[at] <= z[at + step])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Every other node beside the floor of a valley that runs along an axis and may reach a level.
   * The samples there show the valley's side, and not the dips of its floor.
   */
  public List<LowNode> valleyNodes(double[] samples, int offset, double level) {
    double[] z = leastOverAngle(samples, offset);
    List<LowNode> found = new ArrayList<>();
    double highest = Double.NEGATIVE_INFINITY;
    for (int at = offset; at < offset + points.length; at++) {
      highest = z[at] > highest ? z[at] : highest;
    }
    for (int node = 0; node < points.length && strides.length > 1; node++) {
      // Most nodes fail the next test whatever their neighbours are.
      if (z[offset + node] - level > 2 * DOUBT * (highest - z[offset + node])) {
        continue;
      }
      for (int axis = 0; axis < strides.length; axis++) {
        int step = strides[axis];
        int in = inward(node, axis);
        int at = offset + node;
        double near = z[at + (in == 0 ? step : in)] - z[at];
        double far = z[at + (in == 0 ? -step : 2 * in)] - z[at];
        if (z[at] - DOUBT * (near + far) <= level && near >= 0 && far > 0) {
          // Inside, the neighbours stand at 1 and -1; on the rim, at 1 and 4.
          double bend = in == 0 ? (near + far) / 2 : (far - 4 * near) / 12;
          double fall = (in == 0 ? Math.abs(near - bend) : bend - near) + DOUBT * bend;
          if (bend > 0
              && fall > 0
              && z[at] - fall * fall / (4 * bend) <= level
              && isOnLevelLine(z, offset, node, axis, bend / STEEP)) {
            add(found, samples, offset, node + in);
          }
        }
      }
    }
    return found;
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
