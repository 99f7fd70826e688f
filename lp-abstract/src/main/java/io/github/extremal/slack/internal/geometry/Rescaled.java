package io.github.extremal.slack.internal.geometry;

/** A functional of a form whose constraint may have been divided by a positive function. */
public interface Rescaled {
  /** The factor that takes its value back to the user's units. */
  double divisor();
}
