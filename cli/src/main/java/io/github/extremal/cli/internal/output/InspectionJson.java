package io.github.extremal.cli.internal.output;

import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Problem;
import io.github.extremal.Values;
import io.github.extremal.inspect.Inspection;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** An inspection as one line of JSON. */
public final class InspectionJson {
  private InspectionJson() {}

  /** Writes it. */
  public static void write(
      PrintWriter out, String file, Problem<?> problem, Inspection inspection) {
    JsonLine.line(
        out,
        json -> {
          json.head(file, problem.problemClass().name(), "inspected");
          json.number("objective", objective(problem, inspection.description()));
          json.named("variables", problem.variables(), Optional.of(inspection.point()));
          json.measures("measures", Optional.of(inspection.description()));
          json.functions("functions", Optional.of(inspection.description()));
          json.truth("feasible", Optional.of(inspection.feasible()));
          json.truth("extreme", inspection.extreme());
          json.truth("degenerate", inspection.degenerate());
          json.truth("optimal", inspection.optimal());
          json.truth("reducedCostPositive", inspection.reducedCostIsPositive());
          json.truth("solved", Optional.of(inspection.solved()));
          json.contacts(inspection.contacts());
          json.matrix(
              "aHat", matrix(inspection).filter(rows -> !(problem instanceof InfiniteProblem<?>)));
          json.integer("rank", inspection.rank());
          json.numbers("lambda", inspection.multipliers());
          evidence(json, inspection);
        });
  }

  private static <X> double objective(Problem<X> problem, Description point) {
    return problem instanceof InfiniteProblem<X> infinite
        ? infinite.objectiveAt(infinite.read(point))
        : problem.objective(point.variables().toDoubleArray());
  }

  /** No rows is an answer only at a feasible point that has no contacts. */
  private static Optional<List<Values>> matrix(Inspection inspection) {
    return Optional.of(inspection.contactMatrix())
        .filter(rows -> inspection.feasible() && rows.isEmpty() == inspection.contacts().isEmpty());
  }

  private static void evidence(JsonLine json, Inspection inspection) throws IOException {
    json.object(
        "witness",
        inspection.witness(),
        witness -> {
          json.text("kind", Text.word(witness.kind()));
          json.numbers("values", Optional.of(witness.values()));
          Optional<Description> whole =
              inspection.directionDescription().or(inspection::betterDescription);
          json.measures("measures", whole);
          json.functions("functions", whole);
        });
    json.objects(
        "violations",
        inspection.violations(),
        violation -> {
          json.place(violation.constraint(), violation.at());
          json.number("slack", violation.slack());
        });
    json.texts("unmetEquations", inspection.unmetEquations());
    json.texts("explanation", inspection.explanation());
  }
}
