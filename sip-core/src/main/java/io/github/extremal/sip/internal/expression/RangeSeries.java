package io.github.extremal.sip.internal.expression;

import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Special;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Taylor series in interval arithmetic. Entry k of the series of f(x + step u) encloses the
 * coefficient of u^k for every centre x in a range, so a wide range gives Lagrange's remainder. An
 * entry is unbounded where f may have no such derivative.
 */
public final class RangeSeries {
  /** A double with more bits than this is taken for a rounded number, such as 0.1 or pi. */
  private static final int EXACT_BITS = 40;

  /** How far a few operations on constants may have taken such a number from what was meant. */
  private static final int ROUNDED_ULPS = 4;

  private static final Node VARIABLE = Nodes.index(0);

  private final int order;
  private final boolean loose;

  private RangeSeries(int order, boolean loose) {
    this.order = order;
    this.loose = loose;
  }

  /** The series of an expression in one index variable. */
  public static Range[] of(Node function, Range x, double step, int order) {
    RangeSeries series = new RangeSeries(order, false);
    return series.at(function, series.line(x, step));
  }

  /** The series at a point, with the point and the constants {@linkplain #loosened loosened}. */
  public static Range[] loosely(Node function, double x, int order) {
    RangeSeries series = new RangeSeries(order, true);
    return series.at(function, series.line(loosened(x), 1));
  }

  /** The series of a node with one operand, as a function of that operand. */
  public static Range[] ofOperation(Node node, Range x, double step, int order) {
    RangeSeries series = new RangeSeries(order, false);
    Range[] operand = series.line(x, step);
    return series.apply(node, operand, operand);
  }

