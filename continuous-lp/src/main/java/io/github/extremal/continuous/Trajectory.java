package io.github.extremal.continuous;

import java.util.List;

/**
 * A point of the space in which a {@link ContinuousLp} is solved: all its functions of time. {@link
 * ContinuousLp#describe} gives their values, and {@link ContinuousLp#read} makes one. No other
 * implementation is accepted.
 */
public interface Trajectory {
  /** The times between which all rates and data run straight, from the start to the end. */
  List<Double> times();
}
