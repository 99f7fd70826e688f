package io.github.extremal.cli.internal.output;

import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Problem;
import io.github.extremal.Values;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.inspect.Violation;
import io.github.extremal.inspect.Witness;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** An inspection as one line of JSON. */
public final class InspectionJson {
  private InspectionJson() {}

  /** Writes it. */
  public static void write(
      PrintWriter out, String file, Problem<?> problem, Inspection inspection) {
    Optional<Description> point = Optional.of(inspection.description());
    JsonObject.line(file, problem.problemClass().name(), "inspected")
        .put("objective", objective(problem, inspection.description()))
        .put("variables", JsonObject.named(problem.variables(), inspection.point()))
        .put("measures", PointJson.measures(point))
        .put("functions", PointJson.functions(point))
        .put("feasible", inspection.feasible())
        .put("extreme", inspection.extreme())
        .put("degenerate", inspection.degenerate())
        .put("optimal", inspection.optimal())
        .put("reducedCostPositive", inspection.reducedCostIsPositive())
        .put("solved", inspection.solved())
        .put("contacts", inspection.contacts().stream().map(PointJson::contact))
        .put("aHat", problem instanceof InfiniteProblem<?> ? null : matrix(inspection))
        .put("rank", inspection.rank().isPresent() ? inspection.rank().getAsInt() : null)
        .put("lambda", inspection.multipliers())
        .put("witness", inspection.witness().map(witness -> witness(witness, inspection)))
        .put("violations", inspection.violations().stream().map(InspectionJson::violation))
        .put("unmetEquations", inspection.unmetEquations())
        .put("explanation", inspection.explanation())
        .print(out);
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

  private static JsonObject witness(Witness witness, Inspection inspection) {
    Optional<Description> whole =
        inspection.directionDescription().or(inspection::betterDescription);
    return new JsonObject()
        .put("kind", witness.kind())
        .put("values", witness.values())
        .put("measures", PointJson.measures(whole))
        .put("functions", PointJson.functions(whole));
  }

  private static JsonObject violation(Violation violation) {
    return PointJson.place(violation.constraint(), violation.at()).put("slack", violation.slack());
  }
}
