package io.github.extremal.report;

import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.report.internal.AtomicFile;
import io.github.extremal.report.internal.Listing;
import io.github.extremal.report.internal.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A solve as one HTML page: the outcome, the model, the final slack, and a stepper over the trace.
 * The page works offline and is smaller than 5 MB. Immutable.
 *
 * <pre>{@code
 * Result result = Solver.create().solve(problem, Options.defaults().withTrace(true));
 * Report.of(problem, result).writeTo(Path.of("report.html"));
 * }</pre>
 */
public final class Report {
  private final Problem<?> problem;
  private final Result result;
  private final Optional<Listing> source;

  private Report(Problem<?> problem, Result result, Optional<Listing> source) {
    this.problem = problem;
    this.result = result;
    this.source = source;
  }

  /**
   * The report of a solve. If the result has no trace, it shows the outcome only, and says so.
   *
   * @throws InputException if the result's class or variables are not the problem's
   */
  public static Report of(Problem<?> problem, Result result) {
    if (!result.problemClass().equals(problem.problemClass().name())
        || result.point().map(x -> x.size() != problem.variables().size()).orElse(false)
        || result
            .start()
            .map(s -> s.variables().size() != problem.variables().size())
            .orElse(false)) {
      throw new InputException("the result is not this problem's: its class or variables differ");
    }
    return new Report(problem, result, Optional.empty());
  }

  /** This report with the model's name as its title, and the model's text, which may be empty. */
  public Report withSource(String name, String text) {
    return new Report(problem, result, Optional.of(new Listing(name, text)));
  }

  /** The page. */
  public String html() {
    return Page.of(problem, result, source);
  }

  /**
   * Writes the page in UTF-8. The file appears whole or not at all.
   *
   * @throws IOException if it cannot be written; a file that was there is then left as it was
   */
  public void writeTo(Path file) throws IOException {
    AtomicFile.write(file, html());
  }
}
