package io.github.extremal.continuous.internal.model;

import io.github.extremal.Values;
import io.github.extremal.continuous.Profile;

/** One term of a constraint or of the objective: a way to read a number off a function. */
public sealed interface Reading {
  /** The index of the function. */
  int function();

  /** Whether its coefficient is finite. */
  boolean isFinite();

  /** The last time on this horizon at which it reads the function. */
  default double lastTime(double from, double to) {
    return to;
  }

  /** A multiple of the function's value at one time. */
  sealed interface Value extends Reading {
    double factor();

    @Override
    default boolean isFinite() {
      return Double.isFinite(factor());
    }
  }

  /** A multiple of the value at the time at which the constraint holds. */
  record Current(int function, double factor) implements Value {}

  /** A multiple of the value at a given time. */
  record Dated(int function, double time, double factor) implements Value {
    @Override
    public double lastTime(double from, double to) {
      return time;
    }
  }

  /**
   * The weighted integral from the start of the horizon to the time at which the constraint holds.
   */
  record Integrated(int function, Profile weight) implements Reading {
    @Override
    public boolean isFinite() {
      return Double.isFinite(weight.at(0, Double.NEGATIVE_INFINITY))
          && weight.breaks().stream().allMatch(t -> Double.isFinite(weight.at(t)));
    }

    @Override
    public double lastTime(double from, double to) {
      double last = to;
      Values breaks = weight.breaks();
      for (int k = breaks.size() - 1; k >= -1; k--) {
        double time = k < 0 ? from : Math.max(from, breaks.get(k));
        if (time < last && (weight.at(time) != 0 || weight.slopeAt(time) != 0)) {
          break;
        }
        last = Math.min(last, time);
      }
      return last;
    }
  }
}
