package io.github.extremal.continuous.internal.evidence;

import io.github.extremal.continuous.Profile;
import io.github.extremal.continuous.internal.model.FunctionPieces;
import io.github.extremal.continuous.internal.model.Reading;
import io.github.extremal.continuous.internal.model.StatedProblem;
import io.github.extremal.internal.Words;
import io.github.extremal.plugin.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Runs given functions through the user's own constraints and objective. On each piece both sides
 * of a constraint are straight, so it is checked at the ends of the pieces and holds between them.
 */
public final class PrimalCheck {
  private final Timeline timeline;
  private final FunctionPieces courses;
  private final boolean direction;
  private final double breakpointError;

  /** For each function, its largest value. Rounding error at one time comes from the others too. */
  private final double[] largest;

  private double worstMiss;
  private Optional<String> violation = Optional.empty();
  private double cost;
  private double costTerms;

  /**
   * Checks a point, or a direction, for which each finite bound counts as zero.
   *
   * @param tolerance the share of its terms by which a bound may be missed
   * @throws IllegalArgumentException if the functions lack a break of the data
   */
  public PrimalCheck(
      StatedProblem statement, FunctionPieces courses, boolean direction, double tolerance) {
    this.timeline = new Timeline(statement, courses.breaks);
    this.courses = courses;
    this.direction = direction;
    breakpointError = statement.breakpointError();
    worstMiss = tolerance;
    largest = new double[courses.start.length];
    Arrays.setAll(largest, courses::largest);
    for (int f = 0; f < statement.functions().size(); f++) {
      check(statement.functions().get(f), List.of(new Reading.Current(f, 1)), 0, timeline.pieces());
    }
    for (StatedProblem.Relation constraint : statement.constraints()) {
      Deadline.poll();
      check(
          constraint,
          constraint.terms(),
          timeline.at(constraint.first()),
          timeline.at(constraint.last()));
    }
    for (Reading term : statement.objective()) {
      for (int n = 0; n < (term instanceof Reading.Dated ? 1 : timeline.pieces()); n++) {
        double part =
            term instanceof Reading.Dated dated
                ? valueOf(dated)
                : integral((Reading.Integrated) term, n);
        cost += statement.sense().sign() * part;
        costTerms += Math.abs(part);
      }
    }
  }

  /** Where the functions miss a bound by more than the tolerance, in words. */
  public Optional<String> violation() {
    return violation;
  }

  /** The cost that is minimised, without the objective's constant. */
  public double cost() {
    return cost;
  }

  /** The sum of the sizes of the cost's terms. */
  public double costTerms() {
    return costTerms;
  }

  private void check(StatedProblem.Bounded bounds, List<Reading> terms, int first, int last) {
    boolean instant = first == last;
    double past = 0;
    double pastSize = 0;
    double steepest = 0;
    double size = 0;
    double miss = 0;
    double missedAt = 0;
    boolean remembers = terms.stream().anyMatch(Reading.Integrated.class::isInstance);
    for (int end = remembers ? 0 : Math.max(0, 2 * first - 1); end < Math.max(1, 2 * last); end++) {
      int n = end / 2;
      int at = n + end % 2;
      double value = 0;
      double valueSize = 0;
      for (Reading term : terms) {
        if (term instanceof Reading.Integrated integrated) {
          double part = end % 2 == 1 ? straightIntegral(integrated, n) : 0;
          past += part;
          pastSize += Math.abs(part);
          steepest =
              Math.max(steepest, Math.abs(part) / (courses.breaks[n + 1] - courses.breaks[n]));
        } else if (term instanceof Reading.Value read) {
          double[][] side = end % 2 == 0 ? courses.start : courses.end;
          double part =
              read instanceof Reading.Dated dated
                  ? valueOf(dated)
                  : read.factor() * side[term.function()][n];
          value += part;
          valueSize += Math.abs(read.factor()) * largest[term.function()];
        }
      }
      if (instant ? at == last : n >= first) {
        double time = courses.breaks[at];
        double inside = instant ? time : timeline.inside(n);
        double beyond =
            Math.max(
                bound(bounds.lower(), time, inside) - (past + value),
                past + value - bound(bounds.upper(), time, inside));
        size = Math.max(size, pastSize + valueSize);
        missedAt = beyond <= miss ? missedAt : time;
        miss = Math.max(miss, beyond);
      }
    }
    // Rounding a breakpoint to a double moves an integral by this much, whatever its size.
    double share =
        Double.isNaN(miss) ? Double.POSITIVE_INFINITY : (miss - steepest * breakpointError) / size;
    if (share > worstMiss) {
      worstMiss = share;
      violation =
          Optional.of(
              "%s by %s at time %s"
                  .formatted(bounds.name(), Words.number(miss), Words.number(missedAt)));
    }
  }

  private double bound(Profile profile, double time, double inside) {
    double bound = profile.at(time, inside);
    return direction && Double.isFinite(bound) ? 0 : bound;
  }

  private double valueOf(Reading.Dated term) {
    int at = timeline.at(term.time());
    return term.factor()
        * (at == 0 ? courses.start[term.function()][0] : courses.end[term.function()][at - 1]);
  }

  /** An integral over a piece in a constraint. It is undefined unless it grows at a steady rate. */
  private double straightIntegral(Reading.Integrated term, int piece) {
    boolean steady =
        courses.start[term.function()][piece] == courses.end[term.function()][piece]
            && term.weight().slopeAt(timeline.inside(piece)) == 0;
    return steady ? integral(term, piece) : Double.NaN;
  }

  private double integral(Reading.Integrated term, int piece) {
    return Timeline.product(
        courses.breaks[piece + 1] - courses.breaks[piece],
        timeline.value(term.weight(), piece, 0),
        timeline.value(term.weight(), piece, 1),
        courses.start[term.function()][piece],
        courses.end[term.function()][piece]);
  }
}
