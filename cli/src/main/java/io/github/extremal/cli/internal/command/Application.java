package io.github.extremal.cli.internal.command;

import io.github.extremal.cli.internal.process.Interrupt;
import io.github.extremal.cli.internal.process.Terminal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** One run of the command line, from its arguments to its exit status. */
public final class Application {
  private final Terminal terminal;
  private final Interrupt interrupt;

  /** A run that writes to these streams. */
  public Application(Terminal terminal, Interrupt interrupt) {
    this.terminal = terminal;
    this.interrupt = interrupt;
  }

  /** Sets what belongs to the whole process. It comes before any library is loaded. */
  public static void prepareProcess() {
    Map<Object, Object> properties = System.getProperties();
    // Guice would otherwise generate classes and walk the stack, which costs more than a solve.
    properties.putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    properties.putIfAbsent("guice_include_stack_traces", "OFF");
    // Picocli would load converters for dates and SQL, and ojAlgo would greet the user.
    properties.putIfAbsent("picocli.converters.excludes", "java.*");
    properties.putIfAbsent("shut.up.ojAlgo", "true");
    Locale.setDefault(Locale.ROOT);
    // What a plug-in prints must not mix with the results.
    System.setOut(System.err);
  }

  /** Runs a command and returns its exit status. Every fault becomes a message. */
  public int run(String... args) {
    Exit exit;
    try {
      exit = dispatch(Grammar.create(args).parseArgs(args));
    } catch (ParameterException e) {
      exit = misuse(e);
    } catch (RuntimeException | Error e) {
      exit = Failure.of(e, "extremal").tell(terminal);
    }
    if (terminal.out().checkError()) {
      terminal.tell("extremal: the results could not be written to standard output");
      exit = exit.then(Exit.FAULT);
    }
    terminal.err().flush();
    return exit.code;
  }

  private Exit dispatch(ParseResult root) {
    ParseResult parsed = root.hasSubcommand() ? root.subcommand() : root;
    CommandLine line = parsed.commandSpec().commandLine();
    if (root.isUsageHelpRequested() || parsed.isUsageHelpRequested()) {
      line.usage(terminal.out(), CommandLine.Help.Ansi.OFF);
      return Exit.OK;
    } else if (root.isVersionHelpRequested()) {
      String version = Application.class.getPackage().getImplementationVersion();
      terminal
          .out()
          .append("extremal ")
          .append(version == null ? "(unpackaged)" : version)
          .append('\n');
      return Exit.OK;
    } else if (!root.hasSubcommand()) {
      line.usage(terminal.err(), CommandLine.Help.Ansi.OFF);
      return Exit.BAD_INPUT;
    }
    Arguments arguments = new Arguments(parsed);
    Batch batch = new Batch(arguments, terminal);
    return switch (line.getCommandName()) {
      case "solve" -> new SolveCommand(arguments, batch, terminal, interrupt).run();
      case "inspect" -> new InspectCommand(arguments, batch, terminal).run();
      default -> new CheckCommand(arguments, batch, terminal).run();
    };
  }

  private Exit misuse(ParameterException fault) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    String message = String.valueOf(fault.getMessage());
    if (fault instanceof UnmatchedArgumentException unmatched) {
      List<String> guesses = unmatched.getSuggestions();
      if (unmatched.isUnknownOption()) {
        message = "unknown option '" + unmatched.getUnmatched().get(0) + "'";
        message += guesses.isEmpty() ? "" : "; did you mean " + String.join(" or ", guesses) + "?";
      } else if (command.parent() == null) {
        message = "unknown command '" + unmatched.getUnmatched().get(0) + "'";
        message += "; the commands are solve, inspect and check";
      }
    }
    terminal.tell(
        "extremal: " + message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1),
        "Try '" + command.qualifiedName() + " --help'.");
    return Exit.BAD_INPUT;
  }
}
