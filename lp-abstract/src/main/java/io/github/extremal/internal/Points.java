package io.github.extremal.internal;

import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Problem;
import io.github.extremal.theory.LinearProgram;

/** Reads and describes the points of any problem, whether they are lists of numbers or not. */
public final class Points {
  private Points() {}

  /** A point or a direction of a program, as the user reads it. */
  public static <X> Description describe(Problem<X> problem, LinearProgram<X> program, X x) {
    return problem instanceof InfiniteProblem<X> infinite
        ? infinite.describe(x)
        : Description.of(program.variables(x));
  }

  /** The point of a program that a description stands for. */
  public static <X> X read(Problem<X> problem, LinearProgram<X> program, Description point) {
    return problem instanceof InfiniteProblem<X> infinite
        ? infinite.read(point)
        : program.point(point.variables().toDoubleArray());
  }

  /** The user's objective at a described point. */
  public static <X> double objective(Problem<X> problem, Description point) {
    return problem instanceof InfiniteProblem<X> infinite
        ? infinite.objectiveAt(infinite.read(point))
        : problem.objective(point.variables().toDoubleArray());
  }
}
