package io.github.extremal;

/** Which test ended the descent of a solve. */
public enum Criterion {
  /** Lemma 2: the reduced cost at the last extreme point is positive. */
  REDUCED_COST,
  /** The cost has met the bound of a relaxation. */
  BOUND
}
