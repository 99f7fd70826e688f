package io.github.extremal.slack.internal.verdict;

import io.github.extremal.Feasibility;
import io.github.extremal.Outcome;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.verdict.RowMeasure.Bound;
import io.github.extremal.slack.internal.verdict.Statement.Margin;
import io.github.extremal.slack.internal.verdict.Statement.Margins;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Decides the status from the user's own problem and the evidence. The search may use any
 * heuristic, because nothing that it says counts until it has passed here.
 */
public final class Verifier {
  /**
   * What a search hands to the verifier. Any part may be missing, and none is believed.
   *
   * @param points points that may be feasible, the best first
   * @param measures masses whose rows may add up to the cost
   * @param farkas masses that may show that no point is feasible
   * @param ray a direction in which the cost may fall without end
   * @param sharedZeros where no point is strictly feasible, masses on zeros that all feasible
   *     slacks share. Each justifies the further equations that later measures may use.
   * @param diverging whether the variables ran away as the cost fell. Their rounding then excuses
   *     no gap.
   * @param limit the limit that ended the search, if one did
   */
  public record Evidence(
      List<Values> points,
      List<RowMeasure> measures,
      Optional<RowMeasure> farkas,
      Optional<Values> ray,
      List<RowMeasure> sharedZeros,
      boolean diverging,
      Optional<String> limit) {}

  /** The rounding error that a gap is allowed, as a share of the terms at the measure's atoms. */
  private static final double ALLOWANCE = 16 * Tolerances.ROUNDING;

  /**
   * Where all terms vanish, as at an optimum of zero, no relative test can pass. A number then
   * counts as zero if it is rounding error beside the constraint's largest terms, and below this.
   */
  public static final double NEGLIGIBLE = 1e-12;

  /** Whatever its terms, a slack may not be negative by this share of its right-hand side. */
  private static final double FAR = 1e-6;

  static final String RAN_OUT = "The proof ran out of time, so the point is not proved feasible.";

  private final Statement statement;
  private final Tolerances tolerances;
  private final double constant;

  /**
   * The verifier of one problem.
   *
   * @param constant what the objective adds to the cost, in the sense in which that is minimised
   */
  public Verifier(Statement statement, Tolerances tolerances, double constant) {
    this.statement = statement;
    this.tolerances = tolerances;
    this.constant = constant;
  }

  /**
   * The verdict. Under a deadline that has passed, a point may come back with its proof unfinished.
   */
  public Verdict judge(Evidence evidence) {
    boolean zerosHold = evidence.sharedZeros().stream().allMatch(this::forcesZeros);
    Optional<RowMeasure> farkas = evidence.farkas().filter(m -> zerosHold && isContradiction(m));
    if (farkas.isPresent()) {
      return withoutPoint(new Outcome.Infeasible(farkas.get().contacts()));
    }
    List<RowMeasure> measures = zerosHold ? evidence.measures() : List.of();
    List<String> doubts = new ArrayList<>();
    if (!zerosHold) {
      doubts.add(
          "No strictly feasible point was found, and the check does not confirm that all feasible points share a contact.");
    } else if (evidence.farkas().isPresent()) {
      doubts.add(
          "The constraints seem to conflict, but the masses that should show it do not cancel on the problem's own rows.");
    }
    for (Values point : evidence.points()) {
      Margins margins = statement.marginsAt(point.toDoubleArray());
      Optional<String> late = Deadline.current().reason().filter(why -> margins.ranOut());
      double[] x = point.toDoubleArray();
      List<Margin> violations = new ArrayList<>(margins.margins());
      violations.removeIf(
          margin ->
              (late.isPresent() && !(margin.least() > Double.NEGATIVE_INFINITY))
                  || !isViolated(margin, x, measures));
      if (violations.isEmpty()) {
        return late.isPresent()
            ? unproved(point, margins, measures, late.get())
            : judge(point, margins, measures, evidence, doubts);
      }
      doubts.add(describe(violations.get(0), margins));
    }
    doubts.add("No point was shown to be feasible, and nothing shows that there is none.");
    return withoutPoint(unsettled(evidence, doubts.subList(0, 1)));
  }

  /** Whether masses give a lower bound on the cost near a point. */
  public boolean isBound(RowMeasure measure, double[] x) {
    return boundOf(measure, x).isPresent();
  }

