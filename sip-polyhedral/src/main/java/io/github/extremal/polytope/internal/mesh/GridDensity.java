package io.github.extremal.polytope.internal.mesh;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.polytope.internal.geometry.MultilinearPatch;
import io.github.extremal.sip.internal.function.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses how many nodes each axis of each patch gets, from how often a combination of the columns
 * can turn along it. That is about the degree of the wildest one.
 */
final class GridDensity {
  /** Cells for each turn, by dimension. Newton's method makes up for less in high dimensions. */
  private static final double[] CELLS_PER_TURN = {0, 8, 4.5, 3, 2, 1.5, 1.25, 1, 1};

  /** What a lambda is taken to have at least, by dimension, since nothing else can look inside. */
  private static final int[] LAMBDA_TURNS = {0, 64, 16, 7, 5, 4, 3, 3, 3};

  /** Every line gets room for a cubic, so lower degrees are not measured. */
  private static final int FEWEST_TURNS = 3;

  /** A line is sampled at the first degree, which doubles until the columns are resolved. */
  private static final int FIRST_DEGREE = 16;

  private static final int LAST_DEGREE = 512;

  /** A Chebyshev coefficient below this share of a column's variation makes no turn. */
  private static final double FAINT = 0x1p-7;

  /**
   * Nor does one below this share of its size, as in a column that is constant but for rounding.
   */
  private static final double NOISE = 1e-11;

  private static final double MOST_NODES = 120_000;

  /** The most values that the mesh may hold. */
  private static final double MOST_VALUES = 8e6;

  private static final double[] FIRST_COSINES = cosines(FIRST_DEGREE);

  private GridDensity() {}

  /**
   * A grid on each patch. If they would be too large, all are thinned alike. If even three nodes
   * along each axis are too many, as on a cut cube in eight dimensions, only some patches get one,
   * and descents must reach the others.
   */
  static List<ChebyshevGrid> grids(
      Tape tape, List<MultilinearPatch> cover, int coordinate, Metric metric) {
    int dimension = cover.get(0).dimension();
    int count = (int) Math.min(cover.size(), MOST_NODES / Math.pow(3, dimension));
    List<MultilinearPatch> patches =
        IntStream.range(0, count)
            .mapToObj(i -> cover.get((int) ((long) i * cover.size() / count)))
            .toList();
    int angle =
        cover.size() == 1 && dimension > 1 && coordinate >= 0
            ? cover.get(0).axisOf(coordinate)
            : -1;
    List<double[]> wanted = new ArrayList<>();
    for (MultilinearPatch patch : patches) {
      double[] cells = new double[dimension];
      Arrays.setAll(
          cells,
          axis -> axis == angle ? 0 : CELLS_PER_TURN[dimension] * turns(tape, patch, axis, metric));
      wanted.add(cells);
    }
    double most = Math.min(MOST_NODES, MOST_VALUES / tape.size());
    double share = 1;
    while (nodes(wanted, share) > most && share * LAST_DEGREE > 1) {
      share *= 1 - 1.0 / FIRST_DEGREE;
    }
    List<ChebyshevGrid> grids = new ArrayList<>();
    for (int i = 0; i < patches.size(); i++) {
      grids.add(new ChebyshevGrid(patches.get(i), counts(wanted.get(i), share), angle, metric));
    }
    return grids;
  }

  private static int[] counts(double[] cells, double share) {
    return Arrays.stream(cells)
        .mapToInt(c -> 1 + (int) Math.max(2, Math.ceil(share * c)))
        .toArray();
  }

  private static double nodes(List<double[]> wanted, double share) {
    return wanted.stream()
        .mapToDouble(
            c -> Arrays.stream(counts(c, share)).asDoubleStream().reduce(1, (a, b) -> a * b))
        .sum();
  }

  /** The most turns on two lines along an axis, one near either side of the patch. */
  private static double turns(Tape tape, MultilinearPatch patch, int axis, Metric metric) {
    double extent = Math.min(1, patch.extent(axis, metric));
    double most = tape.isExact() ? 0 : LAMBDA_TURNS[patch.dimension()] * extent;
    for (int side = 0; side < Math.min(2, patch.dimension()); side++) {
      double[] y = new double[patch.dimension()];
      Arrays.fill(y, side == 0 ? 1.0 / FIRST_DEGREE : 1 - 1.0 / FIRST_DEGREE);
      y[axis] = 0;
      double[] from = patch.point(y);
      y[axis] = 1;
      most = Math.max(most, turns(tape, from, patch.point(y)));
    }
    return Math.max(most, FEWEST_TURNS * Math.min(1, 2 * extent));
  }

  /** The degree of the wildest column on a line. */
  private static int turns(Tape tape, double[] from, double[] to) {
    for (int degree = FIRST_DEGREE; ; degree *= 2) {
      Deadline.poll();
      double[][] columns = new double[tape.size()][degree + 1];
      double[] values = new double[tape.size()];
      double[] cosines = degree == FIRST_DEGREE ? FIRST_COSINES : cosines(degree);
      for (int i = 0; i <= degree; i++) {
        double y = (1 - cosines[i]) / 2;
        tape.values(Vectors.combine(1 - y, from, y, to), values);
        for (int j = 0; j < values.length; j++) {
          columns[j][i] = values[j];
        }
      }
      int wildest = highestDegree(columns, cosines);
      if (4 * wildest <= 3 * degree || degree == LAST_DEGREE) {
        return wildest;
      }
    }
  }

  /** The highest Chebyshev coefficient that counts in any column. */
  private static int highestDegree(double[][] columns, double[] cosines) {
    int degree = cosines.length / 2;
    double[] floors = Arrays.stream(columns).mapToDouble(GridDensity::faint).toArray();
    double[] analysis = new double[degree + 1];
    for (int k = degree; k > FEWEST_TURNS; k--) {
      for (int i = 0; i <= degree; i++) {
        // The degree is a power of two.
        analysis[i] = cosines[i * k & (2 * degree - 1)] * (i == 0 || i == degree ? 1 : 2);
      }
      for (int j = 0; j < columns.length; j++) {
        if (Math.abs(Vectors.dot(analysis, columns[j])) > degree * floors[j]) {
          return k;
        }
      }
    }
    return 0;
  }

  private static double[] cosines(int degree) {
    return IntStream.range(0, 2 * degree)
        .mapToDouble(i -> Math.cos(Math.PI * i / degree))
        .toArray();
  }

  private static double faint(double[] column) {
    double low = column[0];
    double high = low;
    for (double value : column) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return FAINT * (high - low) + NOISE * Math.max(-low, high);
  }
}
