package io.github.extremal.finite;

import io.github.extremal.Sense;
import io.github.extremal.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A random program with small integers, which exact enumeration can solve. */
final class SmallLp {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final int n;
  private final long[] cost;

  /** The variables' unit rows come first. */
  private final List<long[]> rows = new ArrayList<>();

  private final List<double[]> bounds = new ArrayList<>();

  /** Most have a feasible integer point, with many constraints through it. */
  SmallLp(SplittableRandom random, int mostVariables, int mostRows) {
    n = random.nextInt(1, mostVariables + 1);
    cost = random.longs(n, -3, 4).toArray();
    long[] centre = random.longs(n, -2, 3).toArray();
    int reach = random.nextInt(4) == 0 ? 2 : 0;
    double density = Math.min(0.8, 4.0 / n);
    for (int k = 0, all = n + random.nextInt(mostRows + 1); k < all; k++) {
      long[] row = unit(k);
      if (k >= n) {
        Arrays.setAll(row, j -> random.nextDouble() < density ? random.nextInt(-3, 4) : 0);
      }
      rows.add(row);
      bounds.add(around(dot(row, centre) + random.nextInt(-reach, reach + 1), random));
    }
  }

  /** The same problem with its rows, variables and cost scaled by powers of ten up to this one. */
  FiniteLp scaled(SplittableRandom random, int decades, double costScale) {
    double[] unit =
        random.ints(rows.size(), -decades, decades + 1).mapToDouble(e -> Math.pow(10, e)).toArray();
    Sense sense = costScale > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE;
    FiniteLp.Builder builder = FiniteLp.builder().sense(sense);
    for (int k = 0; k < rows.size(); k++) {
      double factor = unit[k];
      double lower = bounds.get(k)[0] * factor;
      double upper = bounds.get(k)[1] * factor;
      long[] row = rows.get(k);
      if (k < n) {
        builder.cost(builder.variable("x" + k, lower, upper), costScale * cost[k] / factor);
      } else {
        double[] scaled =
            IntStream.range(0, n).mapToDouble(j -> row[j] * factor / unit[j]).toArray();
        builder.row("r" + k, IntStream.range(0, n).toArray(), scaled, lower, upper);
      }
    }
    return builder.build();
  }

  Status status() {
    if (optimum().isEmpty()) {
      return Status.INFEASIBLE;
    }
    return least(true).orElseThrow() < 0 ? Status.UNBOUNDED : Status.OPTIMAL;
  }

  /** The least cost of a vertex; empty if there is no feasible point. */
  OptionalDouble optimum() {
    return least(false);
  }

  /**
   * Enumerates the vertices of the feasible set, or of its rays within a box. The planes x = 0 are
   * among the candidates, so that a set that holds a line has vertices too.
   */
  private OptionalDouble least(boolean rays) {
    List<long[]> sides = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        double bound = bounds.get(k)[sign > 0 ? 0 : 1];
        if (Double.isFinite(bound)) {
          sides.add(side(rows.get(k), sign, rays ? 0 : sign * (long) bound));
        } else if (rays && k < n) {
          sides.add(side(rows.get(k), sign, -1));
        }
      }
    }
    List<long[]> planes = new ArrayList<>(sides);
    IntStream.range(0, rays ? 0 : n).forEach(j -> planes.add(side(unit(j), 1, 0)));
    double least = least(sides, planes, new long[n][], 0, 0);
    return least == INFINITY ? OptionalDouble.empty() : OptionalDouble.of(least);
  }

  private double least(
      List<long[]> sides, List<long[]> planes, long[][] chosen, int count, int from) {
    if (count == n) {
      return costOfVertex(sides, chosen);
    }
    double least = INFINITY;
    for (int k = from; k < planes.size(); k++) {
      chosen[count] = planes.get(k);
      least = Math.min(least, least(sides, planes, chosen, count + 1, k + 1));
    }
    return least;
  }

  /** By Cramer's rule; infinity if the planes meet in no feasible point. */
  private double costOfVertex(List<long[]> sides, long[][] planes) {
    long determinant = determinant(planes, -1, 0, 0);
    if (determinant == 0) {
      return INFINITY;
    }
    long[] x = new long[n];
    Arrays.setAll(x, j -> Long.signum(determinant) * determinant(planes, j, 0, 0));
    boolean feasible =
        sides.stream().allMatch(side -> dot(x, side) >= side[n] * Math.abs(determinant));
    return feasible ? (double) dot(x, cost) / Math.abs(determinant) : INFINITY;
  }

  /** The minor from this row on, over the unused columns, with one column replaced by the sides. */
  private long determinant(long[][] planes, int replaced, int row, int used) {
    long sum = row == n ? 1 : 0;
    int sign = 1;
    for (int j = 0; j < n; j++) {
      if ((used >> j & 1) == 0) {
        long entry = planes[row][j == replaced ? n : j];
        sum +=
            entry == 0 ? 0 : sign * entry * determinant(planes, replaced, row + 1, used | 1 << j);
        sign = -sign;
      }
    }
    return sum;
  }

  private long[] side(long[] row, int sign, long right) {
    return IntStream.rangeClosed(0, n).mapToLong(j -> j < n ? sign * row[j] : right).toArray();
  }

  private long[] unit(int k) {
    return IntStream.range(0, n).mapToLong(j -> j == k ? 1 : 0).toArray();
  }

  private static long dot(long[] shorter, long[] other) {
    long sum = 0;
    for (int j = 0; j < shorter.length; j++) {
      sum += shorter[j] * other[j];
    }
    return sum;
  }

  private static double[] around(long value, SplittableRandom random) {
    double below = (double) value - random.nextInt(2) * random.nextInt(4);
    double above = (double) value + random.nextInt(2) * random.nextInt(4);
    return switch (random.nextInt(8)) {
      case 0, 1 -> new double[] {-INFINITY, INFINITY};
      case 2, 3 -> new double[] {below, INFINITY};
      case 4, 5 -> new double[] {-INFINITY, above};
      default -> new double[] {below, above};
    };
  }
}
