package io.github.extremal.polytope.internal.contact;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.sip.internal.search.SlackFunction;

/** The columns' Taylor series along a ray from a site, computed as far as they are asked for. */
public final class RaySeries {
  /** Beyond this order a coefficient is taken to say nothing. */
  static final int LAST_ORDER = 12;

  /** The same once shared zeros are taken out, which makes high orders dear and inexact. */
  private static final int LAST_REDUCED_ORDER = 2;

  private final MeshedColumns meshed;
  private final Site site;
  private final double[] direction;
  private double[][] series = new double[0][];

  public RaySeries(MeshedColumns meshed, Site site, double[] direction) {
    this.meshed = meshed;
    this.site = site;
    this.direction = direction;
  }

  public double[] direction() {
    return direction;
  }

  private double[] columns(int order) {
    if (series.length <= order) {
      series = meshed.columns().taylor(site.at(), direction, order + 1);
    }
    return series[order];
  }

  /** Whether every column has a derivative of this order. */
  public boolean has(int order) {
    return order <= (meshed.columns() instanceof Tape ? LAST_ORDER : LAST_REDUCED_ORDER)
        && Double.isFinite(Vectors.maxAbs(columns(order)));
  }

  double coefficient(SlackFunction z, int order) {
    return Vectors.dot(z.weights(), columns(order));
  }

  /** Whether a coefficient is zero, to a tolerance relative to its terms. */
  boolean vanishes(SlackFunction z, int order, double tolerance) {
    double terms = Vectors.absDot(z.weights(), columns(order)) + (order <= 2 ? z.size() : 0);
    return Math.abs(coefficient(z, order)) <= tolerance * terms + z.noise();
  }

  /**
   * Whether the slope is slight beside the curvature: the dip that it makes is within the
   * tolerance, or the dip that it would make behind the site is noise.
   */
  private boolean isSlight(SlackFunction z, double tolerance) {
    if (!has(1) || !has(2)) {
      return false;
    }
    double slope = coefficient(z, 1);
    double depth = z.noise() + (slope < 0 ? tolerance * z.size() : 0);
    return slope * slope <= 4 * coefficient(z, 2) * depth;
  }

  /** The first order at which a slack's coefficient does not vanish, or does not exist. */
  int leadingOrder(SlackFunction z, double tolerance) {
    int order = isSlight(z, tolerance) ? 2 : 1;
    while (has(order) && vanishes(z, order, tolerance)) {
      order++;
    }
    return order;
  }

  /**
   * A row. An entry is zero if it is within the error that rounding the column, or the site's
   * place, would give it.
   */
  public Derivative derivative(int order) {
    double[] next = columns(order + 1);
    double[] row = columns(order).clone();
    double[] sizes = meshed.mesh().columnSizes();
    double length = meshed.metric().length(direction);
    double factorial = 1;
    for (int k = 2; k <= order; k++) {
      factorial *= k;
    }
    double scale = Math.pow(length, order);
    for (int j = 0; j < row.length; j++) {
      double shift = (order + 1) * Math.abs(next[j]) * meshed.metric().coarseness() / length;
      double error =
          Tolerances.ROUNDING * (sizes[j] * scale + (Double.isFinite(shift) ? shift : 0));
      row[j] = Math.abs(row[j]) <= error ? 0 : factorial * row[j];
    }
    return new Derivative(direction, order, row);
  }
}
