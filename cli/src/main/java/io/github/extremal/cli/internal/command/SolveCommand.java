package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Values;
import io.github.extremal.cli.internal.output.ResultJson;
import io.github.extremal.cli.internal.output.ResultText;
import io.github.extremal.cli.internal.output.Solved;
import io.github.extremal.language.ModFile;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** {@code extremal solve}. */
final class SolveCommand {
  private static final double NANOS_PER_SECOND = 1e9;

  private final Arguments arguments;
  private final Batch batch;
  private final Terminal terminal;
  private final Interrupt interrupt;
  private final Options options;
  private final Optional<GivenPoint> start;
  private final Optional<GivenPoint> warmStart;
  private final Optional<Reports> reports;
  private boolean printed;

  SolveCommand(Arguments arguments, Batch batch, Terminal terminal, Interrupt interrupt) {
    this.arguments = arguments;
    this.batch = batch;
    this.terminal = terminal;
    this.interrupt = interrupt;
    if (arguments.has(Flag.START) && arguments.has(Flag.WARM_START)) {
      throw new InputException("give --start or --warm-start, not both");
    }
    this.options = options(arguments).withCancellation(interrupt::isRequested);
    this.start = arguments.point(Flag.START);
    this.warmStart = arguments.point(Flag.WARM_START);
    this.reports = arguments.text(Flag.REPORT).map(target -> new Reports(target, arguments));
  }

  Exit run() {
    Exit exit = Exit.OK;
    for (String file : arguments.files()) {
      exit = exit.then(interrupt.isRequested() ? skip(file) : batch.process(file, this::solve));
    }
    return exit;
  }

  private Exit skip(String file) {
    batch.fail(file, Fault.of(new InputException("not solved: the run was interrupted"), file));
    return Exit.STOPPED;
  }

  private Exit solve(Input input) {
    Options chosen = withStart(input);
    Result result;
    interrupt.defer();
    try (ProgressLine progress = new ProgressLine(terminal)) {
      result =
          batch
              .solver()
              .solve(
                  input.problem(), terminal.interactive() ? chosen.withProgress(progress) : chosen);
    }
    Solved solved = new Solved(input.file(), input.problem(), result, arguments.has(Flag.TRACE));
    if (arguments.has(Flag.JSON)) {
      ResultJson.write(terminal.out(), solved);
    } else {
      terminal.out().append(printed ? "\n" : "");
      ResultText.write(terminal.out(), solved);
    }
    printed = true;
    Exit exit = Exit.of(result.status());
    return reports.isPresent() ? report(reports.get(), input, result).then(exit) : exit;
  }

  /** The result has been printed, so a failure here adds no second line of JSON for the file. */
  private Exit report(Reports pages, Input input, Result result) {
    try {
      terminal.tell("extremal: wrote " + pages.write(input, result));
      return Exit.OK;
    } catch (RuntimeException | OutOfMemoryError e) {
      return Fault.of(e, "extremal").tell(terminal);
    }
  }

  private Options withStart(Input input) {
    List<String> variables = input.problem().variables();
    if (start.isPresent()) {
      return options.withStart(start.get().valuesFor(variables));
    }
    return warmStart
        .map(point -> point.valuesFor(variables))
        .or(() -> input.model().flatMap(ModFile::start).map(Values::toDoubleArray))
        .map(options::withWarmStart)
        .orElse(options);
  }

  private static Options options(Arguments arguments) {
    Rule rule =
        switch (arguments.text(Flag.RULE).orElse("auto").toLowerCase(Locale.ROOT)) {
          case "auto" -> Rule.AUTO;
          case "textbook" -> Rule.TEXTBOOK;
          default -> throw arguments.refusal(Flag.RULE, "auto or textbook");
        };
    long iterations = arguments.integer(Flag.MAX_ITERATIONS).orElse(Long.MAX_VALUE);
    if (iterations < 0) {
      throw arguments.refusal(Flag.MAX_ITERATIONS, "a count of 0 or more");
    }
    Options options =
        Options.defaults()
            .withRule(rule)
            .withTolerances(arguments.tolerances())
            .withMaxIterations(iterations)
            .withTrace(arguments.has(Flag.TRACE) || arguments.has(Flag.REPORT));
    Optional<Double> seconds = arguments.number(Flag.TIME_LIMIT);
    if (seconds.isEmpty()) {
      return options;
    } else if (seconds.get() < 0) {
      throw arguments.refusal(Flag.TIME_LIMIT, "0 seconds or more");
    }
    return options.withTimeLimit(Duration.ofNanos((long) (seconds.get() * NANOS_PER_SECOND)));
  }
}
