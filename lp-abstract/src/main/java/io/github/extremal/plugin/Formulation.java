package io.github.extremal.plugin;

import io.github.extremal.Problem;
import io.github.extremal.Tolerances;
import io.github.extremal.theory.LinearProgram;

/**
 * Poses the problems of a class in Nash's form. Solves share it, so it keeps no state.
 *
 * @param <X> the points of the space
 */
public interface Formulation<X> {
  /** The problem with its cone and its geometry, for inspection and for the laws. */
  LinearProgram<X> program(Problem<X> problem, Tolerances tolerances);

  /** The stages of one solve. */
  Route<X> route(Problem<X> problem, Run run);

  /** Whether its routes keep to {@link io.github.extremal.Options#digits()}. */
  default boolean hasDigits() {
    return false;
  }
}
