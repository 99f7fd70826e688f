package io.github.extremal.laws;

import io.github.extremal.theory.LocalGeometry;
import java.util.Optional;

/**
 * A feasible point that the laws are put to.
 *
 * @param origin where it came from, in words
 * @param geometry what the class says of it. No law moves from it.
 * @param chord if it was made as a midpoint, the direction from it to one of the ends
 */
record Specimen<X>(X point, String origin, LocalGeometry<X> geometry, Optional<X> chord) {
  boolean isExtreme() {
    return geometry.isDecided() && geometry.isExtreme();
  }
}
