package io.github.extremal.report.internal.slack;

import com.google.common.base.Suppliers;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.chart.Chart;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One constraint, compiled, which gives the slack of any point. It borrows the solver's own mesh
 * and search, so that a picture misses no feature that the solver sees.
 */
final class CompiledSlack {
  private static final SearchMethod SEARCHES = SearchMethod.standard();

  private final SipProblem.Constraint constraint;
  private final IndexSet set;
  private final int[] support;
  private final double[] columns;

  /** The parts of the set on which the functions are continuous. Most sets are one part. */
  private final List<Chart> charts;

  private final List<Search> searches;
  private final Supplier<double[]> mesh = Suppliers.memoize(this::meshPoints);

  /** The constraint over a bounded part of its index set. */
  CompiledSlack(SipProblem.Constraint constraint, IndexSet set) {
    this.constraint = constraint;
    this.set = set;
    this.support = constraint.support();
    List<Expr> terms = new ArrayList<>();
    Arrays.stream(support).forEach(j -> terms.add(constraint.coefficients().get(j)));
    terms.addAll(List.of(constraint.bound(), Expr.constant(1)));
    this.columns = new double[terms.size()];
    this.charts = Chart.cover(terms, set, constraint.name());
    this.searches =
        charts.stream().map(chart -> SEARCHES.open(chart.shape(), chart.tape())).toList();
  }

  /** The slack that some variables leave. */
  Drawable of(Values variables) {
    double[] weights = new double[columns.length];
    Arrays.setAll(weights, k -> k < support.length ? variables.get(support[k]) : 0);
    weights[support.length] = -1;
    return new DrawableSlack(Vectors.scale(constraint.atLeast() ? 1 : -1, weights));
  }

  private double[] meshPoints() {
    return searches.stream()
        .flatMapToDouble(
            search ->
                IntStream.range(0, search.sample(new double[columns.length]).length)
                    .mapToDouble(i -> search.site(i).at()[0]))
        .toArray();
  }

  /** The slack of one point, as a function on the index set. */
  private final class DrawableSlack implements Drawable {
    private final double[] weights;

    private DrawableSlack(double[] weights) {
      this.weights = weights;
    }

    @Override
    public IndexSet set() {
      return set;
    }

    /** The points of the solver's mesh. */
    @Override
    public double[] mesh() {
      return mesh.get();
    }

    /** Where two parts meet, the lesser of their values. */
    @Override
    public double at(double... s) {
      Deadline.poll();
      double least = Double.POSITIVE_INFINITY;
      for (Chart chart : charts) {
        if (charts.size() == 1
            || (chart.region().lower()[0] <= s[0] && s[0] <= chart.region().upper()[0])) {
          chart.tape().values(s, columns);
          least = Math.min(least, Vectors.dot(weights, columns));
        }
      }
      return least;
    }

    @Override
    public double noise() {
      return searches.stream().mapToDouble(search -> on(search).noise()).max().orElse(0);
    }

    @Override
    public List<Values> dips(int most) {
      return searches.stream()
          .flatMap(search -> search.minima(on(search), on(search).size()).stream())
          .map(site -> Map.entry(Values.of(site.at()), at(site.at())))
          .sorted(Map.Entry.comparingByValue())
          .limit(most)
          .map(Map.Entry::getKey)
          .toList();
    }

    @Override
    public List<Values> directions(Values contact) {
      return searches.get(0).slidesAt(on(searches.get(0)), contact.toDoubleArray());
    }

    private SlackFunction on(Search search) {
      return new SlackFunction(search, weights, 0);
    }
  }
}
