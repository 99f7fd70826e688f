package io.github.extremal.cli.internal.output;

import io.github.extremal.Contact;
import io.github.extremal.Feasibility;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Sense;
import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A solve for a person to read. It holds no timing, so the same solve gives the same text. */
public final class ResultText {
  /** An atom this close to a contact, in place and in mass, does not earn a second table. */
  private static final double SAME = 1e-7;

  private final PrintWriter out;
  private final Solved solved;
  private final Result result;

  private ResultText(PrintWriter out, Solved solved) {
    this.out = out;
    this.solved = solved;
    this.result = solved.result();
  }

  /** Writes the trace if there is one, then the outcome, the point and the evidence. */
  public static void write(PrintWriter out, Solved solved) {
    if (solved.trace()) {
      TraceText.write(out, solved);
    }
    ResultText text = new ResultText(out, solved);
    text.summary();
    text.notes();
    text.variables();
    text.constraints();
    text.evidence();
  }

  private void summary() {
    Text.line(out, solved.file() + ": " + Text.word(result.status()));
    Table facts = new Table().words("").words("");
    String sense = solved.problem().sense() == Sense.MINIMIZE ? " (minimised)" : " (maximised)";
    result.objective().ifPresent(value -> facts.row("objective", Numbers.full(value) + sense));
    result.bound().ifPresent(value -> facts.row("dual bound", Numbers.full(value)));
    if (result.gap().isPresent()) {
      facts.row("gap", Numbers.rough(result.gap().getAsDouble()));
    } else if (result.status() == Status.LIMIT || result.status() == Status.STALLED) {
      String missing = result.point().isPresent() ? "dual bound" : "feasible point";
      facts.row("gap", "unknown: no " + missing + " was found");
    }
    Feasibility feasibility = result.feasibility();
    feasibility
        .leastSlack()
        .ifPresent(least -> facts.row("least slack", slack(least, feasibility.proved())));
    if (result.extreme().isPresent()) {
      facts.row(
          "point", String.join(", ", Verdicts.geometry(result.extreme(), result.degenerate())));
    }
    facts.row("class", result.problemClass());
    facts.row("iterations", Long.toString(result.iterations()));
    facts.write(out, "  ");
  }

  private static String slack(double least, boolean proved) {
    if (!proved) {
      return Numbers.rough(least) + " as far as a search shows; not proved";
    }
    return ">= " + Numbers.floor(least) + (least >= 0 ? " (proved feasible)" : " (proved bound)");
  }

  private void notes() {
    if (!result.notes().isEmpty()) {
      Text.heading(out, "Notes");
      result.notes().forEach(note -> Text.paragraph(out, "  - ", note));
    }
  }

  private void variables() {
    Table table = new Table().words("name").numbers("value").numbers("reduced cost").numbers("ray");
    Map<String, Double> costs =
        solved.withMarginals().map(lp -> lp.reducedCosts(result)).orElse(Map.of());
    List<String> names = solved.problem().variables();
    List<Double> values = result.point().orElse(Values.of());
    List<Double> ray =
        result.outcome() instanceof Outcome.Unbounded unbounded ? unbounded.ray() : List.of();
    for (int j = 0; j < Math.max(values.size(), ray.size()); j++) {
      Double cost = costs.get(names.get(j));
      table.row(
          names.get(j),
          values.isEmpty() ? "" : Numbers.full(values.get(j)),
          cost == null ? "" : Numbers.medium(cost),
          ray.isEmpty() ? "" : Numbers.full(ray.get(j)));
    }
    table.section(out, "Variables");
  }

  private void constraints() {
    solved.withMarginals().ifPresent(this::rows);
    ContactTable.weights(result.contacts()).section(out, "Contacts");
  }

  private void rows(FiniteLp lp) {
    Table table =
        new Table()
            .words("name")
            .numbers("activity")
            .numbers("lower")
            .numbers("upper")
            .numbers("dual value");
    Map<String, Double> duals = lp.duals(result);
    Values x = result.point().orElseThrow();
    for (FiniteLp.Row row : lp.rows()) {
      table.row(
          row.name(),
          Numbers.medium(activity(row, x)),
          Double.isFinite(row.lower()) ? Numbers.medium(row.lower()) : "",
          Double.isFinite(row.upper()) ? Numbers.medium(row.upper()) : "",
          Numbers.medium(duals.getOrDefault(row.name(), 0.0)));
    }
    table.section(out, "Rows");
  }

  /** A row's value, which is zero if it is no more than the rounding error of its terms. */
  private static double activity(FiniteLp.Row row, Values x) {
    double sum = 0;
    double size = 0;
    for (int k = 0; k < row.variables().size(); k++) {
      double term = row.coefficients().get(k) * x.get(row.variables().get(k));
      sum += term;
      size += Math.abs(term);
    }
    return Math.abs(sum) <= Tolerances.ROUNDING * size ? 0 : sum;
  }

  private void evidence() {
    Outcome outcome = result.outcome();
    if (outcome instanceof Outcome.Optimal optimal && !areWeights(optimal.measure())) {
      ContactTable.masses(optimal.measure()).section(out, "Dual measure");
    } else if (outcome instanceof Outcome.Infeasible infeasible) {
      ContactTable.masses(infeasible.measure()).section(out, "Farkas certificate");
      Text.paragraph(
          out.append('\n'),
          "",
          "Write each constraint as a.x >= b and add them up with these masses. The variables"
              + " cancel and the right side is positive, so no point meets them all.");
    } else if (outcome instanceof Outcome.Unbounded) {
      Text.paragraph(
          out.append('\n'),
          "",
          "The point stays feasible along the ray, and the objective improves without end.");
    }
  }

  /** Whether the table of contacts already shows every atom of the measure. */
  private boolean areWeights(List<Contact> measure) {
    Map<String, List<Contact>> shown =
        result.contacts().stream().collect(Collectors.groupingBy(Contact::constraint));
    return measure.stream()
        .allMatch(
            atom ->
                shown.getOrDefault(atom.constraint(), List.of()).stream()
                    .anyMatch(contact -> shows(contact, atom)));
  }

  private static boolean shows(Contact contact, Contact atom) {
    double mass = atom.weight().orElse(0);
    boolean same = Math.abs(contact.weight().orElse(0) - mass) <= SAME * Math.abs(mass);
    for (int k = 0; same && k < atom.at().size(); k++) {
      double at = atom.at().get(k);
      same = Math.abs(contact.at().get(k) - at) <= SAME * Math.max(1, Math.abs(at));
    }
    return same;
  }
}
