package io.github.extremal.cli.internal.command;

import io.github.extremal.cli.internal.process.Interrupt;
import io.github.extremal.cli.internal.process.Terminal;
import java.nio.file.Path;
import java.util.List;

/** Loads the classes that usual commands need, for the launcher's class-data archive. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Solves a model of each class from the folder of examples, which is the one argument. */
  public static void main(String[] args) throws ClassNotFoundException {
    Class.forName("io.github.extremal.cli.Main");
    Application.prepareProcess();
    Application application = new Application(Terminal.ofProcess(), Interrupt.ofProcess());
    for (String name : List.of("tan6", "minimax-exp5", "workshop", "square")) {
      String file = Path.of(args[0], name + ".mod").toString();
      application.run("solve", file);
      application.run("solve", file, "--json", "--trace", "--max-iterations", "1");
    }
  }
}
