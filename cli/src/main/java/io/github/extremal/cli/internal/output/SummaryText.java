package io.github.extremal.cli.internal.output;

import io.github.extremal.Criterion;
import io.github.extremal.Digits;
import io.github.extremal.Feasibility;
import io.github.extremal.Result;
import io.github.extremal.Sense;
import io.github.extremal.Status;
import io.github.extremal.measure.MeasureProblem;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Optional;

/** The first lines of a solve's text: its status, its figures and its notes. */
final class SummaryText {
  private SummaryText() {}

  static void write(PrintWriter out, Solved solved) {
    Result result = solved.result();
    Text.line(out, solved.file() + ": " + Text.word(result.status()));
    TextTable facts = new TextTable().words("").words("");
    String sense = solved.problem().sense() == Sense.MINIMIZE ? " (minimised)" : " (maximised)";
    Optional<Digits> digits = result.digits();
    result
        .objective()
        .ifPresent(
            value ->
                facts.row("objective", Numbers.full(digits.map(Digits::objective), value) + sense));
    if (result.bound().isPresent()) {
      double bound = result.bound().getAsDouble();
      Optional<BigDecimal> exact = digits.flatMap(Digits::bound);
      facts.row(
          "dual bound",
          result.boundProved()
              ? Numbers.outwards(exact, bound, solved.problem().sense()) + " (proved)"
              : Numbers.full(exact, bound));
    }
    if (result.gap().isPresent()) {
      facts.row("gap", Numbers.rough(result.gap().getAsDouble()));
    } else if (result.status() == Status.LIMIT || result.status() == Status.STALLED) {
      String missing = result.point().isPresent() ? "dual bound" : "feasible point";
      facts.row("gap", "unknown: no " + missing + " was found");
    }
    result.conflictTime().ifPresent(time -> facts.row("conflict by", "time " + Numbers.full(time)));
    Feasibility feasibility = result.feasibility();
    boolean dual = solved.problem() instanceof MeasureProblem;
    feasibility
        .leastSlack()
        .ifPresent(
            least ->
                facts.row(
                    dual ? "reduced cost" : "least slack",
                    least(least, feasibility.proved(), dual)));
    if (result.extreme().isPresent()) {
      facts.row(
          "point", String.join(", ", Verdicts.geometry(result.extreme(), result.degenerate())));
    }
    result.criterion().ifPresent(test -> facts.row("ended since", criterion(test)));
    facts.row("class", result.problemClass());
    facts.row("iterations", Long.toString(result.iterations()));
    if (result.rounds() > 0) {
      facts.row("rounds", Long.toString(result.rounds()));
    }
    facts.write(out, "  ");
    if (!result.notes().isEmpty()) {
      Text.heading(out, "Notes");
      result.notes().forEach(note -> Text.paragraph(out, "  - ", note));
    }
  }

  private static String criterion(Criterion test) {
    return switch (test) {
      case REDUCED_COST -> "the reduced cost is positive (Lemma 2)";
      case BOUND -> "the objective met a relaxation's bound";
    };
  }

  /** Over measures, the function that must not be negative is the slack of the dual. */
  private static String least(double least, boolean proved, boolean dual) {
    if (!proved) {
      return Numbers.rough(least) + " as far as a search shows; not proved";
    }
    return ">= "
        + Numbers.floor(least)
        + (dual ? " (proved)" : least >= 0 ? " (proved feasible)" : " (proved bound)");
  }
}
