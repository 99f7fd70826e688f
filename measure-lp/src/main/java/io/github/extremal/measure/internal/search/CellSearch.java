package io.github.extremal.measure.internal.search;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.Wall;
import io.github.extremal.measure.internal.form.Zone;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the minima of a reduced cost on one cell.
 *
 * <p>On [0, 1e20] the term s^2 drowns all that happens near 0 in rounding error. So where a minimum
 * has far smaller terms than its window, the search goes on in a smaller window around it.
 */
public final class CellSearch {
  /** A window sees a place well if its largest terms are at most this many times those there. */
  private static final double RANGE = 256;

  /** A new window is made wider than it need be, so that it still serves when y has changed. */
  private static final double SPARE = 4;

  /** A window's edge is placed by this many bisections. */
  private static final int BISECTIONS = 8;

  /** The most windows inside each other. Each at least halves the terms. */
  private static final int DEEPEST = 200;

  /** The most windows that are kept between searches. */
  private static final int KEPT = 2 * DEEPEST;

  /** Points that lead from a corner towards the origin stop at this distance from it. */
  private static final double NEAREST = 1e-12;

  /** It keeps one injector for each kind of set, and no other state. */
  private static final SearchMethod METHOD = SearchMethod.standard();

  /**
   * A box, with the semi-infinite modules' search on the cell's part in it. That sees a function to
   * within rounding of its largest terms there.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never written to.
  private record Window(Search search, double[] lower, double[] upper) {
    /** The sum of the largest sizes of a function's terms. */
    double size(double[] weights) {
      return Vectors.absDot(weights, search.columnSizes());
    }
  }

  private final Cell cell;
  private final Set<MassColumn> samples = new LinkedHashSet<>();
  private final Window whole;
  private final Deque<Window> zooms = new ArrayDeque<>();
  private final List<MassColumn> dips = new ArrayList<>();

  public CellSearch(Cell cell) {
    Deadline.poll();
    this.cell = cell;
    IndexSet set = cell.zone().closure();
    whole = open(cell.zone(), set.lower().toDoubleArray(), set.upper().toDoubleArray());
    whole.search.spread(false).forEach(site -> samples.add(cell.columnNear(site.at())));
    double[] origin = cell.zone().origin();
    samples.add(cell.columnNear(origin));
    for (double[] corner : List.of(whole.lower, whole.upper)) {
      double[] way = Vectors.combine(1, corner, -1, origin);
      double nearest = NEAREST * Math.max(Vectors.maxAbs(origin), Math.min(1, Vectors.maxAbs(way)));
      for (double share = 0.5; share * Vectors.maxAbs(way) > nearest; share /= 2) {
        samples.add(cell.columnNear(Vectors.combine(1, origin, share, way)));
      }
    }
  }

  private Window open(Zone part, double[] lower, double[] upper) {
    return new Window(METHOD.open(part.closure().shape(), cell.integrands().tape()), lower, upper);
  }

  /** Columns from all over the cell, and at every scale around its point nearest to the origin. */
  public List<MassColumn> samples() {
    return Stream.concat(dips.stream(), samples.stream()).toList();
  }

  /** Remembers a dip that the proof found. */
  public void mark(MassColumn dip) {
    dips.add(dip);
  }

  /**
   * The local minima that may be negative.
   *
   * @param size the size against which a column's reduced cost is judged
   */
  public Set<MassColumn> minima(Prices prices, ToDoubleFunction<MassColumn> size) {
    Set<MassColumn> found = new LinkedHashSet<>(dips);
    double[] weights = cell.integrands().onTape(prices.weights());
    Set<Window> seen = new HashSet<>(List.of(whole));
    Deque<Window> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      Deadline.poll();
      Window window = pending.remove();
      double largest = window.size(weights);
      for (var site : window.search.minima(new SlackFunction(window.search, weights, 0), 0)) {
        MassColumn column = cell.columnNear(site.at());
        found.add(column);
        if (SPARE * RANGE * size.applyAsDouble(column) < largest && seen.size() < DEEPEST) {
          zoom(window, column.at(), largest, size)
              .filter(zoom -> zoom.size(weights) <= largest / 2 && seen.add(zoom))
              .ifPresent(pending::add);
        }
      }
    }
    return found;
  }

  /** A window on the part around s that a larger one does not see well. */
  private Optional<Window> zoom(
      Window outer, double[] s, double largest, ToDoubleFunction<MassColumn> size) {
    double blind = largest / (SPARE * RANGE);
    double[] from = edge(s, outer.lower, blind, size);
    double[] to = edge(s, outer.upper, blind, size);
    double[] lower = edge(s, outer.lower, SPARE * SPARE * blind, size);
    double[] upper = edge(s, outer.upper, SPARE * SPARE * blind, size);
    for (Window zoom : zooms) {
      if (!zoom.equals(outer)
          && isBetween(lower, zoom.lower, from)
          && isBetween(to, zoom.upper, upper)) {
        return Optional.of(zoom);
      }
    }
    double[] low = Vectors.combine(0.5, from, 0.5, lower);
    double[] high = Vectors.combine(0.5, to, 0.5, upper);
    Optional<Window> fresh =
        cell.zone()
            .within(Wall.box(low, high))
            .filter(part -> !part.isPoint())
            .map(part -> open(part, low, high));
    fresh.ifPresent(zooms::addFirst);
    if (zooms.size() > KEPT) {
      zooms.removeLast();
    }
    return fresh;
  }

  private static boolean isBetween(double[] low, double[] s, double[] high) {
    return IntStream.range(0, s.length).allMatch(i -> low[i] <= s[i] && s[i] <= high[i]);
  }

  /** On each axis from s towards a corner, about where the size passes a level. */
  private double[] edge(
      double[] s, double[] corner, double level, ToDoubleFunction<MassColumn> size) {
    double[] edge = corner.clone();
    for (int i = 0; i < s.length; i++) {
      double inner = s[i];
      double[] probe = s.clone();
      for (int step = 0; step < BISECTIONS; step++) {
        probe[i] = inner / 2 + edge[i] / 2;
        if (size.applyAsDouble(cell.columnNear(probe)) < level) {
          inner = probe[i];
        } else {
          edge[i] = probe[i];
        }
      }
    }
    return edge;
  }
}
