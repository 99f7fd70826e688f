package io.github.extremal;

/** The kind of an {@link Outcome}. */
public enum Status {
  OPTIMAL,
  INFEASIBLE,
  UNBOUNDED,
  LIMIT,
  STALLED
}
