package io.github.extremal.continuous.internal.descent;

import io.github.extremal.Tolerances;
import io.github.extremal.continuous.internal.model.Epoch;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.finite.internal.warm.IncrementalLp;
import io.github.extremal.finite.internal.warm.IncrementalLp.Finding;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A finite linear program in the amounts that the rates move in consecutive cells of time. It is
 * posed in changes from a base point, so that the bounds which that point holds are exact zeros. It
 * is the only user of the sparse simplex method here.
 */
public final class GridLp {
  /** Tighter than the verifier's tolerances, so that an answer within them passes. */
  private static final double TOLERANCE = 1e-12;

  /** A cost that is small beside the natural one, but still well above the tolerance. */
  private static final double SLIGHT = 1e-8;

  private final SeparatedForm form;
  private final IncrementalLp lp = new IncrementalLp();
  private final List<Cell> cells = new ArrayList<>();
  private final Map<Integer, Double> thriftyCosts = new HashMap<>();

  /** For each level, its latest variable, or -1 while it is still zero. */
  private final int[] latest;

  private Finding finding = Finding.STALLED;

  /** A stretch of time, with its first variable and the row of each quantity, or -1 for none. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cell(Epoch epoch, double length, int first, int[] rows) {}

  GridLp(SeparatedForm form) {
    this.form = form;
    latest = new int[form.size];
    Arrays.fill(latest, -1);
    lp.setTolerances(TOLERANCE, TOLERANCE);
  }

  /**
   * Phase 1: solves for rates that are constant on each epoch, up to a time. The mean of any
   * feasible rates over each epoch is feasible, so if there are none of these, there are none at
   * all.
   *
   * @param costed whether to seek the cheapest rates, or any
   */
  public static GridLp ofConstantRates(SeparatedForm form, double until, boolean costed) {
    GridLp grid = new GridLp(form);
    for (Epoch epoch : form.epochs.stream().takeWhile(each -> each.start < until).toList()) {
      double end = Math.min(until, epoch.end);
      double length = end - epoch.start;
      double[] lower = new double[form.size];
      double[] upper = new double[form.size];
      for (int q = 0; q < form.size; q++) {
        lower[q] = q < form.firstLevel ? epoch.lower[q] * length : form.lowerAt(epoch, q, end);
        upper[q] = q < form.firstLevel ? epoch.upper[q] * length : form.upperAt(epoch, q, end);
      }
      grid.add(epoch, length, costed ? (epoch.start + end) / 2 : Double.NaN, lower, upper);
    }
    grid.solveThriftily();
    return grid;
  }

  /**
   * Adds the next cell.
   *
   * @param chargedAt the time whose costs its amounts pay; NaN for no cost
   * @param lower for each quantity, the least change in its amount, or for a level in its last
   *     value
   */
  void add(Epoch epoch, double length, double chargedAt, double[] lower, double[] upper) {
    Deadline.poll();
    Cell cell = new Cell(epoch, length, lp.variables(), new int[form.size]);
    Arrays.fill(cell.rows, -1);
    cells.add(cell);
    for (int j = 0; j < form.rates; j++) {
      double cost = Double.isNaN(chargedAt) ? 0 : epoch.costAt(j, chargedAt);
      lp.addVariable(lower[j], upper[j], cost);
      if (Double.isFinite(epoch.lower[j]) && Double.isInfinite(epoch.upper[j])) {
        thriftyCosts.put(
            cell.first + j, cost + SLIGHT * (2 - (epoch.start - form.times[0]) / form.span()));
      }
    }
    for (int q = form.rates; q < form.size; q++) {
      int[] rates = epoch.rates[q - form.rates];
      boolean bounded = Double.isFinite(lower[q]) || Double.isFinite(upper[q]);
      boolean level = q >= form.firstLevel;
      if (bounded || (level && rates.length > 0)) {
        int count = rates.length + (level ? (latest[q] < 0 ? 1 : 2) : 0);
        int[] variables = Arrays.copyOf(rates, count);
        double[] factors = Arrays.copyOf(epoch.factors[q - form.rates], count);
        Arrays.setAll(variables, k -> cell.first + variables[k]);
        if (level) {
          variables[count - 1] = latest[q];
          factors[count - 1] = 1;
          latest[q] = lp.addVariable(lower[q], Math.max(lower[q], upper[q]), 0);
          variables[rates.length] = latest[q];
          factors[rates.length] = -1;
        }
        cell.rows[q] = lp.addRow(variables, factors, level ? 0 : lower[q], level ? 0 : upper[q]);
      }
    }
  }

  /**
   * Proposes a basis for the last cell: these quantities are nonbasic, at the bound that is nearer.
   */
  void propose(int[] nonbasic, double[] lower, double[] upper) {
    Cell cell = cells.get(cells.size() - 1);
    int[] sides = new int[form.size];
    Arrays.fill(sides, IncrementalLp.BASIC);
    for (int q : nonbasic) {
      sides[q] = -lower[q] <= upper[q] ? IncrementalLp.LOWER : IncrementalLp.UPPER;
    }
    for (int q = 0; q < form.size; q++) {
      if (q < form.rates) {
        lp.setSide(cell.first + q, sides[q]);
      } else if (cell.rows[q] >= 0 && q < form.firstLevel) {
        lp.setRowSide(cell.rows[q], sides[q]);
      } else if (cell.rows[q] >= 0) {
        lp.setRowSide(cell.rows[q], IncrementalLp.LOWER);
        lp.setSide(latest[q], sides[q]);
      }
    }
  }

  void solve() {
    finding = lp.solve();
  }

  /** Solves with a slight cost on the rates that have no upper bound, so that none is wasted. */
  void solveThriftily() {
    thriftyCosts.forEach(lp::setCost);
    if (!thriftyCosts.isEmpty() || finding != Finding.OPTIMAL) {
      solve();
    }
  }

  public Finding finding() {
    return finding;
  }

  public int rows() {
    return lp.rows();
  }

  /**
   * For each cell, the change in all quantities: of the answer, or along the ray if there is one.
   */
  public double[][] changes() {
    double[] amounts = finding == Finding.UNBOUNDED ? lp.ray() : lp.x();
    double noise = finding == Finding.UNBOUNDED ? Tolerances.ROUNDING * Vectors.maxAbs(amounts) : 0;
    Arrays.setAll(amounts, v -> Math.abs(amounts[v]) > noise ? amounts[v] : 0);
    return cells.stream()
        .map(
            cell ->
                cell.epoch.complete(
                    Vectors.scale(
                        1 / cell.length,
                        Arrays.copyOfRange(amounts, cell.first, cell.first + form.rates))))
        .toArray(double[][]::new);
  }

  /**
   * For each cell, the prices of its loads and levels. If there is no answer, they are Farkas's.
   * They are zero in the epochs that no cell reaches.
   */
  public double[][] prices() {
    double[] duals = lp.duals();
    double[][] prices = new double[Math.max(cells.size(), form.epochs.size())][form.size];
    for (int c = cells.size() - 1; c >= 0; c--) {
      for (int q = form.rates; q < form.size; q++) {
        int row = cells.get(c).rows[q];
        boolean carried = q >= form.firstLevel && c + 1 < cells.size();
        prices[c][q] = row >= 0 ? duals[row] : carried ? prices[c + 1][q] : 0;
      }
    }
    return prices;
  }
}
