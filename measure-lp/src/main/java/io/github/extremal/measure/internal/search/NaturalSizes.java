package io.github.extremal.measure.internal.search;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A natural size for each equation, and so for each column. They steer choices, such as which atom
 * enters, and define the norm. No verdict depends on them.
 *
 * <p>A row of one sign, such as a total mass or a second moment, limits the mass that each place
 * can have. An equation's size is what such a mass adds to it, among the places that can have most.
 */
public final class NaturalSizes {
  /** Places that can have this share of the most mass count among those that can have most. */
  private static final double BULK = 0.25;

  /** With a second moment, a place that can have this share is a hundred deviations out. */
  private static final double NEAR = 1e-4;

  /** No data put the bulk of a measure this many times as far out as the start of a tail. */
  private static final double DRIFTED = 1e20;

  private final double[] sizes;
  private final double[] rows;
  private final int[] signs;
  private final double mostMass;

  public NaturalSizes(double[] b, List<MassColumn> samples) {
    int m = b.length;
    this.signs = new int[m + 1];
    Arrays.setAll(signs, i -> sign(samples, i));
    boolean limited = IntStream.range(0, m).anyMatch(i -> signs[i] * b[i] > 0);
    double[] masses = new double[samples.size()];
    for (int k = 0; k < masses.length; k++) {
      double[] a = samples.get(k).entries();
      masses[k] =
          IntStream.range(0, m)
              .filter(i -> a[i] != 0 && (limited ? signs[i] * b[i] > 0 : b[i] != 0))
              .mapToDouble(i -> Math.abs(b[i] / a[i]))
              .filter(Double::isFinite)
              .min()
              .orElse(0);
    }
    this.mostMass = Vectors.maxAbs(masses);
    // If no row keeps mass from the horizon, the places next to the data stand for the bulk.
    double least = BULK * mostMass;
    boolean adrift =
        IntStream.range(0, masses.length)
            .anyMatch(k -> masses[k] >= least && depth(samples.get(k)) > DRIFTED);
    this.sizes = Arrays.copyOf(b, m + 1);
    for (int i = 0; i <= m; i++) {
      double bulk = Math.abs(sizes[i]);
      double anywhere = 0;
      for (int k = 0; k < masses.length; k++) {
        double term = Math.abs(samples.get(k).entry(i)) * (mostMass > 0 ? masses[k] : 1);
        anywhere = Math.max(anywhere, term);
        boolean inBulk = masses[k] >= least && !(adrift && depth(samples.get(k)) > 1 / BULK);
        bulk = inBulk ? Math.max(bulk, term) : bulk;
      }
      sizes[i] = bulk > 0 ? bulk : anywhere > 0 ? anywhere : 1;
    }
    this.rows = Arrays.copyOf(sizes, m);
  }

  /** On an unbounded cell, a place as a multiple of the cell's finite end; otherwise 1. */
  private static double depth(MassColumn column) {
    return column
        .cell()
        .map(Cell::zone)
        .filter(zone -> zone.isEndless(1) || zone.isEndless(-1))
        .map(zone -> column.at()[0] / zone.origin()[0])
        .orElse(1.0);
  }

  private static int sign(List<MassColumn> samples, int i) {
    DoubleSummaryStatistics range =
        samples.stream().mapToDouble(c -> c.entry(i)).summaryStatistics();
    return (range.getMax() > 0 ? 1 : 0) - (range.getMin() < 0 ? 1 : 0);
  }

  /** The size of each equation. Not to be changed. */
  public double[] rows() {
    return rows;
  }

  /** The size of the cost. */
  public double cost() {
    return sizes[rows.length];
  }

  /** The size of each equation, and then of the cost. Not to be changed. */
  public double[] all() {
    return sizes;
  }

  /** The sign that each column's {@link MassColumn#entry} has; 0 if samples have both, or none. */
  public int signOf(int i) {
    return signs[i];
  }

  /** The size of a unit mass: its largest entry beside that equation's size. It is not zero. */
  public double of(MassColumn column) {
    double size = 0;
    for (int i = 0; i < rows.length; i++) {
      size = Math.max(size, Math.abs(column.entries()[i]) / rows[i]);
    }
    return size > Double.MIN_NORMAL ? size : 1;
  }

  /**
   * The same, but no more than at the places that can have most mass, and zero for an ordinary
   * column. A remote place is limited by rows that may not bind, and then it can have far more.
   */
  public double discounted(MassColumn column) {
    return column.cell().isEmpty() ? 0 : of(column) * Math.min(1, share(column));
  }

  /** Whether a column is ordinary, or at a place that is not far out. */
  public boolean isNear(MassColumn column) {
    return column.cell().isEmpty() || share(column) > NEAR;
  }

  /** How much mass a place can have, as a share of the most that any can. */
  public double share(MassColumn column) {
    return mostMass > 0 ? 1 / (of(column) * mostMass) : 1;
  }
}
