package io.github.extremal.interval.internal;

import io.github.extremal.sip.internal.search.Site;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the search has worked out about one curve, and keeps for the next question about it. */
final class Survey {
  /** Its polynomial on each panel, once that has been needed. */
  final @Nullable Chebyshev[] polynomials;

  /** The sites of its valleys, by their points. */
  final Map<Double, Site> sites = new HashMap<>();

  /** Its outline near zero, where most questions are asked. */
  @Nullable Outline nearZero;

  Survey(int panels) {
    polynomials = new Chebyshev[panels];
  }
}
