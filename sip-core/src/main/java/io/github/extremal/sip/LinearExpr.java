package io.github.extremal.sip;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * An immutable expression that is linear in a problem's variables: a sum of terms a(s) x, and a
 * constant term b(s). It stores only the variables that it has. {@link SipBuilder#addVariable}
 * gives the first ones.
 *
 * <pre>{@code
 * List<LinearExpr> c = builder.addVariables("c", 4);
 * LinearExpr error = LinearExpr.sum(4, k -> c.get(k).times(Expr.S.pow(k))).minus(Expr.S.exp());
 * }</pre>
 */
public final class LinearExpr {

  /** The variables' positions, in increasing order. */
  final int[] variables;

  /** Their coefficients, none of which is the constant 0. */
  final Expr[] coefficients;

  final Expr constant;

  private LinearExpr(int[] variables, Expr[] coefficients, Expr constant) {
    this.variables = variables;
    this.coefficients = coefficients;
    this.constant = constant;
  }

  /** An expression with no variables. */
  public static LinearExpr of(Expr constant) {
    return new LinearExpr(new int[0], new Expr[0], constant);
  }

  /**
   * A sparse row.
   *
   * @param variables positions, from 0, in any order; the coefficients of a repeated one are added
   * @param coefficients one for each of these
   */
  public static LinearExpr of(int[] variables, List<Expr> coefficients, Expr constant) {
    if (variables.length != coefficients.size()) {
      throw new InputException(
          "there are "
              + coefficients.size()
              + " coefficients for "
              + variables.length
              + " variables");
    }
    long[] order = new long[variables.length];
    for (int k = 0; k < order.length; k++) {
      order[k] = (long) variables[k] << Integer.SIZE | k;
    }
    Arrays.sort(order);
    int[] merged = new int[order.length];
    Expr[] sums = new Expr[order.length];
    int count = 0;
    for (int k = 0; k < order.length; ) {
      int variable = variables[(int) order[k]];
      Expr sum = coefficients.get((int) order[k++]);
      while (k < order.length && variables[(int) order[k]] == variable) {
        sum = sum.plus(coefficients.get((int) order[k++]));
      }
      if (!isZero(sum)) {
        merged[count] = variable;
        sums[count++] = sum;
      }
    }
    return new LinearExpr(Arrays.copyOf(merged, count), Arrays.copyOf(sums, count), constant);
  }

  /** The sum of the terms, which is 0 if there are none. */
  public static LinearExpr sum(List<LinearExpr> terms) {
    List<Expr> coefficients = new ArrayList<>();
    List<Expr> constants = new ArrayList<>();
    for (LinearExpr term : terms) {
      coefficients.addAll(Arrays.asList(term.coefficients));
      constants.add(term.constant);
    }
    int[] variables = new int[coefficients.size()];
    int next = 0;
    for (LinearExpr term : terms) {
      System.arraycopy(term.variables, 0, variables, next, term.variables.length);
      next += term.variables.length;
    }
    return of(variables, coefficients, Expr.sum(constants));
  }

  /** The sum of the terms that a function gives for 0 to {@code count - 1}. */
  public static LinearExpr sum(int count, IntFunction<LinearExpr> term) {
    List<LinearExpr> terms = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      terms.add(term.apply(k));
    }
    return sum(terms);
  }

  /** The positions of the variables that it has, in increasing order. */
  public int[] variables() {
    return variables.clone();
  }

  /** Their coefficients, in the same order. */
  public List<Expr> coefficients() {
    return List.of(coefficients);
  }

  /** The term without a variable. */
  public Expr constant() {
    return constant;
  }

  /** This plus another. It copies both, so add many with {@link #sum(List)}. */
  public LinearExpr plus(LinearExpr term) {
    return sum(List.of(this, term));
  }

  /** This plus a function. */
  public LinearExpr plus(Expr term) {
    return withConstant(constant.plus(term));
  }

  /** This plus a number. */
  public LinearExpr plus(double term) {
    return plus(Expr.constant(term));
  }

  /** This minus another. */
  public LinearExpr minus(LinearExpr term) {
    return plus(term.times(-1));
  }

  /** This minus a function. */
  public LinearExpr minus(Expr term) {
    return withConstant(constant.minus(term));
  }

  /** This minus a number. */
  public LinearExpr minus(double term) {
    return minus(Expr.constant(term));
  }

  /** This times a function. */
  public LinearExpr times(Expr factor) {
    return map(coefficient -> coefficient.times(factor));
  }

  /** This times a number. */
  public LinearExpr times(double factor) {
    return times(Expr.constant(factor));
  }

  /**
   * A linear operation, such as a derivative or an integral, applied to each coefficient and to the
   * constant term. A constant term of 0 stays 0.
   */
  public LinearExpr map(UnaryOperator<Expr> operation) {
    List<Expr> mapped = new ArrayList<>();
    for (Expr coefficient : coefficients) {
      mapped.add(operation.apply(coefficient));
    }
    boolean zero = isZero(constant);
    return of(variables, mapped, zero ? constant : operation.apply(constant));
  }

  /** This at one index point, where its coefficients are numbers. */
  public LinearExpr at(double... s) {
    return map(coefficient -> Expr.constant(coefficient.at(s)));
  }

  /** The function of s that this is when the variables have these values. */
  public Expr evaluate(List<Double> values) {
    List<Expr> terms = new ArrayList<>();
    for (int k = 0; k < variables.length; k++) {
      terms.add(coefficients[k].times(values.get(variables[k])));
    }
    return Expr.sum(terms).plus(constant);
  }

  /** The expression, with its variables named by position as x[0], x[1] and so on. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < variables.length; k++) {
      text.append('(').append(coefficients[k]).append(")*x[").append(variables[k]).append("] + ");
    }
    return text.append(constant).toString();
  }

  LinearExpr withConstant(Expr term) {
    return new LinearExpr(variables, coefficients, term);
  }

  /** The coefficients, which are constants, among so many variables. */
  Values numbers(int size) {
    double[] numbers = new double[variables.length];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = coefficients[k].constantValue().orElseThrow();
    }
    return Values.sparse(size, variables, numbers);
  }

  /** Whether a function is exactly 0, and not a formula that only rounds to it. */
  private static boolean isZero(Expr function) {
    double value = function.constantValue().orElse(1);
    return value == 0 && function.equals(Expr.constant(value));
  }
}
