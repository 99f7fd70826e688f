package io.github.extremal.slack.internal;

import io.github.extremal.slack.SlackForm;
import java.util.Optional;

/**
 * A form whose constraints can be divided by positive functions. That changes no feasible set, but
 * keeps the rounding error of large terms in one place from hiding what happens in another.
 */
public interface Rescalable<Z> extends SlackForm<Z> {
  /** A functional of such a form. */
  interface Divided {
    /** The factor that takes its value back to the user's units. */
    double divisor();
  }

  /** A form in which the terms at x have about one size everywhere; empty if they have already. */
  Optional<SlackForm<Z>> rescaledAt(double[] x);
}
