package io.github.extremal.finite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Contact;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks a result's evidence from the definitions, through the public API alone. */
final class Certificates {
  private static final double TOLERANCE = 1e-9;

  /** The constraint sign * a.x >= side. */
  private record Side(Row row, double sign, double side, boolean equality) {}

  private final FiniteLp lp;
  private final Map<String, Side> sides = new HashMap<>();

  Certificates(FiniteLp lp) {
    this.lp = lp;
    for (Row row : lp.rows()) {
      boolean ranged = Double.isFinite(row.upper() - row.lower());
      add(row, "", ranged ? " (lower limit)" : "", ranged ? " (upper limit)" : "");
    }
    for (int j = 0; j < lp.variables().size(); j++) {
      Row bound =
          new Row(lp.variables().get(j), List.of(j), Values.of(1), lp.lower(j), lp.upper(j));
      add(bound, " (fixed)", " (lower bound)", " (upper bound)");
    }
  }

  /** Fails unless the result is optimal, infeasible or unbounded, and shows it. */
  void verify(Result result) {
    result.point().ifPresent(x -> assertThat(violation(x, 1, 0)).isLessThan(TOLERANCE));
    if (result.outcome() instanceof Outcome.Optimal optimal) {
      double[] sum = add(optimal.measure(), lp.sense().sign());
      double cost = lp.sense().sign() * (result.objective().orElseThrow() - lp.constant());
      assertThat(Math.abs(cost - sum[0])).isLessThanOrEqualTo(TOLERANCE * terms(result, sum[1]));
    } else if (result.outcome() instanceof Outcome.Infeasible infeasible) {
      assertThat(add(infeasible.measure(), 0)[0]).isPositive();
    } else {
      assertThat(result.outcome()).isInstanceOf(Outcome.Unbounded.class);
      Values ray = ((Outcome.Unbounded) result.outcome()).ray();
      assertThat(result.point()).isPresent();
      assertThat(violation(ray, 0, 0)).isLessThan(TOLERANCE);
      assertThat(costOf(ray)).isNegative();
    }
  }

  /** The largest violation, against the sizes of its terms plus a floor. */
  double violation(Values x, double floor) {
    return violation(x, 1, floor);
  }

  private double violation(Values x, double sideWeight, double floor) {
    double worst = 0;
    for (Side side : sides.values()) {
      double slack = -sideWeight * side.side();
      double terms = Math.abs(slack) + floor + Double.MIN_NORMAL;
      for (int k = 0; k < side.row().variables().size(); k++) {
        double term = side.row().coefficients().get(k) * x.get(side.row().variables().get(k));
        slack += side.sign() * term;
        terms += Math.abs(term);
      }
      worst = Math.max(worst, (side.equality() ? Math.abs(slack) : -slack) / terms);
    }
    return worst;
  }

  private double costOf(Values x) {
    double cost = 0;
    for (int j = 0; j < x.size(); j++) {
      cost += lp.sense().sign() * lp.cost(j) * x.get(j);
    }
    return cost;
  }

  private double terms(Result result, double dualTerms) {
    double terms = dualTerms + Math.abs(lp.constant());
    Values x = result.point().orElseThrow();
    for (int j = 0; j < x.size(); j++) {
      terms += Math.abs(lp.cost(j) * x.get(j));
    }
    return terms;
  }

  /**
   * Checks that the rows add up to this multiple of the objective; gives the sides' sum and size.
   */
  private double[] add(List<Contact> measure, double objectiveWeight) {
    double[] sum = new double[lp.variables().size()];
    double[] size = new double[sum.length];
    double[] right = new double[2];
    List<String> faults = new ArrayList<>();
    for (Contact atom : measure) {
      Side side = sides.get(atom.constraint());
      double mass = atom.weight().orElseThrow();
      if (mass < 0 && !side.equality()) {
        faults.add("negative mass on " + atom.constraint());
      }
      right[0] += mass * side.side();
      right[1] += Math.abs(mass * side.side());
      for (int k = 0; k < side.row().variables().size(); k++) {
        double term = mass * side.sign() * side.row().coefficients().get(k);
        sum[side.row().variables().get(k)] += term;
        size[side.row().variables().get(k)] += Math.abs(term);
      }
    }
    for (int j = 0; j < sum.length; j++) {
      if (!(Math.abs(sum[j] - objectiveWeight * lp.cost(j)) <= TOLERANCE * size[j])) {
        faults.add("column " + j + " adds up to " + sum[j]);
      }
    }
    assertThat(faults).isEmpty();
    return right;
  }

  private void add(Row row, String equal, String lower, String upper) {
    if (row.lower() == row.upper()) {
      sides.put(row.name() + equal, new Side(row, 1, row.lower(), true));
      return;
    }
    if (Double.isFinite(row.lower())) {
      sides.put(row.name() + lower, new Side(row, 1, row.lower(), false));
    }
    if (Double.isFinite(row.upper())) {
      sides.put(row.name() + upper, new Side(row, -1, -row.upper(), false));
    }
  }
}
