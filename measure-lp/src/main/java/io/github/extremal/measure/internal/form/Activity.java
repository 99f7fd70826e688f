package io.github.extremal.measure.internal.form;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.Atoms;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The sums that some masses give: Ax and the user's cost, with the sizes of their terms. */
public final class Activity {
  private final Map<MassColumn, Double> masses;

  /** The equations, and then the cost. */
  private final double[] sums;

  private final double[] terms;

  /** Adds up in twice the working precision, so that a residual is that of the data. */
  public Activity(int equations, Map<MassColumn, Double> masses) {
    this.masses = masses;
    this.sums = new double[equations + 1];
    this.terms = new double[equations + 1];
    double[] weights = masses.values().stream().mapToDouble(mass -> mass).toArray();
    List<MassColumn> columns = List.copyOf(masses.keySet());
    double[] row = new double[weights.length];
    for (int i = 0; i <= equations; i++) {
      for (int k = 0; k < row.length; k++) {
        row[k] = columns.get(k).entry(i);
      }
      sums[i] = Vectors.accurateDot(0, weights, row);
      terms[i] = Vectors.absDot(weights, row);
    }
  }

  /** The activity of the masses that have a column. */
  public static Activity of(StandardForm form, Atoms x) {
    Map<MassColumn, Double> masses = new LinkedHashMap<>();
    x.masses().forEach((at, mass) -> form.column(at).ifPresent(column -> masses.put(column, mass)));
    return new Activity(form.limits().length, masses);
  }

  public Map<MassColumn, Double> masses() {
    return masses;
  }

  /** Ax. */
  public double[] values() {
    return Arrays.copyOf(sums, sums.length - 1);
  }

  /** For each equation, the sum of the sizes of its terms. */
  public double[] terms() {
    return Arrays.copyOf(terms, terms.length - 1);
  }

  /** Whether the integrands' own errors stay within a share of each sum's terms, plus a margin. */
  public boolean isKnown(double tolerance, double[] margins) {
    double[] left = Vectors.combine(tolerance, terms, 1, margins);
    masses.forEach((column, mass) -> Vectors.addTo(left, -Math.abs(mass), column.errors().get()));
    return Arrays.stream(left).allMatch(room -> room >= 0);
  }

  public double cost() {
    return sums[sums.length - 1];
  }

  /** The sum of the sizes of the terms in the cost and in y.Ax. */
  public double terms(Prices prices) {
    return (prices.costed() ? terms[terms.length - 1] : 0) + Vectors.absDot(prices.y(), terms());
  }

  /**
   * The equations of Ax = b that fail by more than a share of their own terms, and by more than the
   * rounding of the atoms' places explains.
   */
  public List<Integer> unmet(double[] b, double tolerance) {
    double[] excess = new double[b.length];
    Arrays.setAll(excess, i -> Math.abs(sums[i] - b[i]) - tolerance * (terms[i] + Math.abs(b[i])));
    if (!Arrays.stream(excess).allMatch(e -> e <= 0)) {
      masses.forEach(
          (column, mass) -> Vectors.addTo(excess, -Math.abs(mass), column.changeByRounding()));
    }
    return IntStream.range(0, b.length).filter(i -> !(excess[i] <= 0)).boxed().toList();
  }
}
