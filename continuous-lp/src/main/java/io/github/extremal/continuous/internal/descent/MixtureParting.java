package io.github.extremal.continuous.internal.descent;

import io.github.extremal.continuous.internal.model.Epoch;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Purification: parts each piece whose rates are a mixture into pieces whose rates are vertices.
 * The levels at the old breaks stay as they were, and the cost does not rise.
 *
 * <p>It runs the vertex of the mixture's face that has the greatest drift, until a level meets a
 * bound or what is left of the mixture meets a smaller face. Then it goes on with the rest. The
 * drift never rises from one part to the next, and the order among ties is fixed, so it ends.
 */
public final class MixtureParting {
  /**
   * Rounding error is taken to keep a parting from ending after so many parts for each quantity.
   */
  private static final int PARTS = 8;

  private final Schedule schedule;
  private final SeparatedForm form;
  private final Allowances allowances;

  private MixtureParting(Schedule schedule) {
    this.schedule = schedule;
    this.form = schedule.form;
    this.allowances = schedule.allowances;
  }

  /** The purified point; empty if no piece can be parted. */
  public static Optional<Schedule> purify(Schedule schedule) {
    Sequence parts = new Sequence(schedule.form);
    for (int n = 0; n < schedule.pieces(); n++) {
      if (schedule.isMixture(n)) {
        new MixtureParting(schedule).part(schedule.modes.get(n), n, n + 1, parts);
      } else {
        parts.add(schedule.modes.get(n), schedule.breaks[n + 1]);
      }
    }
    return parts.size() == schedule.pieces()
        ? Optional.empty()
        : Schedule.ifFeasible(schedule.allowances, parts.tidied(false));
  }

  /**
   * A point of the same cost with fewer pieces, if there is one to be had by pooling neighbours
   * whose order does not matter, and parting them afresh.
   */
  static Optional<Schedule> shorten(Schedule schedule) {
    Sequence old = schedule.sequence();
    Sequence shorter = new Sequence(schedule.form);
    for (int first = 0, last = 1; first < old.size(); first = last++) {
      Mode mean = old.mode(first);
      for (; old.isInner(last) && old.mode(last - 1).tiesWith(old.mode(last)); last++) {
        double length = schedule.breaks[last + 1] - schedule.breaks[first];
        mean = mean.mixedWith(old.mode(last), schedule.length(last) / length);
      }
      Sequence parts = new Sequence(schedule.form);
      if (last - first > 1) {
        new MixtureParting(schedule).part(mean, first, last, parts);
      }
      if (parts.size() > 0 && parts.size() < last - first) {
        shorter.addAll(parts, 0, parts.size());
      } else {
        shorter.addAll(old, first, last);
      }
    }
    return shorter.size() < old.size()
        ? Schedule.ifFeasible(schedule.allowances, shorter.tidied(false))
        : Optional.empty();
  }

  /** Adds the parts of a mixture that runs from one break to another. */
  private void part(Mode mixture, int first, int last, Sequence parts) {
    Epoch epoch = mixture.epoch();
    double end = schedule.breaks[last];
    double left = end - schedule.breaks[first];
    double[] levels = schedule.levels[first].clone();
    RatesLp rest = new RatesLp(allowances, mixture);
    // A level that is at a bound at the end must come from inside, whatever runs before.
    for (int q = form.firstLevel; q < form.size; q++) {
      rest.keepInside(q, schedule.sidesIn(epoch, q, last), true);
    }
    schedule.hold(rest, levels, end - left);
    for (int part = 0; part < PARTS * form.size && !rest.fixAtBounds(); part++) {
      Deadline.poll();
      RatesLp vertex = bestVertex(rest, levels, end - left);
      double[] away = Vectors.combine(1, rest.values, -1, vertex.values);
      double beyond =
          Math.min(rest.longestStep(away), untilLevelMeetsBound(vertex, rest, levels, end, left));
      if (!(beyond > 0 && beyond < Double.POSITIVE_INFINITY)
          || isIdleImpulse(vertex, rest, away, beyond)) {
        break;
      }
      Vectors.addTo(levels, left * beyond / (1 + beyond), vertex.values);
      left /= 1 + beyond;
      parts.add(vertex.mode(), end - left);
      rest.stepAlong(away, beyond);
    }
    parts.add(rest.mode(), end);
  }

  /**
   * The vertex of greatest drift on a mixture's face that takes no level across a bound at once.
   */
  private RatesLp bestVertex(RatesLp mixture, double[] levels, double time) {
    RatesLp lp = mixture.face();
    Epoch epoch = lp.tableau().epoch;
    for (int q = form.firstLevel; q < form.size; q++) {
      int sides = schedule.sidesIn(epoch, q, levels[q], time);
      lp.keepInside(q, sides & ~lp.leaves(q), false);
    }
    double[] cost = new double[form.size];
    for (int j = 0; j < form.rates; j++) {
      cost[j] = -epoch.costSlope[j] * form.span();
    }
    lp.minimise(cost);
    // Among ties, rates stay as low as they can. Irrational weights leave no tie.
    Arrays.setAll(cost, q -> q < form.rates ? Math.log(Math.PI + q) : 0);
    lp.minimise(cost);
    lp.fixAtBounds();
    return lp;
  }

  /**
   * How long a vertex can run before a level meets a bound that the mixture ends away from, as a
   * multiple of the time that is then left.
   */
  private double untilLevelMeetsBound(
      RatesLp vertex, RatesLp rest, double[] levels, double end, double left) {
    Epoch epoch = vertex.tableau().epoch;
    double length = left;
    for (int q = form.firstLevel; q < form.size; q++) {
      int sides = vertex.leaves(q);
      if ((sides & RatesLp.LOWER) != 0 && Double.isInfinite(rest.upper[q])) {
        double slack = levels[q] - epoch.lowerAt(q, end - left);
        length = Math.min(length, slack / (epoch.lowerSlope[q] - vertex.values[q]));
      }
      if ((sides & RatesLp.UPPER) != 0 && Double.isInfinite(rest.lower[q])) {
        double slack = epoch.upperAt(q, end - left) - levels[q];
        length = Math.min(length, slack / (vertex.values[q] - epoch.upperSlope[q]));
      }
    }
    return length / (left - length);
  }

  /**
   * Whether a step would make an impulse that gains nothing. The mixture is then the better answer.
   */
  private boolean isIdleImpulse(RatesLp vertex, RatesLp rest, double[] away, double beyond) {
    return vertex.mode().tiesWith(rest.mode())
        && IntStream.range(0, form.rates)
            .anyMatch(
                j ->
                    allowances.isAtCeiling(vertex.values[j])
                        || allowances.isAtCeiling(rest.values[j] + beyond * away[j]));
  }
}
