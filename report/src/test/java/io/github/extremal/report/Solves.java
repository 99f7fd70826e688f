package io.github.extremal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.finite.MpsReader;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Traced solves with their reports, for the tests. */
final class Solves {
  static final Options TRACED = Options.defaults().withTrace(true);
  static final Options TEXTBOOK = TRACED.withRule(Rule.TEXTBOOK);

  /** Text that would end the data and start an element, were it not kept as text. */
  static final String MARKUP = "</script><b>";

  private static final Solver SOLVER = Solver.create();

  private Solves() {}

  static Report example(String name, Options options) {
    String file = name + ".mod";
    return read(Source.read(Path.of("..", "examples", file), file), options);
  }

  /** The report of the paper's first example, from its start and under its rule. */
  static Report ex1() {
    return example("ex1", TEXTBOOK.withStart(10, 0, 0, 0, 0, 0, 0));
  }

  static Report model(String text) {
    return read(Source.of("model.mod", text), TRACED);
  }

  static Report read(Source source, Options options) {
    MpsReader mps = new MpsReader();
    if (mps.accepts(source.name())) {
      return of(mps.read(source), options).withSource(source.name(), source.text());
    }
    ModFile model = ModFile.read(source, List.of(), Map.of());
    Result result = SOLVER.solve(model.problem(), options);
    return Report.of(model.problem(), result)
        .withSource(source.name(), source.text())
        .withCurves(model.definedVariables(result));
  }

  static Report of(Problem<?> problem, Options options) {
    return Report.of(problem, SOLVER.solve(problem, options));
  }

  /** The data that a page's script reads. */
  static JsonNode data(String html) throws IOException {
    String opening = "id=\"data\">";
    int from = html.indexOf(opening) + opening.length();
    return new ObjectMapper().readTree(html.substring(from, html.indexOf("</script>", from)));
  }
}
