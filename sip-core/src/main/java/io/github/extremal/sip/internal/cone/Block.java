package io.github.extremal.sip.internal.cone;

import io.github.extremal.sip.internal.search.Search;

/**
 * An inequality in the cone of one solve.
 *
 * @param reduced whether a zero that all feasible points share was taken out of it
 */
record Block(Inequality inequality, Search search, boolean reduced) {}
