package io.github.extremal.cli.internal.output;

import io.github.extremal.Contact;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Problem;
import io.github.extremal.Values;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.inspect.Violation;
import io.github.extremal.inspect.Witness;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** An inspection for a person to read: the verdicts, the reasons, and then the numbers. */
public final class InspectionText {
  /** A-hat is left to JSON if it has more columns than this. */
  private static final int COLUMNS = 12;

  private InspectionText() {}

  /** Writes it. */
  public static void write(
      PrintWriter out, String file, Problem<?> problem, Inspection inspection) {
    Text.line(out, file + ": " + String.join(", ", Verdicts.of(inspection)));
    for (String paragraph : inspection.explanation()) {
      Text.paragraph(out.append('\n'), "", paragraph);
    }
    TextTable violations = new TextTable().words("constraint").words("at").numbers("slack");
    for (Violation violation : inspection.violations()) {
      violations.row(
          violation.constraint(), Numbers.point(violation.at()), Numbers.medium(violation.slack()));
    }
    violations.section(out, "Violations");
    ContactText.multipliers(inspection.contacts()).section(out, "Contacts");
    if (problem.variables().size() <= COLUMNS && !(problem instanceof InfiniteProblem<?>)) {
      matrix(problem.variables(), inspection)
          .section(
              out,
              "Contact matrix A-hat"
                  + (inspection.rank().isPresent()
                      ? ", of rank " + inspection.rank().getAsInt()
                      : ""));
    }
    inspection
        .witness()
        .ifPresent(witness -> witness(out, problem.variables(), inspection.point(), witness));
    inspection
        .directionDescription()
        .or(inspection::betterDescription)
        .ifPresent(witness -> DescriptionText.write(out, witness, " of the witness"));
  }

  private static TextTable matrix(List<String> names, Inspection inspection) {
    TextTable table = new TextTable().words("constraint").words("at");
    names.forEach(table::numbers);
    table.numbers("lambda");
    for (Contact contact : inspection.contacts()) {
      for (int k = 0; k < contact.rows().size(); k++) {
        List<String> cells = new ArrayList<>();
        cells.add(k == 0 ? contact.constraint() : "");
        cells.add(k == 0 ? Numbers.point(contact.at()) : "");
        contact.rows().get(k).forEach(entry -> cells.add(Numbers.medium(entry)));
        cells.add(
            k < contact.multipliers().size() ? Numbers.medium(contact.multipliers().get(k)) : "");
        table.row(cells);
      }
    }
    return table;
  }

  private static void witness(PrintWriter out, List<String> names, Values point, Witness witness) {
    TextTable table =
        new TextTable()
            .words("name")
            .numbers("point")
            .numbers(Text.word(witness.kind()).replace('-', ' '));
    for (int j = 0; j < names.size(); j++) {
      table.row(names.get(j), Numbers.full(point.get(j)), Numbers.full(witness.values().get(j)));
    }
    table.section(out, "Witness");
  }
}
