package io.github.extremal;

import java.time.Duration;
import java.util.OptionalDouble;

/**
 * The state of a long solve.
 *
 * @param elapsed time since the solve began
 * @param iterations descent steps so far
 * @param objective the objective of the current point; empty until one is feasible
 * @param bound the best dual bound so far
 */
public record Progress(
    Duration elapsed, long iterations, OptionalDouble objective, OptionalDouble bound) {}
