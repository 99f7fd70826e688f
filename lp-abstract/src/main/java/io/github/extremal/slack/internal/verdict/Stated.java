package io.github.extremal.slack.internal.verdict;

import io.github.extremal.theory.Functional;
import java.util.Optional;

/** A form that can read its constraints from the user's own functions. */
public interface Stated<Z> {
  /** The user's problem, whatever has been reduced or rescaled in this form. */
  Statement statement(boolean prove);

  /** The row of a functional; empty unless that is the slack's value at a point of its set. */
  Optional<UserRow> read(Functional<Z> functional);
}
