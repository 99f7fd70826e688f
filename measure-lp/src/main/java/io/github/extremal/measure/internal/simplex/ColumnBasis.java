package io.github.extremal.measure.internal.simplex;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.search.NaturalSizes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * As many independent columns as there are equations. Immutable.
 *
 * <p>Masses on one basis can differ by sixty orders of magnitude. So a coordinate is judged beside
 * its own rounding error, which no scaling changes.
 */
public final class ColumnBasis {
  /** A combination equals a vector if each entry does to within this share of its terms. */
  private static final double EXACT = 16 * Tolerances.ROUNDING;

  private final List<MassColumn> columns;
  private final NaturalSizes sizes;
  private final double[][] rows;
  private final UnaryOperator<double[]> solver;

  /** The columns of the inverse. */
  private final double[][] inverse;

  ColumnBasis(List<MassColumn> columns, NaturalSizes sizes) {
    this.columns = List.copyOf(columns);
    this.sizes = sizes;
    int m = columns.size();
    rows = new double[m][m];
    for (int j = 0; j < m; j++) {
      for (int i = 0; i < m; i++) {
        rows[i][j] = columns.get(j).entries()[i];
      }
    }
    solver = RefinedSystem.factorise(rows, sizes.rows());
    inverse = Arrays.stream(Vectors.identity(m)).map(solver).toArray(double[][]::new);
  }

  public List<MassColumn> columns() {
    return columns;
  }

  /** This basis with one column replaced. */
  ColumnBasis with(int position, MassColumn column) {
    List<MassColumn> changed = new ArrayList<>(columns);
    changed.set(position, column);
    return new ColumnBasis(changed, sizes);
  }

  /**
   * Of some positions, the one whose coordinate is the largest natural mass, unless all are zero.
   */
  Optional<Integer> largestPivot(double[] d, IntPredicate eligible) {
    return IntStream.range(0, d.length)
        .filter(j -> d[j] != 0 && eligible.test(j))
        .boxed()
        .max(Comparator.comparingDouble(j -> Math.abs(d[j]) * sizes.of(columns.get(j))));
  }

  /** The element of N(A) that has a unit mass on a column, and the rest on this basis. */
  Atoms edge(MassColumn column) {
    Map<MassColumn, Double> edge = holding(Vectors.scale(-1, coordinates(column.entries())));
    edge.put(column, 1.0);
    return MeasureProgram.point(edge);
  }

  /** The y that gives each column its cost. */
  public double[] multipliers(double[] costs) {
    double[][] transposed = columns.stream().map(MassColumn::entries).toArray(double[][]::new);
    return new RefinedSystem(transposed, costs).solve(c -> Vectors.products(inverse, c));
  }

  /** The masses whose columns add up to a vector. Those that are only rounding error are zero. */
  public double[] coordinates(double[] a) {
    return coordinates(a, a);
  }

  /** The same for a vector that is itself a sum, with the sizes of its terms. */
  double[] coordinates(double[] a, double[] ownTerms) {
    RefinedSystem system = new RefinedSystem(rows, a);
    double[] d = system.solve(solver);
    double[] terms = system.terms(ownTerms, d);
    double[] errors = new double[d.length];
    for (int i = 0; i < d.length; i++) {
      Vectors.addSizes(errors, Tolerances.ROUNDING * terms[i], inverse[i]);
    }
    double[] clean = new double[d.length];
    Arrays.setAll(clean, j -> Math.abs(d[j]) <= errors[j] ? 0 : d[j]);
    // On a nearly singular basis, large coordinates that cancel can each pass for rounding error.
    return Arrays.equals(clean, d)
            || Vectors.isWithin(system.residual(clean), Vectors.scale(EXACT, terms))
        ? clean
        : d;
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
}
