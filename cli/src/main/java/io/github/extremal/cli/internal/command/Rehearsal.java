package io.github.extremal.cli.internal.command;

import io.github.extremal.cli.internal.process.Interrupt;
import io.github.extremal.cli.internal.process.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Loads the classes that usual commands need, for the launcher's class-data archive. */
public final class Rehearsal {
  /** A quick model of each class. Running them also archives the libraries' classes and lambdas. */
  private static final List<String> MODELS =
      List.of(
          "tan6",
          "minimax-exp5",
          "workshop",
          "square",
          "minimax-2d2",
          "recipes/filter",
          "measures/call-price",
          "control/battery");

  /** The sparse path, a tensor basis and a long filter, at the least sizes that take those ways. */
  private static final List<String> LARGE =
      List.of(
          "large/spline n=130",
          "large/robust n=130",
          "large/delay n=25",
          "large/resampler half=32");

  private Rehearsal() {}

  /** Its arguments are the folder of examples and the jar. */
  public static void main(String[] args) throws ClassNotFoundException, IOException {
    Application.prepareProcess();
    Application application = new Application(Terminal.ofProcess(), Interrupt.ofProcess());
    for (String name : MODELS) {
      String file = Path.of(args[0], name + ".mod").toString();
      application.run("solve", file);
      application.run("solve", file, "--json", "--trace", "--max-iterations", "1");
    }
    for (String entry : LARGE) {
      String[] words = entry.split(" ", -1);
      application.run("solve", Path.of(args[0], words[0] + ".mod").toString(), "--param", words[1]);
    }
    // These models do not reach all of Extremal's own classes.
    try (JarFile jar = new JarFile(args[1])) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.startsWith("io/github/extremal/") && name.endsWith(".class")) {
          String type = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
          Class.forName(type, false, Rehearsal.class.getClassLoader());
        }
      }
    }
  }
}