  private Optional<Bound> boundOf(RowMeasure measure, double[] x) {
    double residual =
        statement.isExacting() && !measure.isTruncated()
            ? Math.min(RowMeasure.CANCELLED, tolerances.residual())
            : tolerances.residual();
    return measure.bound(statement.cost(), x, residual);
  }

  /** Whether masses show that no point is feasible. */
  public boolean isContradiction(RowMeasure measure) {
    return measure.isContradiction(tolerances);
  }

  /** Whether masses show that every feasible slack is zero at their atoms. */
  public boolean forcesZeros(RowMeasure measure) {
    return measure.forcesZeros(tolerances);
  }

  /** Whether the cost falls along a direction that stays feasible for ever. */
  public boolean isRay(double[] direction) {
    double[] cost = statement.cost();
    return costAt(direction) < -Tolerances.ROUNDING * Vectors.absDot(cost, direction)
        && statement.recedes(direction);
  }

  /** Whether a direction keeps some equations, each to the rounding error of its own terms. */
  public static boolean keeps(List<SlackForm.Equation> equations, double[] direction) {
    return equations.stream()
        .map(UserRow::of)
        .allMatch(
            row ->
                Math.abs(row.slack(direction, 0))
                    <= RowMeasure.CANCELLED * row.terms(direction, 0));
  }

  private Verdict judge(
      Values point,
      Margins margins,
      List<RowMeasure> measures,
      Evidence evidence,
      List<String> doubts) {
    double[] x = point.toDoubleArray();
    Optional<Values> ray = evidence.ray().filter(d -> isRay(d.toDoubleArray()));
    if (ray.isPresent()) {
      return verdict(
          new Outcome.Unbounded(ray.get()),
          point,
          margins,
          OptionalDouble.empty(),
          false,
          List.of());
    }
    Optional<Map.Entry<RowMeasure, Bound>> best = bestBound(measures, x, margins);
    if (best.isEmpty()) {
      doubts.add(
          measures.isEmpty()
              ? "No dual bound was found, and no ray could be proved."
              : "The dual measure that was found does not hold on the problem's own rows, so there is no bound.");
      return verdict(
          unsettled(evidence, doubts), point, margins, OptionalDouble.empty(), false, List.of());
    }
    Bound bound = best.get().getValue();
    double cost = costAt(x);
    double gap = cost - bound.value();
    double size = Math.min(Math.abs(cost), Math.abs(cost + constant));
    OptionalDouble shown = OptionalDouble.of(Math.min(cost, bound.value()));
    double excused = evidence.diverging() ? 0 : allowance(best.get().getKey(), bound, x, margins);
    if (gap > tolerances.gap() * size + excused) {
      doubts.add(describeGap(gap, bound));
      return verdict(unsettled(evidence, doubts), point, margins, shown, false, List.of());
    }
    boolean tight = gap <= tolerances.gap() * size;
    Outcome optimal = new Outcome.Optimal(best.get().getKey().contacts());
    return verdict(
        optimal,
        point,
        margins,
        shown,
        tight,
        tight ? List.of() : List.of(describeDigits(gap, cost + constant)));
  }

  /** The highest bound that holds. One above the cost of a feasible point refutes itself. */
  private Optional<Map.Entry<RowMeasure, Bound>> bestBound(
      List<RowMeasure> measures, double[] x, Margins margins) {
    double cost = costAt(x);
    Optional<Map.Entry<RowMeasure, Bound>> best = Optional.empty();
    for (RowMeasure measure : measures) {
      Optional<Bound> bound = boundOf(measure, x);
      if (bound.isPresent()
          && (best.isEmpty() || bound.get().value() > best.get().getValue().value())
          && bound.get().value() - cost
              <= tolerances.contact() * Math.abs(cost)
                  + allowance(measure, bound.get(), x, margins)) {
        best = Optional.of(Map.entry(measure, bound.get()));
      }
    }
    return best;
  }

