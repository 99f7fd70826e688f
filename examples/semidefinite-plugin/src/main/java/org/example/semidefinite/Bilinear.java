package org.example.semidefinite;

import io.github.extremal.Values;
import io.github.extremal.theory.Functional;

/** The functional u'Zv on one block. If u = v, it is not negative on the cone. */
record Bilinear(int block, String constraint, Values u, Values v) implements Functional<Blocks> {
  @Override
  public double apply(Blocks z) {
    return z.all().get(block).matrix().between(u, v);
  }

  @Override
  public Values at() {
    return u.size() == 1 ? Values.of() : u;
  }
}
