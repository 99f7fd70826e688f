package io.github.extremal.continuous.internal;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.continuous.internal.descent.GridLp;
import io.github.extremal.continuous.internal.evidence.DualCheck;
import io.github.extremal.continuous.internal.model.Costates;
import io.github.extremal.continuous.internal.model.DualMeasures;
import io.github.extremal.continuous.internal.model.DualRecovery;
import io.github.extremal.continuous.internal.model.Epoch;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.continuous.internal.model.StatedProblem;
import io.github.extremal.continuous.internal.model.Times;
import io.github.extremal.finite.internal.warm.IncrementalLp.Finding;
import io.github.extremal.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Checked evidence that no point is feasible.
 *
 * @param multipliers Farkas's; all zero if the two bounds of one function or constraint cross
 * @param time the constraints up to this time are enough to conflict
 * @param note what was found, as a sentence
 */
record Infeasibility(DualMeasures multipliers, double time, String note) {
  /** An epoch is cut into so many moments: enough for the seven digits that a sentence shows. */
  private static final int MOMENTS = 1 << 28;

  /** A Farkas bound counts if it is this share of its terms, far above their rounding error. */
  private static final double CLEAR = 1e-13;

  /** The first place where a lower bound lies above its upper bound. */
  static Optional<Infeasibility> ofCrossedBounds(StatedProblem statement) {
    double[] times = statement.breaks();
    List<StatedProblem.Bounded> all = new ArrayList<>(statement.functions());
    all.addAll(statement.constraints());
    for (int end = 0; end < 2 * (times.length - 1); end++) {
      double time = times[(end + 1) / 2];
      for (StatedProblem.Bounded each : all) {
        double inside = Times.middle(times, end / 2);
        if (each instanceof StatedProblem.Relation constraint) {
          boolean now =
              constraint.first() == constraint.last()
                  && times[Times.nearest(times, constraint.first())] == time;
          inside = now ? time : constraint.covers(inside) ? inside : Double.NaN;
        }
        double lower = each.lower().at(time, inside);
        double upper = each.upper().at(time, inside);
        double noise = Tolerances.DEFAULT.contact() * Math.min(Math.abs(lower), Math.abs(upper));
        if (!Double.isNaN(inside) && lower - upper > noise) {
          return Optional.of(
              new Infeasibility(
                  new DualMeasures(times, statement.constraints().size()),
                  time,
                  "At time %s the lower bound of %s, %s, is above its upper bound, %s."
                      .formatted(
                          Words.number(time),
                          each.name(),
                          Words.number(lower),
                          Words.number(upper))));
        }
      }
    }
    return Optional.empty();
  }

  /** The conflict that ends soonest, where constant rates have been found infeasible. */
  static Optional<Infeasibility> earliest(ContinuousProgram program, GridLp all) {
    SeparatedForm form = program.separation().form();
    int epochs = firstInfeasible(form, form.epochs.size(), e -> form.times[e]);
    Epoch last = form.epochs.get(epochs - 1);
    IntToDoubleFunction time = k -> last.start + (last.end - last.start) * k / MOMENTS;
    int missed = firstInfeasible(form, MOMENTS, time);
    String onset =
        missed == MOMENTS
            ? ""
            : " They can be met until about " + Words.number(time.applyAsDouble(missed - 1)) + ".";
    GridLp shortest =
        epochs < form.epochs.size() ? GridLp.ofConstantRates(form, last.end, false) : all;
    double[][] prices = shortest.prices();
    return checked(
            program,
            DualRecovery.of(program.separation(), new Costates(form.times, prices, prices), false))
        .map(found -> new Infeasibility(found.multipliers, found.time, found.note + onset));
  }

  /**
   * Of rising times from 0 to a last, by bisection, the first up to which no rates are feasible.
   */
  private static int firstInfeasible(SeparatedForm form, int last, IntToDoubleFunction time) {
    int missed = last;
    for (int met = 0; missed - met > 1; ) {
      int middle = (met + missed) / 2;
      if (GridLp.ofConstantRates(form, time.applyAsDouble(middle), false).finding()
          == Finding.INFEASIBLE) {
        missed = middle;
      } else {
        met = middle;
      }
    }
    return missed;
  }

  /** The conflict that some multipliers show, if the verifier agrees. */
  static Optional<Infeasibility> checked(ContinuousProgram program, DualMeasures multipliers) {
    double tolerance = program.tolerances().residual();
    DualCheck check =
        new DualCheck(program.separation().statement(), multipliers, false, tolerance);
    double time = multipliers.lastTime();
    return check.bound(null).orElse(0) > CLEAR * check.terms(null)
        ? Optional.of(
            new Infeasibility(
                multipliers,
                time,
                "No rates can meet the constraints up to time " + Words.number(time) + "."))
        : Optional.empty();
  }

  /** The multipliers as masses, with what is spread over a piece at its middle. */
  List<Contact> masses(StatedProblem statement) {
    List<Contact> masses = new ArrayList<>();
    double[] breaks = multipliers.breaks;
    for (int i = 0; i < multipliers.measures.length; i++) {
      StatedProblem.Relation constraint = statement.constraints().get(i);
      double[] measure = multipliers.measures[i];
      for (int n = 0; n < breaks.length - 1; n++) {
        double[] at = {breaks[n], Times.middle(breaks, n), breaks[n + 1]};
        double[] mass = {
          measure[DualMeasures.PLACES * n + DualMeasures.FIRST_MASS],
          multipliers.spread(measure, n),
          measure[DualMeasures.PLACES * n + DualMeasures.LAST_MASS]
        };
        boolean equation = constraint.lower().at(at[1]) == constraint.upper().at(at[1]);
        for (int k = 0; k < at.length; k++) {
          if (mass[k] != 0) {
            masses.add(
                Contact.atom(
                    constraint.name(),
                    Values.of(at[k]),
                    0,
                    equation ? mass[k] : Math.abs(mass[k])));
          }
        }
      }
    }
    return masses;
  }
}
