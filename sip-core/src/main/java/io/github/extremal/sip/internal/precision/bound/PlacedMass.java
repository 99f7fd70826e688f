package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.model.BallConstraint;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.ConstraintGroup;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An atom of a measure that was found in doubles, on the side of its constraint that it belongs to.
 *
 * @param origin as in {@link BallRow}
 * @param side null for an ordinary row
 * @param place empty for an ordinary row
 */
record PlacedMass(int origin, @Nullable BallConstraint side, List<Ball> place, double weight) {
  ConstraintGroup group() {
    return Objects.requireNonNull(side).group();
  }

  /** On the same side. */
  PlacedMass moved(Ball[] to, double mass) {
    return new PlacedMass(origin, side, List.of(to), mass);
  }

  Ball[] at() {
    return place.toArray(new Ball[0]);
  }

  BallRow row(BallProblem problem) {
    return side == null ? problem.rows().get(-1 - origin) : side.rowAt(at());
  }
}
