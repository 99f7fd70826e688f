package io.github.extremal.cli.internal.output;

import io.github.extremal.Contact;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Step;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A solve as one line of JSON. */
public final class ResultJson {
  private static final double NANOS_PER_SECOND = 1e9;

  private final Json json;
  private final Solved solved;
  private final Result result;
  private final List<String> names;

  private ResultJson(Json json, Solved solved) {
    this.json = json;
    this.solved = solved;
    this.result = solved.result();
    this.names = solved.problem().variables();
  }

  /** Writes it. */
  public static void write(PrintWriter out, Solved solved) {
    Json.line(out, json -> new ResultJson(json, solved).members());
  }

  private void members() throws IOException {
    json.head(solved.file(), result.problemClass(), Text.word(result.status()));
    json.text("sense", Text.word(solved.problem().sense()));
    json.number("objective", result.objective());
    json.number("bound", result.bound());
    json.number("gap", result.gap());
    json.named("variables", names, result.point());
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
    json.integer("iterations", result.iterations());
    json.number("seconds", result.time().toNanos() / NANOS_PER_SECOND);
    json.number("proofSeconds", result.proofTime().toNanos() / NANOS_PER_SECOND);
    if (solved.trace()) {
      json.object("start", result.start(), this::step);
      json.objects("steps", result.steps(), this::step);
    }
  }

  private void evidence(Outcome outcome) throws IOException {
    measure("dualMeasure", outcome instanceof Outcome.Optimal optimal ? optimal.measure() : null);
    measure(
        "farkas", outcome instanceof Outcome.Infeasible infeasible ? infeasible.measure() : null);
    json.named(
        "ray",
        names,
        outcome instanceof Outcome.Unbounded unbounded
            ? Optional.of(unbounded.ray())
            : Optional.empty());
    json.named("duals", solved.withMarginals().map(lp -> lp.duals(result)));
    json.named("reducedCosts", solved.withMarginals().map(lp -> lp.reducedCosts(result)));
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

  private void step(Step step) throws IOException {
    json.text("kind", step.kind());
    json.text("reason", step.reason());
    json.number("objective", step.objective());
    json.number("bound", step.bound());
    json.named(
        "variables", names, Optional.of(step.variables()).filter(x -> x.size() == names.size()));
    json.contacts(step.contacts());
  }
}
