package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.Values;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.slack.SlackForm;

/**
 * A row a.x &gt;= b whose numbers are enclosed in doubles.
 *
 * @param entries one for each variable of the support, and then b
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares them.
record EnclosedRow(int[] support, Range[] entries, boolean equality) {

  /** The row of an equation. */
  static EnclosedRow of(SlackForm.Equation equation) {
    int[] support = equation.row().support();
    Range[] entries = new Range[support.length + 1];
    for (int k = 0; k < support.length; k++) {
      entries[k] = Range.of(equation.row().get(support[k]));
    }
    entries[support.length] = Range.of(equation.value());
    return new EnclosedRow(support, entries, true);
  }

  Range b() {
    return entries[support.length];
  }

  /** The sum a.x, to which more may be added. */
  EnclosedSum dot(double[] x) {
    EnclosedSum sum = new EnclosedSum();
    for (int k = 0; k < support.length; k++) {
      sum.add(x[support[k]], entries[k]);
    }
    return sum;
  }

  Range slack(double[] x) {
    EnclosedSum sum = dot(x);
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

  /** How far the coefficients are from those of another row. */
  double distanceTo(Values other) {
    double sum = 0;
    for (int k = 0; k < support.length; k++) {
      sum += Math.abs(entries[k].middle() - other.get(support[k]));
    }
    return sum;
  }
}
