package io.github.extremal.sip.internal.chart;

import static io.github.extremal.sip.Sets.interval;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.InputException;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.Formula;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Range;
import java.util.List;
import java.util.Random;
import org.hipparchus.dfp.Dfp;
import org.junit.jupiter.api.Test;

/** Whatever random functions a chart accepts, it encloses their values in fifty digits. */
class RandomChartsTest {
  private static final int TRIALS = Integer.getInteger("trials", 60);
  private static final Formula S = Formula.index(0);

  private static List<Chart> chartsOrNone(Formula formula, double lo, double hi) {
    try {
      return Chart.cover(List.of(formula.expr(), Expr.constant(1)), interval(lo, hi), "c");
    } catch (InputException e) {
      return List.of();
    }
  }

  /** A formula in s that is exactly zero, or else singular, at 0. */
  private static Formula vanishing(Random random, int depth) {
    if (depth == 0) {
      return S.with(Op.SCALE, 0.25 + random.nextDouble());
    }
    Formula x = vanishing(random, depth - 1);
    List<Op> odd =
        List.of(Op.SIN, Op.ATAN, Op.EXPM1, Op.LOG1P, Op.TANH, Op.SQRT, Op.CBRT, Op.ABS, Op.ASINH);
    return switch (random.nextInt(7)) {
      case 0 -> x.with(Op.MULTIPLY, vanishing(random, depth - 1));
      case 1 -> x.with(Op.SUBTRACT, x.with(Op.SIN, 0));
      case 2 -> Formula.constant(1).with(Op.SUBTRACT, x.with(Op.COS, 0));
      case 3 -> x.with(Op.MULTIPLY, vanishing(random, 0).with(Op.LOG, 0));
      case 4 -> x.with(Op.ADD, vanishing(random, depth - 1));
      default -> x.with(odd.get(random.nextInt(odd.size())), 0);
    };
  }

  @Test
  void quotientsThatVanishKeepTheirValues() {
    Random random = new Random(2);
    int accepted = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Formula quotient = vanishing(random, 2).with(Op.DIVIDE, vanishing(random, 1));
      List<Chart> charts = chartsOrNone(quotient, 0, 0.5);
      accepted += charts.isEmpty() ? 0 : 1;
      for (Chart chart : charts) {
        double[] t =
            chart.region().box().point(new double[] {-1 + Math.pow(10, -3 * random.nextDouble())});
        assertEnclosed(quotient, quotient.exact(t), chart, t);
      }
    }
    assertThat(accepted).isGreaterThan(TRIALS / 3);
  }

  @Test
  void tailsKeepTheirValues() {
    Random random = new Random(3);
    int accepted = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Formula formula = Formula.random(random, 1, 1 + trial % 3);
      boolean up = trial % 2 == 0;
      List<Chart> charts =
          chartsOrNone(
              formula, up ? 4 : Double.NEGATIVE_INFINITY, up ? Double.POSITIVE_INFINITY : -4);
      for (Chart chart : charts) {
        double[] t = {(up ? -1 : 1) * Math.scalb(1.0, -1 - random.nextInt(3))};
        if (chart.isTail() && formula.isTame(chart.place(t))) {
          accepted++;
          assertEnclosed(formula, formula.exact(chart.place(t)), chart, t);
        }
      }
    }
    assertThat(accepted).isGreaterThan(TRIALS / 10);
  }

  /** The second column is 1 over the divisor. A chart that is not exact has rounded an exponent. */
  private static void assertEnclosed(Formula formula, Dfp exact, Chart chart, double[] t) {
    Range[] columns = chart.tape().enclose(t, t);
    Range range =
        columns[0].dividedBy(columns[1]).times(Range.around(1, chart.isExact() ? 0 : 1e-13));
    assertThat(Formula.isBetween(range.lo(), exact, range.hi()))
        .as("%s at %s is %s, in %s", formula, chart.place(t)[0], exact, range)
        .isTrue();
    assertThat(range.radius())
        .as("%s at %s", formula, chart.place(t)[0])
        .isLessThan(1e-6 * (1 + range.magnitude()));
  }
}
