package io.github.extremal.continuous.internal.descent;

import io.github.extremal.continuous.internal.model.Costates;
import io.github.extremal.continuous.internal.model.Epoch;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;

/**
 * Phase 1: the best rates that are constant on each epoch. The mean of any feasible rates over each
 * epoch is feasible, so if there are none of these, there are none at all.
 */
public final class ConstantRates {
  private final SeparatedForm form;
  private final GridLp grid;
  private final int epochs;

  /**
   * Solves for the first so many epochs.
   *
   * @param costed whether to seek the cheapest rates, or any
   */
  public ConstantRates(SeparatedForm form, int epochs, boolean costed) {
    this.form = form;
    this.epochs = epochs;
    grid = new GridLp(form);
    for (Epoch epoch : form.epochs.subList(0, epochs)) {
      double length = epoch.end - epoch.start;
      double[] lower = form.lowerAtTime[epoch.index + 1].clone();
      double[] upper = form.upperAtTime[epoch.index + 1].clone();
      for (int q = 0; q < form.firstLevel; q++) {
        lower[q] = epoch.lower[q] * length;
        upper[q] = epoch.upper[q] * length;
      }
      grid.add(epoch, length, costed ? (epoch.start + epoch.end) / 2 : Double.NaN, lower, upper);
    }
    grid.solveThriftily();
  }

  public GridLp grid() {
    return grid;
  }

  /** The rates, if all epochs were solved for and have some. */
  public Flow flow() {
    return new Flow(1, form.times, grid.changes());
  }

  /** If there are none, Farkas's prices. They are zero after the epochs that were solved for. */
  public Costates conflict() {
    Costates costates = new Costates(form.times, form.size);
    double[][] prices = grid.prices();
    System.arraycopy(prices, 0, costates.start, 0, epochs);
    System.arraycopy(prices, 0, costates.end, 0, epochs);
    return costates;
  }
}
