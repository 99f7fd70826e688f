package io.github.extremal;

import java.util.OptionalDouble;

/**
 * One solve of a relaxation: the problem with only finitely many of its constraints.
 *
 * @param step how many steps of the trace came before it
 * @param cuts how many constraints the relaxation had
 * @param objective the best feasible objective after it; empty in phase 1
 * @param bound the best dual bound after it
 */
public record Round(int step, int cuts, OptionalDouble objective, OptionalDouble bound) {}
