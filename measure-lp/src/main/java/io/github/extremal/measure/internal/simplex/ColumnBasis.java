package io.github.extremal.measure.internal.simplex;

import static io.github.extremal.measure.internal.simplex.RefinedSystem.divided;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.DenseLu;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.search.NaturalSizes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * As many independent columns as there are equations. Immutable but for its cached inverse.
 *
 * <p>Masses on one basis can differ by sixty orders of magnitude. So a coordinate is judged beside
 * its own rounding error, which no scaling changes.
 */
public final class ColumnBasis {
  /** A combination equals a vector if each entry does to within this share of its terms. */
  private static final double EXACT = 16 * Tolerances.ROUNDING;

  private final List<MassColumn> columns;
  private final NaturalSizes units;
  private final double[] sizes;
  private final double[][] rows;
  private final @Nullable DenseLu lu;
  private double @Nullable [][] inverse;

  ColumnBasis(List<MassColumn> columns, NaturalSizes units) {
    this.columns = List.copyOf(columns);
    this.units = units;
    this.sizes = columns.stream().mapToDouble(units::of).toArray();
    int m = sizes.length;
    this.rows = new double[m][m];
    double[][] scaled = new double[m][m];
    for (int j = 0; j < m; j++) {
      for (int i = 0; i < m; i++) {
        rows[i][j] = columns.get(j).entries()[i];
        scaled[i][j] = rows[i][j] / units.rows()[i] / sizes[j];
      }
    }
    this.lu = m == 0 ? null : new DenseLu(scaled);
  }

  public List<MassColumn> columns() {
    return columns;
  }

  /** This basis with one column replaced. */
  ColumnBasis with(int position, MassColumn column) {
    List<MassColumn> changed = new ArrayList<>(columns);
    changed.set(position, column);
    return new ColumnBasis(changed, units);
  }

  /** The size of a unit mass at a position. */
  double size(int position) {
    return sizes[position];
  }

  /** The length, in natural masses, of the edge along which a unit mass enters on a column. */
  double edgeLength(MassColumn column) {
    double[] d = solve(column.entries());
    Arrays.setAll(d, j -> d[j] * sizes[j]);
    return Math.hypot(units.of(column), Vectors.norm(d));
  }

  /** The y that gives each column its cost. */
  public double[] multipliers(double[] costs) {
    return RefinedSystem.solve(
        columns.stream().map(MassColumn::entries).toArray(double[][]::new),
        costs,
        c -> lu == null ? c : divided(lu.solveTransposed(divided(c, sizes)), units.rows()));
  }

  /** The masses whose columns add up to a vector. Those that are only rounding error are zero. */
  public double[] coordinates(double[] a) {
    return coordinates(a, a);
  }

  /** The same for a vector that is itself a sum, with the sizes of its terms. */
  double[] coordinates(double[] a, double[] ownTerms) {
    double[] d = RefinedSystem.solve(rows, a, this::solve);
    double[] terms = RefinedSystem.terms(rows, ownTerms, d);
    double[] clean = d.clone();
    for (int j = 0; j < d.length; j++) {
      if (Math.abs(d[j]) <= Tolerances.ROUNDING * Vectors.absDot(inverse()[j], terms)) {
        clean[j] = 0;
      }
    }
    return Arrays.equals(clean, d) || isExact(a, clean, terms) ? clean : d;
  }

  private boolean isExact(double[] a, double[] masses, double[] terms) {
    double[] residual = RefinedSystem.residual(rows, a, masses);
    return IntStream.range(0, a.length).allMatch(i -> Math.abs(residual[i]) <= EXACT * terms[i]);
  }

  /** These masses on the columns. */
  public Map<MassColumn, Double> holding(double[] masses) {
    Map<MassColumn, Double> held = new LinkedHashMap<>();
    for (int j = 0; j < masses.length; j++) {
      if (masses[j] != 0) {
        held.put(columns.get(j), masses[j]);
      }
    }
    return held;
  }

  private double[] solve(double[] a) {
    return lu == null ? a : divided(lu.solve(divided(a, units.rows())), sizes);
  }

  private double[][] inverse() {
    if (inverse == null) {
      inverse = new double[sizes.length][sizes.length];
      for (int i = 0; i < sizes.length; i++) {
        double[] unit = new double[sizes.length];
        unit[i] = 1;
        double[] column = solve(unit);
        for (int j = 0; j < column.length; j++) {
          inverse[j][i] = column[j];
        }
      }
    }
    return inverse;
  }
}
