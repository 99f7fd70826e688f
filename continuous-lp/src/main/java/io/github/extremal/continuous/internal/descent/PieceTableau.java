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

  /**
   * A difference this small beside its terms is a zero that rounding has missed. Kept, it would
   * fill the tableau and slow each pivot.
   */
  private static final double CANCELLED = 1e-13;

  final Epoch epoch;

  /** The quantity of each row, and of each column. */
  final int[] basic;

  final int[] nonbasic;
  final double[][] entry;

  private PieceTableau(Epoch epoch, int[] basic, int[] nonbasic, double[][] entry) {
    this.epoch = epoch;
    this.basic = basic;
    this.nonbasic = nonbasic;
    this.entry = entry;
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
    return new PieceTableau(epoch, basic, IntStream.range(0, rates).toArray(), entry);
  }

  /** The tableau in which a row's quantity and a column's have changed places. */
  PieceTableau pivot(int row, int column) {
    double[] solved = Vectors.scale(-1 / entry[row][column], entry[row]);
    solved[column] = 1 / entry[row][column];
    int[] support = IntStream.range(0, solved.length).filter(c -> solved[c] != 0).toArray();
    PieceTableau next = new PieceTableau(epoch, basic.clone(), nonbasic.clone(), entry.clone());
    for (int i = 0; i < entry.length; i++) {
      double factor = entry[i][column];
      if (i != row && factor != 0) {
        double[] line = entry[i].clone();
        line[column] = 0;
        for (int c : support) {
          double sum = line[c] + factor * solved[c];
          line[c] = Math.abs(sum) > CANCELLED * Math.abs(line[c]) ? sum : 0;
        }
        next.entry[i] = line;
      }
    }
    next.entry[row] = solved;
    next.basic[row] = nonbasic[column];
    next.nonbasic[column] = basic[row];
    return next;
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
}
