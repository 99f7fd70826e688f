package io.github.extremal.cli.internal.output;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.Digits;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

  /**
   * Writes the trace if there is one, the outcome, the point, the evidence and the model's output.
   */
  public static void write(PrintWriter out, Solved solved) {
    if (solved.trace()) {
      TraceText.write(out, solved);
    }
    SummaryText.write(out, solved);
    ResultText text = new ResultText(out, solved);
    text.variables();
    text.constraints();
    text.evidence();
    if (!solved.output().isEmpty()) {
      Text.printout(out.append('\n'), solved.output());
    }
  }

  /** Writes the text for a file whose reading met a limit. */
  public static void writeUnread(PrintWriter out, String file, String reason) {
    Text.line(out, file + ": " + Text.word(Status.LIMIT));
    Text.paragraph(out, "  ", reason);
  }

  private void variables() {
    TextTable table =
        new TextTable().words("name").numbers("value").numbers("reduced cost").numbers("ray");
    Map<String, Double> costs =
        solved.withMarginals().map(lp -> lp.reducedCosts(result)).orElse(Map.of());
    List<String> names = solved.problem().variables();
    List<Double> values = result.point().orElse(Values.of());
    List<Double> ray = result.ray().map(Description::variables).orElse(Values.of());
    Optional<List<BigDecimal>> digits = result.digits().map(Digits::variables);
    for (int j = 0; j < Math.max(values.size(), ray.size()); j++) {
      int index = j;
      Double cost = costs.get(names.get(j));
      table.row(
          names.get(j),
          values.isEmpty() ? "" : Numbers.full(digits.map(all -> all.get(index)), values.get(j)),
          cost == null ? "" : Numbers.medium(cost),
          ray.isEmpty() ? "" : Numbers.full(ray.get(j)));
    }
    table.section(out, "Variables");
    result.description().ifPresent(point -> DescriptionText.write(out, point, ""));
    result.ray().ifPresent(direction -> DescriptionText.write(out, direction, " of the ray"));
  }

  private void constraints() {
    solved.withMarginals().ifPresent(this::rows);
    TextTable duals = new TextTable().words("name").numbers("dual value");
    result.duals().orElse(Map.of()).forEach((row, dual) -> duals.row(row, Numbers.medium(dual)));
    duals.section(out, "Rows");
    Set<String> listed = result.duals().orElse(Map.of()).keySet();
    ContactText.weights(
            result.contacts().stream().filter(c -> !listed.contains(c.constraint())).toList())
        .section(out, "Contacts");
  }

  private void rows(FiniteLp lp) {
    TextTable table =
        new TextTable()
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
    result.dual().ifPresent(dual -> DescriptionText.write(out, dual, " of the dual"));
    if (outcome instanceof Outcome.Optimal optimal && !areWeights(optimal.measure())) {
      ContactText.masses(optimal.measure()).section(out, "Dual measure");
    } else if (outcome instanceof Outcome.Infeasible infeasible) {
      ContactText.masses(infeasible.measure()).section(out, "Farkas certificate");
      Text.paragraph(
          out.append('\n'),
          "",
          solved.problem() instanceof InfiniteProblem<?>
              ? "Added up with the multipliers above, the constraints contradict one another."
              : "Write each constraint as a.x >= b and add them up with these masses. The variables"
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
      double other = contact.at().get(k);
      same =
          Double.isFinite(at)
              ? Math.abs(other - at) <= SAME * Math.max(1, Math.abs(at))
              : other == at;
    }
    return same;
  }
}
