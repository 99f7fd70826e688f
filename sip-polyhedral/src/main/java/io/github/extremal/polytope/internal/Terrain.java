package io.github.extremal.polytope.internal;

import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Site;

/** Some columns on a polytope, with all that a search prepares once for them. Immutable. */
record Terrain(Tape tape, Lattice lattice, Creases creases, Mesh mesh) {
  static Terrain of(Tape tape, Lattice lattice) {
    return new Terrain(tape, lattice, new Creases(tape, lattice), new Mesh(tape, lattice));
  }

  Metric metric() {
    return lattice.metric();
  }

  Site site(double[] point) {
    return lattice.site(tape, point);
  }

  double distance(Site a, Site b) {
    return metric().distance(a.at(), b.at());
  }
}
