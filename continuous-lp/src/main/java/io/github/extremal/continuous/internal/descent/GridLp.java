package io.github.extremal.continuous.internal.descent;

import io.github.extremal.Tolerances;
import io.github.extremal.continuous.internal.model.Epoch;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.finite.internal.warm.IncrementalLp;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

  /** For each level, its latest variable, or -1 while it is still zero. */
  private final int[] latest;

  private IncrementalLp.Finding finding = IncrementalLp.Finding.STALLED;

  /** A stretch of time, with its first variable and the row of each quantity, or -1 for none. */
  private static final class Cell {
    final Epoch epoch;
    final double length;
    final double chargedAt;
    final int first;
    final int[] rows;

    Cell(Epoch epoch, double length, double chargedAt, int first) {
      this.epoch = epoch;
      this.length = length;
      this.chargedAt = chargedAt;
      this.first = first;
      this.rows = new int[epoch.lower.length];
      Arrays.fill(rows, -1);
    }
  }

  GridLp(SeparatedForm form) {
    this.form = form;
    latest = new int[form.size];
    Arrays.fill(latest, -1);
    lp.setTolerances(TOLERANCE, TOLERANCE);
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
    Cell cell = new Cell(epoch, length, chargedAt, lp.variables());
    cells.add(cell);
    for (int j = 0; j < form.rates; j++) {
      lp.addVariable(lower[j], upper[j], Double.isNaN(chargedAt) ? 0 : epoch.costAt(j, chargedAt));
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

  /**
   * Solves again with a slight cost on the rates that have no upper bound, so that none is wasted.
   * The cost falls with time, so that ties go one way.
   */
  void solveThriftily() {
    boolean any = false;
    for (Cell cell : cells) {

      for (int j = 0; j < form.rates; j++) {
        if (Double.isFinite(cell.epoch.lower[j]) && Double.isInfinite(cell.epoch.upper[j])) {
          double cost = Double.isNaN(cell.chargedAt) ? 0 : cell.epoch.costAt(j, cell.chargedAt);
          lp.setCost(
              cell.first + j,
              cost + SLIGHT * (2 - (cell.epoch.start - form.times[0]) / form.span()));
          any = true;
        }
      }
    }
    if (any || !isOptimal()) {
      solve();
    }
  }

  public boolean isOptimal() {
    return finding == IncrementalLp.Finding.OPTIMAL;
  }

  public boolean isInfeasible() {
    return finding == IncrementalLp.Finding.INFEASIBLE;
  }

  public boolean isUnbounded() {
    return finding == IncrementalLp.Finding.UNBOUNDED;
  }

  public int rows() {
    return lp.rows();
  }

  /**
   * For each cell, the change in all quantities: of the answer, or along the ray if there is one.
   */
  double[][] changes() {
    double[] amounts = isUnbounded() ? lp.ray() : lp.x();
    double noise = isUnbounded() ? Tolerances.ROUNDING * Vectors.maxAbs(amounts) : 0;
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
   */
  double[][] prices() {
    double[] duals = lp.duals();
    double[][] prices = new double[cells.size()][form.size];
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
