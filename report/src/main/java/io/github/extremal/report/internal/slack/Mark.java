package io.github.extremal.report.internal.slack;

import io.github.extremal.Values;
import java.util.List;

/**
 * A contact in a plot.
 *
 * @param contact its number
 * @param at its place on the plot's axes
 * @param directions the columns of its G_i, on a polygon
 */
record Mark(int contact, Values at, List<Values> directions) {}
