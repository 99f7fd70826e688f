package io.github.extremal.continuous;

import io.github.extremal.continuous.internal.model.Reading;
import java.util.ArrayList;
import java.util.List;

/**
 * A linear expression in the unknown functions, each named by the index that the builder gave it.
 * Each method adds a term and returns this object. The builder copies it.
 */
public final class Terms {
  private final List<Reading> readings = new ArrayList<>();

  /** No terms yet. */
  public Terms() {}

  /** Adds factor f(t), where t is the time at which the constraint holds. */
  public Terms value(int function, double factor) {
    readings.add(new Reading.Current(function, factor));
    return this;
  }

  /** Adds factor f(time), for a state and a given time. */
  public Terms valueAt(int function, double time, double factor) {
    readings.add(new Reading.Dated(function, time, factor));
    return this;
  }

  /** Adds the integral of factor f, as {@link #integral(int, Profile)} does. */
  public Terms integral(int function, double factor) {
    return integral(function, Profile.constant(factor));
  }

  /**
   * Adds the integral of weight f from the start of the horizon. It runs to the time t in a
   * constraint that holds for a while, and to the end of the horizon in a condition or the
   * objective. {@link Profile#within} narrows it.
   */
  public Terms integral(int function, Profile weight) {
    readings.add(new Reading.Integrated(function, weight));
    return this;
  }

  List<Reading> readings() {
    return List.copyOf(readings);
  }
}
