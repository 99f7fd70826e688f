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
 * @param guess multipliers that are likely to show the point optimal
 * @param lines free columns that were factored out
 * @param slideBelow the slide is tried once the reduced cost's dip, beside its terms, is below this
 * @param pivots how many pivots were made
 * @param least the least cost that they reached
 * @param idle how many of the last pivots gained nothing but rounding error
 */
record History(
    List<MassColumn> pool,
    Optional<Prices> guess,
    List<MassColumn> lines,
    double slideBelow,
    int pivots,
    double least,
    int idle) {
  /** Before the dip is a tenth of the terms, the atoms are rarely near their final places. */
  static final History NONE =
      new History(List.of(), Optional.empty(), List.of(), 0.1, 0, Double.POSITIVE_INFINITY, 0);

  /** After a slide has failed, the dip must fall by this factor: its atoms' distances halve. */
  static final double BACK_OFF = 4;

  boolean isSlideDue(Priced.Negative found) {
    return found.searched() && found.depth() < slideBelow;
  }

  History afterPivot(Priced.Negative found, double cost, double noise) {
    boolean gained = cost < least - noise;
    double next = isSlideDue(found) ? found.depth() / BACK_OFF : slideBelow;
    return new History(
        found.pool(),
        Optional.empty(),
        lines,
        next,
        pivots + 1,
        Math.min(least, cost),
        gained ? 0 : idle + 1);
  }

  History afterSlide(Prices prices) {
    return new History(pool, Optional.of(prices), lines, 0, pivots, least, idle);
  }

  History withoutLine(MassColumn line) {
    List<MassColumn> more = Stream.concat(lines.stream(), Stream.of(line)).toList();
    return new History(pool, guess, more, slideBelow, pivots, least, idle);
  }
}
