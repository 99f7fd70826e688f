package io.github.extremal.measure.internal.simplex;

import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a descent carries from point to point.
 *
 * @param pool the minima of the last search, which are priced before another search is made
 * @param optimal after a slide, the multipliers that show its end to be optimal
 * @param lines free columns that were factored out
 * @param slideBelow the slide is tried once the reduced cost's dip is shallower than this
 * @param pivots how many pivots were made
 */
record DescentHistory(
    List<MassColumn> pool,
    Optional<Prices> optimal,
    List<MassColumn> lines,
    double slideBelow,
    int pivots) {
  /** Before the dip is a tenth of the terms, the atoms are rarely near their final places. */
  static final DescentHistory NONE =
      new DescentHistory(List.of(), Optional.empty(), List.of(), 0.1, 0);

  DescentHistory afterPivot(Priced.Negative found) {
    return new DescentHistory(
        found.pool(), Optional.empty(), lines, found.nextSlideBelow(slideBelow), pivots + 1);
  }

  DescentHistory afterSlide(Prices prices) {
    return new DescentHistory(pool, Optional.of(prices), lines, slideBelow, pivots);
  }

  DescentHistory withoutLine(MassColumn line) {
    return new DescentHistory(
        pool, optimal, Stream.concat(lines.stream(), Stream.of(line)).toList(), slideBelow, pivots);
  }
}
