package io.github.extremal.measure.internal.verdict;

import io.github.extremal.Feasibility;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.Activity;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.RangedForm;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.sip.internal.proof.Proof;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Checks points, rays and multipliers against the user's own problem, equation by equation. */
public record MeasureVerifier(StandardForm form, Tolerances tolerances) {
  /** A sum is beyond doubt when it is this share of its terms. Data are rounded by less. */
  private static final double CLEAR = 16 * Tolerances.ROUNDING;

  public boolean isFeasible(Atoms point) {
    return meets(point, form.limits());
  }

  /** Whether a direction is in the cone, keeps every equation and lowers the cost. */
  public boolean isRay(Atoms ray) {
    Activity sums = Activity.of(form, ray);
    double[] zero = new double[form.limits().length];
    return meets(ray, zero)
        && sums.isKnown(tolerances.residual(), new double[zero.length + 1])
        && sums.cost() < -tolerances.gap() * sums.terms(new Prices(zero, true));
  }

  private boolean meets(Atoms x, double[] b) {
    return x.masses().keySet().stream()
            .allMatch(
                at ->
                    form.column(at)
                        .filter(column -> x.massAt(at) > 0 || column.sign() == MassColumn.Sign.FREE)
                        .isPresent())
        && Activity.of(form, x).unmet(b, tolerances.residual()).isEmpty();
  }

  /** Farkas's lemma: whether multipliers bound a cost of zero from below by more than zero. */
  public boolean showsInfeasible(MeasureBound bound) {
    return !bound.prices().costed()
        && bound.value().orElse(0) > CLEAR * Vectors.absDot(bound.prices().y(), form.limits());
  }

  /** Whether the evidence of a forced support holds, beside a feasible point. */
  public boolean isForced(ForcedSupport forced, Atoms point) {
    Prices z = forced.z();
    double allowance = 4 * CLEAR * Activity.of(form, point).terms(z);
    return !z.costed()
        && bound(z, point, CLEAR, Map.of(), true).value().orElse(-Double.MAX_VALUE) >= -allowance
        && forced.pins().entrySet().stream()
            .allMatch(pins -> ForcedSupport.confines(pins.getKey(), z, pins.getValue()));
  }

  /**
   * The bound that multipliers give, if their reduced cost is nowhere negative.
   *
   * @param point where a reduced cost is negative by rounding, the bound is lowered by what this
   *     point's masses would gain there, and is not rigorous
   * @param dip how negative it may be, as a share of its terms at the point's atoms
   * @param pinned cells that count only at these places
   * @param prove if false, or if there is a lambda, the sign on a cell is taken from the search
   */
  public MeasureBound bound(
      Prices given, Atoms point, double dip, Map<Cell, List<MassColumn>> pinned, boolean prove) {
    Prices prices = signed(given);
    Map<MassColumn, Double> masses = Activity.of(form, point).masses();
    double terms = masses.keySet().stream().mapToDouble(prices::terms).max().orElse(0);
    double target = -Math.min(dip, tolerances.residual()) * terms;
    double least = Double.POSITIVE_INFINITY;
    boolean proved = true;
    for (Cell cell : form.cells()) {
      if (!pinned.containsKey(cell) && !(prove && cell.proof().isProvable())) {
        proved = false;
        continue;
      }
      Proof floor =
          pinned.containsKey(cell)
              ? lowest(pinned.get(cell), prices)
              : cell.proof().prove(cell.zone(), prices, target);
      if (!(floor.lowerBound() >= target)) {
        Optional<MassColumn> lowest =
            Optional.of(floor)
                .filter(known -> known.complete() || known.leastValue() < target)
                .map(known -> cell.columnNear(known.at().toDoubleArray()));
        return MeasureBound.failed(prices, lowest);
      }
      least = Math.min(least, floor.lowerBound());
    }
    double mass =
        masses.entrySet().stream()
            .filter(atom -> atom.getKey().cell().isPresent())
            .mapToDouble(atom -> Math.abs(atom.getValue()))
            .sum();
    double loss = Math.max(0, -least) * mass;
    Feasibility sign =
        proved ? new Feasibility(OptionalDouble.of(least), true) : Feasibility.UNKNOWN;
    return withVariables(prices, point, loss, proved && least >= 0 && pinned.isEmpty(), sign);
  }

  private static Proof lowest(List<MassColumn> places, Prices prices) {
    MassColumn lowest = Collections.min(places, Comparator.comparingDouble(prices::reducedCost));
    double value = prices.reducedCost(lowest);
    return new Proof(value, value, lowest.location().at(), true);
  }

  /** An inequality's multiplier has a sign. A variable's bounds are priced by its reduced cost. */
  private Prices signed(Prices given) {
    double[] y = new double[given.y().length];
    for (int i = 0; i < form.rowSides(); i++) {
      y[i] = form.sides().get(i).sign() * given.y()[i] < 0 ? 0 : given.y()[i];
    }
    return new Prices(y, given.costed());
  }

  /** y.b, plus the least that each variable's reduced cost can add, in exact arithmetic. */
  private MeasureBound withVariables(
      Prices prices, Atoms point, double loss, boolean rigorous, Feasibility sign) {
    BigDecimal sum = dot(prices.y(), form.limits()).subtract(new BigDecimal(loss));
    boolean exact = rigorous;
    for (int j = 0; j < form.variables().size(); j++) {
      RangedForm variable = form.variables().get(j);
      MassColumn column = form.column(form.variable(j)).orElseThrow();
      BigDecimal reduced =
          new BigDecimal(prices.costOf(column)).subtract(dot(prices.y(), column.entries()));
      double limit = reduced.signum() > 0 ? variable.lower() : variable.upper();
      double value = point.massAt(column.location());
      boolean rounding =
          Math.abs(reduced.doubleValue()) <= tolerances.residual() * prices.terms(column);
      if (Double.isFinite(limit)) {
        sum = sum.add(reduced.multiply(new BigDecimal(limit)));
      } else if (rounding) {
        sum = sum.subtract(reduced.multiply(new BigDecimal(value)).abs());
        exact &= reduced.signum() == 0;
      } else {
        return MeasureBound.failed(prices, Optional.empty());
      }
    }
    double value = sum.doubleValue();
    if (Double.isFinite(value) && new BigDecimal(value).compareTo(sum) > 0) {
      value = Math.nextDown(value);
    }
    return new MeasureBound(prices, OptionalDouble.of(value), exact, sign, Optional.empty());
  }

  private static BigDecimal dot(double[] a, double[] b) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < a.length; i++) {
      sum = sum.add(new BigDecimal(a[i]).multiply(new BigDecimal(b[i])));
    }
    return sum;
  }
}
