package io.github.extremal;

import io.github.extremal.plugin.ProblemClass;
import java.util.List;

/**
 * A problem as its user states it. It is immutable, so threads may share it.
 *
 * @param <X> the points of the space in which its class poses it
 */
public interface Problem<X> {
  /** The Guice module that knows how to solve it. */
  ProblemClass<X> problemClass();

  /** The names of the variables, in the order of declaration. */
  List<String> variables();

  /** The objective at the given values of the variables, in its own sense, with its constant. */
  double objective(double[] variables);

  /** Whether the objective is minimised or maximised. */
  default Sense sense() {
    return Sense.MINIMIZE;
  }

  /** The objective's constant term. */
  default double constant() {
    return 0;
  }
}
