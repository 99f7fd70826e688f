package io.github.extremal.sip.internal.search;

import io.github.extremal.sip.internal.function.Columns;
import org.jspecify.annotations.Nullable;

/** A point of an index set, with the columns' values there, computed when first needed. */
public final class Site {
  /**
   * A derivative of every column at a site, along a direction. Its arrays are not to be changed.
   */
  public static final class Derivative {
    private final double[] direction;
    private final int order;
    private final double[] values;

    /**
     * A derivative.
     *
     * @param values the derivatives themselves, not Taylor coefficients. An entry that is zero but
     *     for rounding must be zero, or the row would pass for a new direction.
     */
    public Derivative(double[] direction, int order, double[] values) {
      this.direction = direction;
      this.order = order;
      this.values = values;
    }

    public double[] direction() {
      return direction;
    }

    public int order() {
      return order;
    }

    public double[] values() {
      return values;
    }
  }

  private final Columns columns;
  private final double[] at;
  private final int part;
  private double @Nullable [] values;
  private double[][] series = new double[0][];

  /**
   * A site.
   *
   * @param part the search's own label: the smooth piece, or the face, that the site lies in
   */
  public Site(Columns columns, double[] at, int part) {
    this.columns = columns;
    this.at = at;
    this.part = part;
  }

  /** The columns, as smooth functions on the site's part. */
  public Columns columns() {
    return columns;
  }

  /** The point. Not to be changed. */
  public double[] at() {
    return at;
  }

  public int part() {
    return part;
  }

  /** The columns' values. Not to be changed. */
  public double[] values() {
    if (values == null) {
      values = new double[columns.size()];
      columns.values(at, values);
    }
    return values;
  }

  /** On a line, the columns' Taylor coefficients up to at least this order. Not to be changed. */
  public double[][] series(int order) {
    if (series.length <= order) {
      series = columns.taylor(at, new double[] {1}, Math.max(order, 2 * series.length - 2));
    }
    return series;
  }
}
