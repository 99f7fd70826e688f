package io.github.extremal.sip.internal.proof;

import io.github.extremal.internal.algebra.NearestPoint;
import io.github.extremal.internal.algebra.Spectrum;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Minimises g.d + d'Hd / 2 subject to rows[j].d + slacks[j] >= 0, in a few variables. H is shifted
 * until it is positive definite. In the coordinates in which it is then the identity, the answer is
 * the point of a polyhedron that is nearest to the unconstrained minimum.
 */
final class QuadraticProgram {
  /** The least shift of H, as a fraction of the problem's size. */
  private static final double LEAST_SHIFT = 0x1p-20;

  /** A row counts as violated below minus this. */
  private static final double VIOLATED = 0x1p-46;

  private final int p;

  /** The eigenvectors of the shifted H, each over the root of its eigenvalue. */
  private final double[][] axes;

  private final double[] target;
  private final double[][] rows;
  private final double[] slacks;

  private final double[] multipliers;
  private double[] x;

  QuadraticProgram(double[][] hessian, double[] gradient, double[][] rows, double[] slacks) {
    p = gradient.length;

    double size = 0;
    for (int i = 0; i < p; i++) {
      size += Math.abs(gradient[i]) + Vectors.norm(hessian[i]);
    }
    Spectrum spectrum = new Spectrum(hessian);
    double least = Arrays.stream(spectrum.values).min().orElseThrow();
    double shift = size > 0 ? Math.max(LEAST_SHIFT * size, -2 * least) : 1;
    axes = new double[p][];
    Arrays.setAll(
        axes, i -> Vectors.scale(1 / Math.sqrt(spectrum.values[i] + shift), spectrum.vectors[i]));
    target = Vectors.scale(-1, Vectors.products(axes, gradient));
    x = target;
    this.rows = rows;
    this.slacks = slacks;
    multipliers = new double[rows.length];
  }

  /** Whether a solution was found. If not, the multipliers probably show how the rows conflict. */
  boolean solve() {
    double[] free = step();
    for (int j = 0; j < rows.length; j++) {
      if (!(Vectors.dot(rows[j], free) + slacks[j] >= -VIOLATED)) {
        return project();
      }
    }
    return true;
  }

  private boolean project() {
    NearestPoint<Integer> polyhedron = new NearestPoint<>(p, List.of());
    double[] lengths = new double[rows.length];
    for (int j = 0; j < rows.length; j++) {
      double[] row = Vectors.products(axes, rows[j]);
      lengths[j] = Math.max(Vectors.norm(row), Float.MIN_NORMAL);
      NearestPoint.Face<Integer> face =
          new NearestPoint.Face<>(j, Vectors.scale(1 / lengths[j], row));
      face.place(slacks[j] / lengths[j], VIOLATED / lengths[j]);
      polyhedron.add(face);
    }
    double length = Math.max(Vectors.norm(target), Double.MIN_NORMAL);
    x =
        polyhedron.solve(
            Vectors.scale(1 / length, target), length, () -> !polyhedron.conflict().isEmpty());
    boolean conflict = !polyhedron.conflict().isEmpty();
    for (NearestPoint.Face<Integer> face : polyhedron.faces()) {
      double weight = conflict ? polyhedron.conflict().getOrDefault(face, 0.0) : face.weight();
      multipliers[face.label()] = weight / lengths[face.label()];
    }
    return !conflict && Double.isFinite(Vectors.norm(x) + Vectors.norm(multipliers));
  }

  double[] step() {
    return Vectors.combination(x, axes);
  }

  double[] multipliers() {
    return multipliers;
  }
}
