package io.github.extremal.sip.internal.integral;

import io.github.extremal.InputException;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.chart.Chart;
import io.github.extremal.sip.internal.chart.ProperIntegrals;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Printer;
import io.github.extremal.sip.internal.interval.Wide;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.sip.internal.search.Shape;
import java.util.List;

/** Chooses how to integrate a function, and refuses a result that is not right to rounding. */
public final class Integrals {
  /**
   * A computed integral.
   *
   * @param size the integral of the sizes of the function's terms, to which rounding is relative
   */
  record Estimate(Wide value, double error, double size) {
    static final Estimate ZERO = new Estimate(Wide.of(0), 0, 0);

    Estimate plus(Estimate other) {
      return new Estimate(value.plus(other.value), error + other.error, size + other.size);
    }
  }

  /** An error this small beside the size, which more work does not shrink, is rounding. */
  static final double NOISE = 0x1p-40;

  /**
   * Enclosures of a function that underflows, such as erfc(30), have no relative accuracy, so an
   * error this small always passes.
   */
  private static final double UNDERFLOW = 0x1p-252;

  private Integrals() {}

  /**
   * The integral of a function over a set.
   *
   * @throws InputException if it does not exist, or cannot be computed to rounding
   */
  public static double of(Node function, IndexSet set) {
    Estimate total = Estimate.ZERO;
    if (set.shape() instanceof Shape.Line) {
      for (ProperIntegrals.Integrand part : ProperIntegrals.of(function, set)) {
        IndexRegion region = IndexRegion.interval(part.range().lo(), part.range().hi());
        total =
            total.plus(
                part.tape().isExact()
                    ? ModelQuadrature.of(part.tape(), part.range())
                    : Cubature.of(part.tape(), region));
      }
    } else {
      Chart chart = Chart.cover(List.of(Nodes.expression(function)), set, "").get(0);
      total = Cubature.of(chart.tape(), chart.region());
    }
    double value = total.value.high();
    if (!(total.error <= NOISE * total.size + UNDERFLOW) || !Double.isFinite(value)) {
      throw new InputException(
          "the integral of "
              + Printer.describe(function, set.names())
              + " cannot be computed to rounding: it is about "
              + Printer.rounded(value)
              + ", with an error of up to "
              + Printer.rounded(total.error));
    }
    return value;
  }
}
