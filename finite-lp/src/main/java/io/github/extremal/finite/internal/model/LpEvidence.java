package io.github.extremal.finite.internal.model;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Checks claims against the user's unscaled problem. It knows nothing of bases.
 *
 * <p>Each test is relative to the sizes of its own terms. Rounding error where there should be a
 * zero fails such a test, so a claim is tried with its small entries cleared, at several
 * thresholds. Every test is written to fail on NaN.
 */
public final class LpEvidence {
  /**
   * A proof of optimality.
   *
   * @param multipliers one for each quantity
   * @param bound the lower bound on the cost that they give
   */
  public record Dual(Values multipliers, double bound) {}

  /**
   * Sizes, in natural units, below which an entry may be rounding error. The likeliest is first.
   */
  private static final double[] THRESHOLDS = {1e-14, 0, 1e-12, 1e-10, 1e-8};

  /** A sum below this fraction of its terms may come from rounding the user's decimals. */
  private static final double DATA_ERROR = 64 * Tolerances.ROUNDING;

  private final LpModel model;
  private final Units units;
  private final Tolerances tolerances;

  public LpEvidence(LpModel model, Units units, Tolerances tolerances) {
    this.model = model;
    this.units = units;
    this.tolerances = tolerances;
  }

  /** A feasible point within rounding error of x. */
  public Optional<double[]> point(double[] x) {
    return first(
        threshold ->
            Optional.of(snapped(x, threshold))
                .filter(point -> isFeasible(point, tolerances.contact(), 0)));
  }

  /** Whether every row holds to a fraction of its terms plus a floor, at x within its bounds. */
  public boolean isFeasible(double[] x, double fraction, double floor) {
    for (int j = model.n; j < model.size(); j++) {
      double value = model.value(j, x);
      double nearest = model.clamp(j, value);
      if (value != nearest
          && !isWithin(
              value - nearest,
              fraction * (model.terms(j, x) + Math.abs(nearest)) + floor * units.of(j))) {
        return false;
      }
    }
    return Double.isFinite(model.costTerms(x));
  }

  /**
   * A proof that the feasible point x is optimal, from the multipliers y of the rows.
   *
   * @param strict whether the rows must add up to within rounding error, not just the tolerance
   */
  public Optional<Dual> optimality(double[] x, double[] y, boolean strict) {
    IntToDoubleFunction price = j -> units.ofCost(j) / units.of(j);
    double cost = model.costOf(x);
    return first(
        threshold -> {
          Sum sum = new Sum(x, cleared(y, threshold, price));
          boolean closed =
              sum.addVariables(model.cost, strict)
                  && Math.abs(cost - sum.bound)
                      <= tolerances.gap() * Math.abs(cost) + Tolerances.ROUNDING * sum.terms;
          return closed
              ? Optional.of(new Dual(Values.of(sum.multipliers), Math.min(cost, sum.bound)))
              : Optional.empty();
        });
  }

  /** Farkas's multipliers for all quantities, from those of the rows where phase 1 ended, at x. */
  public Optional<double[]> infeasibility(double[] x, double[] y, boolean strict) {
    double[] point = snapped(x, 0);
    return first(
        threshold -> {
          Sum sum = new Sum(point, cleared(y, threshold, j -> 1 / units.of(j)));
          boolean absurd =
              sum.addVariables(new double[model.n], strict)
                  && sum.bound > DATA_ERROR * sum.terms + sum.neglected;
          return absurd ? Optional.of(sum.multipliers) : Optional.empty();
        });
  }

  /** A ray within rounding error of the direction: it keeps every bound, and the cost falls. */
  public Optional<double[]> ray(double[] direction) {
    return first(
        threshold -> {
          double[] ray = new double[model.n];
          for (int j = 0; j < model.n; j++) {
            boolean kept = Math.abs(direction[j]) > threshold * units.of(j);
            ray[j] = kept && Double.isInfinite(model.bound(j, -direction[j])) ? direction[j] : 0;
          }
          return Optional.of(ray).filter(this::isRay);
        });
  }

  private boolean isRay(double[] ray) {
    for (int j = model.n; j < model.size(); j++) {
      double rate = model.value(j, ray);
      if (Double.isFinite(model.bound(j, -rate))
          && !isWithin(rate, tolerances.rank() * model.terms(j, ray))) {
        return false;
      }
    }
    return model.costOf(ray) < -tolerances.rank() * model.costTerms(ray);
  }

  /** An allowance that has overflowed excuses nothing. */
  private static boolean isWithin(double error, double allowance) {
    return Math.abs(error) <= allowance && Double.isFinite(allowance);
  }

  private static <T> Optional<T> first(DoubleFunction<Optional<T>> attempt) {
    Optional<T> found = Optional.empty();
    for (int k = 0; found.isEmpty() && k < THRESHOLDS.length; k++) {
      found = attempt.apply(THRESHOLDS[k]);
    }
    return found;
  }

  /** The point within the bounds, with each value that is near a bound or zero put there. */
  private double[] snapped(double[] x, double threshold) {
    double[] point = new double[model.n];
    for (int j = 0; j < model.n; j++) {
      double near = threshold * units.of(j);
      if (x[j] - model.lower[j] <= near) {
        point[j] = model.lower[j];
      } else if (model.upper[j] - x[j] <= near) {
        point[j] = model.upper[j];
      } else {
        point[j] = Math.abs(x[j]) <= near ? 0 : x[j];
      }
    }
    return point;
  }

  /** The rows' multipliers, without those that are small or that name an absent bound. */
  private double[] cleared(double[] y, double threshold, IntToDoubleFunction unit) {
    double[] kept = new double[model.m];
    for (int i = 0; i < model.m; i++) {
      int j = model.n + i;
      boolean large = Math.abs(y[i]) > threshold * unit.applyAsDouble(j);
      kept[i] = large && Double.isFinite(model.bound(j, y[i])) ? y[i] : 0;
    }
    return kept;
  }

  /** A weighted sum of constraints. */
  private final class Sum {
    final double[] x;
    final double[] y;
    final double[] multipliers = new double[model.size()];
    double bound;
    double terms;
    double neglected;

    Sum(double[] x, double[] y) {
      this.x = x;
      this.y = y;
      for (int i = 0; i < model.m; i++) {
        add(model.n + i, y[i]);
      }
    }

    /** Adds the variables' bounds that bring the left side to the target, if there are such. */
    boolean addVariables(double[] target, boolean strict) {
      double residual = Math.min(tolerances.residual(), strict ? DATA_ERROR : 1);
      for (int j = 0; j < model.n; j++) {
        double rest = target[j] - model.columns.dot(j, y);
        double size = Math.abs(target[j]) + model.columns.terms(j, y);
        double noise = size * (x[j] == model.bound(j, rest) ? Tolerances.ROUNDING : residual);
        terms += size * Math.abs(x[j]);
        if (Math.abs(rest) <= noise) {
          neglected += Math.abs(rest * x[j]);
        } else {
          add(j, rest);
        }
      }
      return Double.isFinite(terms) && Arrays.stream(multipliers).allMatch(Double::isFinite);
    }

    private void add(int quantity, double multiplier) {
      if (multiplier != 0) {
        double term = multiplier * model.bound(quantity, multiplier);
        multipliers[quantity] = multiplier;
        bound += term;
        terms += Math.abs(term);
      }
    }
  }
}
