package io.github.extremal.language.internal.value;

import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.InputException;
import io.github.extremal.io.Limits;

/** The operators on values of any kind, with the checks that keep a model linear and finite. */
public final class Arithmetic {
  /** The longest string that {@code &} may make. */
  private static final int LONGEST_STRING = 10_000;

  private final ParsedModel model;

  /** Whether the unknowns of a {@link LinearForm} are the indices of intervals, not variables. */
  private final boolean ofIndices;

  public Arithmetic(ParsedModel model, boolean ofIndices) {
    this.model = model;
    this.ofIndices = ofIndices;
  }

  /** The result, which may reuse a linear operand. */
  public Object apply(Operator operator, Object left, Object right, int at) {
    if (operator == Operator.CONCATENATE) {
      String joined = Symbols.text(symbol(left, at)).concat(Symbols.text(symbol(right, at)));
      ReadingBudget.require(joined.length(), LONGEST_STRING, "characters in one string", model.source, at);
      model.spend(joined.length() / Long.SIZE, at);
      return joined;
    }
    Object a = numeric(left, at);
    Object b = numeric(right, at);
    if ((operator == Operator.DIVIDE || operator == Operator.DIV) && Scalars.isZero(b)) {
      throw model.error(at, "division by zero");
    } else if (a instanceof Double x && b instanceof Double y) {
      return numbers(operator, x, y, at);
    } else if (a instanceof LinearForm || b instanceof LinearForm) {
      return linear(operator, a, b, at);
    } else if (operator == Operator.DIV || operator == Operator.MOD) {
      throw model.error(at, "'" + operator.sign + "' of an interval's index is not supported");
    }
    return Scalars.apply(operator, a, b);
  }

  /** The value, with a string read as the number that it spells. */
  public Object numeric(Object value, int at) {
    if (!(value instanceof String string)) {
      return value;
    } else if (!Symbols.isNumber(string)) {
      throw model.error(at, "expected a number, not '" + Symbols.brief(string) + "'");
    }
    return Double.parseDouble(string);
  }

  /** The value as a member of a set: a number or a string. */
  public Object symbol(Object value, int at) {
    if (value instanceof Double number) {
      return number == 0 ? (Object) 0.0 : value;
    } else if (value instanceof String) {
      return value;
    }
    throw model.error(
        at,
        value instanceof LinearForm && !ofIndices
            ? "a variable here is not linear"
            : "an interval's index is not supported here; conditions, subscripts and sets take finite indices");
  }

  double number(Object value, int at) {
    return (Double) numeric(symbol(value, at), at);
  }

  InputException nonlinear(String operation, int at) {
    return model.error(
        at,
        ofIndices
            ? "conditions on intervals must be linear in their indices, and "
                + operation
                + " is not"
            : "the model must be linear in its variables, and " + operation + " is nonlinear");
  }

  /** A linear operand as a message calls it. */
  String unknown() {
    return ofIndices ? "an index" : "a variable";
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

  private Object linear(Operator operator, Object a, Object b, int at) {
    LinearForm left = LinearForm.of(a);
    int rightSize = b instanceof LinearForm right ? right.size() : 0;
    if (operator == Operator.PLUS || operator == Operator.MINUS) {
      model.spend(rightSize, at);
      ReadingBudget.require(left.size() + rightSize, Limits.TERMS, "terms", model.source, at);
      return left.add(operator, b);
    }
    model.spend(left.size() + rightSize, at);
    if (operator == Operator.TIMES && left.size() == 0) {
      return ((LinearForm) b).scale(operator, a);
    } else if ((operator == Operator.TIMES || operator == Operator.DIVIDE) && rightSize == 0) {
      return left.scale(operator, b);
    } else if (operator == Operator.POWER && b instanceof Double power && power == 1) {
      return left;
    }
    throw nonlinear(
        switch (operator) {
          case TIMES -> "a product of two " + (ofIndices ? "indices" : "variables");
          case DIVIDE -> "division by " + unknown();
          case POWER -> "a power with " + unknown();
          default -> "'" + operator.sign + "' of " + unknown();
        },
        at);
  }
}
