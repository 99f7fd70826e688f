package io.github.extremal;

import java.util.List;

/**
 * A problem whose points are not a finite list of numbers, but measures or functions, perhaps with
 * some ordinary variables beside them. The framework carries its points as they are, and shows them
 * through their {@link Description}s.
 *
 * @param <X> the points of its space
 */
public interface InfiniteProblem<X> extends Problem<X> {
  /** The objective at a point, in its own sense, with its constant. It is asked in phase 1 too. */
  double objectiveAt(X point);

  /** A point or a direction, as the user reads it. */
  Description describe(X point);

  /**
   * The point that a description stands for, which need not be feasible.
   *
   * @throws InputException if it names other unknowns than this problem has
   */
  X read(Description description);

  /** The names of the ordinary variables. By default there are none. */
  @Override
  default List<String> variables() {
    return List.of();
  }

  /** Not defined, since the ordinary variables do not make a point. */
  @Override
  default double objective(double[] variables) {
    throw new InputException(
        "a point of the class " + problemClass().name() + " is not a list of numbers");
  }
}
