package io.github.extremal.benchmark;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * Warm solves of the examples by today's code and by an earlier release, in turns in one process.
 * The arguments are that release's jar, and the seconds to spend.
 */
public final class ReleaseBenchmark {
  /** The examples that are filters or fits. */
  private static final String FITS = "(lowpass|minimax|filter|monotone|oet|exact-fit|triangle).*";

  /** A turn is short, so that both feel the same load. */
  private static final Duration TURN = Duration.ofMillis(5);

  /** One model in one version. The versions' classes differ, so it is called by reflection. */
  private static final class Contender {
    private final Object solver;
    private final Object problem;
    private final Method solve;
    double fastest = Double.POSITIVE_INFINITY;
    double fastestWithProof = Double.POSITIVE_INFINITY;

    Contender(ClassLoader loader, Object solver, Path file) throws ReflectiveOperationException {
      Class<?> source = loader.loadClass("io.github.extremal.io.Source");
      Class<?> reader = loader.loadClass("io.github.extremal.cli.ModReader");
      Object text = source.getMethod("read", Path.class, String.class).invoke(null, file, "model");
      this.solver = solver;
      this.problem =
          reader.getMethod("read", source).invoke(reader.getConstructor().newInstance(), text);
      this.solve =
          solver.getClass().getMethod("solve", loader.loadClass("io.github.extremal.Problem"));
    }

    void takeTurn() throws ReflectiveOperationException {
      for (long end = System.nanoTime() + TURN.toNanos(); System.nanoTime() < end; ) {
        Object result = solve.invoke(solver, problem);
        double time = millis(result, "time");
        fastest = Math.min(fastest, time);
        fastestWithProof = Math.min(fastestWithProof, time + millis(result, "proofTime"));
      }
    }

    private static double millis(Object result, String name) throws ReflectiveOperationException {
      return ((Duration) result.getClass().getMethod(name).invoke(result)).toNanos() / 1e6;
    }
  }

  private record Pair(String model, Contender then, Contender now) {}

  private ReleaseBenchmark() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    URL[] jar = {Path.of(args[0]).toUri().toURL()};
    try (URLClassLoader release = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())) {
      ClassLoader today = ReleaseBenchmark.class.getClassLoader();
      Object before = solver(release);
      Object after = solver(today);
      List<Pair> pairs = new ArrayList<>();
      for (String model : SipModels.optima().keySet()) {
        Path file = SipModels.file(model);
        pairs.add(
            new Pair(
                model, new Contender(release, before, file), new Contender(today, after, file)));
      }
      long seconds = args.length > 1 ? Long.parseLong(args[1]) : 120;
      for (long end = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
          System.nanoTime() < end; ) {
        for (Pair pair : pairs) {
          pair.then.takeTurn();
          pair.now.takeTurn();
        }
      }
      print(pairs);
    }
  }

  private static Object solver(ClassLoader loader) throws ReflectiveOperationException {
    Class<?> solver = loader.loadClass("io.github.extremal.Solver");
    return solver.getMethod("with", List.class).invoke(null, List.of());
  }

  private static void print(List<Pair> pairs) {
    System.out.println("| model | release, ms | today, ms | ratio | today's proof, ms |");
    System.out.println("|---|--:|--:|--:|--:|");
    for (Pair pair : pairs) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.3f | %.3f | %.1f | %.3f |%n",
          pair.model,
          pair.then.fastest,
          pair.now.fastest,
          pair.then.fastest / pair.now.fastest,
          pair.now.fastestWithProof - pair.now.fastest);
    }
    List<Pair> fits = pairs.stream().filter(pair -> pair.model.matches(FITS)).toList();
    for (List<Pair> some : List.of(pairs, fits)) {
      System.out.printf(
          Locale.ROOT,
          "%nRelease / today on %d models: %.2f, and with the proofs %.2f%n",
          some.size(),
          meanRatio(some, own -> own.fastest),
          meanRatio(some, own -> own.fastestWithProof));
    }
  }

  private static double meanRatio(List<Pair> pairs, ToDoubleFunction<Contender> time) {
    return Math.exp(
        pairs.stream()
            .mapToDouble(p -> Math.log(time.applyAsDouble(p.then) / time.applyAsDouble(p.now)))
            .average()
            .orElseThrow());
  }
}
