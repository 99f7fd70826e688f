package io.github.extremal.slack.internal.step;

import io.github.extremal.internal.algebra.DenseLu;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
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
  private @Nullable RowSpace span;
  private @Nullable DenseLu lu;
  private @Nullable List<Atom<Z>> masses;

  DualBasis(SlackProgram<Z> program, List<Cut<Z>> inequalities) {
    this.program = program;
    this.cuts = new ArrayList<>(program.equations());
    int n = program.costVector().length;
    if (cuts.size() + inequalities.size() == n
        && n == program.frame().dimension()
        && n > SMALLEST_LU) {
      cuts.addAll(inequalities);
      double[][] rows = new double[n][];
      // Partial pivoting minds the scales of the rows, though not those of the variables.
      Arrays.setAll(rows, i -> Vectors.scale(1 / size(cuts.get(i)), cuts.get(i).a()));
      lu = new DenseLu(rows);
    } else {
      span = program.equationSpace();
      for (Cut<Z> cut : inequalities) {
        if (span.add(cut.normal(), program.tolerances().rank())) {
          cuts.add(cut);
        }
      }
    }
  }

  int size() {
    return cuts.size();
  }

  /** What a cut's row is divided by in the factorisation. */
  private double size(Cut<Z> cut) {
    return span != null || cut.isEquation() ? cut.norm() : cut.unit();
  }

  boolean has(Cut<Z> cut) {
    return cuts.contains(cut);
  }

  /** Whether the rows fix the variables. */
  boolean isSquare() {
    return size() == program.frame().dimension();
  }

  /** The span in the frame of a basis that is not square. */
  RowSpace span() {
    return Objects.requireNonNull(span);
  }

  /** The shortest move from x after which every cut is met exactly. */
  double[] shiftOnto(double[] x) {
    double[] misses = new double[size()];
    Arrays.setAll(misses, i -> -cuts.get(i).slack(x) / size(cuts.get(i)));
    return lu != null ? lu.solve(misses) : program.frame().direction(span().solve(misses));
  }

  /** The weights with which the rows best add up to another row. */
  double[] weights(double[] row) {
    return lu != null
        ? unscaled(lu.solveTransposed(row))
        : weightsInFrame(program.frame().row(row));
  }

  /** The masses with which the rows best add up to the cost, the equations' first. */
  List<Atom<Z>> masses() {
    if (masses == null) {
      masses = atoms(weights(program.costVector()));
    }
    return masses;
  }

  /** Whether none of those is negative on an inequality. */
  boolean isPositive() {
    for (Atom<Z> atom : masses()) {
      if (!(atom.weight() >= 0 || atom.cut().isEquation())) {
        return false;
      }
    }
    return true;
  }

  /**
   * The masses with which the rows of a basis that is not square best give a vector of the frame.
   */
  List<Atom<Z>> massesInFrame(double[] target) {
    return atoms(weightsInFrame(target));
  }

  private double[] weightsInFrame(double[] target) {
    return unscaled(span().weights(span().rotate(target)));
  }

  private double[] unscaled(double[] weights) {
    Arrays.setAll(weights, i -> weights[i] / size(cuts.get(i)));
    return weights;
  }

  private List<Atom<Z>> atoms(double[] weights) {
    List<Atom<Z>> atoms = new ArrayList<>();
    cuts.forEach(cut -> atoms.add(new Atom<>(cut, weights[atoms.size()])));
    return atoms;
  }
}
