package io.github.extremal.measure.internal.simplex;

import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.verdict.ForcedSupport;
import java.util.List;
import java.util.Optional;

/** What Lemma 2's test finds at an extreme point. */
public sealed interface Priced {
  /** The last multipliers. They make the reduced cost zero on the point's atoms. */
  Prices prices();

  /**
   * The search finds the reduced cost nowhere negative.
   *
   * @param forced if present, that holds only at the places to which the rows confine the measures
   */
  record Positive(Prices prices, Optional<ForcedSupport> forced) implements Priced {}

  /**
   * An edge of the feasible set leads downhill.
   *
   * @param basis the basis that the prices belong to
   * @param entering the column whose reduced cost is negative
   * @param pool the other columns that the last search found
   * @param depth what a natural mass on the column gains, beside the terms of the cost; infinity if
   *     only the pool was priced
   */
  record Negative(
      Prices prices, ColumnBasis basis, MassColumn entering, List<MassColumn> pool, double depth)
      implements Priced {
    /** The direction, which has a unit mass on the entering column. */
    Atoms edge() {
      return basis.edge(entering);
    }

    /** A slide that fails is costly, so the next waits until the atoms' distances have halved. */
    double nextSlideBelow(double slideBelow) {
      return depth < slideBelow ? depth / 4 : slideBelow;
    }
  }

  /** Neither was found. */
  record Open(Prices prices) implements Priced {}
}
