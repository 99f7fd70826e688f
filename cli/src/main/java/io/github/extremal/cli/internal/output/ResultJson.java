package io.github.extremal.cli.internal.output;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.Digits;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.InputException;
import io.github.extremal.Outcome;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Round;
import io.github.extremal.Status;
import io.github.extremal.Step;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A solve, or the reason why a file has none, as one line of JSON. */
public final class ResultJson {
  private static final double NANOS_PER_SECOND = 1e9;

  private ResultJson() {}

  /** Writes a solve. */
  public static void write(PrintWriter out, Solved solved) {
    Result result = solved.result();
    List<String> names = solved.problem().variables();
    Optional<Digits> digits = result.digits();
    Outcome outcome = result.outcome();
    JsonObject feasibility =
        new JsonObject()
            .put("leastSlack", result.feasibility().leastSlack())
            .put("proved", result.feasibility().proved());
    JsonObject line =
        JsonObject.line(solved.file(), result.problemClass(), result.status())
            .put("sense", solved.problem().sense())
            .put("objective", result.objective())
            .put("bound", result.bound())
            .put("gap", result.gap())
            .put("boundProved", result.boundProved())
            .put("variables", result.point().map(x -> JsonObject.named(names, x)))
            .put("digits", digits.map(known -> JsonObject.named(names, known.variables())))
            .put("objectiveDigits", digits.map(Digits::objective))
            .put("boundDigits", digits.flatMap(Digits::bound))
            .put("measures", PointJson.measures(result.description()))
            .put("functions", PointJson.functions(result.description()))
            .put("contacts", result.contacts().stream().map(PointJson::contact))
            .put("notes", result.notes())
            .put("extreme", result.extreme())
            .put("degenerate", result.degenerate())
            .put("feasibility", feasibility)
            .put("dualMeasure", outcome instanceof Outcome.Optimal o ? atoms(o.measure()) : null)
            .put("farkas", outcome instanceof Outcome.Infeasible o ? atoms(o.measure()) : null)
            .put("ray", result.ray().map(ray -> JsonObject.named(names, ray.variables())))
            .put("rayMeasures", PointJson.measures(result.ray()))
            .put("rayFunctions", PointJson.functions(result.ray()))
            .put("duals", solved.withMarginals().map(lp -> lp.duals(result)).or(result::duals))
            .put("reducedCosts", solved.withMarginals().map(lp -> lp.reducedCosts(result)))
            .put("dualFunctions", PointJson.functions(result.dual()))
            .put("dualMasses", PointJson.measures(result.dual()))
            .put("conflictTime", result.conflictTime())
            .put("criterion", result.criterion())
            .put("iterations", result.iterations())
            .put("rounds", result.rounds())
            .put("seconds", result.time().toNanos() / NANOS_PER_SECOND)
            .put("proofSeconds", result.proofTime().toNanos() / NANOS_PER_SECOND)
            .put("output", solved.output());
    if (solved.trace()) {
      Stream<JsonObject> steps =
          IntStream.range(0, result.steps().size())
              .mapToObj(
                  k -> step(solved.problem(), result.steps().get(k), result.stepPoints().get(k)));
      line.put(
              "start",
              result.start().map(start -> step(solved.problem(), start, result.startPoint())))
          .put("steps", steps)
          .put("relaxations", result.tracedRounds().stream().map(ResultJson::round));
    }
    line.print(out);
  }

  /** Writes the line for a file whose reading met a limit, so that not even its class is known. */
  public static void writeUnread(PrintWriter out, String file, String reason) {
    JsonObject line = JsonObject.line(file, null, Status.LIMIT);
    List.of("objective", "bound", "gap", "variables").forEach(key -> line.put(key, null));
    line.put("notes", List.of(reason)).print(out);
  }

  /** Writes the line for a file that is at fault. */
  public static void writeError(
      PrintWriter out, String file, String message, Optional<InputException.Place> place) {
    JsonObject.line(file, null, "error")
        .put("message", message)
        .put("place", place.map(ResultJson::place))
        .print(out);
  }

  private static JsonObject place(InputException.Place at) {
    return new JsonObject()
        .put("file", at.file())
        .put("line", at.line())
        .put("column", at.column());
  }

  private static Stream<JsonObject> atoms(List<Contact> measure) {
    return measure.stream()
        .map(atom -> PointJson.place(atom.constraint(), atom.at()).put("weight", atom.weight()));
  }

  private static JsonObject step(Problem<?> problem, Step step, Optional<Description> point) {
    JsonObject json =
        new JsonObject()
            .put("kind", step.kind())
            .put("reason", step.reason())
            .put("objective", step.objective())
            .put("bound", step.bound())
            .put("variables", point.map(x -> JsonObject.named(problem.variables(), x.variables())));
    if (problem instanceof InfiniteProblem<?>) {
      json.put("measures", PointJson.measures(point)).put("functions", PointJson.functions(point));
    }
    return json.put("contacts", step.contacts().stream().map(PointJson::contact));
  }

  private static JsonObject round(Round round) {
    return new JsonObject()
        .put("step", round.step())
        .put("cuts", round.cuts())
        .put("objective", round.objective())
        .put("bound", round.bound());
  }
}
