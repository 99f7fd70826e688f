package io.github.extremal.measure.internal.simplex;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.Activity;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.plugin.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Lemma 2's test: a search for the least value of the reduced cost c(s) - y.a(s).
 *
 * <p>At a degenerate point the atoms do not fix y, and the columns that fill the basis choose one.
 * While a negative place would only push one of them out, it takes that one's position. The point
 * never moves. Ties are broken by giving each of them an infinitesimal mass, as Wolfe did.
 */
final class Pricer {
  /** The most exchanges without a move, for each equation. Each gains about a bit of one place. */
  private static final int EXCHANGES = 100;

  /** Multipliers whose terms are this many times the cost's suggest that there are no true ones. */
  private static final double SUSPECT = 1e4;

  /** The pool keeps this many columns for each equation from one search to the next. */
  private static final int POOL = 8;

  /** The steepest edge is sought among this many of the most negative columns. */
  private static final int CANDIDATES = 16;

  private final AtomGeometry here;
  private final MeasureProgram program;
  private final Activity point;
  private final double[] infinitesimal;
  private ColumnBasis basis;
  private List<MassColumn> pool;
  private double slideBelow = History.NONE.slideBelow();

  Pricer(AtomGeometry here) {
    this.here = here;
    this.program = here.program();
    this.point = here.activity();
    this.basis = here.basis();
    this.pool = here.history().pool().isEmpty() ? program.candidates() : here.history().pool();
    this.infinitesimal = new double[basis.columns().size()];
    Arrays.setAll(infinitesimal, j -> 1 / basis.size(j));
  }

  Priced run() {
    Optional<Prices> guess = here.history().guess().filter(y -> program.certifies(y, point));
    if (guess.isPresent()) {
      return new Priced.Positive(guess.get(), Optional.empty());
    }
    for (int round = 0; round <= EXCHANGES * infinitesimal.length; round++) {
      Deadline.poll();
      Priced found = price();
      Optional<Priced> confined =
          found instanceof Priced.Open || isSuspect(found.prices()) ? confined() : Optional.empty();
      if (confined.isPresent()) {
        return confined.get();
      }
      if (!(found instanceof Priced.Negative negative)) {
        return found;
      }
      double[] d = basis.coordinates(negative.entering().entries());
      OptionalInt leaving = leaving(d);
      if (leaving.isEmpty()) {
        return negative;
      }
      Optional<Prices> tangent = tangentPrices(negative);
      if (tangent.isPresent()) {
        return new Priced.Positive(tangent.get(), Optional.empty());
      }
      exchange(leaving.getAsInt(), negative.entering(), d);
    }
    return confined().orElse(new Priced.Open(program.prices(basis)));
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
    ToDoubleFunction<MassColumn> gain = c -> -prices.reducedCost(c) / program.units().of(c);
    List<MassColumn> negative = program.negative(pool, prices, point);
    boolean searched = basis.columns().containsAll(negative);
    if (searched) {
      negative = program.negative(program.lowest(prices, point), prices, point);
      Stream<MassColumn> kept =
          best(pool.stream(), gain, POOL * (infinitesimal.length + 1)).stream();
      pool = Stream.concat(negative.stream(), kept).distinct().toList();
    }
    List<MassColumn> candidates =
        best(negative.stream().filter(c -> !basis.columns().contains(c)), gain, CANDIDATES);
    if (candidates.isEmpty()) {
      return negative.isEmpty()
          ? new Priced.Positive(prices, Optional.empty())
          : new Priced.Open(prices);
    }
    MassColumn entering =
        best(candidates.stream(), c -> -prices.reducedCost(c) / basis.edgeLength(c), 1).get(0);
    Atoms edge = AtomGeometry.edge(basis, entering, basis.coordinates(entering.entries()));
    double terms = point.terms(prices) + (prices.costed() ? program.units().cost() : 1);
    double depth = gain.applyAsDouble(candidates.get(0)) / terms;
    return new Priced.Negative(prices, basis, entering, edge, pool, searched, depth);
  }

  /** The columns with the highest scores, from the highest down. */
  private static List<MassColumn> best(
      Stream<MassColumn> columns, ToDoubleFunction<MassColumn> score, int count) {
    return columns
        .map(column -> Map.entry(column, -score.applyAsDouble(column)))
        .sorted(Map.Entry.comparingByValue())
        .limit(count)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The position of the column without mass that stops an entering one first. */
  private OptionalInt leaving(double[] d) {
    OptionalInt first = OptionalInt.empty();
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < d.length; j++) {
      MassColumn column = basis.columns().get(j);
      if (d[j] != 0 && column.sign() == MassColumn.Sign.ZERO) {
        return OptionalInt.of(j);
      }
      if (d[j] > 0 && here.isFiller(column) && infinitesimal[j] / d[j] <= least) {
        least = infinitesimal[j] / d[j];
        first = OptionalInt.of(j);
      }
    }
    return first;
  }

  private void exchange(int position, MassColumn entering, double[] d) {
    if (basis.columns().get(position).sign() == MassColumn.Sign.ZERO) {
      infinitesimal[position] = 1 / program.units().of(entering);
    } else {
      double step = infinitesimal[position] / d[position];
      Arrays.setAll(infinitesimal, j -> Math.max(0, infinitesimal[j] - step * d[j]));
      infinitesimal[position] = step;
    }
    basis = basis.with(position, entering);
  }

  /** The columns without mass close in on the atoms, where the limit is a y that is tangent. */
  private Optional<Prices> tangentPrices(Priced.Negative found) {
    if (!found.searched() || found.depth() >= slideBelow) {
      return Optional.empty();
    }
    slideBelow = found.depth() / History.BACK_OFF;
    return Clusters.candidates(here, basis, found.prices())
        .map(Clusters.End::prices)
        .filter(prices -> program.certifies(prices, point))
        .findFirst();
  }

  private boolean isSuspect(Prices prices) {
    return here.isDegenerate() && swell(prices) > SUSPECT;
  }

  /** The size of the multipliers' terms, beside that of the cost. */
  private double swell(Prices prices) {
    double cost = prices.costed() ? Math.abs(point.cost()) + program.units().cost() : 1;
    return Vectors.absDot(prices.y(), program.units().rows()) / cost;
  }

  /** The test on the places to which the rows confine the measures, if they do. */
  private Optional<Priced> confined() {
    return program
        .forcedSupport(here)
        .map(
            forced -> {
              MeasureProgram pinned = program.pinnedTo(forced.places());
              Priced found = pinned.geometryAt(here.masses(), pinned.frame()).pricing();
              return found instanceof Priced.Positive positive
                  ? new Priced.Positive(positive.prices(), Optional.of(forced))
                  : found;
            });
  }
}
