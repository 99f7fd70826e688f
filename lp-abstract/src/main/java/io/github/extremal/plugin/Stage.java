package io.github.extremal.plugin;

import io.github.extremal.theory.LocalGeometry;
import java.util.function.Predicate;

/**
 * A linear program with a feasible point, for the driver to descend from.
 *
 * @param <X> the points of the space
 * @param purpose what its steps mean to the user
 * @param start the geometry at the feasible point
 * @param goal a test that ends the stage before its optimum
 */
public record Stage<X>(Purpose purpose, LocalGeometry<X> start, Predicate<LocalGeometry<X>> goal) {
  /** What a stage is for. */
  public enum Purpose {
    /** It seeks a feasible point. So did every step before it, and the trace says so. */
    FEASIBILITY,
    /** It is the user's problem. */
    OPTIMALITY,
    /** It seeks evidence, such as a ray. Its steps are neither shown nor counted. */
    EVIDENCE
  }

  /** A stage that runs to its optimum. */
  public static <X> Stage<X> of(Purpose purpose, LocalGeometry<X> start) {
    return new Stage<>(purpose, start, here -> false);
  }
}
