package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.Solver;
import io.github.extremal.cli.internal.output.Json;
import java.util.function.Function;

/** Takes a command's files in turn. A bad one is reported, and the rest go on. */
final class Batch {
  private final Arguments arguments;
  private final Terminal terminal;
  private final Plugins plugins;
  private final Readers readers;

  Batch(Arguments arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
    this.plugins = Plugins.load(arguments.all(Flag.PLUGIN));
    this.readers = new Readers(plugins.readers(), arguments);
  }

  Solver solver() {
    return plugins.solver();
  }

  /** Reads a file and hands it to the work. */
  Exit process(String file, Function<Input, Exit> work) {
    try {
      return attempt(file, work);
    } catch (RuntimeException | Error e) {
      return fail(file, Fault.of(e, file));
    } finally {
      terminal.out().flush();
    }
  }

  /** Reports that a file has no result. */
  Exit fail(String file, Fault fault) {
    if (arguments.has(Flag.JSON)) {
      Json.error(terminal.out(), file, fault.message(), fault.place());
    }
    return fault.tell(terminal);
  }

  /** In a frame of its own, so that the problem is garbage if the heap runs out. */
  private Exit attempt(String file, Function<Input, Exit> work) {
    Input input = readers.read(file);
    input.warnings().forEach(terminal::tell);
    try {
      return work.apply(input);
    } catch (InputException e) {
      throw input.locate(e);
    }
  }
}
