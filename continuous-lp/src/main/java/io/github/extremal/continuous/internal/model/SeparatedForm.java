package io.github.extremal.continuous.internal.model;

import io.github.extremal.Tolerances;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Pullan's separated form: minimise the integral of c(t).u(t), with bounds on the rates u, on the
 * loads Hu, and on the levels, which are the integrals of Gu from the start.
 *
 * <p>Its <em>quantities</em> are the rates, then the loads, then the slopes Gu of the levels. Each
 * is measured in a power of two that brings the data near 1, and so is the cost.
 */
public final class SeparatedForm {
  /** Geometric scaling has all but settled after this many passes. */
  private static final int SCALING_PASSES = 8;

  public final int rates;
  public final int firstLevel;
  public final int size;

  /** The ends of the epochs. */
  public final double[] times;

  public final List<Epoch> epochs;

  /** The bounds of each level at each of those times: the tightest of all that hold then. */
  public final double[][] lowerAtTime;

  public final double[][] upperAtTime;

  /** The user's name for each quantity. */
  public final List<String> names;

  /** The size of each quantity's unit in the user's units. */
  public final double[] unit;

  private double costUnit = 1;
  private double fixedCost;

  /** A form with no bounds and no costs. Its maker fills it in, and then calls {@link #finish}. */
  SeparatedForm(double[] times, int rates, int firstLevel, List<String> names) {
    this.times = times;
    this.rates = rates;
    this.firstLevel = firstLevel;
    this.size = names.size();
    this.names = List.copyOf(names);
    this.epochs =
        IntStream.range(0, times.length - 1)
            .mapToObj(e -> new Epoch(e, times[e], times[e + 1], rates, size - rates))
            .toList();
    lowerAtTime = new double[times.length][size];
    upperAtTime = new double[times.length][size];
    for (int i = 0; i < times.length; i++) {
      Arrays.fill(lowerAtTime[i], Double.NEGATIVE_INFINITY);
      Arrays.fill(upperAtTime[i], Double.POSITIVE_INFINITY);
    }
    unit = new double[size];
  }

  /** The length of the horizon. */
  public double span() {
    return times[times.length - 1] - times[0];
  }

  /** A piece no longer than this is empty: its length is the rounding error of its ends. */
  public double instant() {
    return 16 * Math.ulp(Math.max(Math.abs(times[0]), Math.abs(times[times.length - 1])));
  }

  /**
   * Whether a piece is so short that its rates do not count. Such pieces arise where two points
   * that share a breakpoint, but for rounding, are combined.
   */
  public boolean isSliver(double length) {
    return length <= Tolerances.DEFAULT.contact() * span() + instant();
  }

  /** The epoch that begins at this time or holds it. */
  public Epoch epochAt(double time) {
    return epochs.get(Times.pieceAt(times, time));
  }

  /** A level's lower bound at a time in an epoch, whose ends may have tighter ones. */
  public double lowerAt(Epoch epoch, int level, double time) {
    return time == epoch.start || time == epoch.end
        ? lowerAtTime[epoch.index + (time == epoch.end ? 1 : 0)][level]
        : epoch.lowerAt(level, time);
  }

  public double upperAt(Epoch epoch, int level, double time) {
    return time == epoch.start || time == epoch.end
        ? upperAtTime[epoch.index + (time == epoch.end ? 1 : 0)][level]
        : epoch.upperAt(level, time);
  }

  /** The size of the cost's unit in the user's units. */
  public double costUnit() {
    return costUnit;
  }

  /** The cost when all rates are zero, in the user's units. */
  public double fixedCost() {
    return fixedCost;
  }

