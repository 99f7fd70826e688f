package io.github.extremal.slack.internal.stage;

import io.github.extremal.slack.SlackForm;
import java.util.Optional;

/**
 * A form whose constraints can be divided by positive functions. That changes no feasible set, but
 * keeps the rounding error of large terms in one place from hiding what happens in another.
 */
public interface Rescalable<Z> extends SlackForm<Z> {

  /**
   * A form in which the terms at x have about one size everywhere; empty if they have already.
   *
   * @param harmless a size of terms, in units, whose rounding error would not matter; may be
   *     infinite
   */
  Optional<SlackForm<Z>> rescaledAt(double[] x, double harmless);
}
