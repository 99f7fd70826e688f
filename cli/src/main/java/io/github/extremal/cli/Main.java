package io.github.extremal.cli;

import java.util.Locale;
import io.github.extremal.cli.internal.command.Application;
import io.github.extremal.cli.internal.command.Terminal;
import io.github.extremal.cli.internal.command.Interrupt;

/** The {@code extremal} command. */
public final class Main {
  private Main() {}

  /** Runs one command, and ends the process with its exit status. */
  public static void main(String[] args) {
    // Guice would otherwise generate classes and walk the stack, which costs more than a solve.
    setDefault("guice_bytecode_gen_option", "DISABLED");
    setDefault("guice_include_stack_traces", "OFF");
    // Likewise picocli's converters for dates and SQL.
    setDefault("picocli.converters.excludes", "java.*");
    // Without this ojAlgo may greet the user on standard output.
    setDefault("shut.up.ojAlgo", "true");
    Locale.setDefault(Locale.ROOT);
    Terminal terminal = Terminal.ofProcess();
    // What a plug-in prints must not mix with the results.
    System.setOut(System.err);
    Interrupt interrupt = Interrupt.ofProcess();
    interrupt.exit(new Application(terminal, interrupt).run(args));
  }

  private static void setDefault(String property, String value) {
    System.getProperties().putIfAbsent(property, value);
  }
}
