package io.github.extremal.language.internal.value;

import io.github.extremal.language.internal.syntax.Builtin;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.text.CNumbers;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.sip.Expr;
import org.jspecify.annotations.Nullable;

/** The built-in functions, on numbers and on functions of the intervals' indices. */
public final class Functions {
  /** The highest degree of {@code chebyshev} and {@code legendre}. */
  private static final int MAX_DEGREE = 100_000;

  /** The highest order that {@link Expr#besselj} takes. */
  private static final int MAX_ORDER = 200;

  /** From this size on a double has no fraction to round. */
  private static final double WHOLE = 0x1p52;

  private final ParsedModel model;
  private final Arithmetic arithmetic;

  public Functions(ParsedModel model, Arithmetic arithmetic) {
    this.model = model;
    this.arithmetic = arithmetic;
  }

  public Object apply(Builtin function, Object[] arguments, int at) {
    for (Object argument : arguments) {
      if (argument instanceof LinearForm form && function == Builtin.ABS) {
        return LinearForm.abs(arithmetic.linear(form), at);
      } else if (argument instanceof LinearForm) {
        throw arithmetic.nonlinear(function.word + " of a variable", at);
      }
    }
    return switch (function) {
      case MIN -> fold(Operator.MIN, arguments, at);
      case MAX -> fold(Operator.MAX, arguments, at);
      case LENGTH -> (double) string(arguments[0], at).length();
      case SUBSTR -> substring(arguments, at);
      default -> numeric(function, arguments, at);
    };
  }

  private Object fold(Operator operator, Object[] arguments, int at) {
    Object result = arithmetic.numeric(arguments[0], at);
    for (int i = 1; i < arguments.length; i++) {
      result = arithmetic.apply(operator, result, arguments[i], at);
    }
    return result;
  }

  private String string(Object value, int at) {
    return CNumbers.string(arithmetic.symbol(value, at));
  }

  private String substring(Object[] arguments, int at) {
    String string = string(arguments[0], at);
    int from = whole(arguments[1], 1, string.length() + 1, "the start in substr", at) - 1;
    int rest = string.length() - from;
    int length =
        arguments.length == 2 ? rest : whole(arguments[2], 0, rest, "the length in substr", at);
    return string.substring(from, from + length);
  }

  private Object numeric(Builtin function, Object[] arguments, int at) {
    Object last = arithmetic.numeric(arguments[arguments.length - 1], at);
    Expr smooth = null;
    if (function == Builtin.CHEBYSHEV || function == Builtin.LEGENDRE) {
      int degree = whole(arguments[0], 0, MAX_DEGREE, "the degree of " + function.word, at);
      model.spend(degree, at);
      Expr x = Scalars.function(last);
      smooth = function == Builtin.CHEBYSHEV ? Expr.chebyshev(degree, x) : Expr.legendre(degree, x);
    } else if (function == Builtin.BESSELJ) {
      int order = whole(arguments[0], -MAX_ORDER, MAX_ORDER, "the order of besselj", at);
      smooth = Expr.besselj(order, Scalars.function(last));
    } else if (arguments.length == 1) {
      smooth = elementary(function, Scalars.function(last));
    }
    if (smooth != null && !Scalars.isNumber(last)) {
      return smooth;
    }
    double value =
        smooth == null ? discrete(function, arguments, at) : smooth.constantValue().orElseThrow();
    if (Double.isNaN(value)
        || (Double.isInfinite(value) && Double.isFinite(Scalars.number(last)))) {
      String fault = value == Double.POSITIVE_INFINITY ? "too large" : "undefined";
      throw model.error(
          at, function.word + " is " + fault + " at " + Symbols.text(Scalars.number(last)));
    }
    if (!model.exact || !Double.isFinite(value)) {
      return value;
    } else if (function == Builtin.ATAN2 || (function == Builtin.ATAN && smooth == null)) {
      return angle(
          Scalars.function(arithmetic.numeric(arguments[0], at)), Scalars.function(last), value);
    }
    return smooth == null ? value : smooth;
  }

  /** {@code atan2(y, x)} as a formula, given its value in doubles. */
  private static Expr angle(Expr y, Expr x, double value) {
    Expr principal = Scalars.number(x) == 0 ? Expr.constant(0) : y.dividedBy(x).atan();
    double quarterTurns = Math.rint((value - Scalars.number(principal)) / (Math.PI / 2));
    return principal.plus(Expr.PI.times(quarterTurns / 2));
  }

  private static @Nullable Expr elementary(Builtin function, Expr x) {
    return switch (function) {
      case SIN -> x.sin();
      case COS -> x.cos();
      case TAN -> x.tan();
      case ASIN -> x.asin();
      case ACOS -> x.acos();
      case ATAN -> x.atan();
      case SINH -> x.sinh();
      case COSH -> x.cosh();
      case TANH -> x.tanh();
      case EXP -> x.exp();
      case LOG -> x.log();
      case LOG10 -> x.log10();
      case SQRT -> x.sqrt();
      case ABS -> x.abs();
      case ERF -> x.erf();
      case ERFC -> x.erfc();
      case EXPM1 -> x.expm1();
      case LOG1P -> x.log1p();
      case LOG2 -> x.log2();
      case CBRT -> x.cbrt();
      case ASINH -> x.asinh();
      case ACOSH -> x.acosh();
      case ATANH -> x.atanh();
      case GAMMA -> x.gamma();
      default -> null;
    };
  }

  /** The functions that jump, and so take only numbers. */
  private double discrete(Builtin function, Object[] arguments, int at) {
    for (Object argument : arguments) {
      if (argument instanceof Expr && !Scalars.isNumber(argument)) {
        throw model.error(
            at,
            function.word + " of an interval's index is not supported, since it is not continuous");
      }
    }
    double x = arithmetic.number(arguments[0], at);
    return switch (function) {
      case FLOOR -> Math.floor(x);
      case CEIL -> Math.ceil(x);
      case ROUND, TRUNC -> {
        int most = Double.MAX_EXPONENT / 4;
        double scale =
            arguments.length == 1
                ? 1
                : Math.pow(10, whole(arguments[1], -most, most, "the number of decimals", at));
        double scaled = x * scale;
        double rounded =
            function == Builtin.ROUND ? Math.floor(scaled + 0.5) : Scalars.towardsZero(scaled);
        yield Math.abs(scaled) >= WHOLE ? x : rounded / scale;
      }
      default -> Math.atan2(x, arithmetic.number(arguments[1], at));
    };
  }

  private int whole(Object value, int least, int most, String what, int at) {
    double number = arithmetic.number(value, at);
    if (number != Math.rint(number) || number < least || number > most) {
      throw model.error(
          at,
          what
              + " must be a whole number from "
              + least
              + " to "
              + most
              + ", not "
              + Symbols.text(number));
    }
    return (int) number;
  }
}
