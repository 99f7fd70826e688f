package io.github.extremal.slack.internal.geometry;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.theory.Functional;
import java.util.List;

/** B(xi), D(xi) and the projection of D(xi) on N(A), from the rows of A-hat. A solve needs none. */
final class Splitting<Z> {
  /** How much a choice of well separated rows may magnify what they miss at xi. */
  private static final double MAGNIFIED = 16;

  private final SlackProgram<Z> program;
  private final SlackCone<Z> cone;
  private final ContactMatrix<Z> matrix;
  private final List<Functional<Z>> functionals;
  private final ActiveRows<Z> rows;

  private final double tolerance;

  Splitting(SlackProgram<Z> program, ContactMatrix<Z> matrix, Point<Z> xi) {
    this.program = program;
    this.cone = program.slackCone();
    this.matrix = matrix;
    this.functionals = matrix.functionals();
    this.rows = new ActiveRows<>(program);
    // Contacts are found to a tolerance, so a row is known only as well as it vanishes at xi.
    this.tolerance = program.tolerances().residual() + MAGNIFIED * miss(xi.slack(), List.of(xi));
    choose();
  }

  /** At a degenerate point, the first independent rows may be all but dependent. These are not. */
  private void choose() {
    double[][] rests = functionals.stream().map(this::weighted).toArray(double[][]::new);
    for (int pass = 0; pass < rests.length && rows.space().rank() < matrix.space().rank(); pass++) {
      int best = 0;
      double longest = 0;
      for (int i = 0; i < rests.length; i++) {
        double length = Vectors.norm(rests[i]);
        best = length > longest ? i : best;
        longest = Math.max(longest, length);
      }
      if (longest == 0) {
        return;
      }
      if (rows.add(matrix.cut(functionals.get(best)), program.tolerances().rank() / MAGNIFIED)) {

        double[] unit = Vectors.scale(1 / longest, rests[best]);
        for (double[] rest : rests) {
          Vectors.addTo(rest, -Vectors.dot(unit, rest), unit);
        }
      }
      rests[best] = new double[rests[best].length];
    }
  }

  /** What the equations leave of a row, in units of its own rounding error. */
  private double[] weighted(Functional<Z> functional) {
    Cut<Z> cut = matrix.cut(functional);
    double size = cone.size(program.unit(), functional) + cut.norm();
    return Vectors.scale(
        size > 0 ? cut.norm() / size : 0, rows.space().nullPart(rows.space().rotate(cut.normal())));
  }

  /** The shortest direction that keeps the equations and agrees with v on the rows. */
  Point<Z> project(Point<Z> v) {
    return program.direction(
        rows.solve(cut -> cut.functional().map(row -> row.apply(v.slack())).orElse(0.0)));
  }

  boolean isTwoSided(Point<Z> v) {
    return miss(v.slack(), List.of(v)) <= tolerance;
  }

  boolean splits(Point<Z> v) {
    if (!matrix.hasDependentRows()) {
      return true;
    }
    Point<Z> image = project(v);
    Z rest = cone.combine(1, v.slack(), -1, image.slack());
    return miss(rest, List.of(v, image)) <= tolerance;
  }

  /** The most that a row is on z, as a share of what it could be on the terms that made z. */
  private double miss(Z z, List<Point<Z>> terms) {
    double length =
        terms.stream()
            .mapToDouble(t -> program.frame().length(t.variables().toDoubleArray()))
            .sum();
    double miss = 0;
    for (Functional<Z> row : functionals) {
      double value = Math.abs(row.apply(z));
      double size = terms.stream().mapToDouble(t -> cone.size(t.slack(), row)).sum();
      miss = Math.max(miss, value == 0 ? 0 : value / (size + matrix.cut(row).norm() * length));
    }
    return miss;
  }
}
