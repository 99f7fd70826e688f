package io.github.extremal.report;

import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.report.internal.ModelText;
import io.github.extremal.report.internal.Page;
import io.github.extremal.report.internal.file.AtomicFile;
import io.github.extremal.report.internal.file.CsvTables;
import io.github.extremal.sip.Curve;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A solve as one HTML page: the answer, the final slack, the model, and a stepper over the trace.
 * It also writes the answer as CSV. The page works offline and is smaller than 5 MB. Immutable.
 *
 * <pre>{@code
 * Result result = Solver.create().solve(problem, Options.defaults().withTrace(true));
 * Report.of(problem, result).writeTo(Path.of("report.html"));
 * }</pre>
 */
public final class Report {
  private final Problem<?> problem;
  private final Result result;
  private final Optional<ModelText> source;
  private final List<Curve> curves;

  private Report(
      Problem<?> problem, Result result, Optional<ModelText> source, List<Curve> curves) {
    this.problem = problem;
    this.result = result;
    this.source = source;
    this.curves = List.copyOf(curves);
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
    return new Report(problem, result, Optional.empty(), List.of());
  }

  /** This report with the model's name as its title, and the model's text, which may be empty. */
  public Report withSource(String name, String text) {
    return new Report(problem, result, Optional.of(new ModelText(name, text)), curves);
  }

  /** This report with functions to show as its answer, such as a filter's response. */
  public Report withCurves(List<Curve> value) {
    return new Report(problem, result, source, value);
  }

  /** The page. */
  public String html() {
    return Page.of(problem, result, source, curves);
  }

  /**
   * Writes the page in UTF-8. The file appears whole or not at all.
   *
   * @throws IOException if it cannot be written; a file that was there is then left as it was
   */
  public void writeTo(Path file) throws IOException {
    AtomicFile.write(file, html());
  }

  /**
   * Writes the variables as CSV with the columns {@code name,value}, as {@link #writeTo} writes.
   *
   * @throws IOException if it cannot be written
   */
  public void writeVariablesTo(Path file) throws IOException {
    AtomicFile.write(file, CsvTables.variables(problem, result));
  }

  /**
   * Likewise writes each curve, slack and function of time along its interval, with the columns
   * {@code name,at,value}. Contacts and breakpoints are among the points.
   *
   * @throws IOException if it cannot be written
   */
  public void writeCurvesTo(Path file) throws IOException {
    AtomicFile.write(file, CsvTables.curves(problem, result, curves));
  }
}