  /** The numbers that a double may have been rounded from. A short one stands for itself. */
  public static Range loosened(double value) {
    boolean exact = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value)) > 52 - EXACT_BITS;
    return Range.around(value, exact ? 0 : ROUNDED_ULPS * Math.ulp(value));
  }

  private Range[] line(Range x, double step) {
    Range[] series = constant(x);
    if (order > 0) {
      series[1] = Range.of(step);
    }
    return series;
  }

  private Range[] constant(Range value) {
    Range[] series = new Range[order + 1];
    Arrays.fill(series, Range.ZERO);
    series[0] = value;
    return series;
  }

  private Range[] at(Node function, Range[] variable) {
    return function.fold(
        new IdentityHashMap<>(),
        (Node node, List<Range[]> x) ->
            switch (node.op) {
              case INDEX -> variable;
              case CONSTANT -> constant(numberOf(node));
              case LAMBDA -> unknown();
              default -> apply(node, x.get(0), x.get(x.size() - 1));
            });
  }

  private Range numberOf(Node node) {
    return loose ? loosened(node.number) : Range.of(node.number);
  }

  private Range[] unknown() {
    Range[] series = new Range[order + 1];
    Arrays.fill(series, Range.WHOLE);
    return series;
  }

  private Range[] apply(Node node, Range[] x, Range[] y) {
    if (node.op == Op.SCALE) {
      return times(constant(numberOf(node)), x);
    }
    Range value = node.enclose(x[0], y[0]);
    Range[] series = order == 0 ? constant(value) : higher(node, value, x, y).clone();
    series[0] = value;
    return series;
  }

  /** A series whose terms of order 1 and more are right. */
  private Range[] higher(Node node, Range value, Range[] x, Range[] y) {
    return switch (node.op) {
      case ADD -> plus(x, 1, y);
      case SUBTRACT -> plus(x, -1, y);
      case MULTIPLY -> times(x, y);
      case DIVIDE -> over(x, y);
      case POWER -> power(x, node.number, value);
      case SQRT -> power(x, 0.5, value);
      case CBRT -> grown(value, over(rate(x), times(constant(Range.of(3)), x)));
      case RAISE -> grown(value, rate(times(y, at(Nodes.unary(Op.LOG, VARIABLE), x))));
      case EXP, EXPM1 -> grown(Op.EXP.enclose(x[0], x[0], 0), rate(x));
      case SIN, COS -> pair(x, Op.SIN, Op.COS)[node.op == Op.SIN ? 0 : 1];
      case SINH, COSH -> pair(x, Op.SINH, Op.COSH)[node.op == Op.SINH ? 0 : 1];
      case TAN, TANH -> {
        Range[][] pair = node.op == Op.TAN ? pair(x, Op.SIN, Op.COS) : pair(x, Op.SINH, Op.COSH);
        yield over(pair[0], pair[1]);
      }
      case CHEBYSHEV, LEGENDRE -> orthogonal(node, x);
      case ABS -> branch(x[0], x, plus(constant(Range.ZERO), -1, x));
      case MIN -> branch(x[0].minus(y[0]), y, x);
      case MAX -> branch(x[0].minus(y[0]), x, y);
      case WHEN, LIMIT -> unknown();
      case DEFLATED ->
          x[0].holdsZero() || node.deflation().isNear(x[0])
              ? composed(node.deflation().series(x[0], stepOf(x), order), x)
              : over(y, power(x, node.number, value));
      case GAMMA -> grown(value, times(polygamma(0, x), rate(x)));
      case POLYGAMMA -> polygamma((int) node.number, x);
      case BESSELJ -> composed(Special.besselJ((int) node.number, x[0], stepOf(x), order), x);
      default -> {
        Node slope = Derivatives.slope(Nodes.unary(node.op, VARIABLE));
        yield integrated(times(new RangeSeries(order, true).at(slope, x), rate(x)));
      }
    };
  }

  private Range[] branch(Range selector, Range[] ifPositive, Range[] ifNegative) {
    return selector.lo() > 0 ? ifPositive : selector.hi() < 0 ? ifNegative : unknown();
  }

  private Range[] polygamma(int m, Range[] x) {
    return composed(Special.polygamma(m, x[0], stepOf(x), order), x);
  }

  private Range[] plus(Range[] x, double factor, Range[] y) {
    Range[] sum = new Range[order + 1];
    Arrays.setAll(sum, k -> x[k].plus(y[k].times(factor)));
    return sum;
  }

  /** The sum of x[i] y[k - i] for i from the first to k. */
  private static Range convolution(Range[] x, Range[] y, int first, int k) {
    Range sum = Range.ZERO;
    for (int i = first; i <= k; i++) {
      sum = x[i].is(0) || y[k - i].is(0) ? sum : sum.plus(x[i].times(y[k - i]));
    }
    return sum;
  }

  private Range[] times(Range[] x, Range[] y) {
    Range[] product = new Range[order + 1];
    Arrays.setAll(product, k -> convolution(x, y, 0, k));
    return product;
  }

  private Range[] over(Range[] x, Range[] y) {
    Range[] quotient = new Range[order + 1];
    for (int k = 0; k <= order; k++) {
      quotient[k] = x[k].minus(convolution(y, quotient, 1, k)).dividedBy(y[0]);
    }
    return quotient;
  }

  /** The series of u x'(u). */
  private Range[] rate(Range[] x) {
    Range[] rate = new Range[order + 1];
    Arrays.setAll(rate, k -> x[k].times(k));
    return rate;
  }

  /** The series with a given {@link #rate}, but for its constant term. */
  private Range[] integrated(Range[] rate) {
    Range[] series = new Range[order + 1];
    Arrays.setAll(series, k -> rate[k].dividedBy(Math.max(1, k)));
    return series;
  }

  /** Solves u f' = g f. */
  private Range[] grown(Range value, Range[] g) {
    Range[] f = constant(value);
    for (int k = 1; k <= order; k++) {
      f[k] = convolution(g, f, 1, k).dividedBy(k);
    }
    return f;
  }

  /** The sine and the cosine, circular or hyperbolic. */
  private Range[][] pair(Range[] x, Op sine, Op cosine) {
    Range[] rate = rate(x);
    Range[] sin = constant(sine.enclose(x[0], x[0], 0));
    Range[] cos = constant(cosine.enclose(x[0], x[0], 0));
    for (int k = 1; k <= order; k++) {
      sin[k] = convolution(rate, cos, 1, k).dividedBy(k);
      cos[k] = convolution(rate, sin, 1, k).dividedBy(k).times(sine == Op.SIN ? -1 : 1);
    }
    return new Range[][] {sin, cos};
  }

  /** A whole power by squaring, which takes any base, and any other from x f' = exponent f x'. */
  private Range[] power(Range[] x, double exponent, Range value) {
    if (exponent >= 0 && exponent == (int) exponent) {
      Range[] product = constant(Range.ONE);
      Range[] square = x;
      for (int n = (int) exponent; n > 0; n >>= 1) {
        product = n % 2 == 0 ? product : times(product, square);
        square = n > 1 ? times(square, square) : square;
      }
      return product;
    }
    Range[] f = constant(value);
    for (int k = 1; k <= order; k++) {
      Range sum = Range.ZERO;
      for (int i = 1; i <= k; i++) {
        if (!x[i].is(0)) {
          Range weight = Range.of(exponent).times(i).minus(Range.of(k - i));
          sum = sum.plus(weight.times(x[i]).times(f[k - i]));
        }
      }
      f[k] =
          x[0].lo() > 0 || exponent == Math.rint(exponent)
              ? sum.dividedBy(x[0].times(k))
              : Range.WHOLE;
    }
    return f;
  }

  private Range[] orthogonal(Node node, Range[] x) {
    Range[] before = constant(Range.ONE);
    Range[] current = x;
    for (int k = 1; k < node.number; k++) {
      Range[] product = times(x, current);
      Range[] next = new Range[order + 1];
      int m = node.op == Op.CHEBYSHEV ? 1 : k;
      int n = node.op == Op.CHEBYSHEV ? 1 : k + 1;
      for (int i = 0; i <= order; i++) {
        next[i] = product[i].times(m + n).minus(before[i].times(m)).dividedBy(n);
      }
      before = current;
      current = next;
    }
    return current;
  }

  /** A unit for x - x[0], in which the coefficients of a function of x do not overflow. */
  private static double stepOf(Range[] x) {
    double slope = x[1].magnitude();
    return slope >= Double.MIN_NORMAL && slope <= Double.MAX_VALUE ? slope : 1;
  }

  /** The series of f(x), from that of f at x[0] with the step {@link #stepOf}. */
  private Range[] composed(Range[] f, Range[] x) {
    Range[] unit = new Range[order + 1];
    Arrays.setAll(unit, k -> k == 0 ? Range.ZERO : x[k].dividedBy(stepOf(x)));
    Range[] sum = constant(f[order]);
    for (int k = order - 1; k >= 0; k--) {
      sum = times(unit, sum);
      sum[0] = f[k];
    }
    return sum;
  }
}
