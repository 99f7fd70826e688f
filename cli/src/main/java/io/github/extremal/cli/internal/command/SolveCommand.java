package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Values;
import io.github.extremal.cli.internal.output.ResultJson;
import io.github.extremal.cli.internal.output.ResultText;
import io.github.extremal.cli.internal.output.Solved;
import io.github.extremal.cli.internal.process.Abandonable;
import io.github.extremal.cli.internal.process.Interrupt;
import io.github.extremal.cli.internal.process.ProgressLine;
import io.github.extremal.cli.internal.process.Terminal;
import io.github.extremal.language.ModFile;
import io.github.extremal.language.Printout;
import io.github.extremal.plugin.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** {@code extremal solve}. */
final class SolveCommand {
  /** Reading may always take this long, so that a very short limit still gives a whole result. */
  private static final Duration LEAST_READING = Duration.ofSeconds(1);

  private final Arguments arguments;
  private final Batch batch;
  private final Terminal terminal;
  private final Interrupt interrupt;
  private final Options options;
  private final Optional<GivenPoint> start;
  private final Optional<GivenPoint> warmStart;
  private final OutputFiles outputs;
  private boolean printed;

  SolveCommand(Arguments arguments, Batch batch, Terminal terminal, Interrupt interrupt) {
    this.arguments = arguments;
    this.batch = batch;
    this.terminal = terminal;
    this.interrupt = interrupt;
    if (arguments.has(Flag.START) && arguments.has(Flag.WARM_START)) {
      throw new InputException("give --start or --warm-start, not both");
    }
    this.options = arguments.options().withCancellation(interrupt::isRequested);
    this.start = arguments.point(Flag.START);
    this.warmStart = arguments.point(Flag.WARM_START);
    this.outputs = new OutputFiles(arguments);
  }

  Exit run() {
    interrupt.defer();
    Exit exit = Exit.OK;
    for (String file : arguments.files()) {
      if (terminal.unread().getAsBoolean() && outputs.isEmpty()) {
        return exit.then(Exit.UNREAD);
      }
      exit = exit.then(interrupt.isRequested() ? skip(file) : process(file));
    }
    return exit;
  }

  private Exit skip(String file) {
    batch.fail(file, Failure.of(new InputException("not solved: the run was interrupted"), file));
    return Exit.STOPPED;
  }

  /** A file's clock starts before it is read. */
  private Exit process(String file) {
    long began = System.nanoTime();
    try {
      return batch.process(
          file, Deadline.of(() -> whyStopReading(began)), input -> solve(input, began));
    } catch (Deadline.Passed passed) {
      if (arguments.has(Flag.JSON)) {
        ResultJson.writeUnread(terminal.out(), file, passed.reason());
      } else {
        separate();
        ResultText.writeUnread(terminal.out(), file, passed.reason());
      }
      return Exit.STOPPED;
    }
  }

  private Optional<String> whyStopReading(long began) {
    if (interrupt.isRequested()) {
      return Optional.of("The solve was cancelled while the file was being read.");
    }
    Duration spent = since(began);
    return options
        .timeLimit()
        .filter(limit -> spent.compareTo(limit) >= 0 && spent.compareTo(LEAST_READING) >= 0)
        .map(limit -> "The time limit was reached while the file was being read.");
  }

  private Exit solve(Input input, long began) {
    outputs.spare(input);
    Options chosen = withTimeLeft(withStart(input), began);
    Result result =
        ProgressLine.during(
            terminal,
            "solving",
            line -> batch.solver().solve(input.problem(), chosen.withProgress(line)));
    Deadline afterwards = interrupt.nextSignal();
    Printout printout = printout(input, result, afterwards);
    Solved solved =
        new Solved(
            input.file(), input.problem(), result, printout.text(), arguments.has(Flag.TRACE));
    if (arguments.has(Flag.JSON)) {
      ResultJson.write(terminal.out(), solved);
    } else {
      separate();
      ResultText.write(terminal.out(), solved);
    }
    terminal.tell(printout.warnings().toArray(String[]::new));
    return outputs.write(input, result, terminal, afterwards).then(Exit.of(result.status()));
  }

  private static Printout printout(Input input, Result result, Deadline deadline) {
    try {
      return deadline.during(() -> Abandonable.call(() -> input.run(result)));
    } catch (Deadline.Passed passed) {
      return new Printout(
          "", List.of(input.file() + ": its commands were not run, since " + passed.reason()));
    }
  }

  /** Puts a blank line between the texts of two files. */
  private void separate() {
    terminal.out().append(printed ? "\n" : "");
    printed = true;
  }

  private Options withStart(Input input) {
    if (start.isPresent()) {
      return options.withStart(start.get().of(input.problem()));
    } else if (warmStart.isPresent()) {
      return options.withWarmStart(warmStart.get().of(input.problem()));
    }
    return input
        .model()
        .flatMap(ModFile::start)
        .map(Values::toDoubleArray)
        .map(options::withWarmStart)
        .orElse(options);
  }

  private static Options withTimeLeft(Options options, long began) {
    return options
        .timeLimit()
        .map(limit -> limit.minus(since(began)))
        .map(left -> options.withTimeLimit(left.isNegative() ? Duration.ZERO : left))
        .orElse(options);
  }

  private static Duration since(long nanos) {
    return Duration.ofNanos(System.nanoTime() - nanos);
  }
}
