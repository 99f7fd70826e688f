package io.github.extremal.finite.internal.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A natural unit for each quantity: measured in these, the entries of the matrix, a typical bound
 * and a typical cost are all near 1. Units are powers of two, so scaling by them is exact.
 *
 * <p>Parts of a problem that share no variable are separate problems, and are scaled separately.
 */
public final class Units {
  /** A bound this large, in the user's units, often just stands for none. */
  private static final double HUGE = 1e7;

  /** Keeps the product of a few units far from overflow. */
  private static final int LARGEST_EXPONENT = 300;

  private static final int NONE = Integer.MAX_VALUE;

  private final LpModel model;
  private final int[] part;
  private final double[] unit;
  private final double[] costUnit;

  public Units(LpModel model) {
    this(model, new double[0]);
  }

  /**
   * Units in which a typical variable is near 1.
   *
   * @param typical a size for each variable; or none, to judge by the bounds
   */
  public Units(LpModel model, double[] typical) {
    this.model = model;
    this.part = parts(model);
    this.unit = new double[model.size()];
    this.costUnit = new double[model.size()];
    Balance balance = Balance.of(model);
    Arrays.setAll(unit, j -> power(exponent(balance.unit(j))));
    if (typical.length == 0) {
      balanceBounds();
    } else {
      int[] medians = medianExponents(0, typical.length, j -> typical[j] / unit[j]);
      Arrays.setAll(unit, j -> unit[j] * power(medians[part[j]]));
    }
    int[] costs = medianExponents(0, model.n, j -> model.cost[j] * unit[j]);
    Arrays.setAll(costUnit, j -> power(costs[part[j]]));
  }

  /** The user's value of a quantity is its scaled value times this. */
  public double of(int quantity) {
    return unit[quantity];
  }

  /** The unit of cost in the part of the problem that holds a quantity. */
  public double ofCost(int quantity) {
    return costUnit[quantity];
  }

  /** Takes the least of three medians, since too large a unit hides violations. */
  private void balanceBounds() {
    int[] variables = medianExponents(0, model.n, this::smallerBound);
    int[] rows = medianExponents(model.n, model.size(), this::smallerBound);
    int[] modest =
        medianExponents(
            0, model.size(), j -> smallerBound(j) * unit[j] < HUGE ? smallerBound(j) : 0);
    for (int j = 0; j < unit.length; j++) {
      unit[j] *= power(Math.min(modest[part[j]], Math.min(variables[part[j]], rows[part[j]])));
    }
  }

  private double smallerBound(int j) {
    double lower = Math.abs(model.lower[j]);
    double upper = Math.abs(model.upper[j]);
    return (lower == 0 || upper == 0 ? lower + upper : Math.min(lower, upper)) / unit[j];
  }

  /** For each part, the median exponent of the sizes that are finite and not zero. */
  private int[] medianExponents(int from, int to, IntToDoubleFunction size) {
    long[] keys = new long[to - from];
    int count = 0;
    for (int j = from; j < to; j++) {
      double value = size.applyAsDouble(j);
      if (value != 0 && Double.isFinite(value)) {
        keys[count++] = ((long) part[j] << Integer.SIZE) + exponent(value) + LARGEST_EXPONENT;
      }
    }
    Arrays.sort(keys, 0, count);
    int[] medians = new int[part.length];
    Arrays.fill(medians, NONE);
    int first = 0;
    for (int k = 1; k <= count; k++) {
      int owner = (int) (keys[first] >> Integer.SIZE);
      if (k == count || keys[k] >> Integer.SIZE != owner) {
        medians[owner] = (int) keys[(first + k - 1) >>> 1] - LARGEST_EXPONENT;
        first = k;
      }
    }
    return medians;
  }

  /** Names each quantity's connected part by one of its members. */
  private static int[] parts(LpModel model) {
    int[] parent = new int[model.size()];
    Arrays.setAll(parent, j -> j);
    for (int i = 0; i < model.m; i++) {
      for (int k = model.rows.start[i]; k < model.rows.start[i + 1]; k++) {
        int one = root(parent, model.n + i);
        int other = root(parent, model.rows.index[k]);
        parent[Math.max(one, other)] = Math.min(one, other);
      }
    }
    Arrays.setAll(parent, j -> root(parent, j));
    return parent;
  }

  private static int root(int[] parent, int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private static int exponent(double value) {
    int nearest = Math.getExponent(value * Math.sqrt(2));
    return Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, nearest));
  }

  private static double power(int exponent) {
    return exponent == NONE ? 1 : Math.scalb(1.0, exponent);
  }
}
