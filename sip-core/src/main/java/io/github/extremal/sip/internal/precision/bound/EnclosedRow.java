package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.sip.internal.interval.Range;

/**
 * A row a.x &gt;= b whose numbers are enclosed in doubles.
 *
 * @param entries one for each variable of the support, and then b
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares them.
record EnclosedRow(int[] support, Range[] entries, boolean equality) {
  Range b() {
    return entries[support.length];
  }

  Range slack(double[] x) {
    EnclosedSum sum = new EnclosedSum();
    for (int k = 0; k < support.length; k++) {
      sum.add(x[support[k]], entries[k]);
    }
    sum.add(-1, b());
    return sum.total();
  }

  /** The sum of the sizes of the slack's terms. */
  double terms(double[] x) {
    double sum = b().magnitude();
    for (int k = 0; k < support.length; k++) {
      sum += Math.abs(x[support[k]]) * entries[k].magnitude();
    }
    return sum;
  }
}
