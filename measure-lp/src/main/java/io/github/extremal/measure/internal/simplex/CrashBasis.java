package io.github.extremal.measure.internal.simplex;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.measure.internal.search.NaturalSizes;
import io.github.extremal.plugin.Deadline;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Picks a well-conditioned basis from candidate columns, to start from. */
final class CrashBasis {
  private CrashBasis() {}

  /**
   * Exchanges each equation's unit column for the candidate with the largest pivot. A unit column
   * stays only where its equation depends on the others at all candidates.
   *
   * @param candidates lists in the order of preference
   */
  static ColumnBasis of(StandardForm form, NaturalSizes sizes, List<List<MassColumn>> candidates) {
    int m = form.limits().length;
    double[][] identity = Vectors.identity(m);
    ColumnBasis basis =
        new ColumnBasis(
            IntStream.range(0, m)
                .mapToObj(
                    i ->
                        MassColumn.ordinary(
                            form.unknowns() + 1 + i, MassColumn.Sign.ZERO, identity[i], 0))
                .toList(),
            sizes);
    for (List<MassColumn> list : candidates) {
      for (int position = 0; position < m && !list.isEmpty(); position++) {
        Deadline.poll();
        if (basis.columns().get(position).sign() == MassColumn.Sign.ZERO) {
          double[] row = basis.multipliers(identity[position]);
          MassColumn best =
              Collections.max(
                  list,
                  Comparator.comparingDouble(
                      c -> Math.abs(Vectors.dot(row, c.entries())) / sizes.of(c)));
          // The coordinates tell a pivot from rounding error.
          if (basis.coordinates(best.entries())[position] != 0) {
            basis = basis.with(position, best);
          }
        }
      }
    }
    return basis;
  }
}
