package io.github.extremal.continuous.internal.model;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a state or a constraint's terms come to during one epoch: a straight line in time, plus
 * weighted integrals of rates from the start of the horizon. It is added to while it is made.
 */
final class Accumulation {
  /** The line at the epoch's start, and its slope. */
  double offset;

  double slope;

  /**
   * For each function, the weight of its rate in each epoch up to this one. Under a state's index
   * stands the state's slope, where no equation gives the state.
   */
  final Map<Integer, double[]> weights = new TreeMap<>();

  private final int epoch;

  Accumulation(int epoch) {
    this.epoch = epoch;
  }

  /** Adds to a weight. */
  void add(int function, int in, double weight) {
    if (weight != 0) {
      double[] row = weights.computeIfAbsent(function, unused -> new double[epoch + 1]);
      row[in] = Sums.net(row[in], weight);
    }
  }

  /** Adds a multiple of another. One of an earlier epoch is taken at that epoch's end. */
  void add(double factor, Accumulation other, double[] times) {
    boolean past = other.epoch < epoch;
    shift(
        factor * other.lineAt(past ? times[other.epoch + 1] : times[epoch], times),
        past ? 0 : factor * other.slope);
    other.weights.forEach(
        (function, row) -> {
          for (int e = 0; e < row.length; e++) {
            add(function, e, factor * row[e]);
          }
        });
  }

  double lineAt(double time, double[] times) {
    return Sums.net(offset, slope * (time - times[epoch]));
  }

  /** Adds a straight line, given by its value at the epoch's start. */
  void shift(double first, double itsSlope) {
    offset = Sums.net(offset, first);
    slope = Sums.net(slope, itsSlope);
  }

  /** Whether it weighs the past as one of the epoch before does. */
  boolean continues(Accumulation earlier) {
    double[] none = new double[epoch];
    return Stream.concat(weights.keySet().stream(), earlier.weights.keySet().stream())
        .allMatch(
            f ->
                Arrays.equals(
                    weights.getOrDefault(f, none),
                    0,
                    epoch,
                    earlier.weights.getOrDefault(f, none),
                    0,
                    epoch));
  }
}
