package io.github.extremal.slack.internal.verdict;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.CompensatedSums;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.verdict.Statement.Margin;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * One of the user's constraints at one place, written as a.x >= b or a.x = b. It is read from the
 * user's problem, never taken from the search.
 *
 * @param constraint its name
 * @param at the place; empty for an ordinary row
 * @param equation whether a mass on it may have either sign
 * @param variables the variables that it holds
 * @param entries their coefficients, then b
 * @param errors how far each entry may be from its true value
 * @param drift how much each entry changes if the place moves by a given share of its size
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record UserRow(
    String constraint,
    Values at,
    boolean equation,
    int[] variables,
    double[] entries,
    double[] errors,
    DoubleFunction<double[]> drift) {

  /** A row whose entries are exact and whose place is fixed. */
  public static UserRow exact(
      String constraint, Values at, boolean equation, int[] variables, double[] entries) {
    double[] none = new double[entries.length];
    return new UserRow(constraint, at, equation, variables, entries, none, share -> none);
  }

  /** The same, from a coefficient for every variable and then b. */
  public static UserRow dense(String constraint, Values at, boolean equation, double[] row) {
    int[] variables = IntStream.range(0, row.length - 1).filter(j -> row[j] != 0).toArray();
    double[] entries = new double[variables.length + 1];
    Arrays.setAll(entries, i -> row[i < variables.length ? variables[i] : row.length - 1]);
    return exact(constraint, at, equation, variables, entries);
  }

  /** The row of an equation. */
  public static UserRow of(SlackForm.Equation equation) {
    int[] variables = equation.row().support();
    double[] entries = new double[variables.length + 1];
    Arrays.setAll(
        entries, i -> i < variables.length ? equation.row().get(variables[i]) : equation.value());
    return exact(equation.constraint(), equation.at(), true, variables, entries);
  }

  double b() {
    return entries[variables.length];
  }

  /** a.x - t b, to twice the working precision. */
  double slack(double[] x, double t) {
    CompensatedSums sum = new CompensatedSums(1);
    for (int i = 0; i < variables.length; i++) {
      sum.addProduct(0, entries[i], x[variables[i]]);
    }
    sum.addProduct(0, -t, b());
    return sum.get(0);
  }

  /** The sum of the sizes of the terms of a.x - t b. */
  double terms(double[] x, double t) {
    return weigh(entries, x, t);
  }

  /** How far a.x - b may be from its true value, by the errors of the entries. */
  double error(double[] x) {
    return weigh(errors, x, 1);
  }

  private double weigh(double[] values, double[] x, double t) {
    double sum = Math.abs(t * values[variables.length]);
    for (int i = 0; i < variables.length; i++) {
      sum += Math.abs(values[i] * x[variables[i]]);
    }
    return sum;
  }

  /**
   * The margin that a point leaves, or with t = 0 a direction. An equation's is never positive.
   *
   * @param extent the size of the largest variable
   */
  public Margin marginAt(double[] x, double t, double extent) {
    double slack = slack(x, t);
    // A variable that ends near zero keeps the rounding error of the others.
    double largest = extent * Vectors.maxAbs(Arrays.copyOf(entries, variables.length));
    return new Margin(
        constraint,
        at,
        equation ? -Math.abs(slack) : slack,
        terms(x, t),
        terms(x, t) + largest,
        Math.abs(b()));
  }
}