  /** The gap that rounding explains. */
  private double allowance(RowMeasure measure, Bound bound, double[] x, Margins margins) {
    double own =
        ALLOWANCE * (Vectors.absDot(statement.cost(), x) + bound.terms()) + 2 * bound.error();
    // Huge variables that cancel have a huge rounding error, which must not pass for optimality.
    double capped =
        Math.min(
            own,
            Tolerances.DEFAULT.gap() * (Math.abs(costAt(x)) + bound.dataShare() * bound.terms()));
    if (Math.abs(bound.value()) > NEGLIGIBLE) {
      return capped;
    }
    Map<String, Double> largest = new HashMap<>();
    margins
        .margins()
        .forEach(margin -> largest.merge(margin.constraint(), margin.largestTerms(), Math::max));
    double anywhere = Vectors.maxAbs(statement.cost()) * Vectors.maxAbs(x);
    for (RowMeasure.Mass mass : measure.masses()) {
      anywhere += Math.abs(mass.weight()) * largest.getOrDefault(mass.row().constraint(), 0.0);
    }
    double zero = Math.min(NEGLIGIBLE, ALLOWANCE * anywhere);
    return Math.abs(bound.value()) <= zero ? Math.max(capped, zero) : capped;
  }

  /**
   * Whether a slack is further below zero than the gap tolerance of its terms. Those at the atoms
   * count too, for huge terms in one place must not excuse a violation where the cost is decided.
   */
  private boolean isViolated(Margin margin, double[] x, List<RowMeasure> measures) {
    if (margin.least() >= -Math.min(NEGLIGIBLE, 4 * ALLOWANCE * margin.largestTerms())) {
      return false;
    }
    double atAtoms =
        margin.at().isEmpty()
            ? margin.terms()
            : measures.stream()
                .flatMap(measure -> measure.masses().stream())
                .filter(mass -> mass.row().constraint().equals(margin.constraint()))
                .mapToDouble(mass -> mass.row().terms(x, 1))
                .max()
                .orElse(margin.terms());
    // An ordinary row needs no proof, so nothing but rounding excuses it.
    double tolerance =
        margin.at().isEmpty() && statement.isExacting()
            ? 4 * ALLOWANCE
            : Math.min(tolerances.gap(), Tolerances.DEFAULT.gap());
    double terms = Math.min(margin.terms(), atAtoms);
    // Far enough away, even a contradiction in the data is small beside the terms.
    double most = margin.data() > 0 ? FAR * margin.data() : Double.POSITIVE_INFINITY;
    return !(margin.least() >= -Math.min(tolerance * terms, most));
  }

  private double costAt(double[] x) {
    return Vectors.accurateDot(0, x, statement.cost());
  }

  private Verdict unproved(Values point, Margins margins, List<RowMeasure> measures, String limit) {
    OptionalDouble bound =
        bestBound(measures, point.toDoubleArray(), margins).stream()
            .mapToDouble(e -> e.getValue().value())
            .findAny();

    return verdict(new Outcome.Limit(limit), point, margins, bound, false, List.of(RAN_OUT));
  }

  private static Outcome unsettled(Evidence evidence, List<String> doubts) {
    return evidence
        .limit()
        .<Outcome>map(Outcome.Limit::new)
        .orElseGet(() -> new Outcome.Stalled(String.join(" ", doubts)));
  }

  private static Verdict verdict(
      Outcome outcome,
      Values point,
      Margins margins,
      OptionalDouble bound,
      boolean tight,
      List<String> notes) {
    return new Verdict(outcome, Optional.of(point), margins.feasibility(), bound, tight, notes);
  }

  private static Verdict withoutPoint(Outcome outcome) {
    return new Verdict(
        outcome, Optional.empty(), Feasibility.UNKNOWN, OptionalDouble.empty(), false, List.of());
  }

  private static String describe(Margin margin, Margins margins) {
    String place = Words.place(margin.constraint(), margin.at());
    return "The best point found is not shown to be feasible: "
        + (Double.isFinite(margin.least())
            ? "the slack of " + place + " may be as low as " + Words.number(margin.least()) + "."
            : "the proof found no lower bound on the slack of "
                + margin.constraint()
                + (margins.ranOut() ? " within its work limit." : "."));
  }

  private static String describeGap(double gap, Bound bound) {
    String reason = "No step lowers the cost, and a gap of " + Words.rough(gap) + " remains.";
    return gap > ALLOWANCE * bound.terms()
        ? reason
        : reason
            + " That is the rounding error of terms of size "
            + Words.rough(bound.terms())
            + ", which cancel at the contacts.";
  }

  private static String describeDigits(double gap, double objective) {
    int digits = (int) Math.floor(Math.log10(Math.abs(objective) / gap));
    return "The gap of "
        + Words.rough(gap)
        + " is closed only to within rounding error, so "
        + (digits < 1
            ? "the objective cannot be told from zero: none of its digits means anything."
            : "only about " + Words.count(digits, "digit") + " of the objective can be trusted.");
  }
}
