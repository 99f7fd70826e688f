package io.github.extremal.polytope.internal.minima;

import io.github.extremal.polytope.internal.geometry.FaceLattice;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.polytope.internal.mesh.PolytopeMesh;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some columns on a polytope, with all that a search prepares once for them. Immutable.
 *
 * @param columns the tape itself, or what is left of it once shared zeros are taken out
 * @param factors empty, unless the polytope is a product and each column a sum of functions on its
 *     factors. The mesh then has only their nodes.
 */
public record MeshedColumns(
    Tape tape,
    Columns columns,
    FaceLattice lattice,
    Creases creases,
    PolytopeMesh mesh,
    List<Factor> factors) {

  /** Some coordinates, as bits, and a mesh on the face on which only they vary. */
  public record Factor(int axes, PolytopeMesh mesh) {
    /** A point with this factor's coordinates taken from another. */
    double[] replaced(double[] point, double[] other) {
      double[] mixed = new double[point.length];
      Arrays.setAll(mixed, i -> (axes >> i & 1) == 0 ? point[i] : other[i]);
      return mixed;
    }
  }

  /**
   * A tape on a mesh of the whole polytope.
   *
   * @param angle the coordinate that is the angle of a modulus, or -1
   */
  public static MeshedColumns of(Tape tape, FaceLattice lattice, int angle) {
    PolytopeMesh mesh = PolytopeMesh.of(tape, lattice, lattice.whole(), angle);
    return new MeshedColumns(tape, tape, lattice, new Creases(tape, lattice), mesh, List.of());
  }

  /** A tape that is separable in some groups of coordinates, with a mesh for each group. */
  public static MeshedColumns separable(Tape tape, FaceLattice lattice, List<Integer> groups) {
    return onFactors(
        tape,
        lattice,
        groups.stream()
            .map(axes -> new Factor(axes, PolytopeMesh.of(tape, lattice, lattice.factor(axes), -1)))
            .toList());
  }

  private static MeshedColumns onFactors(Tape tape, FaceLattice lattice, List<Factor> factors) {
    double[] atVertex = lattice.site(tape, lattice.vertices().get(0)).values();
    PolytopeMesh mesh =
        PolytopeMesh.union(lattice.whole(), factors.stream().map(Factor::mesh).toList(), atVertex);
    return new MeshedColumns(tape, tape, lattice, new Creases(tape, lattice), mesh, factors);
  }

  /** Whether the mesh has only the nodes of factors. */
  public boolean isSeparable() {
    return !factors.isEmpty();
  }

  /** The local minima of a slack that may lie below a level. */
  public List<Site> minima(SlackFunction z, double level) {
    return isSeparable()
        ? SeparableMinima.find(this, z, level)
        : Multistart.minima(this, mesh, z, z.samples(), level);
  }

  /**
   * Up to so many points, evenly scattered, that may lie next to zeros of a slack, given one zero.
   */
  public List<double[]> nearZeros(SlackFunction z, Site zero, double level, int count) {
    if (!isSeparable()) {
      return mesh.low(z.samples(), level, count);
    }
    List<double[]> points = new ArrayList<>();
    for (Factor factor : factors) {
      double least = z.at(site(factor.replaced(lattice.vertices().get(0), zero.at())));
      factor
          .mesh
          .low(factor.mesh.sample(z.weights()), least + level, count)
          .forEach(node -> points.add(factor.replaced(zero.at(), node)));
    }
    return points;
  }

  /** Other columns that are made from these, on the same grids of the whole polytope. */
  public MeshedColumns with(Columns reduced) {
    return new MeshedColumns(tape, reduced, lattice, creases, mesh.with(reduced), List.of());
  }

  /** The same columns, on a mesh that is finer around a point. */
  public MeshedColumns refinedAt(double[] point) {
    if (isSeparable()) {
      List<Factor> finer = new ArrayList<>();
      for (Factor factor : factors) {
        double[] foot = site(factor.replaced(lattice.vertices().get(0), point)).at();
        finer.add(new Factor(factor.axes, factor.mesh.refinedAt(foot, tape, tape, metric())));
      }
      return onFactors(tape, lattice, finer);
    }
    PolytopeMesh finer = mesh.refinedAt(site(point).at(), tape, columns, metric());
    return new MeshedColumns(tape, columns, lattice, creases, finer, factors);
  }

  /** A combination with all its first and second derivatives at once, if the columns allow that. */
  double @Nullable [] paraboloid(double[] point, double[] weights) {

    return columns instanceof Tape && tape.isExact() ? tape.paraboloid(point, weights) : null;
  }

  /** The columns, with derivatives on the branches that hold at a site. */
  public Columns branchAt(Site site) {
    return columns instanceof Tape ? tape.branchAt(site.at()) : columns;
  }

  public Metric metric() {
    return lattice.metric();
  }

  public Site site(double[] point) {
    return lattice.site(columns, point);
  }

  public double distance(Site a, Site b) {
    return metric().distance(a.at(), b.at());
  }
}
