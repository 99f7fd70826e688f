package io.github.extremal.inspect;

import io.github.extremal.Values;

/**
 * A place where a point leaves the cone.
 *
 * @param constraint the name of the constraint
 * @param at the index point; empty for an ordinary row or a bound
 * @param slack the slack there, which is negative
 */
public record Violation(String constraint, Values at, double slack) {}
