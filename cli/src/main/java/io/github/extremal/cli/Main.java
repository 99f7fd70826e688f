package io.github.extremal.cli;

import io.github.extremal.cli.internal.command.Application;
import io.github.extremal.cli.internal.process.Interrupt;
import io.github.extremal.cli.internal.process.Terminal;

/** The {@code extremal} command. */
public final class Main {
  private Main() {}

  /** Runs one command, and ends the process with its exit status. */
  public static void main(String[] args) {
    Application.prepareProcess();
    Interrupt interrupt = Interrupt.ofProcess();
    interrupt.exit(new Application(Terminal.ofProcess(), interrupt).run(args));
  }
}
