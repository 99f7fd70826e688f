package io.github.extremal.polytope.internal.minima;

import io.github.extremal.polytope.internal.geometry.FaceLattice;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.polytope.internal.mesh.PolytopeMesh;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Site;

/**
 * Some columns on a polytope, with all that a search prepares once for them. Immutable.
 *
 * @param columns the tape itself, or what is left of it once shared zeros are taken out
 */
public record MeshedColumns(
    Tape tape, Columns columns, FaceLattice lattice, Creases creases, PolytopeMesh mesh) {
  public static MeshedColumns of(Tape tape, FaceLattice lattice) {
    return new MeshedColumns(
        tape, tape, lattice, new Creases(tape, lattice), PolytopeMesh.of(tape, lattice));
  }

  /** Other columns that are made from these, on the same grids. */
  public MeshedColumns with(Columns reduced) {
    return new MeshedColumns(tape, reduced, lattice, creases, mesh.with(reduced));
  }

  /** The same columns, on a mesh that is finer around a point. */
  public MeshedColumns refinedAt(double[] point) {
    PolytopeMesh finer = mesh.refinedAt(site(point).at(), tape, columns, metric());
    return new MeshedColumns(tape, columns, lattice, creases, finer);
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
