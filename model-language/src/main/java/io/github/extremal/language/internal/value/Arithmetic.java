package io.github.extremal.language.internal.value;

import io.github.extremal.InputException;
import io.github.extremal.io.Limits;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.text.CNumbers;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.sip.Expr;
import java.math.BigDecimal;

/** The operators on values of any kind, with the checks that keep a model linear and finite. */
public final class Arithmetic {
  /** The longest string that {@code &} may make. */
  private static final int LONGEST_STRING = 10_000;

  private final ParsedModel model;

  public Arithmetic(ParsedModel model) {
    this.model = model;
  }

  /** The result, which may reuse a linear operand. */
  public Object apply(Operator operator, Object left, Object right, int at) {
    if (operator == Operator.CONCATENATE) {
      String joined = CNumbers.string(symbol(left, at)).concat(CNumbers.string(symbol(right, at)));
      ReadingBudget.require(
          joined.length(), LONGEST_STRING, "characters in one string", model.source, at);
      model.spend(joined.length() / Long.SIZE, at);
      return joined;
    }
    Object a = numeric(left, at);
    Object b = numeric(right, at);
    if ((operator == Operator.DIVIDE || operator == Operator.DIV)
        && Scalars.isNumber(b)
        && Scalars.number(b) == 0) {
      throw model.error(at, "division by zero");
    } else if (Scalars.isNumber(a) && Scalars.isNumber(b)) {
      double result = numbers(operator, Scalars.number(a), Scalars.number(b), at);
      return model.exact ? unrounded(operator, a, b, result) : (Object) result;
    } else if (a instanceof LinearForm || b instanceof LinearForm) {
      return linear(operator, a, b, at);
    } else if (operator == Operator.DIV || operator == Operator.MOD) {
      throw model.error(at, "'" + operator.sign + "' of an interval's index is not supported");
    }
    return Scalars.apply(operator, a, b);
  }

  /** The value, with a string read as the number that it spells. */
  public Object numeric(Object value, int at) {
    if (value instanceof String string) {
      if (!Symbols.isNumber(string)) {
        throw model.error(at, "expected a number, not '" + Symbols.brief(string) + "'");
      }
      return numeric(Double.parseDouble(string), at);
    } else if (model.exact && value instanceof Double number && Double.isFinite(number)) {
      // A member of a set, such as 0.1, stands for the decimal that names it.
      return number == Math.rint(number)
          ? Expr.constant(number)
          : Expr.constant(BigDecimal.valueOf(number));
    }
    return value;
  }

  /** The value as a member of a set: a number or a string. */
  public Object symbol(Object value, int at) {
    if (value instanceof String || (value instanceof Double number && number != 0)) {
      return value;
    } else if (Scalars.isNumber(value)) {
      return Scalars.number(value) + 0.0;
    }
    throw model.error(
        at,
        value instanceof LinearForm
            ? "a variable here is not linear"
            : "an interval's index is not supported here; subscripts and sets take finite indices");
  }

  public double number(Object value, int at) {
    return Scalars.number(numeric(symbol(value, at), at));
  }

  /** A function as a scalar, which is a {@code Double} if it is constant and doubles will do. */
  public Object scalar(Expr function) {
    return !model.exact && Scalars.isNumber(function)
        ? (Object) Scalars.number(function)
        : function;
  }

  /** The value as a form that has no absolute value of a variable. */
  public LinearForm linear(Object value) {
    LinearForm form = LinearForm.of(value);
    LinearForm.Absolute absolute = form.absolute();
    if (absolute != null) {
      throw misplaced(absolute);
    }
    return form;
  }

  /** The fault of an absolute value that makes the model nonlinear. */
  public InputException misplaced(LinearForm.Absolute absolute) {
    return nonlinear(
        "abs of a variable, except once in a constraint such as abs(...) <= e,", absolute.at());
  }

  InputException nonlinear(String operation, int at) {
    return model.error(
        at, "the model must be linear in its variables, and " + operation + " is nonlinear");
  }

  private double numbers(Operator operator, double a, double b, int at) {
    double result = Scalars.numbers(operator, a, b);
    if (Double.isNaN(result)
        || (Double.isInfinite(result) && Double.isFinite(a) && Double.isFinite(b))) {
      String base = a < 0 ? "(" + Symbols.text(a) + ")" : Symbols.text(a);
      String fault = Double.isNaN(result) || a == 0 ? " is undefined" : " is too large";
      throw model.error(at, base + " " + operator.sign + " " + Symbols.text(b) + fault);
    }
    return result;
  }

  /** An operation on two numbers as a formula, given its result in doubles. */
  private static Object unrounded(Operator operator, Object a, Object b, double result) {
    double x = Scalars.number(a);
    double y = Scalars.number(b);
    if (operator == Operator.DIV || Double.isInfinite(result)) {
      return result;
    } else if (Double.isInfinite(x)
        || Double.isInfinite(y)
        || (operator == Operator.MOD && y == 0)) {
      return result == x ? a : result == y ? b : result;
    } else if (operator == Operator.MOD) {
      return Scalars.function(a).minus(Scalars.function(b).times(Math.rint((x - result) / y)));
    }
    return Scalars.apply(operator, a, b);
  }

  private Object linear(Operator operator, Object a, Object b, int at) {
    LinearForm left = LinearForm.of(a);
    int rightSize = b instanceof LinearForm right ? right.size() : 0;
    if (operator == Operator.PLUS || operator == Operator.MINUS) {
      model.spend(rightSize, at);
      ReadingBudget.require(left.size() + rightSize, Limits.TERMS, "terms", model.source, at);
      return left.add(operator, left.absolute() == null ? b : linear(b));
    }
    model.spend(left.size() + rightSize, at);
    boolean scalar = !(b instanceof LinearForm right && right.hasUnknowns());
    if (operator == Operator.TIMES && !scalar && !left.hasUnknowns()) {
      return ((LinearForm) b).scale(operator, left.constant());
    } else if ((operator == Operator.TIMES || operator == Operator.DIVIDE) && scalar) {
      return left.scale(operator, LinearForm.of(b).constant());
    } else if (operator == Operator.POWER && Scalars.isNumber(b) && Scalars.number(b) == 1) {
      return left;
    }
    throw nonlinear(
        switch (operator) {
          case TIMES -> "a product of two variables";
          case DIVIDE -> "division by a variable";
          case POWER -> "a power with a variable";
          default -> "'" + operator.sign + "' of a variable";
        },
        at);
  }
}
