package io.github.extremal.continuous.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.continuous.Trajectory;
import io.github.extremal.continuous.internal.model.Epoch;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.continuous.internal.model.Times;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.PositiveCone;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The cone X+: rates, loads and levels within their bounds at all times, where a vector's weight
 * multiplies the bounds. Levels run straight, so only the ends of the pieces need a look.
 */
final class FlowCone implements PositiveCone<Trajectory> {
  /** The rounding error of a level after some hundred pieces, as a share of its terms. */
  private static final double SHARPEST = 64 * Tolerances.EPSILON;

  private final SeparatedForm form;

  FlowCone(SeparatedForm form) {
    this.form = form;
  }

  /**
   * The slack of a quantity on its lower (1) or upper (-1) side: of a level at a time, or on a
   * piece.
   */
  private record Gauge(SeparatedForm form, int quantity, int sign, double bound, double time)
      implements Functional<Trajectory> {
    @Override
    public double apply(Trajectory x) {
      Flow flow = Flow.of(x).refined(new double[] {time});
      double value =
          quantity < form.firstLevel
              ? flow.values[Times.pieceAt(flow.breaks, time)][quantity]
              : flow.integrals()[Times.nearest(flow.breaks, time)][quantity];
      return sign * (value - flow.weight * bound) * form.unit[quantity];
    }

    @Override
    public String constraint() {
      return form.names.get(quantity);
    }

    @Override
    public Values at() {
      return Values.of(time);
    }
  }

  /** Receives a slack at a point, the size of its terms, and its change along a direction. */
  private interface Visitor {
    void visit(Gauge gauge, double slack, double terms, double change, double changeTerms);
  }

  @Override
  public List<Functional<Trajectory>> violated(Trajectory x, double tolerance) {
    Map<Integer, Map.Entry<Double, Gauge>> worst = new TreeMap<>();
    visit(
        Flow.of(x),
        Flow.of(x),
        (gauge, slack, terms, change, changeTerms) -> {
          if (!(slack >= -Math.max(tolerance, SHARPEST) * terms)) {
            worst.merge(
                gauge.quantity(),
                Map.entry(slack / terms, gauge),
                (a, b) -> a.getKey() <= b.getKey() ? a : b);
          }
        });
    return worst.values().stream()
        .sorted(Map.Entry.comparingByKey())
        .<Functional<Trajectory>>map(Map.Entry::getValue)
        .toList();
  }

  @Override
  public double longestStep(Trajectory from, Trajectory direction, double tolerance) {
    double[] longest = {Double.POSITIVE_INFINITY};
    visit(
        Flow.of(from).refined(Flow.of(direction).breaks),
        Flow.of(direction).refined(Flow.of(from).breaks),
        (gauge, slack, terms, change, changeTerms) -> {
          if (change < -Math.max(tolerance, SHARPEST) * changeTerms) {
            longest[0] = Math.min(longest[0], Math.max(0, slack) / -change);
          }
        });
    return longest[0];
  }

  /** Visits every finite bound, for two vectors with the same breaks. */
  private void visit(Flow x, Flow d, Visitor visitor) {
    double[][] xLevels = x.integrals();
    double[][] dLevels = d.integrals();
    double xSize = x.norm();
    double dSize = d.norm();
    for (int at = 0; at < x.breaks.length; at++) {
      double time = x.breaks[at];
      Epoch epoch = form.epochAt(time);
      boolean piece = at < x.values.length && !form.isSliver(x.breaks[at + 1] - time);
      for (int q = piece ? 0 : form.firstLevel; q < form.size; q++) {
        boolean level = q >= form.firstLevel;
        double value = level ? xLevels[at][q] : x.values[at][q];
        double change = level ? dLevels[at][q] : d.values[at][q];
        for (int sign = 1; sign >= -1; sign -= 2) {
          double bound =
              level
                  ? sign > 0 ? form.lowerAt(epoch, q, time) : form.upperAt(epoch, q, time)
                  : sign > 0 ? epoch.lower[q] : epoch.upper[q];
          if (Double.isFinite(bound)) {
            visitor.visit(
                new Gauge(form, q, sign, bound, level ? time : Times.middle(x.breaks, at)),
                sign * (value - x.weight * bound),
                level ? xSize * form.span() : xSize,
                sign * (change - d.weight * bound),
                level ? dSize * form.span() : dSize);
          }
        }
      }
    }
  }
}
