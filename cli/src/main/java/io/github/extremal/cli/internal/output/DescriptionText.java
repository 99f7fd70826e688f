package io.github.extremal.cli.internal.output;

import io.github.extremal.Description;
import io.github.extremal.Description.Mass;
import io.github.extremal.Description.Pieces;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

/** The measures and the functions of a point, as tables. */
final class DescriptionText {
  private DescriptionText() {}

  /** Writes the tables that have rows. The suffix follows each title, as in " of the ray". */
  static void write(PrintWriter out, Description point, String suffix) {
    measures(point.measures()).section(out, "Measures" + suffix);
    functions(point.functions()).section(out, "Functions" + suffix);
  }

  static TextTable measures(Map<String, List<Mass>> measures) {
    boolean onLines =
        measures.values().stream().flatMap(List::stream).allMatch(atom -> atom.at().size() == 1);
    TextTable table = new TextTable().words("name");
    (onLines ? table.numbers("at") : table.words("at")).numbers("mass");
    measures.forEach(
        (name, atoms) -> {
          atoms.forEach(
              atom -> table.row(name, Numbers.point(atom.at()), Numbers.full(atom.mass())));
          if (atoms.isEmpty()) {
            table.row(name, "", "0");
          }
        });
    return table;
  }

  /** A row for each piece. One that is constant shows its value once. */
  static TextTable functions(Map<String, Pieces> functions) {
    TextTable table =
        new TextTable()
            .words("name")
            .numbers("from")
            .numbers("to")
            .numbers("value")
            .numbers("runs to");
    functions.forEach(
        (name, f) -> {
          for (int k = 0; k < f.start().size(); k++) {
            String start = Numbers.full(f.start().get(k));
            String end = Numbers.full(f.end().get(k));
            table.row(
                k == 0 ? name : "",
                Numbers.full(f.breaks().get(k)),
                Numbers.full(f.breaks().get(k + 1)),
                start,
                end.equals(start) ? "" : end);
          }
        });
    return table;
  }
}
