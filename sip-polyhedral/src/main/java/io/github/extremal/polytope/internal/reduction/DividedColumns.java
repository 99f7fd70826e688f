package io.github.extremal.polytope.internal.reduction;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.Hyperplane;
import io.github.extremal.sip.internal.function.Columns;
import java.util.Arrays;

/**
 * Columns that vanish on a hyperplane, divided by the distance from it. The last, the unit, is 1.
 */
final class DividedColumns extends DerivedColumns {
  /**
   * Nearer than this a division would lose too many digits, and the mean slope stands in for it.
   */
  private static final double NEAR = 1.0 / 16;

  /** The five-point Gauss rule on [-1, 1]. */
  private static final double[] NODES = {
    0, -0.5384693101056831, 0.5384693101056831, -0.906179845938664, 0.906179845938664
  };

  private static final double[] WEIGHTS = {
    128.0 / 225, 0.47862867049936647, 0.47862867049936647, 0.23692688505618908, 0.23692688505618908
  };

  private final Hyperplane plane;

  DividedColumns(Columns base, Hyperplane plane) {
    super(base);
    this.plane = plane;
  }

  @Override
  public double[][] taylor(double[] s, double[] direction, int order) {
    double gap = plane.gap(s);
    double rate = plane.metric().dot(plane.normal(), direction);
    double[][] series;
    if (Math.abs(gap) > NEAR) {
      series = base.taylor(s, direction, order);
      for (int k = 0; k <= order; k++) {
        series[k] =
            Vectors.combine(
                1 / gap, series[k], k == 0 ? 0 : -rate / gap, series[Math.max(0, k - 1)]);
      }
    } else if (gap == 0 && Math.abs(rate) > NEAR * plane.metric().length(direction)) {
      double[][] terms = base.taylor(s, direction, order + 1);
      series = new double[order + 1][];
      Arrays.setAll(series, k -> Vectors.scale(1 / rate, terms[k + 1]));
    } else {
      series = new double[order + 1][size()];
      boolean inPlane = gap == 0 && (rate == 0 || order == 0);
      for (int i = 0; i < (inPlane ? 1 : NODES.length); i++) {
        double back = (1 - NODES[i]) / 2;
        addSlope(
            series,
            inPlane ? 1 : WEIGHTS[i] / 2,
            Vectors.combine(1, s, -back * gap, plane.normal()),
            Vectors.combine(1, direction, -back * rate, plane.normal()));
      }
    }
    for (int k = 0; k <= order; k++) {
      series[k][size() - 1] = k == 0 ? 1 : 0;
    }
    return series;
  }

  /**
   * Adds the Taylor series of the slope across the plane. Its term of order k is the derivative by
   * h of the columns' term of order k + 1 along direction + h normal. That is a polynomial in h, so
   * a central difference gives it exactly.
   */
  private void addSlope(double[][] series, double weight, double[] s, double[] direction) {
    Vectors.addTo(series[0], weight, base.taylor(s, plane.normal(), 1)[1]);
    int pairs = (series.length + 1) / 2;
    double step = plane.metric().length(direction) / pairs;
    double factor = -1;
    for (int m = 1; m <= pairs && series.length > 1 && step > 0; m++) {
      factor *= -(pairs + 1.0 - m) / (pairs + m);
      for (int side = -1; side <= 1; side += 2) {
        double[] turned = Vectors.combine(1, direction, side * m * step, plane.normal());
        double[][] terms = base.taylor(s, turned, series.length);
        for (int k = 1; k < series.length; k++) {
          Vectors.addTo(series[k], side * weight * factor / (m * step), terms[k + 1]);
        }
      }
    }
  }
}
