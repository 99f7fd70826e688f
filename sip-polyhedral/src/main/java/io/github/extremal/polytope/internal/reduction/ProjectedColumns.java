package io.github.extremal.polytope.internal.reduction;

import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.function.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Columns less their part in the span of some equations. Where the equations hold, a slack is the
 * same combination of these, and each of them vanishes wherever the equations make every slack do
 * so. The last column, the unit, is a product of functions that vanish at given points. Immutable.
 */
final class ProjectedColumns extends DerivedColumns {
  /** A row this near the span of the equations, in units of the columns' sizes, lies in it. */
  private static final double DEPENDENT = 1e-10;

  private final double[] sizes;
  private final List<double[]> equations = new ArrayList<>();
  private final RowSpace span;
  private final List<Puncture> punctures;

  /** A basis of the span that is orthonormal in units of the sizes, and its dual basis. */
  private final List<double[]> parts = new ArrayList<>();

  private final List<double[]> duals = new ArrayList<>();

  /** Projects out the span of some rows, which may be dependent. */
  ProjectedColumns(Columns base, double[] sizes, List<double[]> rows, List<Puncture> punctures) {
    super(base);
    this.sizes = Arrays.stream(sizes).map(size -> size > 0 ? size : 1).toArray();
    this.punctures = punctures;
    span = new RowSpace(base.size() - 1);
    for (double[] row : rows) {
      double[] rest = span.nullPart(span.rotate(scaled(row)));
      if (Double.isFinite(Vectors.maxAbs(row)) && span.add(scaled(row), DEPENDENT)) {
        equations.add(row);
        double[] unit = Arrays.copyOf(Vectors.scale(1 / Vectors.norm(rest), rest), base.size());
        parts.add(
            IntStream.range(0, unit.length).mapToDouble(j -> unit[j] * this.sizes[j]).toArray());
        duals.add(
            IntStream.range(0, unit.length).mapToDouble(j -> unit[j] / this.sizes[j]).toArray());
      }
    }
  }

  /** The independent rows, in the order given. */
  List<double[]> equations() {
    return equations;
  }

  /** Whether the equations make a row vanish. */
  boolean implies(double[] row) {
    return span.distance(span.rotate(scaled(row))) <= DEPENDENT;
  }

  private double[] scaled(double[] row) {
    double[] scaled = new double[size() - 1];
    Arrays.setAll(scaled, j -> row[j] / sizes[j]);
    return scaled;
  }

  @Override
  public double[][] taylor(double[] s, double[] direction, int order) {
    Deadline.poll();
    double[] unit = new double[order + 1];
    unit[0] = 1;
    for (Puncture puncture : punctures) {
      double[] factor = puncture.weight(s, direction);
      for (int k = order; k >= 0; k--) {
        unit[k] *= factor[0];
        for (int i = 1; i < factor.length && i <= k; i++) {
          unit[k] += factor[i] * unit[k - i];
        }
      }
    }
    double[][] series = base.taylor(s, direction, order);
    for (int k = 0; k <= order; k++) {
      for (int i = 0; i < parts.size(); i++) {
        Vectors.addTo(series[k], -Vectors.dot(duals.get(i), series[k]), parts.get(i));
      }
      series[k][size() - 1] = unit[k];
    }
    return series;
  }
}
