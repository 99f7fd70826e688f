package io.github.extremal.polytope.internal.reduction;

import io.github.extremal.sip.internal.function.Columns;

/** Columns that are made from as many others, and are known by their Taylor series. */
abstract class DerivedColumns implements Columns {
  final Columns base;

  DerivedColumns(Columns base) {
    this.base = base;
  }

  @Override
  public final int size() {
    return base.size();
  }

  @Override
  public final int dimension() {
    return base.dimension();
  }

  @Override
  public final void values(double[] s, double[] out) {
    System.arraycopy(taylor(s, new double[s.length], 0)[0], 0, out, 0, out.length);
  }
}
