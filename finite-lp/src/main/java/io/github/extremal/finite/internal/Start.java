package io.github.extremal.finite.internal;

import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.model.LpModel;
import java.util.Arrays;

/** Turns the user's start into the values from which the first basis sets out. */
final class Start {
  private Start() {}

  /**
   * The values of all quantities, with the variables within their bounds.
   *
   * @throws InputException if the start has to be feasible and is not
   */
  static double[] given(FiniteProgram program, Values start, Options options) {
    double[] x = start.toDoubleArray();

    if (options.startMustBeFeasible()) {
      check(program, program.slacks.snapped(x, options.tolerances().contact()));
    }
    return near(program, x);
  }

  /** The values of all quantities at the point within the variables' bounds that is nearest x. */
  static double[] near(FiniteProgram program, double[] x) {
    double[] inside = new double[x.length];
    Arrays.setAll(inside, j -> program.model.clamp(j, x[j]));
    return program.slacks.snapped(inside, program.setting.tolerances().contact());
  }

  private static void check(FiniteProgram program, double[] values) {
    LpModel model = program.model;
    for (int j = 0; j < values.length; j++) {
      if (values[j] >= model.lower[j] && values[j] <= model.upper[j]) {
        continue;
      }
      String fault =
          values[j] < model.lower[j]
              ? values[j] + ", below its lower bound of " + model.lower[j]
              : values[j] + ", above its upper bound of " + model.upper[j];
      if (j < model.n) {
        throw InputException.inConstraint(
            program.labels.of(j, values[j] < model.lower[j] ? 1 : -1),
            "the start is not feasible: " + model.variables.get(j) + " is " + fault);
      }
      throw InputException.inConstraint(
          model.rowNames.get(j - model.n),
          "the start is not feasible: the row's value is " + fault);
    }
  }
}
