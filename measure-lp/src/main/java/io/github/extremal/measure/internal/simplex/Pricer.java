package io.github.extremal.measure.internal.simplex;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.Activity;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.verdict.ForcedSupport;
import io.github.extremal.plugin.Deadline;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Lemma 2's test: a search for the least value of the reduced cost c(s) - y.a(s).
 *
 * <p>At a degenerate point the atoms do not fix y, and the columns that fill the basis choose one.
 * While a negative place would only push some of them out, it replaces the one with the largest
 * pivot. The point never moves.
 */
final class Pricer {
  /** The most exchanges without a move, for each equation. Each gains about a bit of one place. */
  private static final int EXCHANGES = 100;

  /** Multipliers whose terms are this many times the cost's suggest that there are no true ones. */
  private static final double SUSPECT = 1e4;

  /** The pool keeps this many columns for each equation from one search to the next. */
  private static final int POOL = 8;

  private final AtomGeometry here;
  private final MeasureProgram program;
  private final Activity point;
  private ColumnBasis basis;
  private List<MassColumn> pool;

  Pricer(AtomGeometry here) {
    this.here = here;
    this.program = here.program();
    this.point = here.activity();
    this.basis = here.basis();
    this.pool = here.history().pool().isEmpty() ? program.candidates() : here.history().pool();
  }

  Priced run() {
    Optional<Prices> optimal = here.history().optimal();
    double slideBelow = DescentHistory.NONE.slideBelow();
    for (int round = 0; optimal.isEmpty() && round <= EXCHANGES * basis.columns().size(); round++) {
      Deadline.poll();
      Priced found = price();
      Optional<ForcedSupport> forced =
          isSuspect(found.prices()) ? program.forcedSupport().places(here) : Optional.empty();
      if (forced.isPresent()) {
        return priceOn(forced.get());
      }
      if (!(found instanceof Priced.Negative negative)) {
        return found;
      }
      Optional<Integer> leaving = leaving(basis.coordinates(negative.entering().entries()));
      if (leaving.isEmpty()) {
        return negative;
      }
      // The columns without mass close in on the atoms, where the limit is a y that is tangent.
      optimal =
          AtomClusters.slide(here, negative, slideBelow)
              .map(NewtonSystem.End::prices)
              .filter(y -> program.certifies(y, point))
              .findFirst();
      slideBelow = negative.nextSlideBelow(slideBelow);
      basis = basis.with(leaving.get(), negative.entering());
    }
    return optimal.isPresent()
        ? new Priced.Positive(optimal.get(), Optional.empty())
        : new Priced.Open(program.prices(basis));
  }

  /**
   * Prices the pool, and searches only if none of it is negative. So the atoms settle on a coarse
   * set of places before a finer one, and never creep across their set in tiny steps.
   */
  private Priced price() {
    Prices prices = program.prices(basis);
    if (!Double.isFinite(point.terms(prices))) {
      return new Priced.Open(prices);
    }
    ToDoubleFunction<MassColumn> score = c -> prices.reducedCost(c) / program.sizes().of(c);
    Comparator<MassColumn> order = Comparator.comparingDouble(score);
    List<MassColumn> negative = program.negative(pool, prices, point);
    boolean searched = basis.columns().containsAll(negative);
    if (searched) {
      negative = program.negative(program.lowest(prices, point), prices, point);
      Stream<MassColumn> kept = pool.stream().sorted(order).limit(POOL * (prices.y().length + 1L));
      pool = Stream.concat(negative.stream(), kept).distinct().toList();
    }
    Optional<MassColumn> entering =
        negative.stream().filter(c -> !basis.columns().contains(c)).min(order);
    if (entering.isPresent()) {
      double terms = point.terms(prices) + (prices.costed() ? program.sizes().cost() : 1);
      double depth =
          searched ? -score.applyAsDouble(entering.get()) / terms : Double.POSITIVE_INFINITY;
      return new Priced.Negative(prices, basis, entering.get(), pool, depth);
    }
    return negative.isEmpty()
        ? new Priced.Positive(prices, Optional.empty())
        : new Priced.Open(prices);
  }

  /** The position of a column without mass that stops an entering one with these coordinates. */
  private Optional<Integer> leaving(double[] d) {
    List<MassColumn> columns = basis.columns();
    return basis.largestPivot(
        d,
        j ->
            columns.get(j).sign() == MassColumn.Sign.ZERO
                || (d[j] > 0 && here.isFiller(columns.get(j))));
  }

  private boolean isSuspect(Prices prices) {
    double cost = prices.costed() ? Math.abs(point.cost()) + program.sizes().cost() : 1;
    return program.isStated()
        && here.isDegenerate()
        && Vectors.absDot(prices.y(), program.sizes().rows()) > SUSPECT * cost;
  }

  /** The test on the places to which the rows confine the measures. */
  private Priced priceOn(ForcedSupport forced) {
    MeasureProgram pinned = program.pinnedTo(forced.places());
    Priced found = pinned.geometryAt(here.masses(), pinned.spanningBasis()).pricing();
    return found instanceof Priced.Positive
        ? new Priced.Positive(found.prices(), Optional.of(forced))
        : found;
  }
}
