package io.github.extremal.theory;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * A step to another feasible point, or the finding that the cost falls for ever along a ray.
 *
 * @param <X> the points of the space
 * @param kind a word for the trace, such as {@code pivot} or {@code slide}
 * @param arrival the geometry where the step ends, or where the ray begins
 * @param ray the direction, if the step has no end
 * @param reason a sentence on why, asked for just after the step and only if someone listens
 * @param offending the index in lambda of the multiplier that called for the step
 */
public record Move<X>(
    String kind,
    LocalGeometry<X> arrival,
    Optional<X> ray,
    Supplier<String> reason,
    OptionalInt offending) {
  /** A step that ends. */
  public static <X> Move<X> to(String kind, LocalGeometry<X> arrival, Supplier<String> reason) {
    return new Move<>(kind, arrival, Optional.empty(), reason, OptionalInt.empty());
  }

  /** A step that does not. */
  public static <X> Move<X> along(LocalGeometry<X> from, X ray) {
    return new Move<>(
        "ray", from, Optional.of(ray), () -> "The cost falls without end.", OptionalInt.empty());
  }

  /** This move, marked with the multiplier that called for it. */
  public Move<X> blaming(int multiplier) {
    return new Move<>(kind, arrival, ray, reason, OptionalInt.of(multiplier));
  }
}
