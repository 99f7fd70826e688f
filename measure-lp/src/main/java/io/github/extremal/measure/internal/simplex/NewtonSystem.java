package io.github.extremal.measure.internal.simplex;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.DenseLu;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.plugin.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Newton's method on the conditions for an optimum with given atoms: the equations hold, and at
 * each atom the reduced cost is zero and level along its face. The unknowns are y, the masses and
 * the places.
 *
 * <p>Often y or the atoms are not unique, and the Jacobian is singular. So its diagonal gets a
 * damping term that falls with each step, as in the proximal point method.
 */
final class NewtonSystem {
  /** The damping falls tenfold in each step, so by the last it is below any pivot. */
  private static final int STEPS = 24;

  /** Small beside the scaled Jacobian's entries, so that a regular system is hardly slowed. */
  private static final double FIRST_DAMPING = 1e-4;

  /** A scaled unknown that ends below this is rounding error, and is made zero. */
  private static final double ZERO = 16 * Tolerances.ROUNDING;

  /** Where Newton's method ended. Nothing about it is checked yet. */
  record End(Map<MassColumn, Double> masses, Prices prices) {}

  /** An atom, with what one step needs to know of it. Directions are scaled to a natural length. */
  private final class Atom {
    final MassColumn column;
    final double mass;
    final double size;

    /** Its entries, and then its cost. */
    final double[] values;

    final List<double[]> directions = new ArrayList<>();

    Atom(MassColumn column, double mass) {
      this.column = column;
      this.mass = mass;
      this.values = Arrays.copyOf(column.entries(), m + 1);
      values[m] = program.costOf(column);
      double largest = largest(values);
      this.size = largest > 0 ? largest : 1;
      for (double[] tangent : tangents(column)) {
        double rate = largest(derivatives(tangent)[0]) / size;
        if (rate > 0 && Double.isFinite(rate)) {
          directions.add(Vectors.scale(1 / rate, tangent));
        }
      }
    }

    double[][] derivatives(double[] direction) {
      double[][] change =
          column.cell().orElseThrow().integrands().derivatives(column.at(), direction);
      if (!costed) {
        change[0][m] = 0;
        change[1][m] = 0;
      }
      return change;
    }

    /** The reduced cost's scaled second derivative along a direction. */
    double curvature(double[] direction) {
      return reduced(derivatives(direction)[1]) / size;
    }
  }

  private final MeasureProgram program;
  private final int m;
  private final boolean costed;

  /** The scale of each equation, and then of the cost. */
  private final double[] scales;

  private double[] y;
  private List<Atom> atoms = new ArrayList<>();

  private NewtonSystem(MeasureProgram program, Map<MassColumn, Double> start, Prices prices) {
    this.program = program;
    this.y = prices.y();
    this.m = y.length;
    this.costed = prices.costed();

    this.scales = program.sizes().all().clone();

    scales[m] = program.activity(start).terms(prices) + Vectors.absDot(y, scales);
    scales[m] = scales[m] > 0 ? scales[m] : program.sizes().cost();
    start.forEach((column, mass) -> atoms.add(new Atom(column, mass)));
  }

  /** The end of the steps, if they converge. */
  static Stream<End> solve(MeasureProgram program, Map<MassColumn, Double> start, Prices prices) {
    return start.isEmpty()
        ? Stream.empty()
        : new NewtonSystem(program, start, prices).run().stream();
  }

  private Optional<End> run() {
    double damping = FIRST_DAMPING;
    for (int step = 0; step < STEPS; step++, damping /= 10) {
      Deadline.poll();
      int n = m + atoms.stream().mapToInt(atom -> 1 + atom.directions.size()).sum();
      double[][] jacobian = new double[n][n];
      double[] residual = linearise(jacobian, damping);
      double[] change = new DenseLu(jacobian).solve(residual);
      if (!Double.isFinite(Vectors.norm(change))) {
        break;
      }
      // The step from a residual of the order of rounding polishes the equations with small terms.
      move(change);
      if (Vectors.norm(residual) <= n * Tolerances.ROUNDING) {
        return Optional.of(end());
      }
    }
    return Optional.empty();
  }

