package io.github.extremal.slack.internal.verdict;

import io.github.extremal.Values;

/**
 * How well a point meets one constraint.
 *
 * @param constraint its name
 * @param at where the slack is least
 * @param least the least slack, or a lower bound on it, which may be minus infinity
 * @param terms the size of the slack's terms at that place
 * @param largestTerms their size where they are largest
 * @param data the size of its right-hand side
 */
public record Margin(
    String constraint, Values at, double least, double terms, double largestTerms, double data) {}
