package io.github.extremal.slack.internal.step;

import io.github.extremal.Values;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import java.util.List;

/**
 * The optimum of a relaxation, from which Newton's method may start.
 *
 * @param point its variables
 * @param slack their slack, which is negative in places
 * @param masses its dual masses, which say roughly where the true optimum's contacts are
 */
public record RelaxedOptimum<Z>(Values point, Z slack, List<DualMeasure.Atom<Z>> masses) {}
