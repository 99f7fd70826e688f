package io.github.extremal.report.internal;

import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Sense;
import io.github.extremal.internal.Words;
import io.github.extremal.report.internal.view.Abridged;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  static String meaning(Result result) {
    List<String> notes = result.notes();
    Stream<String> rest =
        notes.size() > NOTES
            ? Stream.of("And " + Words.count(notes.size() - NOTES, "more note") + ".")
            : Stream.empty();
    return Stream.of(Stream.of(evidence(result)), notes.stream().limit(NOTES), rest)
        .flatMap(sentences -> sentences)
        .map(sentence -> Template.element("p", Abridged.sentence(sentence)))
        .collect(Collectors.joining());
  }

  /** The figures, as the items of a description list. */
  static String figures(Problem<?> problem, Result result) {
    Map<String, String> figures = new LinkedHashMap<>();
    String objective = problem.sense() == Sense.MINIMIZE ? "minimised" : "maximised";
    result.objective().ifPresent(v -> figures.put("Objective, " + objective, number(v, OBJECTIVE)));
    result.bound().ifPresent(v -> figures.put("Dual bound", number(v, OBJECTIVE)));
    result.gap().ifPresent(v -> figures.put("Gap", number(v, ROUGH)));
    String least =
        result.feasibility().proved() ? "Least slack, proved" : "Least slack, not proved";
    result.feasibility().leastSlack().ifPresent(v -> figures.put(least, number(v, LOWER)));
    result.extreme().ifPresent(extreme -> figures.put("Point", point(extreme, result)));
    figures.put("Iterations", Long.toString(result.iterations()));
    return figures.entrySet().stream()
        .map(f -> Template.element("dt", f.getKey()) + Template.element("dd", f.getValue()))
        .map(pair -> "<div>" + pair + "</div>")
        .collect(Collectors.joining());
  }

  private static String evidence(Result result) {
    return switch (result.status()) {
      case OPTIMAL -> "The weights of the contacts give a dual bound that meets the objective.";
      case INFEASIBLE ->
          "No point meets all the constraints: added up with the weights below, they contradict"
              + " one another.";
      case UNBOUNDED ->
          "The objective improves without end along a feasible ray, which is listed with the"
              + " variables.";
      case LIMIT, STALLED ->
          result.point().isPresent()
              ? "This is the best feasible point that was found. It may not be optimal."
              : "No feasible point was found, though there may be one.";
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
    BigDecimal rounded = new BigDecimal(value).round(digits).stripTrailingZeros();
    boolean whole =
        rounded.scale() < 0 && rounded.precision() - rounded.scale() <= digits.getPrecision();
    String text = whole ? rounded.toPlainString() : rounded.toString();
    return text.replace("E+", "e").replace('E', 'e').replace('-', '−');
  }
}
