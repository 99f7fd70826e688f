package io.github.extremal.finite.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.finite.internal.model.Labels;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.PositiveCone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The cone X+: no slack is negative, and the variables are free. */
final class Orthant implements PositiveCone<List<Double>> {
  private record Slack(int coordinate, String constraint) implements Functional<List<Double>> {
    @Override
    public double apply(List<Double> x) {
      return x.get(coordinate);
    }
  }

  private final Slacks slacks;
  private final Labels labels;

  Orthant(Slacks slacks, Labels labels) {
    this.slacks = slacks;
    this.labels = labels;
  }

  /** Every violated slack, the most negative first. */
  @Override
  public List<Functional<List<Double>>> violated(List<Double> x, double tolerance) {
    double[] point = Coordinates.array(x);
    double rounding = slacks.rounding(point);
    List<Functional<List<Double>>> violated = new ArrayList<>();
    for (int k = slacks.model.n; k < point.length; k++) {
      if (!(point[k] >= 0 || point[k] >= -allowance(k, point, tolerance, rounding))) {
        violated.add(new Slack(k, labels.of(slacks.quantity(k), slacks.sign(k))));
      }
    }
    violated.sort(Comparator.comparingDouble(slack -> slack.apply(x)));
    return violated;
  }

  /**
   * The slack that first falls below the tolerance ends the step, where it is zero. A rate within
   * the tolerance of the direction's own terms counts as zero.
   */
  @Override
  public double longestStep(List<Double> from, List<Double> direction, double tolerance) {
    double[] point = Coordinates.array(from);
    double[] rate = Coordinates.array(direction);
    double pointRounding = slacks.rounding(point);
    double rateRounding = Tolerances.ROUNDING * slacks.extent(rate);
    double reach = Double.POSITIVE_INFINITY;
    double step = Double.POSITIVE_INFINITY;
    for (int k = slacks.model.n; k < point.length; k++) {
      double fall = -rate[k];
      if (fall > slacks.allowance(slacks.quantity(k), 0, rate, tolerance, rateRounding)) {
        double dip = allowance(k, point, tolerance, pointRounding);
        double room = Math.max(0, point[k]);
        if (room + dip < reach * fall) {
          reach = (room + dip) / fall;
          step = room / fall;
        }
      }
    }
    return step;
  }

  private double allowance(int k, double[] point, double tolerance, double rounding) {
    return slacks.allowance(slacks.quantity(k), slacks.bound(k), point, tolerance, rounding);
  }
}
