package io.github.extremal.measure.internal.search;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.CellFunctions;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.Zone;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A box within a cell, with a mesh. This is where the class borrows the searches of the
 * semi-infinite modules. They see a function to within rounding of its largest terms in the box.
 */
final class SearchWindow {
  /** It keeps one injector for each kind of set, and no other state. */
  private static final SearchMethod METHOD = SearchMethod.standard();

  final double[] lower;
  final double[] upper;
  private final CellFunctions integrands;
  private Search search;

  /** The window on the part of a cell that lies in a box. */
  SearchWindow(CellFunctions integrands, Zone part, double[] lower, double[] upper) {
    this.integrands = integrands;
    this.lower = lower;
    this.upper = upper;
    this.search = METHOD.open(part.closure().shape(), integrands.tape());
  }

  /** The sum of the largest sizes of the reduced cost's terms. */
  double size(Prices prices) {
    return Vectors.absDot(integrands.onTape(prices.weights()), search.columnSizes());
  }

  /** The local minima of the reduced cost that may be negative. */
  List<double[]> minima(Prices prices) {
    SlackFunction z = new SlackFunction(search, integrands.onTape(prices.weights()), 0);
    return search.minima(z, 0).stream().map(site -> site.at()).toList();
  }

  /**
   * Points spread over the window.
   *
   * @param all whether their columns must span those of all points
   */
  List<double[]> spread(boolean all) {
    return search.spread(all).stream().map(site -> site.at()).toList();
  }

  /** Refines the mesh at a dip that it missed. */
  void refineAt(double[] point) {
    search = search.refinedAt(point);
  }

  boolean holds(double[] from, double[] to) {
    return IntStream.range(0, from.length).allMatch(i -> lower[i] <= from[i] && to[i] <= upper[i]);
  }
}
