package io.github.extremal.language.internal.value;

import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.sip.Expr;
import org.jspecify.annotations.Nullable;

/** Unchecked arithmetic on values free of variables: each a {@code Double} or an {@link Expr}. */
public final class Scalars {

  private Scalars() {}

  public static boolean isZero(Object scalar) {
    // A formula that only rounds to 0 is not 0.
    return isNumber(scalar)
        && number(scalar) == 0
        && (scalar instanceof Double || scalar.equals(Expr.constant(number(scalar))));
  }

  /** Whether a value is a number: a {@code Double} or a constant {@link Expr}. */
  public static boolean isNumber(@Nullable Object value) {
    return value instanceof Double
        || (value instanceof Expr function && function.constantValue().isPresent());
  }

  /** A number as a double. */
  public static double number(Object value) {
    return value instanceof Expr constant ? constant.constantValue().orElseThrow() : (Double) value;
  }

  public static Expr function(Object scalar) {
    return scalar instanceof Expr function ? function : Expr.constant((Double) scalar);
  }

  public static Object apply(Operator operator, Object left, Object right) {
    if (left instanceof Double a && right instanceof Double b) {
      return numbers(operator, a, b);
    }
    Expr a = function(left);
    Expr b = function(right);
    return switch (operator) {
      case PLUS -> a.plus(b);
      case MINUS -> a.minus(b);
      case LESS -> a.minus(b).max(Expr.constant(0));
      case TIMES -> a.times(b);
      case DIVIDE -> a.dividedBy(b);
      case POWER -> a.pow(b);
      case MIN -> a.min(b);
      case MAX -> a.max(b);
      default -> throw new IllegalArgumentException(operator.sign);
    };
  }

  public static double numbers(Operator operator, double a, double b) {
    return switch (operator) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case LESS -> Math.max(a - b, 0);
      case TIMES -> a * b;
      case DIVIDE -> a / b;
      case DIV -> towardsZero(a / b);
      case MOD -> b == 0 ? a : a % b != 0 && (a < 0) != (b < 0) ? a % b + b : a % b;
      case POWER -> Math.pow(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      default -> throw new IllegalArgumentException(operator.sign);
    };
  }

  static double towardsZero(double x) {
    return x < 0 ? Math.ceil(x) : Math.floor(x);
  }
}
