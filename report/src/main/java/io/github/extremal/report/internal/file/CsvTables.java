package io.github.extremal.report.internal.file;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.measure.MeasureProblem;
import io.github.extremal.report.internal.curve.Polyline;
import io.github.extremal.report.internal.curve.Subscripts;
import io.github.extremal.report.internal.curve.Tabulation;
import io.github.extremal.report.internal.view.Snapshot;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.SipProblem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** An answer as comma-separated values. Without a point, a table has only its header. */
public final class CsvTables {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  /** The curves share so many rows, and the slacks as many: well within a spreadsheet's million. */
  private static final int ROWS = 200_000;

  private CsvTables() {}

  /** The variables, in all their digits, then the atoms of each measure, named by their places. */
  public static String variables(Problem<?> problem, Result result) throws IOException {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter csv = new CSVPrinter(text, FORMAT)) {
      csv.printRecord("name", "value");
      if (result.description().isPresent()) {
        Description point = result.description().get();
        List<String> names = problem.variables();
        for (int j = 0; j < names.size(); j++) {
          Number value =
              point.digits().isEmpty() ? point.variables().get(j) + 0.0 : point.digits().get(j);
          csv.printRecord(asText(names.get(j)), value);
        }
        for (Map.Entry<String, List<Description.Mass>> measure : point.measures().entrySet()) {
          for (Description.Mass atom : measure.getValue()) {
            csv.printRecord(asText(atomName(measure.getKey(), atom)), atom.mass());
          }
        }
      }
    }
    return text.toString();
  }

  /**
   * The given curves that lie on intervals, the slacks and reduced costs there, and the functions
   * of time.
   */
  public static String curves(Problem<?> problem, Result result, List<Curve> curves)
      throws IOException {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter csv = new CSVPrinter(text, FORMAT)) {
      csv.printRecord("name", "at", "value");
      List<Object> previous = List.of();
      for (Polyline line :
          result.point().isEmpty() ? List.<Polyline>of() : lines(problem, result, curves)) {
        String name = asText(line.name());
        for (Polyline.Knot knot : line.knots()) {
          List<Object> row = List.of(name, knot.place(), knot.value() + 0.0);
          if (Double.isFinite(knot.value()) && !row.equals(previous)) {
            csv.printRecord(row);
          }
          previous = row;
        }
      }
    }
    return text.toString();
  }

  private static List<Polyline> lines(Problem<?> problem, Result result, List<Curve> curves) {
    Description point = result.description().orElseThrow();
    Tabulation tabulation = new Tabulation(result.contacts());
    List<Curve> onIntervals = curves.stream().filter(c -> c.set().names().size() == 1).toList();
    Map<String, List<Curve>> families = Subscripts.byStem(onIntervals, Curve::name);
    List<Polyline> lines = new ArrayList<>();
    families
        .values()
        .forEach(family -> lines.addAll(tabulation.ofFamily(family, ROWS / families.size())));
    if (problem instanceof SipProblem sip) {
      lines.addAll(tabulation.ofConstraints(Tabulation.slacks(sip, point.variables()), ROWS));
    }
    if (problem instanceof MeasureProblem measures) {
      List<Contact> atoms = Snapshot.atoms(point);
      List<Curve> costs =
          measures.reducedCosts(result.contacts()).stream()
              .filter(c -> c.set().names().size() == 1)
              .toList();
      for (Polyline cost : new Tabulation(atoms).ofConstraints(costs, ROWS)) {
        lines.add(new Polyline(cost.name() + " (reduced cost)", cost.axis(), cost.knots()));
      }
    }
    point.functions().forEach((name, pieces) -> lines.add(Polyline.of(name, pieces)));
    return lines;
  }

  /** The place is a further subscript, as it is in the model. */
  private static String atomName(String measure, Description.Mass atom) {
    String place = atom.at().stream().map(String::valueOf).collect(Collectors.joining(","));
    return (measure.endsWith("]")
            ? measure.substring(0, measure.length() - 1) + ","
            : measure + "[")
        + place
        + "]";
  }

  /** An apostrophe keeps a spreadsheet from taking a name for a formula. */
  private static String asText(String name) {
    return name.matches("(?s)([\\t\\r]|\\s*[=+\\-@]).*") ? "'" + name : name;
  }
}
