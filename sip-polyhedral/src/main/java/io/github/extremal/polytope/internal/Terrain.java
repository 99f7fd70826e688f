package io.github.extremal.polytope.internal;

import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Site;

/**
 * Some columns on a polytope, with all that a search prepares once for them. Immutable.
 *
 * @param columns the tape itself, or what is left of it once shared zeros are taken out
 */
record Terrain(Tape tape, Columns columns, Lattice lattice, Creases creases, Mesh mesh) {
  static Terrain of(Tape tape, Lattice lattice) {
    return new Terrain(tape, tape, lattice, new Creases(tape, lattice), Mesh.of(tape, lattice));
  }

  /** Other columns that are made from these, on the same grids. */
  Terrain with(Columns reduced) {
    return new Terrain(tape, reduced, lattice, creases, mesh.with(reduced));
  }

  /** The columns, with derivatives on the branches that hold at a site. */
  Columns branchAt(Site site) {
    return columns instanceof Tape ? tape.branchAt(site.at()) : columns;
  }

  Metric metric() {
    return lattice.metric();
  }

  Site site(double[] point) {
    return lattice.site(columns, point);
  }

  double distance(Site a, Site b) {
    return metric().distance(a.at(), b.at());
  }
}
