package io.github.extremal.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.inject.Module;
import io.github.extremal.Listener;
import io.github.extremal.Problem;
import io.github.extremal.Step;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.io.ModelReader;
import io.github.extremal.io.Source;
import io.github.extremal.plugin.Plugin;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** Plug-ins for the tests, and jars that declare them. */
public final class Samples {
  private Samples() {}

  /** A jar that holds only the declaration. The class is found on the class path. */
  static Path jar(Path folder, String provider) throws IOException {
    Path jar = folder.resolve("plug in.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
      out.write(provider.getBytes(UTF_8));
    }
    return jar;
  }

  /** Reads a {@code .floor} file, which holds one number, as: minimise x above that number. */
  public static final class Floors implements Plugin, ModelReader {
    @Override
    public List<ModelReader> readers() {
      return List.of(this);
    }

    @Override
    public boolean accepts(String fileName) {
      return ModelReader.hasExtension(fileName, "floor");
    }

    @Override
    public Problem<?> read(Source source) {
      FiniteLp.Builder lp = FiniteLp.builder();
      double floor = Double.parseDouble(source.text());
      return lp.cost(lp.variable("x", floor, Double.POSITIVE_INFINITY), 1).build();
    }
  }

  /** A reader of {@code .slow} files that says "reading", and never ends or looks at the clock. */
  public static final class Endless implements Plugin, ModelReader {
    @Override
    public List<ModelReader> readers() {
      return List.of(this);
    }

    @Override
    public boolean accepts(String fileName) {
      return ModelReader.hasExtension(fileName, "slow");
    }

    @Override
    public Problem<?> read(Source source) {
      System.out.println("reading");
      while (true) {
        LockSupport.park();
      }
    }
  }

  /** Puts a rule that throws before those of finite LP. */
  public static final class BrokenRule implements Plugin, DescentRule<List<Double>> {
    @Override
    public List<Module> modules() {
      return List.of(
          binder -> FiniteLp.builder().build().problemClass().addRule(binder).toInstance(this));
    }

    @Override
    public Optional<Move<List<Double>>> descend(LocalGeometry<List<Double>> here) {
      throw new IllegalStateException("broken on purpose");
    }

    @Override
    public int rank() {
      return -1;
    }
  }

  /** Cannot be constructed. */
  public static final class Stillborn implements Plugin {
    public Stillborn() {
      throw new NoClassDefFoundError("org/example/Missing");
    }
  }

  /** Says "held" at the first step, and holds the solve there until a signal has been handled. */
  public static final class Holding implements Plugin, Listener {
    @Override
    public List<Module> modules() {
      return List.of(binder -> ProblemClass.addListener(binder).toInstance(this));
    }

    @Override
    public void onStep(Step step) {
      System.out.println("held");
      while (Thread.getAllStackTraces().keySet().stream().noneMatch(Holding::awaitsTheCommand)) {
        LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
      }
    }

    private static boolean awaitsTheCommand(Thread thread) {
      return thread.getName().equals("extremal-interrupt")
          && thread.getState() == Thread.State.TIMED_WAITING;
    }
  }
}
