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
   * @param edge the direction, which has a unit mass on that column
   * @param pool the other columns that the last search found
   * @param searched whether that search was made at this point
   * @param depth what a natural mass on the column gains, beside the terms of the cost
   */
  record Negative(
      Prices prices,
      ColumnBasis basis,
      MassColumn entering,
      Atoms edge,
      List<MassColumn> pool,
      boolean searched,
      double depth)
      implements Priced {}

  /** Neither was found. */
  record Open(Prices prices) implements Priced {}
}
