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

  /**
   * Solves for the horizon up to a time.
   *
   * @param costed whether to seek the cheapest rates, or any
   */
  public ConstantRates(SeparatedForm form, double until, boolean costed) {
    this.form = form;
    grid = new GridLp(form);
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
  }

  public GridLp grid() {
    return grid;
  }

  /** The rates, if the whole horizon was solved for and has some. */
  public Flow flow() {
    return new Flow(1, form.times, grid.changes());
  }

  /** If there are none, Farkas's prices. The time that was solved for must end an epoch. */
  public Costates conflict() {
    Costates costates = new Costates(form.times, form.size);
    double[][] prices = grid.prices();
    System.arraycopy(prices, 0, costates.start, 0, prices.length);
    System.arraycopy(prices, 0, costates.end, 0, prices.length);
    return costates;
  }
}