  /** Fills the scaled Jacobian and returns the residual: equations first, then atom by atom. */
  private double[] linearise(double[][] jacobian, double damping) {
    double[] residual = new double[jacobian.length];
    double[] sums = program.activity(masses(atoms)).values();
    for (int i = 0; i < m; i++) {
      residual[i] = (program.form().limits()[i] - sums[i]) / scales[i];
      jacobian[i][i] = damping;
    }
    int k = m;
    for (Atom atom : atoms) {

      int first = k + 1;
      for (int t = -1; t < atom.directions.size(); t++, k++) {
        double[] row = t < 0 ? atom.values : atom.derivatives(atom.directions.get(t))[0];
        residual[k] = reduced(row) / atom.size;
        for (int i = 0; i < m; i++) {
          jacobian[k][i] = row[i] / scales[i] / atom.size;
          jacobian[i][k] = jacobian[k][i] * (t < 0 ? 1 : atom.mass * atom.size);
        }
        for (int u = 0; u <= t; u++) {
          double[] p = atom.directions.get(t);
          double[] q = atom.directions.get(u);
          double mixed =
              u == t
                  ? atom.curvature(p)
                  : atom.curvature(Vectors.combine(0.5, p, 0.5, q))
                      - atom.curvature(Vectors.combine(0.5, p, -0.5, q));
          jacobian[k][first + u] = -mixed;
          jacobian[first + u][k] = -mixed;
        }
        jacobian[k][k] -= damping;
      }
    }
    return residual;
  }

  private void move(double[] change) {
    y = y.clone();
    for (int i = 0; i < m; i++) {
      y[i] += change[i] * scales[m] / scales[i];
    }
    List<Atom> moved = new ArrayList<>();
    int k = m;
    for (Atom atom : atoms) {
      double mass = atom.mass + change[k++] / atom.size;
      double[] s = atom.column.at();
      for (double[] direction : atom.directions) {
        Vectors.addTo(s, change[k++], direction);
      }
      moved.add(new Atom(at(atom, s), mass));
    }
    atoms = moved;
  }

  private End end() {
    double[] clean = y.clone();
    Arrays.setAll(
        clean, i -> Math.abs(y[i]) * scales[i] <= Tolerances.ROUNDING * scales[m] ? 0 : y[i]);
    List<Atom> tidy = new ArrayList<>();
    for (Atom atom : atoms) {
      double[] s = atom.column.at();
      for (double[] direction : atom.directions) {
        Arrays.setAll(s, i -> Math.abs(s[i]) <= ZERO * Math.abs(direction[i]) ? 0 : s[i]);
      }
      tidy.add(new Atom(at(atom, s), Math.abs(atom.mass) * atom.size <= ZERO ? 0 : atom.mass));
    }
    return new End(program.masses(MeasureProgram.point(masses(tidy))), new Prices(clean, costed));
  }

  private static MassColumn at(Atom atom, double[] s) {
    return atom.column.cell().map(cell -> cell.columnNear(s)).orElse(atom.column);
  }

  private static Map<MassColumn, Double> masses(List<Atom> atoms) {
    Map<MassColumn, Double> masses = new LinkedHashMap<>();
    atoms.forEach(atom -> masses.merge(atom.column, atom.mass, Double::sum));
    return masses;
  }

  /** The scaled c - y.a, for values or derivatives of the rows and the cost. */
  private double reduced(double[] values) {
    return (values[m] - Vectors.dot(y, values, m)) / scales[m];
  }

  private double largest(double[] values) {
    double largest = 0;
    for (int i = 0; i <= m; i++) {
      largest = Math.max(largest, Math.abs(values[i]) / scales[i]);
    }
    return largest;
  }

  /** Orthonormal directions along all the walls and kinks that a column's place is on. */
  private static List<double[]> tangents(MassColumn column) {
    double[] s = column.at();
    if (s.length == 0) {
      return List.of();
    }
    Cell cell = column.cell().orElseThrow();
    RowSpace normals = new RowSpace(s.length);
    Stream.concat(
            cell.zone().walls().stream()
                .filter(wall -> wall.touches(s))
                .map(wall -> wall.normal().toDoubleArray()),
            cell.integrands().kinksAt(s).stream())
        .filter(normal -> Vectors.norm(normal) > 0)
        .forEach(
            normal ->
                normals.add(
                    Vectors.scale(1 / Vectors.norm(normal), normal),
                    Math.sqrt(Tolerances.EPSILON)));
    return IntStream.range(0, normals.nullity()).mapToObj(normals::nullVector).toList();
  }
}
