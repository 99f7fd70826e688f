package io.github.extremal.continuous.internal.evidence;

import static io.github.extremal.continuous.internal.model.DualMeasures.FIRST_DENSITY;
import static io.github.extremal.continuous.internal.model.DualMeasures.FIRST_MASS;
import static io.github.extremal.continuous.internal.model.DualMeasures.LAST_DENSITY;
import static io.github.extremal.continuous.internal.model.DualMeasures.LAST_MASS;
import static io.github.extremal.continuous.internal.model.DualMeasures.PLACES;

import io.github.extremal.continuous.Profile;
import io.github.extremal.continuous.internal.model.DualMeasures;
import io.github.extremal.continuous.internal.model.FunctionPieces;
import io.github.extremal.continuous.internal.model.Reading;
import io.github.extremal.continuous.internal.model.StatedProblem;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Weak duality on the user's own problem. Taking the constraints, weighted by their multipliers,
 * from the cost leaves a measure on each function: its reduced cost. Every feasible point then
 * costs at least what all these measures are worth at the bounds on their sides.
 */
public final class DualCheck {
  private final Timeline timeline;
  private final DualMeasures multipliers;

  /** For each function, its reduced cost. */
  private final double[][] reduced;

  /** For each function, the sizes of the terms of its reduced cost. */
  private final double[][] sizes;

  /** For each function, whether a constraint integrates it. */
  private final boolean[] integrated;

  /** For each function, the mass of its reduced cost that lies on a side with no bound. */
  private final double[] stray;

  private boolean valid = true;
  private double worth;
  private double terms;

  /**
   * Checks some multipliers.
   *
   * @param costed false to take the cost as zero, so that a positive bound shows infeasibility
   * @param tolerance the share of its terms by which a reduced cost may have a forbidden sign
   */
  public DualCheck(
      StatedProblem statement, DualMeasures multipliers, boolean costed, double tolerance) {
    this.timeline = new Timeline(statement, multipliers.breaks);
    this.multipliers = multipliers;
    int functions = statement.functions().size();
    reduced = new double[functions][PLACES * timeline.pieces()];
    sizes = new double[functions][PLACES * timeline.pieces()];
    integrated = new boolean[functions];
    stray = new double[functions];
    if (costed) {
      double[] atEnd = new double[PLACES * timeline.pieces()];
      atEnd[atEnd.length - 1] = 1;
      statement.objective().forEach(term -> add(term, statement.sense().sign(), atEnd));
    }
    for (int i = 0; i < statement.constraints().size(); i++) {
      Deadline.poll();
      take(statement.constraints().get(i), multipliers.measures[i]);
    }
    for (int f = 0; f < functions; f++) {
      double[] outside = value(statement.functions().get(f), reduced[f], sizes[f], false);
      stray[f] = total(outside);
      // A rate can be huge for a moment, so its reduced cost must be right at every moment.
      valid &=
          integrated[f]
              ? Vectors.maxAbs(outside) <= tolerance * Vectors.maxAbs(sizes[f])
              : stray[f] <= tolerance * total(sizes[f]);
    }
  }

  /**
   * The lower bound on the cost, if the multipliers give one. What rounding leaves on a side with
   * no bound is charged at the largest value that the function has at a point.
   */
  public OptionalDouble bound(@Nullable FunctionPieces point) {
    double bound = worth;
    for (int f = 0; point != null && f < stray.length; f++) {
      bound -= stray[f] * point.largest(f);
    }
    return valid && Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty();
  }

  /** The sum of the sizes of the bound's terms, and of the reduced costs' terms at a point. */
  public double terms(@Nullable FunctionPieces point) {
    double sum = terms;
    for (int f = 0; point != null && f < sizes.length; f++) {
      sum += total(sizes[f]) * point.largest(f);
    }
    return sum;
  }

  private void take(StatedProblem.Relation constraint, double[] measure) {
    int first = timeline.at(constraint.first());
    int last = timeline.at(constraint.last());
    int from = first < last ? PLACES * first : Math.max(0, PLACES * last - 1);
    int to = first < last ? PLACES * last : from + 1;
    for (int place = 0; place < measure.length; place++) {
      valid &= measure[place] == 0 || (from <= place && place < to);
    }
    valid &= Vectors.maxAbs(value(constraint, measure, measure, first == last)) == 0;
    boolean priced = Vectors.maxAbs(measure) != 0;
    for (Reading term : constraint.terms()) {
      integrated[term.function()] |= term instanceof Reading.Integrated;
      if (priced) {
        add(term, -1, measure);
      }
    }
  }

