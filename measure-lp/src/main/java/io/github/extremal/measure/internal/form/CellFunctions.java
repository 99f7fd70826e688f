package io.github.extremal.measure.internal.form;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.function.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The values and derivatives of one cell's functions: the rows' and then the cost's. Immutable. */
public final class CellFunctions {
  /** A kink's two branches meet where they differ by this share of their slope times the place. */
  private static final double ON_KINK = 1e-12;

  private final int count;

  /** The functions that are not zero. Only they have columns, and a last column is 1. */
  private final int[] used;

  private final List<Expr> columns;
  private final Tape tape;
  private final Tape kinks;

  CellFunctions(int count, int[] used, List<Expr> columns, Tape tape) {
    this.count = count;
    this.used = used;
    this.columns = columns;
    this.tape = tape;
    this.kinks = tape.selectors();
  }

  /** The compiled functions, for a search. */
  public Tape tape() {
    return tape;
  }

  /** The weights of the tape's columns, given one for each function. */
  public double[] onTape(double[] weights) {
    double[] packed = new double[tape.size()];
    for (int k = 0; k < used.length; k++) {
      packed[k] = weights[used[k]];
    }
    return packed;
  }

  private double[] fromTape(double[] packed) {
    double[] values = new double[count];
    for (int k = 0; k < used.length; k++) {
      values[used[k]] = packed[k];
    }
    return values;
  }

  /** The functions' values. */
  public double[] at(double[] s) {
    double[] packed = new double[tape.size()];
    tape.values(s, packed);
    return fromTape(packed);
  }

  /** How far their computed values can be from the true ones. It is zero where that is unknown. */
  double[] errors(double[] s) {
    return fromTape(
        Arrays.stream(tape.errors(s)).map(width -> Double.isFinite(width) ? width : 0).toArray());
  }

  /** The functions' first derivatives along a direction, and then their second. */
  public double[][] derivatives(double[] s, double[] direction) {
    double[][] series = tape.taylor(s, direction, 2);
    return new double[][] {fromTape(series[1]), Vectors.scale(2, fromTape(series[2]))};
  }

  /** The normals of the kinks that pass through a point. */
  public List<double[]> kinksAt(double[] s) {
    List<double[]> normals = new ArrayList<>();
    if (kinks.size() == 0) {
      return normals;
    }
    double[] gaps = new double[kinks.size()];
    kinks.values(s, gaps);
    double[][] gradients = kinks.gradients(s);
    for (int k = 0; k < gaps.length; k++) {
      int kink = k;
      double[] normal = Arrays.stream(gradients).mapToDouble(slopes -> slopes[kink]).toArray();
      if (Math.abs(gaps[k]) <= ON_KINK * Vectors.absDot(normal, s)) {
        normals.add(normal);
      }
    }
    return normals;
  }

  /** On an interval, the ends of the stretches that have no kink, in order. */
  public double[] smoothEnds(Zone zone) {
    double lower = zone.vertices().get(0)[0];
    double upper = zone.vertices().get(1)[0];
    return DoubleStream.concat(
            DoubleStream.of(lower), tape.pieces(lower, upper).stream().mapToDouble(p -> p.hi()))
        .toArray();
  }

  /** The function c(s) - y.a(s). */
  public Expr reducedCost(double[] y) {
    double[] weights = new Prices(y, true).weights();
    return Expr.sum(
        IntStream.range(0, used.length)
            .mapToObj(k -> columns.get(k).times(weights[used[k]]))
            .toList());
  }
}
