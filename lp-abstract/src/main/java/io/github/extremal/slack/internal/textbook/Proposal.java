package io.github.extremal.slack.internal.textbook;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * A step that the optimality check calls for, not yet tried.
 *
 * @param kind its word in the trace
 * @param urgency the share of the cost that the offending rows carry
 * @param blamed the index in lambda of the offending multiplier
 * @param reason why this step, as whole sentences
 * @param attempt takes the step; empty if it gets nowhere
 */
record Proposal<Z>(
    String kind,
    double urgency,
    OptionalInt blamed,
    Supplier<String> reason,
    Supplier<Optional<StepEnd<Z>>> attempt) {}