  /** Adds to a function's reduced cost a multiple of a term that is read under a measure. */
  private void add(Reading term, double sign, double[] measure) {
    int f = term.function();
    double later = 0;
    for (int n = timeline.pieces() - 1; n >= 0; n--) {
      int base = PLACES * n;
      if (term instanceof Reading.Current current) {
        for (int place = base; place < base + PLACES; place++) {
          add(f, place, sign * current.factor() * measure[place]);
        }
      } else if (term instanceof Reading.Integrated integral) {
        double last = later + measure[base + LAST_MASS];
        double first = last + multipliers.spread(measure, n);
        // The density must run straight, or its ends would not tell its sign.
        valid &= measure[base + FIRST_DENSITY] == measure[base + LAST_DENSITY];
        valid &= first == last || integral.weight().slopeAt(timeline.inside(n)) == 0;
        add(f, base + FIRST_DENSITY, sign * timeline.value(integral.weight(), n, 0) * first);
        add(f, base + LAST_DENSITY, sign * timeline.value(integral.weight(), n, 1) * last);
      }
      later += multipliers.mass(measure, n);
    }
    if (term instanceof Reading.Dated dated) {
      add(f, Math.max(0, PLACES * timeline.at(dated.time()) - 1), sign * dated.factor() * later);
    }
  }

  private void add(int function, int place, double term) {
    reduced[function][place] += term;
    sizes[function][place] += Math.abs(term);
  }

  /**
   * Adds what a measure is worth, with its positive part at the lower bound and its negative part
   * at the upper.
   *
   * @param size at each place, the size of the terms that made it
   * @return the sizes of its parts that lie on a side with no bound
   */
  private double[] value(
      StatedProblem.Bounded bounds, double[] measure, double[] size, boolean instant) {
    double[] outside = new double[measure.length];
    for (int n = 0; n < timeline.pieces(); n++) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        Profile side = sign > 0 ? bounds.lower() : bounds.upper();
        double[] part =
            Vectors.scale(sign, Arrays.copyOfRange(measure, PLACES * n, PLACES * (n + 1)));
        double first = instant ? side.at(multipliers.breaks[n]) : timeline.value(side, n, 0);
        double last = instant ? side.at(multipliers.breaks[n + 1]) : timeline.value(side, n, 1);
        if (Double.isFinite(first) && Double.isFinite(last)) {
          double length = multipliers.breaks[n + 1] - multipliers.breaks[n];
          worth +=
              sign
                  * (Math.max(0, part[FIRST_MASS]) * first
                      + Math.max(0, part[LAST_MASS]) * last
                      + positivePart(length, part[FIRST_DENSITY], part[LAST_DENSITY], first, last));
          int base = PLACES * n;
          Arrays.setAll(part, place -> part[place] > 0 ? Math.abs(size[base + place]) : 0);
          double mass =
              part[FIRST_MASS]
                  + part[LAST_MASS]
                  + length * (part[FIRST_DENSITY] + part[LAST_DENSITY]) / 2;
          terms += mass * Math.max(Math.abs(first), Math.abs(last));
        } else {
          for (int place = 0; place < PLACES; place++) {
            outside[PLACES * n + place] += Math.max(0, part[place]);
          }
        }
      }
    }
    return outside;
  }

  /** The integral of the positive part of the line from a0 to a1, times the line from b0 to b1. */
  private static double positivePart(double length, double a0, double a1, double b0, double b1) {
    if (a0 < a1) {
      return positivePart(length, a1, a0, b1, b0);
    }
    double share = a0 <= 0 ? 0 : a1 >= 0 ? 1 : a0 / (a0 - a1);
    return Timeline.product(share * length, a0, Math.max(0, a1), b0, b0 + share * (b1 - b0));
  }

  private double total(double[] measure) {
    return IntStream.range(0, timeline.pieces())
        .mapToDouble(n -> multipliers.mass(measure, n))
        .sum();
  }
}
