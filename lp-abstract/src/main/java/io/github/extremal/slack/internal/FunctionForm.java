package io.github.extremal.slack.internal;

import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.verdict.Statement;
import io.github.extremal.slack.internal.verdict.UserRow;
import io.github.extremal.theory.Functional;
import java.util.Map;
import java.util.Optional;

/**
 * A form whose constraints are functions on index sets. Unlike a plug-in's, it can be read at any
 * place, rescaled, and started from an earlier optimum's contacts.
 */
public interface FunctionForm<Z> extends SlackForm<Z> {
  /** The user's problem, whatever has been reduced or rescaled in this form. */
  Statement statement(boolean prove);

  /** The row of a functional; empty unless that is the slack's value at a point of its set. */
  Optional<UserRow> read(Functional<Z> functional);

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
