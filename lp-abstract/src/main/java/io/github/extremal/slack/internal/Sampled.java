package io.github.extremal.slack.internal;

/** A functional that samples a constraint at a point of its index set. */
public interface Sampled {
  /** The factor that takes its value back to the user's units, if its form was rescaled. */
  double divisor();

  /** How much each of its n coefficients could change within the error of that point's place. */
  double[] vagueness(int n);
}
