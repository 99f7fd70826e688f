package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.sip.internal.cone.Inequality;
import org.jspecify.annotations.Nullable;

/**
 * An atom of a measure in doubles, on a row that every feasible point certainly satisfies.
 *
 * @param side the constraint of that row on one chart; null for an ordinary row
 * @param place a point of that chart
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the place.
record EnclosedMass(EnclosedRow row, double weight, @Nullable Inequality side, double[] place) {

  EnclosedMass withWeight(double other) {
    return new EnclosedMass(row, other, side, place);
  }
}
