package io.github.extremal.slack.internal.step;

import io.github.extremal.internal.algebra.DenseLu;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.internal.geometry.ActiveRows;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure.Atom;
import io.github.extremal.slack.internal.geometry.Evaluation;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Newton's step with fewer contacts than variables.
 *
 * <p>With the slopes taken along G, which is orthonormal in the Hessian, a step dx moves a contact
 * by -G (slope + C dx), where C is its derivative rows. So dx minimises c.dx + sum of w |slope + C
 * dx|^2 / 2 subject to the value rows.
 */
final class SlidingStep<Z> {
  /** The curvature added in every direction, relative to the total. It serves flat optima. */
  private static final double DAMPING = 1e-11;

  private final SlackProgram<Z> program;
  private final List<Atom<Z>> contacts;

  /** The slopes of each contact. */
  private final List<List<Evaluation<Z>>> slopes = new ArrayList<>();

  /** The rows of all slopes in order, each with the mass of its contact. */
  private final List<Atom<Z>> rows = new ArrayList<>();

  /** Where each contact's rows begin. */
  private final int[] firstRow;

  SlidingStep(SlackProgram<Z> program, List<Atom<Z>> contacts, Z slack) {
    this.program = program;
    this.contacts = contacts;
    this.firstRow = new int[contacts.size()];
    for (Atom<Z> contact : contacts) {
      firstRow[slopes.size()] = rows.size();
      List<Evaluation<Z>> own = contact.cut().evaluation().orElseThrow().slopes(slack);
      slopes.add(own);
      own.forEach(slope -> rows.add(new Atom<>(program.cut(slope), contact.weight())));
    }
  }

  /** The gradient of the quadratic, in the frame. */
  double[] gradient(double[] y) {
    double[] gradient = program.costInFrame().clone();
    for (Atom<Z> row : rows) {
      Cut<Z> slope = row.cut();
      Vectors.addTo(gradient, row.weight() * slope.slack(y) * slope.norm(), slope.normal());
    }
    return gradient;
  }

  /** The minimum of the quadratic among the points that agree with y on the value rows. */
  double[] minimum(ActiveRows<Z> values, double[] y) {
    double[][] axes = values.free();
    int free = axes.length;
    double[][] hessian = Vectors.matrix(free, free);
    RowSpace curved = new RowSpace(free);
    double total = 0;
    for (Atom<Z> row : rows) {
      double curvature = row.weight() * row.cut().norm() * row.cut().norm();
      double[] reduced = Vectors.products(axes, row.cut().normal());
      for (int i = 0; i < free; i++) {
        Vectors.addTo(hessian[i], curvature * reduced[i], reduced);
      }
      curved.add(reduced, program.tolerances().rank());
      total += curvature;
    }
    if (curved.rank() == 0) {
      return y;
    }
    double[] downhill = Vectors.scale(-1, Vectors.products(axes, gradient(y)));
    // Where no contact bends the quadratic, the optimum is flat and the slope is rounding error.
    Vectors.addTo(downhill, -1, curved.nullPart(curved.rotate(downhill)));
    for (int i = 0; i < free; i++) {
      hessian[i][i] += DAMPING * total;
    }
    double[] move = Vectors.combination(new DenseLu(hessian).solve(downhill), axes);
    return Vectors.combine(1, y, 1, program.frame().direction(move));
  }

  /** Where a contact's slopes vanish at the point y, to first order. */
  Evaluation<Z> contactAt(int index, double[] y) {
    double[] lengths = new double[slopes.get(index).size()];
    Arrays.setAll(lengths, i -> -rows.get(firstRow[index] + i).cut().slack(y));
    return contacts.get(index).cut().evaluation().orElseThrow().slide(slopes.get(index), lengths);
  }
}
