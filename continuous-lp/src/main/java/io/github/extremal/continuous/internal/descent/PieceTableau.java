package io.github.extremal.continuous.internal.descent;

import io.github.extremal.continuous.internal.model.Epoch;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A simplex tableau for the rates of one piece: how each basic quantity changes with each nonbasic
 * one. It is immutable, and a pivot shares the rows that it leaves alone, so that hundreds of
 * pieces can each keep their own.
 */
final class PieceTableau {
  /** After this many pivots it is computed afresh, before their rounding errors add up. */
  private static final int MOST_PIVOTS = 64;

  /** A difference this small beside its terms is a zero that rounding has missed. */
  private static final double CANCELLED = 1e-13;

  final Epoch epoch;

  /** The quantity of each row, and of each column. */
  final int[] basic;

  final int[] nonbasic;
  final double[][] entry;
  private final int pivots;

  private PieceTableau(Epoch epoch, int[] basic, int[] nonbasic, double[][] entry, int pivots) {
    this.epoch = epoch;
    this.basic = basic;
    this.nonbasic = nonbasic;
    this.entry = entry;
    this.pivots = pivots;
  }

  /** The tableau in which the rates are nonbasic. */
  static PieceTableau of(Epoch epoch) {
    int rates = epoch.cost.length;
    double[][] entry = new double[epoch.rates.length][];
    double[] empty = new double[rates];
    for (int i = 0; i < entry.length; i++) {
      entry[i] = epoch.rates[i].length == 0 ? empty : new double[rates];
      for (int k = 0; k < epoch.rates[i].length; k++) {
        entry[i][epoch.rates[i][k]] = epoch.factors[i][k];
      }
    }
    int[] basic = IntStream.range(rates, rates + entry.length).toArray();
    return new PieceTableau(epoch, basic, IntStream.range(0, rates).toArray(), entry, 0);
  }

  /** The tableau in which a row's quantity and a column's have changed places. */
  PieceTableau pivot(int row, int column) {
    PieceTableau next =
        new PieceTableau(epoch, basic.clone(), nonbasic.clone(), entry.clone(), pivots + 1);
    next.exchange(row, column, new boolean[entry.length]);
    return next;
  }

  /** The same basis, computed from the data if it has come a long way. Its order may change. */
  PieceTableau refreshed() {
    if (pivots < MOST_PIVOTS) {
      return this;
    }
    boolean[] wanted = new boolean[basic.length + nonbasic.length];
    Arrays.stream(basic).forEach(q -> wanted[q] = true);
    PieceTableau fresh = of(epoch);
    boolean[] owned = new boolean[entry.length];
    for (int column = 0; column < nonbasic.length; column++) {
      int row = -1;
      double largest = 0;
      for (int i = 0; wanted[column] && i < basic.length; i++) {
        if (!wanted[fresh.basic[i]] && Math.abs(fresh.entry[i][column]) > largest) {
          largest = Math.abs(fresh.entry[i][column]);
          row = i;
        }
      }
      if (row >= 0) {
        fresh.exchange(row, column, owned);
      }
    }
    return fresh;
  }

  /** The column of a quantity, which must be nonbasic. */
  int columnOf(int quantity) {
    int column = 0;
    while (nonbasic[column] != quantity) {
      column++;
    }
    return column;
  }

  /** For each column, the change in a cost of all quantities as its quantity rises by 1. */
  double[] reducedCosts(double[] cost) {
    double[] reduced = new double[nonbasic.length];
    Arrays.setAll(reduced, c -> cost[nonbasic[c]]);
    for (int i = 0; i < basic.length; i++) {
      if (cost[basic[i]] != 0) {
        Vectors.addTo(reduced, cost[basic[i]], entry[i]);
      }
    }
    return reduced;
  }

  /** The size of the terms of one reduced cost. */
  double terms(double[] cost, int column) {
    double sum = Math.abs(cost[nonbasic[column]]);
    for (int i = 0; i < basic.length; i++) {
      sum += Math.abs(cost[basic[i]] * entry[i][column]);
    }
    return sum;
  }

  /** Changes a column's quantity, and the basic ones with it. */
  void shift(double[] values, int column, double change) {
    values[nonbasic[column]] += change;
    for (int i = 0; i < basic.length; i++) {
      values[basic[i]] += change * entry[i][column];
    }
  }

  /** Overwrites the basic values with those that the nonbasic ones imply, by refinement. */
  void solve(double[] values) {
    int rates = nonbasic.length;
    double[] residual = new double[rates];
    for (int c = 0; c < rates; c++) {
      int q = nonbasic[c];
      residual[c] = q < rates ? 0 : values[q] - epoch.row(q - rates, values);
    }
    for (int i = 0; i < basic.length; i++) {
      if (basic[i] < rates) {
        values[basic[i]] += Vectors.dot(entry[i], residual);
      }
    }
    for (int q : basic) {
      if (q >= rates) {
        values[q] = epoch.row(q - rates, values);
      }
    }
  }

  /** A pivot in place, on a tableau that nobody has seen yet. Rows not yet its own are copied. */
  private void exchange(int row, int column, boolean[] owned) {
    double[] solved = Vectors.scale(-1 / entry[row][column], entry[row]);
    solved[column] = 1 / entry[row][column];
    int[] support = new int[solved.length];
    int count = 0;
    for (int c = 0; c < solved.length; c++) {
      if (solved[c] != 0) {
        support[count++] = c;
      }
    }
    for (int i = 0; i < entry.length; i++) {
      double factor = entry[i][column];
      if (i != row && factor != 0) {
        double[] line = owned[i] ? entry[i] : entry[i].clone();
        line[column] = 0;
        for (int k = 0; k < count; k++) {
          int c = support[k];
          double sum = line[c] + factor * solved[c];
          line[c] = Math.abs(sum) > CANCELLED * Math.abs(line[c]) ? sum : 0;
        }
        entry[i] = line;
        owned[i] = true;
      }
    }
    entry[row] = solved;
    int leaving = basic[row];
    basic[row] = nonbasic[column];
    nonbasic[column] = leaving;
  }
}
