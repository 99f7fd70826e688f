package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.chart.Singularities.Stretch;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.search.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Covers an index set with charts. A combination of the functions is non-negative on the set,
 * limits included, exactly if the same combination of each chart's columns is on that chart. Most
 * constraints get one chart, with their own set and functions.
 */
public final class Charts {
  private final FunctionContext context;
  private final Shape shape;
  private final double[] moments;
  private final List<Chart> charts = new ArrayList<>();

  private Charts(FunctionContext context, Shape shape, double[] moments) {
    this.context = context;
    this.moments = moments;
    this.shape = shape;
  }

  /**
   * {@link Chart#cover}, with a hint at the scale of an unbounded interval.
   *
   * @param moments for each of the first columns, the cost of its variable, or 0
   */
  public static List<Chart> of(
      List<Expr> columns, IndexSet set, String constraint, double[] moments) {
    List<Node> functions = new ArrayList<>(columns.size());
    for (Expr column : columns) {
      functions.add(Nodes.treeOf(column));
    }
    Charts cover = new Charts(new FunctionContext(constraint, set.names()), set.shape(), moments);
    if (set.shape() instanceof Shape.Line) {
      cover.addInterval(functions, set.lower().get(0), set.upper().get(0));
    } else {
      cover.charts.add(PolytopeLimits.of(cover.context, functions, set.shape()));
    }
    return cover.charts;
  }

  /** Each branch of a condition holds on the closure of its part, which may be a single point. */
  private void addInterval(List<Node> functions, double lo, double hi) {
    for (IndexConditions.Part part : IndexConditions.parts(functions, lo, hi)) {
      addPart(part);
    }
    for (double place : IndexConditions.breaks(functions, lo, hi)) {
      addUnlessCovered(IndexConditions.resolved(functions, place, false), place);
    }
  }

  private void addPart(IndexConditions.Part part) {
    List<Node> functions = part.functions();
    double lo = part.lo();
    double hi = part.hi();
    Tails.Found below =
        Double.isFinite(lo) ? null : new Tails(context, functions, -1).beyond(part.size(), moments);
    Tails.Found above =
        Double.isFinite(hi) ? null : new Tails(context, functions, 1).beyond(part.size(), moments);
    addTail(below);
    for (Stretch stretch :
        new Singularities(context, functions, false)
            .cut(below == null ? lo : below.seam(), above == null ? hi : above.seam())) {
      charts.add(chart(stretch));
    }
    addTail(above);
  }

  private void addTail(Tails.@Nullable Found found) {
    if (found != null) {
      Shape part = partOf(found.range());
      Tape tape = context.compile(found.functions(), part.region());
      charts.add(new Chart(part, found.functions(), tape, found.tail(), found.exact()));
    }
  }

  /** Adds a single point, unless some chart has the very same columns or values there. */
  private void addUnlessCovered(List<Node> functions, double place) {
    Chart own = chart(new Singularities(context, functions, false).cut(place, place).get(0));
    int before = 0;
    for (Chart chart : charts) {
      double[] t = chart.coordinate(new double[] {place});
      boolean holds = chart.region().lower()[0] <= t[0] && t[0] <= chart.region().upper()[0];
      if (holds && !chart.isTail() && agree(chart, own, t)) {
        return;
      }
      before += chart.place(chart.region().upper())[0] <= place ? 1 : 0;
    }
    charts.add(before, own);
  }

  private static boolean agree(Chart first, Chart second, double[] s) {
    Range[] values = first.tape().enclose(s, s);
    Range[] others = second.tape().enclose(s, s);
    for (int j = 0; j < values.length; j++) {
      if (!values[j].minus(others[j]).is(0)
          && !first.columns().get(j).equals(second.columns().get(j))) {
        return false;
      }
    }
    return true;
  }

  private Shape partOf(Range range) {
    return ((Shape.Line) shape).part(range.lo(), range.hi());
  }

  private Chart chart(Stretch stretch) {
    return new Chart(
        partOf(stretch.range()), stretch.functions(), stretch.tape(), null, stretch.exact());
  }
}
