package io.github.extremal.slack.internal.step;

import io.github.extremal.internal.algebra.DenseLu;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.internal.geometry.ActiveRows;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure.Atom;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The equations and the independent ones among some cuts, factorised. As many as there are
 * variables get an LU in the user's variables, and any others a QR in the frame.
 */
final class DualBasis<Z> {
  /** Up to this many variables, the rows are as quickly orthogonalised as factorised. */
  private static final int SMALLEST_LU = 12;

  private final SlackProgram<Z> program;
  private final List<Cut<Z>> cuts;
  private @Nullable ActiveRows<Z> rows;
  private @Nullable DenseLu lu;
  private @Nullable List<Atom<Z>> masses;

  DualBasis(SlackProgram<Z> program, List<Cut<Z>> inequalities) {
    this.program = program;
    int n = program.costVector().length;
    if (program.equations().size() + inequalities.size() == n
        && n == program.frame().dimension()
        && n > SMALLEST_LU) {
      cuts = new ArrayList<>(program.equations());
      cuts.addAll(inequalities);
      double[][] matrix = new double[n][];
      Arrays.setAll(matrix, i -> Vectors.scale(1 / size(cuts.get(i)), cuts.get(i).a()));
      lu = new DenseLu(matrix);
    } else {
      ActiveRows<Z> active = new ActiveRows<>(program);
      inequalities.forEach(cut -> active.add(cut, program.tolerances().rank()));
      rows = active;
      cuts = active.cuts();
    }
  }

  int size() {
    return cuts.size();
  }

  /** What a row is divided by. Partial pivoting minds the rows' scales, but not the variables'. */
  private double size(Cut<Z> cut) {
    return cut.isEquation() ? cut.norm() : cut.unit();
  }

  boolean has(Cut<Z> cut) {
    return cuts.contains(cut);
  }

  /** Whether the rows fix the variables. */
  boolean isSquare() {
    return size() == program.frame().dimension();
  }

  /** The rows of a basis that is not square. */
  ActiveRows<Z> rows() {
    return Objects.requireNonNull(rows);
  }

  /** The point nearest to x at which every cut is met exactly. */
  double[] meet(double[] x) {
    if (lu == null) {
      return rows().meet(x);
    }
    double[] misses = new double[size()];
    Arrays.setAll(misses, i -> -cuts.get(i).slack(x) / size(cuts.get(i)));
    return Vectors.combine(1, x, 1, lu.solve(misses));
  }

  /** The weights with which the rows best add up to another row. */
  double[] weights(double[] row) {
    if (lu == null) {
      return rows().weights(program.frame().row(row));
    }
    double[] weights = lu.solveTransposed(row);
    Arrays.setAll(weights, i -> weights[i] / size(cuts.get(i)));
    return weights;
  }

  /** The masses with which the rows best add up to the cost, the equations' first. */
  List<Atom<Z>> masses() {
    if (masses == null) {
      masses = Atom.on(cuts, weights(program.costVector()));
    }
    return masses;
  }

  /** Whether none of those is negative on an inequality. */
  boolean isPositive() {
    return masses().stream().allMatch(atom -> atom.weight() >= 0 || atom.cut().isEquation());
  }
}
