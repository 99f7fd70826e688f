package io.github.extremal.benchmark;

import io.github.extremal.Values;
import io.github.extremal.interval.Interval;
import io.github.extremal.sip.SipProblem;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times Extremal, a grid and a cutting-plane loop on the semi-infinite examples, warm and in one
 * run, and prints a table. The arguments name the models; with none, all are run.
 */
public final class SipBenchmark {
  /** A peer's solve that takes this long is timed once: repeating it would change nothing. */
  private static final Duration LONG = Duration.ofSeconds(1);

  private static final Duration WARM_UP = Duration.ofSeconds(15);

  private static final double POOR = 1e-4;

  /** Times are in milliseconds, and NaN after a failure. */
  private record Score(double time, double proof, double error, double violation) {
    @Override
    public String toString() {
      return Double.isNaN(time)
          ? "failed | | "
          : String.format(Locale.ROOT, "%.2f | %.0e | %.0e", time, error, violation);
    }
  }

  private record Line(String model, boolean onIntervals, Score ours, Score grid, Score loop) {}

  private SipBenchmark() {}

  public static void main(String[] args) throws IOException, RunnerException {
    System.setProperty("shut.up.ojAlgo", "true");
    Map<String, Double> optima = SipModels.optima();
    if (args.length > 0) {
      optima.keySet().retainAll(List.of(args));
    }
    warmUp(optima.keySet());
    System.out.println(
        "| model | solve, ms | error | violation | proof, ms | grid, ms | error | violation | loop, ms | error | violation |");
    System.out.println("|---" + "|--:".repeat(10) + "|");
    List<Line> lines = new ArrayList<>();
    for (Map.Entry<String, Double> model : optima.entrySet()) {
      Line line = measure(model.getKey(), model.getValue());
      lines.add(line);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.2f | %s | %s |%n",
          line.model,
          line.ours,
          line.ours.proof,
          line.grid,
          line.loop);
    }
    summarise("grid / solve", lines, line -> line.grid.time / line.ours.time);
    summarise("loop / solve", lines, line -> line.loop.time / line.ours.time);
    summarise(
        "proof / solve on intervals",
        lines.stream().filter(Line::onIntervals).toList(),
        line -> line.ours.proof / line.ours.time);
  }

  /** Lets the JIT see every model first, so that no model's figure depends on its place in line. */
  private static void warmUp(Set<String> models) {
    List<SipProblem> problems =
        models.stream().map(name -> (SipProblem) SipModels.read(name)).toList();
    for (long end = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() < end; ) {
      problems.forEach(SipContender.SOLVER::solve);
    }
  }

  private static Line measure(String model, double optimum) throws RunnerException {
    SipProblem problem = (SipProblem) SipModels.read(model);
    List<Score> scores = new ArrayList<>();
    for (SipContender contender : SipContender.values()) {
      SipContender.Run run = contender.prepare(problem).get();
      if (run.point().filter(x -> !isPoor(problem, x, optimum)).isEmpty()) {
        scores.add(new Score(Double.NaN, Double.NaN, Double.NaN, Double.NaN));
        continue;
      }
      Values x = run.point().get();
      double[] nanos =
          contender != SipContender.EXTREMAL && run.nanos() > LONG.toNanos()
              ? new double[] {(double) run.nanos(), 0}
              : meanNanos(model, contender);
      double error = Math.abs(problem.objective(x.toDoubleArray()) - optimum);
      double violation = SipModels.worstViolation(SipContender.SOLVER, problem, x);
      scores.add(new Score(nanos[0] / 1e6, nanos[1] / 1e6, error, violation));
    }
    boolean onIntervals = problem.constraints().stream().allMatch(c -> c.set() instanceof Interval);
    return new Line(model, onIntervals, scores.get(0), scores.get(1), scores.get(2));
  }

  /** A relaxation's optimum is no worse than the true one, so such a point was not solved for. */
  private static boolean isPoor(SipProblem problem, Values x, double optimum) {
    double excess = problem.objective(x.toDoubleArray()) - optimum;
    return problem.sense().sign() * excess > POOR * (1 + Math.abs(optimum));
  }

  /**
   * The mean time of a solve and of its proof. All trials share this JVM, so that it stays warm.
   */
  private static double[] meanNanos(String model, SipContender contender) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(SipTrial.class.getName())
                    .param("model", model)
                    .param("contender", contender.name())
                    .mode(Mode.AverageTime)
                    .forks(0)
                    .warmupIterations(1)
                    .warmupTime(TimeValue.milliseconds(400))
                    .measurementIterations(2)
                    .measurementTime(TimeValue.milliseconds(200))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    double solves = result.getSecondaryResults().get("solves").getScore();
    return Stream.of("nanos", "proofNanos")
        .mapToDouble(name -> result.getSecondaryResults().get(name).getScore() / solves)
        .toArray();
  }

  private static void summarise(String title, List<Line> lines, Function<Line, Double> ratio) {
    double[] ratios =
        lines.stream().mapToDouble(ratio::apply).filter(Double::isFinite).sorted().toArray();
    if (ratios.length > 0) {
      System.out.printf(
          Locale.ROOT,
          "%n%s: geometric mean %.2f over %d of %d models, from %.2f to %.2f%n",
          title,
          Math.exp(Arrays.stream(ratios).map(Math::log).average().orElseThrow()),
          ratios.length,
          lines.size(),
          ratios[0],
          ratios[ratios.length - 1]);
    }
  }
}
