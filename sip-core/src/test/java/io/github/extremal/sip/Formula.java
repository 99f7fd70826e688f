package io.github.extremal.sip;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.function.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;

/** A function of s that both the project and Hipparchus can evaluate, each in its own way. */
public record Formula(Op op, double number, List<Formula> operands) {
  public static final DfpField DIGITS = new DfpField(56);

  /** The operations that Hipparchus has too. */
  public static final List<Op> OPERATIONS =
      Arrays.stream(Op.values())
          .filter(op -> op.compareTo(Op.LAMBDA) > 0 && op.compareTo(Op.MAX) <= 0)
          .filter(op -> op.compareTo(Op.ERF) < 0 || op.compareTo(Op.BESSELJ) > 0)
          .toList();

  private static final double[] EXPONENTS = {2, 3, 7, 100, -1, -2, -3, 0.5, 0.1, 2.5, -1.5};

  public static Formula index(int axis) {
    return new Formula(Op.INDEX, axis, List.of());
  }

  public static Formula constant(double value) {
    return new Formula(Op.CONSTANT, value, List.of());
  }

  /** A random formula. It has no operation on constants alone, which Expr would round. */
  public static Formula random(Random random, int dimension, int depth) {
    if (depth > 0) {
      return random(random, OPERATIONS.get(random.nextInt(OPERATIONS.size())), dimension, depth);
    }
    Formula s = index(random.nextInt(dimension));
    Formula shift = constant(random.nextGaussian());
    return switch (random.nextInt(4)) {
      case 0 -> s;
      case 1 -> shift.with(Op.SUBTRACT, s);
      case 2 -> s.with(Op.ADD, shift).with(Op.DIVIDE, constant(1 + 2 * random.nextDouble()));
      default -> s.with(Op.SCALE, random.nextGaussian()).with(Op.ADD, shift);
    };
  }

  /** A given operation on random formulas. */
  public static Formula random(Random random, Op op, int dimension, int depth) {
    Formula x = random(random, dimension, depth - 1);
    return switch (op) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, RAISE, MIN, MAX ->
          x.with(op, random(random, dimension, random.nextInt(depth)));
      case SCALE -> x.with(op, 10 * random.nextGaussian());
      case POWER -> x.with(op, EXPONENTS[random.nextInt(EXPONENTS.length)]);
      case CHEBYSHEV, LEGENDRE -> x.with(op, 2 + random.nextInt(30));
      default -> x.with(op, 0);
    };
  }

  public Formula with(Op operation, double parameter) {
    return new Formula(operation, parameter, List.of(this));
  }

  public Formula with(Op operation, Formula other) {
    return new Formula(operation, 0, List.of(this, other));
  }

  /** Compiles formulas for a box. */
  public static Tape tape(List<Formula> columns, double[] lower, double[] upper) {
    return Tape.compile(columns.stream().map(Formula::expr).toList(), lower.length, lower, upper);
  }

  public Expr expr() {
    if (operands.isEmpty()) {
      return op == Op.INDEX ? Expr.index((int) number) : Expr.constant(number);
    }
    Expr x = operands.get(0).expr();
    Expr y = operands.size() == 1 ? x : operands.get(1).expr();
    return switch (op) {
      case ADD -> x.plus(y);
      case SUBTRACT -> x.minus(y);
      case MULTIPLY -> x.times(y);
      case DIVIDE -> x.dividedBy(y);
      case SCALE -> x.times(number);
      case POWER -> x.pow(number);
      case RAISE -> x.pow(y);
      case CHEBYSHEV -> Expr.chebyshev((int) number, x);
      case LEGENDRE -> Expr.legendre((int) number, x);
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
      case EXPM1 -> x.expm1();
      case LOG -> x.log();
      case LOG10 -> x.log10();
      case SQRT -> x.sqrt();
      case ABS -> x.abs();
      case MIN -> x.min(y);
      case MAX -> x.max(y);
      case LOG1P -> x.log1p();
      case CBRT -> x.cbrt();
      case ASINH -> x.asinh();
      case ACOSH -> x.acosh();
      case ATANH -> x.atanh();
      case LOG2 -> x.log2();
      default -> throw new IllegalStateException(op + " is not among the operations");
    };
  }

  /** Whether every part of the formula is defined at a point, varies, and is of moderate size. */
  public boolean isTame(double... s) {
    Expr expr = expr();
    double size = Math.abs(expr.at(s));
    return operands.isEmpty()
        || (size < 1e3
            && size > 1e-100
            && expr.constantValue().isEmpty()
            && operands.stream().allMatch(operand -> operand.isTame(s)));
  }

  /** The value to some fifty digits. */
  public Dfp exact(double... s) {
    return at(Arrays.stream(s).mapToObj(DIGITS::newDfp).toList());
  }

  /** The value in one of Hipparchus's fields. */
  public <T extends CalculusFieldElement<T>> T at(List<T> s) {
    if (operands.isEmpty()) {
      return op == Op.INDEX ? s.get((int) number) : s.get(0).newInstance(number);
    }
    T x = operands.get(0).at(s);
    T y = operands.size() == 1 ? x : operands.get(1).at(s);
    return switch (op) {
      case ADD -> x.add(y);
      case SUBTRACT -> x.subtract(y);
      case MULTIPLY -> x.multiply(y);
      case DIVIDE -> x.divide(y);
      case SCALE -> x.multiply(number);
      case POWER -> number % 1 == 0 ? x.pow((int) number) : x.log().multiply(number).exp();
      case RAISE -> x.log().multiply(y).exp();
      case CHEBYSHEV, LEGENDRE -> polynomial(x);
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
      case EXPM1 -> x.expm1();
      case LOG -> x.log();
      case LOG10 -> x.log().divide(x.newInstance(10.0).log());
      case SQRT -> x.sqrt();
      case ABS -> x.abs();
      case MIN -> x.subtract(y).getReal() < 0 ? x : y;
      case MAX -> x.subtract(y).getReal() < 0 ? y : x;
      case LOG1P -> x.log1p();
      case CBRT -> x.cbrt();
      case ASINH -> x.asinh();
      case ACOSH -> x.acosh();
      case ATANH -> x.atanh();
      case LOG2 -> x.log().divide(x.newInstance(2.0).log());
      default -> throw new IllegalStateException(op + " is not among the operations");
    };
  }

  private <T extends CalculusFieldElement<T>> T polynomial(T x) {
    T before = x.getField().getOne();
    T value = x;
    for (int k = 1; k < number; k++) {
      T product = x.multiply(value);
      T next =
          op == Op.CHEBYSHEV
              ? product.multiply(2).subtract(before)
              : product.multiply(2 * k + 1).subtract(before.multiply(k)).divide(k + 1);
      before = value;
      value = next;
    }
    return value;
  }

  /** Whether lo <= value <= hi, up to the last digits of the value. */
  public static boolean isBetween(double lo, Dfp value, double hi) {
    Dfp noise = value.abs().add(1).multiply(1e-40);
    return !value.isNaN()
        && (lo == Double.NEGATIVE_INFINITY || DIGITS.newDfp(lo).lessThan(value.add(noise)))
        && (hi == Double.POSITIVE_INFINITY || DIGITS.newDfp(hi).greaterThan(value.subtract(noise)));
  }

  @Override
  public String toString() {
    return expr().toString();
  }
}
