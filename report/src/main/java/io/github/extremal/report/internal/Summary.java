package io.github.extremal.report.internal;

import io.github.extremal.Criterion;
import io.github.extremal.Digits;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Sense;
import io.github.extremal.internal.Words;
import io.github.extremal.measure.MeasureProblem;
import io.github.extremal.report.internal.view.Abridged;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The outcome in words and figures. It is plain HTML, so it shows where scripts do not run. */
final class Summary {
  private static final int NOTES = 20;
  private static final MathContext OBJECTIVE = new MathContext(12);
  private static final MathContext ROUGH = new MathContext(2);

  /** Rounds down, so that a proved lower bound stays one. */
  private static final MathContext LOWER = new MathContext(2, RoundingMode.FLOOR);

  private Summary() {}

  /** The outcome in a word or two, after a sign that tells it apart without colour. */
  static String verdict(Result result) {
    return switch (result.status()) {
      case OPTIMAL -> "✓ Optimal";
      case INFEASIBLE -> "✕ Infeasible";
      case UNBOUNDED -> "∞ Unbounded";
      case LIMIT -> "‖ Stopped at a limit";
      case STALLED -> "! Stalled";
    };
  }

  /** What the outcome means, then the result's notes. */
  static String meaning(Problem<?> problem, Result result) {
    List<String> notes = result.notes();
    Stream<String> rest =
        notes.size() > NOTES
            ? Stream.of("And " + Words.count(notes.size() - NOTES, "more note") + ".")
            : Stream.empty();
    return Stream.of(Stream.of(evidence(problem, result)), notes.stream().limit(NOTES), rest)
        .flatMap(sentences -> sentences)
        .map(sentence -> Template.element("p", Abridged.sentence(sentence)))
        .collect(Collectors.joining());
  }

  /** The figures, as the items of a description list. */
  static String figures(Problem<?> problem, Result result) {
    Map<String, String> figures = new LinkedHashMap<>();
    String objective = problem.sense() == Sense.MINIMIZE ? "minimised" : "maximised";
    Optional<Digits> digits = result.digits();
    result
        .objective()
        .ifPresent(
            v ->
                figures.put(
                    "Objective, " + objective,
                    digits.map(d -> number(d.objective())).orElse(number(v, OBJECTIVE))));
    String bound = result.boundProved() ? "Dual bound, proved" : "Dual bound";
    RoundingMode away =
        problem.sense() == Sense.MINIMIZE ? RoundingMode.FLOOR : RoundingMode.CEILING;
    MathContext outwards = new MathContext(OBJECTIVE.getPrecision(), away);
    result
        .bound()
        .ifPresent(
            v ->
                figures.put(
                    bound,
                    digits
                        .flatMap(Digits::bound)
                        .map(Summary::number)
                        .orElse(number(v, result.boundProved() ? outwards : OBJECTIVE))));
    result.conflictTime().ifPresent(v -> figures.put("Conflict by time", number(v, OBJECTIVE)));
    result.gap().ifPresent(v -> figures.put("Gap", number(v, ROUGH)));
    String least =
        (problem instanceof MeasureProblem ? "Least reduced cost" : "Least slack")
            + (result.feasibility().proved() ? ", proved" : ", not proved");
    result.feasibility().leastSlack().ifPresent(v -> figures.put(least, number(v, LOWER)));
    result.extreme().ifPresent(extreme -> figures.put("Point", point(extreme, result)));
    figures.put("Iterations", Long.toString(result.iterations()));
    if (result.rounds() > 0) {
      figures.put("Rounds", Long.toString(result.rounds()));
    }
    return figures.entrySet().stream()
        .map(f -> Template.element("dt", f.getKey()) + Template.element("dd", f.getValue()))
        .map(pair -> "<div>" + pair + "</div>")
        .collect(Collectors.joining());
  }

  private static String evidence(Problem<?> problem, Result result) {
    boolean infinite = problem instanceof InfiniteProblem<?>;
    return switch (result.status()) {
      case OPTIMAL ->
          (infinite ? "The dual solution gives" : "The weights of the contacts give")
              + " a dual bound that meets the objective."
              + result.criterion().map(Summary::criterion).orElse("");
      case INFEASIBLE ->
          "No point meets all the constraints: added up with the weights below, they contradict"
              + " one another.";
      case UNBOUNDED ->
          "The objective improves without end along a feasible ray"
              + result
                  .ray()
                  .filter(ray -> infinite)
                  .map(ray -> ": " + ray + ".")
                  .orElse(", which is listed with the variables.");
      case LIMIT, STALLED ->
          result.point().isPresent()
              ? "This is the best feasible point that was found. It may not be optimal."
              : "No feasible point was found, though there may be one.";
    };
  }

  private static String criterion(Criterion test) {
    return switch (test) {
      case REDUCED_COST -> " The descent ended at a positive reduced cost (Lemma 2).";
      case BOUND -> " The descent ended at a relaxation's bound.";
    };
  }

  private static String point(boolean extreme, Result result) {
    String degeneracy =
        result.degenerate().map(d -> d ? ", degenerate" : ", non-degenerate").orElse("");
    return extreme ? "extreme" + degeneracy : "not extreme";
  }

  private static String number(double value, MathContext digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return number(new BigDecimal(value).round(digits));
  }

  /** Every digit of a number, but for zeros at the end. */
  static String number(BigDecimal value) {
    BigDecimal digits = value.stripTrailingZeros();
    boolean whole =
        digits.scale() < 0 && digits.precision() - digits.scale() <= OBJECTIVE.getPrecision();
    String text = whole ? digits.toPlainString() : digits.toString();
    return text.replace("E+", "e").replace('E', 'e').replace('-', '−');
  }
}
