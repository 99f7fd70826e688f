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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The cone X+: rates, loads and levels within their bounds at all times, where a vector's weight
 * multiplies the bounds. Levels run straight, so only the ends of the pieces need a look.
 */
record FlowCone(SeparatedForm form) implements PositiveCone<Trajectory> {
  /** The rounding error of a level after some hundred pieces, as a share of its terms. */
  private static final double SHARPEST = 64 * Tolerances.EPSILON;

  /**
   * The slack of a quantity on its lower (1) or upper (-1) side: of a level at a time, or of
   * another on the piece that holds that time.
   */
  private record BoundSlack(SeparatedForm form, int quantity, int sign, double bound, double time)
      implements Functional<Trajectory> {
    /** In natural units, at a vector with these integrals. */
    double at(Flow x, double[][] levels) {
      return quantity < form.firstLevel
          ? sign * (x.values[Times.pieceAt(x.breaks, time)][quantity] - x.weight * bound)
          : sign
              * (levels[Times.nearest(x.breaks, time)][quantity] - x.weight * bound)
              / form.span();
    }

    @Override
    public double apply(Trajectory x) {
      Flow flow = Flow.of(x).refined(new double[] {time});
      return at(flow, flow.integrals())
          * form.unit[quantity]
          * (quantity < form.firstLevel ? 1 : form.span());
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

  @Override
  public List<Functional<Trajectory>> violated(Trajectory x, double tolerance) {
    List<BoundSlack> slacks = negative(Flow.of(x), tolerance);
    Set<Integer> named = new HashSet<>(); // The worst for each quantity is enough.
    slacks.removeIf(slack -> !named.add(slack.quantity));
    return List.copyOf(slacks);
  }

  @Override
  public double longestStep(Trajectory from, Trajectory direction, double tolerance) {
    Flow x = Flow.of(from).refined(Flow.of(direction).breaks);
    Flow d = Flow.of(direction).refined(x.breaks);
    double[][] levels = x.integrals();
    double[][] changes = d.integrals();
    return negative(d, tolerance).stream()
        .mapToDouble(slack -> Math.max(0, slack.at(x, levels)) / -slack.at(d, changes))
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  /** The slacks that are negative at a vector, the worst first. */
  private List<BoundSlack> negative(Flow x, double tolerance) {
    double[][] levels = x.integrals();
    double allowed = Math.max(tolerance, SHARPEST) * x.norm();
    List<BoundSlack> slacks = new ArrayList<>();
    for (int at = 0; at < x.breaks.length; at++) {
      double time = x.breaks[at];
      Epoch epoch = form.epochAt(time);
      boolean piece = at < x.values.length && !form.isSliver(x.breaks[at + 1] - time);
      for (int q = piece ? 0 : form.firstLevel; q < form.size; q++) {
        boolean level = q >= form.firstLevel;
        double when = level ? time : Times.middle(x.breaks, at);
        slacks.add(
            new BoundSlack(
                form, q, 1, level ? form.lowerAt(epoch, q, time) : epoch.lower[q], when));
        slacks.add(
            new BoundSlack(
                form, q, -1, level ? form.upperAt(epoch, q, time) : epoch.upper[q], when));
      }
    }
    slacks.removeIf(slack -> Double.isInfinite(slack.bound) || slack.at(x, levels) >= -allowed);
    slacks.sort(Comparator.comparingDouble(slack -> slack.at(x, levels)));
    return slacks;
  }
}
