package io.github.extremal.polytope.internal.minima;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.FaceLattice;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The surfaces on which the branches of an abs, min or max meet. Each is the zero set of a
 * selector. A minimum may lie on one, and Newton's method then treats it as a curved face.
 */
public final class Creases {
  /** A point this near a crease, as a share of the polytope, is on it. */
  private static final double ON_CREASE = 8 * Tolerances.ROUNDING;

  /** A crease whose normal is this near the span of the others' adds nothing to them. */
  private static final double PARALLEL = 1e-6;

  /** Newton's and the secant method reach rounding error within this many steps, if at all. */
  private static final int STEPS = 12;

  /** The creases through one site, as far as they cut its face. */
  public final class Active {
    private final PolytopeFace face;
    private final Tape branch;
    private final double[] at;
    private final List<Integer> members = new ArrayList<>();

    /** The members' gradients, in the face's basis. */
    private final RowSpace gradients;

    private Active(Site site, PolytopeFace face) {
      this.face = face;
      this.at = site.at();
      this.branch = selectors.branchAt(at);
      this.gradients = new RowSpace(face.dimension());
      double[] values = values(at);
      double[][] slopes = new double[face.dimension()][];
      Arrays.setAll(slopes, i -> branch.taylor(at, face.basis[i], 1)[1]);
      for (int m = 0; m < values.length; m++) {
        int member = m;
        double[] gradient = Arrays.stream(slopes).mapToDouble(slope -> slope[member]).toArray();
        double norm = Vectors.norm(gradient);
        if (Math.abs(values[m]) <= ON_CREASE * lattice.metric().coarseness() * norm
            && gradients.add(gradient, PARALLEL * norm)) {
          members.add(m);
        }
      }
    }

    /** Orthonormal directions in the face that stay on the creases. */
    public double[][] tangents() {
      double[][] tangents = new double[gradients.nullity()][];
      Arrays.setAll(tangents, i -> Vectors.combination(gradients.nullVector(i), face.basis));
      return tangents;
    }

    /** For each crease, a unit direction in the face that leaves it and stays on the others. */
    List<double[]> crossings() {
      List<double[]> crossings = new ArrayList<>();
      for (int i = 0; i < members.size(); i++) {
        double[] change = new double[members.size()];
        change[i] = 1;
        double[] across = gradients.solve(change);
        crossings.add(
            Vectors.combination(Vectors.scale(1 / Vectors.norm(across), across), face.basis));
      }
      return crossings;
    }

    /** The shortest move in the face that undoes the given changes in the selectors. */
    private double[] undo(double[] changes) {
      double[] own = members.stream().mapToDouble(m -> -changes[m]).toArray();
      return Vectors.combination(gradients.solve(own), face.basis);
    }

    /** The term in t^2 that keeps a path along a tangent on the creases. */
    double[] bend(double[] tangent) {
      return undo(branch.taylor(at, tangent, 2)[2]);
    }

    /** A direction off the face, turned so that it stays on the creases. */
    public double[] follow(double[] direction) {
      return Vectors.combine(1, direction, 1, undo(branch.taylor(at, direction, 1)[1]));
    }

    /** A site that a step has taken slightly off the creases, put back on them. */
    public Site restore(Site site) {
      PolytopeFace holder = lattice.faceOf(site);
      Site restored = site;
      for (int step = 0; step < STEPS && holder.dimension() >= face.dimension(); step++) {
        double[] move = undo(values(restored.at()));
        if (!(lattice.metric().length(move) > Tolerances.EPSILON)) {
          break;
        }
        restored = lattice.moved(restored, holder, move);
      }
      return restored;
    }
  }

  private final Tape selectors;
  private final FaceLattice lattice;

  Creases(Tape tape, FaceLattice lattice) {
    this.selectors = tape.selectors();
    this.lattice = lattice;
  }

  public boolean exist() {
    return selectors.size() > 0;
  }

  private double[] values(double[] point) {
    double[] values = new double[selectors.size()];
    selectors.values(point, values);
    return values;
  }

  /** The creases through a site, if any cut its face. */
  public Optional<Active> at(Site site) {
    PolytopeFace face = lattice.faceOf(site);
    return exist() && face.dimension() > 0
        ? Optional.of(new Active(site, face)).filter(active -> !active.members.isEmpty())
        : Optional.empty();
  }

  /** Where a straight step first crosses a crease that it did not start on. */
  Optional<Site> crossing(Site from, Site to, Optional<Active> active) {
    if (!exist()) {
      return Optional.empty();
    }
    double[] before = values(from.at());
    double[] after = values(to.at());
    int first = -1;
    double least = 1;
    for (int m = 0; m < before.length; m++) {
      double share = before[m] / (before[m] - after[m]);
      boolean held = active.isPresent() && active.get().members.contains(m);
      if (!held && share > ON_CREASE && share < least) {
        least = share;
        first = m;
      }
    }
    return first < 0
        ? Optional.empty()
        : Optional.of(root(from, to, first, before[first], after[first]));
  }

  /** The zero of a selector between two sites, by the secant method. */
  private Site root(Site from, Site to, int member, double before, double after) {
    double[] step = Vectors.combine(1, to.at(), -1, from.at());
    double[] shares = {0, 1};
    double[] values = {before, after};
    for (int i = 0; i < STEPS && values[1] != 0 && values[0] != values[1]; i++) {
      double next = shares[1] - values[1] * (shares[1] - shares[0]) / (values[1] - values[0]);
      next = Math.max(0, Math.min(1, next));
      shares = new double[] {shares[1], next};
      values = new double[] {values[1], values(Vectors.combine(1, from.at(), next, step))[member]};
    }
    return lattice.moved(from, lattice.faceOf(from), Vectors.scale(shares[1], step));
  }
}
