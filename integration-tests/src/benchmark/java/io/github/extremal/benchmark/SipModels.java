package io.github.extremal.benchmark;

import io.github.extremal.Problem;
import io.github.extremal.Solver;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.theory.LinearProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The semi-infinite models of the examples folder that have an optimum. */
final class SipModels {
  private static final Path FOLDER = Path.of("examples");

  private SipModels() {}

  /** Each model's optimum, by name. */
  static Map<String, Double> optima() throws IOException {
    Map<String, Double> optima = new LinkedHashMap<>();
    for (String line : Files.readAllLines(FOLDER.resolve("expected.tsv"))) {
      String[] cells = line.split("\t", -1);
      // The table lists the infimum of not-attained.
      if (cells[1].equals("optimal")
          && !cells[0].equals("not-attained")
          && read(cells[0]) instanceof SipProblem) {
        optima.put(cells[0], Double.parseDouble(cells[2]));
      }
    }
    return optima;
  }

  static Path file(String name) {
    return FOLDER.resolve(name + ".mod");
  }

  static Problem<?> read(String name) {
    return ModFile.read(Source.read(file(name), name), List.of(), Map.of()).problem();
  }

  /** The depth of the worst violation of a semi-infinite constraint, by Extremal's search. */
  static double worstViolation(Solver solver, SipProblem problem, Values x) {
    LinearProgram<Point<Slack>> program = solver.program(problem, Tolerances.DEFAULT);
    Point<Slack> point = program.point(x.toDoubleArray());
    return program.cone().violated(point, 0).stream()
        .mapToDouble(functional -> -functional.apply(point))
        .max()
        .orElse(0);
  }
}
