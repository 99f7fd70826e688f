package io.github.extremal.language.internal.value;

import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.LinearExpr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A constant plus multiples of variables, each factor a {@code Double} or an {@link Expr} of the
 * intervals' indices. It is mutable, has one owner, and may list a variable several times.
 */
public final class LinearForm {
  private int[] variables = new int[1];
  private Object[] factors = new Object[1];
  private int size;
  private Object constant = 0.0;

  public static LinearForm variable(int index) {
    LinearForm linear = new LinearForm();
    linear.append(index, 1.0);
    return linear;
  }

  /** The value itself if it is linear, or else that constant. */
  public static LinearForm of(Object value) {
    if (value instanceof LinearForm linear) {
      return linear;
    }
    LinearForm linear = new LinearForm();
    linear.constant = value;
    return linear;
  }

  public int size() {
    return size;
  }

  public int variableAt(int term) {
    return variables[term];
  }

  public Object factorAt(int term) {
    return factors[term];
  }

  public Object constant() {
    return constant;
  }

  /** Adds or subtracts a scalar or another linear form. */
  public LinearForm add(Operator sign, Object value) {
    if (value instanceof LinearForm other) {
      for (int i = 0; i < other.size; i++) {
        Object factor = other.factors[i];
        append(
            other.variables[i],
            sign == Operator.PLUS ? factor : Scalars.apply(Operator.TIMES, factor, -1.0));
      }
    }
    constant =
        Scalars.apply(sign, constant, value instanceof LinearForm other ? other.constant : value);
    return this;
  }

  /** Multiplies or divides by a scalar. */
  public LinearForm scale(Operator operator, Object scalar) {
    for (int i = 0; i < size; i++) {
      factors[i] = Scalars.apply(operator, factors[i], scalar);
    }
    if (!Scalars.isZero(constant)) {
      constant = Scalars.apply(operator, constant, scalar);
    }
    return this;
  }

  /** The same form with each variable once, in increasing order. */
  public LinearForm merged() {
    long[] order = new long[size];
    for (int i = 0; i < size; i++) {
      order[i] = (long) variables[i] << Integer.SIZE | i;
    }
    Arrays.sort(order);
    LinearForm merged = of(constant);
    for (long entry : order) {
      int term = (int) entry;
      int last = merged.size - 1;
      if (last >= 0 && merged.variables[last] == variables[term]) {
        merged.factors[last] = Scalars.apply(Operator.PLUS, merged.factors[last], factors[term]);
      } else {
        merged.append(variables[term], factors[term]);
      }
    }
    return merged;
  }

  /** The factors, which must be numbers, of variables 0 to {@code count - 1}. */
  double[] dense(int count) {
    double[] dense = new double[count];
    for (int i = 0; i < size; i++) {
      dense[variables[i]] += (Double) factors[i];
    }
    return dense;
  }

  /** The terms without the constant, as the builder takes them. */
  public LinearExpr terms() {
    List<Expr> coefficients = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      coefficients.add(Scalars.function(factors[i]));
    }
    return LinearExpr.of(Arrays.copyOf(variables, size), coefficients, Expr.constant(0));
  }

  private void append(int variable, Object factor) {
    if (size == variables.length) {
      variables = Arrays.copyOf(variables, 2 * size);
      factors = Arrays.copyOf(factors, 2 * size);
    }
    variables[size] = variable;
    factors[size++] = factor;
  }
}
