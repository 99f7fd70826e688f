package io.github.extremal.cli.internal.command;

import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import io.github.extremal.InputException;
import io.github.extremal.Solver;
import io.github.extremal.cli.internal.output.ResultJson;
import io.github.extremal.cli.internal.process.Abandonable;
import io.github.extremal.cli.internal.process.ProgressLine;
import io.github.extremal.cli.internal.process.Terminal;
import io.github.extremal.plugin.Deadline;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Takes a command's files in turn. A bad one is reported, and the rest go on. */
final class Batch {
  private final Arguments arguments;
  private final Terminal terminal;
  private final Plugins plugins;
  private final Readers readers;

  /** Guice takes a tenth of a second to start, which it does while the first file is read. */
  private final CompletableFuture<Void> guiceStarted;

  Batch(Arguments arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
    this.plugins = Plugins.load(arguments.all(Flag.PLUGIN));
    this.readers = new Readers(plugins.readers(), arguments);
    this.guiceStarted = CompletableFuture.runAsync(Batch::startGuice);
  }

  private static void startGuice() {
    Guice.createInjector(
        binder ->
            Multibinder.newSetBinder(binder, CharSequence.class)
                .addBinding()
                .to(StringBuilder.class));
  }

  Solver solver() {
    guiceStarted.join();
    return plugins.solver();
  }

  /** Reads a file and hands it to the work. */
  Exit process(String file, Function<Input, Exit> work) {
    return process(file, Deadline.current(), work);
  }

  /**
   * The same with a deadline for the reading.
   *
   * @throws Deadline.Passed if that passes
   */
  Exit process(String file, Deadline reading, Function<Input, Exit> work) {
    try {
      return attempt(file, reading, work);
    } catch (Deadline.Passed passed) {
      throw passed;
    } catch (RuntimeException | Error e) {
      return fail(file, Failure.of(e, file));
    } finally {
      terminal.out().flush();
    }
  }

  /** Reports that a file has no result. */
  Exit fail(String file, Failure fault) {
    if (arguments.has(Flag.JSON)) {
      ResultJson.writeError(terminal.out(), file, fault.message(), fault.place());
    }
    return fault.tell(terminal);
  }

  /** In a frame of its own, so that the problem is garbage if the heap runs out. */
  private Exit attempt(String file, Deadline reading, Function<Input, Exit> work) {
    Input input =
        ProgressLine.during(
            terminal,
            "reading",
            line -> reading.during(() -> Abandonable.call(() -> readers.read(file))));
    input.warnings().forEach(terminal::tell);
    try {
      return work.apply(input);
    } catch (InputException e) {
      throw input.locate(e);
    }
  }
}