  /** Completes the bounds at the ends of epochs, and changes to the natural units. */
  void finish(double costAtRest) {
    fixedCost = costAtRest;
    for (Epoch epoch : epochs) {
      for (int q = firstLevel; q < size; q++) {
        for (int i = epoch.index; i <= epoch.index + 1; i++) {
          lowerAtTime[i][q] = Math.max(lowerAtTime[i][q], epoch.lowerAt(q, times[i]));
          upperAtTime[i][q] = Math.min(upperAtTime[i][q], epoch.upperAt(q, times[i]));
        }
      }
    }
    chooseUnits();
    double largest = 0;
    for (Epoch epoch : epochs) {
      for (int j = 0; j < rates; j++) {
        double cost = Math.max(Math.abs(epoch.cost[j]), Math.abs(epoch.costAt(j, epoch.end)));
        largest = Math.max(largest, cost * unit[j]);
      }
    }
    costUnit = largest > 0 ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
    epochs.forEach(this::rescale);
    for (int i = 0; i < times.length; i++) {
      divide(lowerAtTime[i]);
      divide(upperAtTime[i]);
    }
  }

  /**
   * Gives each quantity the geometric mean of the sizes that its neighbours in the matrix and its
   * own bound suggest. Only its smallest bound counts, since a large one may stand for none.
   */
  private void chooseUnits() {
    double[] least = new double[size];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int q = 0; q < size; q++) {
      double[] largest = new double[2];
      for (int i = 0; i < times.length; i++) {
        Epoch epoch = epochs.get(Math.min(i, epochs.size() - 1));
        double lower = q < firstLevel ? epoch.lower[q] : lowerAtTime[i][q] / span();
        double upper = q < firstLevel ? epoch.upper[q] : upperAtTime[i][q] / span();
        largest[0] = Double.isFinite(lower) ? Math.max(largest[0], Math.abs(lower)) : largest[0];
        largest[1] = Double.isFinite(upper) ? Math.max(largest[1], Math.abs(upper)) : largest[1];
      }
      least[q] = Arrays.stream(largest).filter(bound -> bound > 0).min().orElse(0);
    }
    double[] logs = new double[size];

    Arrays.setAll(logs, q -> least[q] > 0 ? Math.log(least[q]) : 0);
    for (int pass = 0; pass < 2 * SCALING_PASSES; pass++) {
      average(logs, least, pass % 2 == 0);
    }
    Arrays.setAll(unit, q -> Math.scalb(1.0, (int) Math.round(logs[q] / Math.log(2))));
  }

  /** Updates the logarithms of the units of the rates, or of the rows. */
  private void average(double[] logs, double[] bound, boolean ofRates) {
    double[] sum = new double[size];
    double[] count = new double[size];
    for (Epoch epoch : epochs) {
      for (int row = 0; row < size - rates; row++) {
        for (int k = 0; k < epoch.rates[row].length; k++) {
          int rate = epoch.rates[row][k];
          double factor = Math.log(Math.abs(epoch.factors[row][k]));
          sum[ofRates ? rate : rates + row] +=
              ofRates ? logs[rates + row] - factor : logs[rate] + factor;
          count[ofRates ? rate : rates + row]++;
        }
      }
    }
    for (int q = 0; q < size; q++) {
      if (count[q] > 0) {
        double mean = sum[q] / count[q];
        logs[q] = bound[q] > 0 ? (mean + Math.log(bound[q])) / 2 : mean;
      }
    }
  }

  private void rescale(Epoch epoch) {
    for (int row = 0; row < size - rates; row++) {
      for (int k = 0; k < epoch.rates[row].length; k++) {
        epoch.factors[row][k] *= unit[epoch.rates[row][k]] / unit[rates + row];
      }
    }
    List.of(epoch.lower, epoch.upper, epoch.lowerSlope, epoch.upperSlope).forEach(this::divide);
    for (int j = 0; j < rates; j++) {
      epoch.cost[j] *= unit[j] / costUnit;
      epoch.costSlope[j] *= unit[j] / costUnit;
    }
  }

  private void divide(double[] values) {
    Arrays.setAll(values, q -> values[q] / unit[q]);
  }
}
