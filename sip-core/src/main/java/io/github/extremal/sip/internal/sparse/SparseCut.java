package io.github.extremal.sip.internal.sparse;

import java.util.Arrays;
import java.util.BitSet;

/**
 * One constraint at one place, as a.x >= b or a.x = b.
 *
 * @param source its index among the problem's inequalities, which the equations follow
 * @param at the place; empty for an ordinary row
 * @param variables the variables that it holds
 * @param entries their coefficients, then b
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
record SparseCut(int source, double[] at, int[] variables, double[] entries) {
  double b() {
    return entries[variables.length];
  }

  /** Whether it holds only variables of this set. */
  boolean isAmong(BitSet set) {
    return Arrays.stream(variables).allMatch(set::get);
  }

  /** Whether it holds some variable of this set. */
  boolean meets(BitSet set) {
    return Arrays.stream(variables).anyMatch(set::get);
  }

  /** a.x - t b. */
  double slack(double[] x, double t) {
    double sum = -t * b();
    for (int i = 0; i < variables.length; i++) {
      sum += entries[i] * x[variables[i]];
    }
    return sum;
  }

  /** The sum of the sizes of that slack's terms. */
  double terms(double[] x, double t) {
    double sum = Math.abs(t * b());
    for (int i = 0; i < variables.length; i++) {
      sum += Math.abs(entries[i] * x[variables[i]]);
    }
    return sum;
  }
}
