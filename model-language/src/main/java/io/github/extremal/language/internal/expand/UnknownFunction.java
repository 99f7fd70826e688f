package io.github.extremal.language.internal.expand;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import java.util.List;

/**
 * One member of a variable that ranges over intervals: a measure, or a function of time.
 *
 * @param name with its finite subscripts only, as in {@code rate[3]}
 * @param set where it lives
 * @param bounds they cover the set. There are several only if a bound has a condition on the index.
 * @param at the offset of its declaration
 */
public record UnknownFunction(
    String name, IndexSet set, boolean measure, List<Bounds> bounds, int at) {
  /** Bounds on a part of the set, as functions of the index. One that is absent is infinite. */
  public record Bounds(IndexSet set, Expr lower, Expr upper) {}
}
