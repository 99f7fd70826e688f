package io.github.extremal.language.internal.value;

import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.LinearExpr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus multiples of variables, each factor a scalar: a {@code Double} or an {@link Expr}
 * of the intervals' indices. It may also have terms in unknown functions, and one multiple of an
 * absolute value. It is mutable, has one owner, and may list a variable several times.
 */
public final class LinearForm {
  /** The term {@code factor * abs(inner)}, from the text at an offset. */
  public record Absolute(LinearForm inner, Object factor, int at) {}

  private int[] variables = new int[1];
  private Object[] factors = new Object[1];
  private int size;
  private Object constant = 0.0;
  private List<FunctionTerm> functionTerms = List.of();
  private @Nullable Absolute absolute;

  public static LinearForm term(FunctionTerm term) {
    LinearForm linear = new LinearForm();
    linear.append(term);
    return linear;
  }

  public static LinearForm abs(LinearForm inner, int at) {
    LinearForm linear = new LinearForm();
    linear.absolute = new Absolute(inner, 1.0, at);
    return linear;
  }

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

  /** The terms in unknown functions. One unknown may have several. */
  public List<FunctionTerm> functionTerms() {
    return functionTerms;
  }

  public @Nullable Absolute absolute() {
    return absolute;
  }

  /** Whether it has any term but the constant. */
  public boolean hasUnknowns() {
    return size > 0 || !functionTerms.isEmpty() || absolute != null;
  }

  /** Adds or subtracts a scalar or another form. At most one of the two has an absolute value. */
  public LinearForm add(Operator sign, Object value) {
    if (value instanceof LinearForm other) {
      double unit = sign == Operator.PLUS ? 1 : -1;
      for (int i = 0; i < other.size; i++) {
        Object factor = other.factors[i];
        append(other.variables[i], unit > 0 ? factor : Scalars.apply(Operator.TIMES, factor, unit));
      }
      for (FunctionTerm term : other.functionTerms) {
        append(term.scaled(Operator.TIMES, unit));
      }
      if (other.absolute != null) {
        absolute = scaled(other.absolute, Operator.TIMES, unit);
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
    for (int i = 0; i < functionTerms.size(); i++) {
      functionTerms.set(i, functionTerms.get(i).scaled(operator, scalar));
    }
    if (absolute != null) {
      absolute = scaled(absolute, operator, scalar);
    }
    if (!Scalars.isZero(constant)) {
      constant = Scalars.apply(operator, constant, scalar);
    }
    return this;
  }

  /** The constant and the ordinary variables' terms, with a linear operation applied to each. */
  public LinearForm map(UnaryOperator<Object> operation) {
    LinearForm mapped = merged();
    for (int i = 0; i < mapped.size; i++) {
      mapped.factors[i] = operation.apply(mapped.factors[i]);
    }
    mapped.constant = Scalars.isZero(constant) ? constant : operation.apply(constant);
    mapped.functionTerms = List.of();
    return mapped;
  }

  /** A copy that lacks the absolute value. */
  public LinearForm withoutAbsolute() {
    LinearForm rest = merged();
    rest.absolute = null;
    return rest;
  }

  /** A copy with each variable once, in increasing order. */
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
    for (FunctionTerm term : functionTerms) {
      merged.append(term);
    }
    merged.absolute = absolute;
    return merged;
  }

  /** The terms without the constant, as the builder takes them. */
  public LinearExpr terms() {
    List<Expr> coefficients = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      coefficients.add(Scalars.function(factors[i]));
    }
    return LinearExpr.of(Arrays.copyOf(variables, size), coefficients, Expr.constant(0));
  }

  private static Absolute scaled(Absolute term, Operator operator, Object scalar) {
    return new Absolute(term.inner, Scalars.apply(operator, term.factor, scalar), term.at);
  }

  private void append(FunctionTerm term) {
    if (functionTerms.isEmpty()) {
      functionTerms = new ArrayList<>();
    }
    if (!Scalars.isZero(term.factor())) {
      functionTerms.add(term);
    }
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
