package io.github.extremal.finite.internal.model;

import io.github.extremal.Sense;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * The least change to a point that brings every row within the tolerance.
 *
 * <p>Dependent rows with rounded data have no exact solution. A basis leaves their whole
 * discrepancy in one row, whose terms may be too small to bear it. The correction shares it out. It
 * is the optimum of a linear program, in which each variable has a rise and a fall.
 */
public final class Correction {
  /** A variable may change by this fraction of its size and its unit: it stays at its vertex. */
  private static final double REACH = 1e-8;

  /** The share of the contact tolerance that a row may use. The rest is left for rounding. */
  private static final double SHARE = 0.5;

  private final LpModel model;
  private final Units units;
  private final double tolerance;
  private final Function<LpModel, Optional<Values>> driver;

  /**
   * Corrects points of one model.
   *
   * @param driver gives the best feasible point of an auxiliary model
   */
  public Correction(
      LpModel model,
      Units units,
      Tolerances tolerances,
      Function<LpModel, Optional<Values>> driver) {
    this.model = model;
    this.units = units;
    this.tolerance = SHARE * tolerances.contact();
    this.driver = driver;
  }

  /** The corrected values of the variables, if they are within reach. They are not yet checked. */
  public Optional<double[]> of(double[] values) {
    double[] x = new double[model.n];
    double[] reach = new double[model.n];
    Arrays.setAll(x, j -> model.clamp(j, values[j]));
    Arrays.setAll(reach, j -> REACH * (Math.abs(x[j]) + units.of(j)));
    return rows(x, reach)
        .map(rows -> Draft.model(changes(x, reach), rows, matrix(), Sense.MINIMIZE))
        .flatMap(driver)
        .map(
            change -> {
              Arrays.setAll(x, j -> x[j] + (change.get(2 * j) - change.get(2 * j + 1)));
              return x;
            });
  }

  /** The bounds on each row's change; empty if one is out of reach. */
  private Optional<Draft> rows(double[] x, double[] reach) {
    Draft rows = new Draft();
    for (int j = model.n; j < model.size(); j++) {
      double value = model.value(j, x);
      double allowed = tolerance * model.terms(j, x);
      double least = model.lower[j] - value - allowed;
      double most = model.upper[j] - value + allowed;
      double range = model.terms(j, reach);
      if (!(least <= range && most >= -range)) {
        return Optional.empty();
      }
      rows.add(
          "row" + j,
          least < -range ? Double.NEGATIVE_INFINITY : least,
          most > range ? Double.POSITIVE_INFINITY : most);
    }
    return Optional.of(rows);
  }

  private Draft changes(double[] x, double[] reach) {
    Draft changes = new Draft();
    for (int j = 0; j < model.n; j++) {
      double rise = Math.min(reach[j], model.upper[j] - x[j]);
      double fall = Math.min(reach[j], x[j] - model.lower[j]);
      changes.setCost(changes.add("rise" + j, 0, rise), 1 / reach[j]);
      changes.setCost(changes.add("fall" + j, 0, fall), 1 / reach[j]);
    }
    return changes;
  }

  private SparseMatrix matrix() {
    SparseMatrix given = model.rows;
    SparseMatrix matrix = new SparseMatrix(model.m, 2 * given.entries());
    for (int i = 0; i < model.m; i++) {
      for (int k = given.start[i]; k < given.start[i + 1]; k++) {
        matrix.add(2 * given.index[k], given.value[k]);
        matrix.add(2 * given.index[k] + 1, -given.value[k]);
      }
      matrix.endLine();
    }
    return matrix;
  }
}
