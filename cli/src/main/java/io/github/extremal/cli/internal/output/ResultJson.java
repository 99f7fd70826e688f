package io.github.extremal.cli.internal.output;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.Digits;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.Step;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A solve as one line of JSON. */
public final class ResultJson {
  private static final double NANOS_PER_SECOND = 1e9;

  private final JsonLine json;
  private final Solved solved;
  private final Result result;
  private final List<String> names;

  private ResultJson(JsonLine json, Solved solved) {
    this.json = json;
    this.solved = solved;
    this.result = solved.result();
    this.names = solved.problem().variables();
  }

  /** Writes it. */
  public static void write(PrintWriter out, Solved solved) {
    JsonLine.line(out, json -> new ResultJson(json, solved).members());
  }

  /** Writes the line for a file whose reading met a limit, so that not even its class is known. */
  public static void writeUnread(PrintWriter out, String file, String reason) {
    JsonLine.line(
        out,
        json -> {
          json.head(file, null, Text.word(Status.LIMIT));
          for (String key : List.of("objective", "bound", "gap", "variables")) {
            json.text(key, null);
          }
          json.texts("notes", List.of(reason));
        });
  }

  private void members() throws IOException {
    json.head(solved.file(), result.problemClass(), Text.word(result.status()));
    json.text("sense", Text.word(solved.problem().sense()));
    json.number("objective", result.objective());
    json.number("bound", result.bound());
    json.number("gap", result.gap());
    json.truth("boundProved", Optional.of(result.boundProved()));
    json.named("variables", names, result.point());
    digits();
    json.measures("measures", result.description());
    json.functions("functions", result.description());
    json.contacts(result.contacts());
    json.texts("notes", result.notes());
    json.truth("extreme", result.extreme());
    json.truth("degenerate", result.degenerate());
    json.object(
        "feasibility",
        Optional.of(result.feasibility()),
        feasibility -> {
          json.number("leastSlack", feasibility.leastSlack());
          json.truth("proved", Optional.of(feasibility.proved()));
        });
    evidence(result.outcome());
    json.text("criterion", result.criterion().map(Text::word).orElse(null));
    json.integer("iterations", result.iterations());
    json.integer("rounds", result.rounds());
    json.number("seconds", result.time().toNanos() / NANOS_PER_SECOND);
    json.number("proofSeconds", result.proofTime().toNanos() / NANOS_PER_SECOND);
    json.text("output", solved.output());
    if (solved.trace()) {
      trace();
    }
  }

  private void digits() throws IOException {
    Optional<Digits> digits = result.digits();
    json.object(
        "digits",
        digits,
        known -> {
          for (int j = 0; j < names.size(); j++) {
            json.text(names.get(j), Numbers.exact(known.variables().get(j)));
          }
        });
    json.text("objectiveDigits", digits.map(Digits::objective).map(Numbers::exact).orElse(null));
    json.text("boundDigits", digits.flatMap(Digits::bound).map(Numbers::exact).orElse(null));
  }

  private void evidence(Outcome outcome) throws IOException {
    measure("dualMeasure", outcome instanceof Outcome.Optimal optimal ? optimal.measure() : null);
    measure(
        "farkas", outcome instanceof Outcome.Infeasible infeasible ? infeasible.measure() : null);
    json.named("ray", names, result.ray().map(Description::variables));
    json.measures("rayMeasures", result.ray());
    json.functions("rayFunctions", result.ray());
    json.named("duals", solved.withMarginals().map(lp -> lp.duals(result)).or(result::duals));
    json.named("reducedCosts", solved.withMarginals().map(lp -> lp.reducedCosts(result)));
    json.functions("dualFunctions", result.dual());
    json.measures("dualMasses", result.dual());
    json.number("conflictTime", result.conflictTime());
  }

  private void measure(String key, @Nullable List<Contact> atoms) throws IOException {
    if (atoms == null) {
      json.text(key, null);
      return;
    }
    json.objects(
        key,
        atoms,
        atom -> {
          json.place(atom.constraint(), atom.at());
          json.number("weight", atom.weight());
        });
  }

  private void trace() throws IOException {
    json.object("start", result.start(), start -> step(start, result.startPoint()));
    json.objects(
        "steps",
        IntStream.range(0, result.steps().size()).boxed().toList(),
        k -> step(result.steps().get(k), result.stepPoints().get(k)));
    json.objects(
        "relaxations",
        result.tracedRounds(),
        round -> {
          json.integer("step", round.step());
          json.integer("cuts", round.cuts());
          json.number("objective", round.objective());
          json.number("bound", round.bound());
        });
  }

  private void step(Step step, Optional<Description> point) throws IOException {
    json.text("kind", step.kind());
    json.text("reason", step.reason());
    json.number("objective", step.objective());
    json.number("bound", step.bound());
    json.named("variables", names, point.map(Description::variables));
    if (solved.problem() instanceof InfiniteProblem<?>) {
      json.measures("measures", point);
      json.functions("functions", point);
    }
    json.contacts(step.contacts());
  }
}
