package io.github.extremal.sip.internal.cone;

import io.github.extremal.Values;
import io.github.extremal.sip.internal.search.Search;
import java.util.List;
import java.util.stream.Stream;

/**
 * An inequality in the cone of one solve.
 *
 * @param reduced whether a zero that all feasible points share was taken out of it
 * @param dips the places at which the proof has found violations that the search missed
 */
record Block(Inequality inequality, Search search, boolean reduced, List<Values> dips) {
  Block(Inequality inequality, Search search, boolean reduced) {
    this(inequality, search, reduced, List.of());
  }

  boolean isNewTo(Values dip) {
    return !dips.contains(dip);
  }

  /** This with a search that is finer around a dip. */
  Block refinedAt(Values dip) {
    List<Values> all = Stream.concat(dips.stream(), Stream.of(dip)).toList();
    return new Block(inequality, search.refinedAt(dip.toDoubleArray()), reduced, all);
  }
}
