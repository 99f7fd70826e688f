package io.github.extremal.slack.internal.stage;

import io.github.extremal.slack.SlackForm;
import io.github.extremal.theory.Functional;
import java.util.Map;
import java.util.Optional;

/** A form whose constraints are functions on index sets, and what the stages can do with that. */
public interface FunctionForm<Z> extends SlackForm<Z> {

  /**
   * A form in which the terms at x have about one size everywhere; empty if they have already.
   * Dividing a constraint by a positive function changes no feasible set, but keeps the rounding
   * error of large terms in one place from hiding what happens in another.
   *
   * @param harmless a size of terms, in units, whose rounding error would not matter; may be
   *     infinite
   */
  Optional<SlackForm<Z>> rescaledAt(double[] x, double harmless);

  /** The contacts of a warm start, carried over to this form's sets, with their masses. */
  Map<Functional<Z>, Double> warmContacts();
}
