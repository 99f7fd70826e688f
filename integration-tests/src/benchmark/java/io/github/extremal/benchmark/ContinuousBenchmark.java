package io.github.extremal.benchmark;

import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Times the exact optimum of fluid networks against HiGHS on even grids, and gives each grid's
 * error. The arguments name data files of {@code examples/control}, without their ending.
 */
public final class ContinuousBenchmark {
  private static final Path FOLDER = Path.of("..", "examples", "control");
  private static final List<String> USUAL =
      List.of("network6", "line9", "network12", "line20", "network25", "network50", "line60");
  private static final int[] STEPS = {100, 1000};
  private static final Duration CAP = Duration.ofMinutes(2);

  /** A solve is repeated, and the fastest counts, until this many seconds have gone on it. */
  private static final double REPEAT_SECONDS = 1;

  /**
   * What follows the sets and parameters of the continuous model, with rates constant on each step.
   */
  private static final String ON_GRID =
      """
      param steps;
      param step := horizon/steps;
      var served{Buffers, 1..steps} >= 0;
      var level{Buffers, 0..steps} >= 0;
      minimize holding: sum{k in Buffers, n in 1..steps} hold[k]*step*(level[k,n-1] + level[k,n])/2;
      subject to first{k in Buffers}: level[k,0] = start[k];
      subject to balance{k in Buffers, n in 1..steps}:
        level[k,n] = level[k,n-1] + inflow[k]*step + sum{(j,k) in Routes} share[j,k]*served[j,n] - served[k,n];
      subject to capacity{i in Servers, n in 1..steps}: sum{k in Buffers: server[k] = i} work[k]*served[k,n] <= step;
      """;

  private ContinuousBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path model = FOLDER.resolve("network.mod");
    String text = Files.readString(model);
    Source onGrid = Source.of("grid.mod", text.substring(0, text.indexOf("set Time")) + ON_GRID);
    Solver solver = Solver.create();
    LpContender highs = LpContender.highs();
    System.out.println(
        "| data | status | gap | exact, s | 100 steps, s | error | 1,000 steps, s | error |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|--:|");
    for (String name : args.length == 0 ? USUAL : List.of(args)) {
      List<Source> data = List.of(Source.read(FOLDER.resolve(name + ".dat")));
      Problem<?> problem = ModFile.read(Source.read(model), data, Map.of()).problem();
      Result exact = solver.solve(problem);
      double optimum = exact.objective().orElse(Double.NaN);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.0e | %.3f |",
          name,
          exact.status().name().toLowerCase(Locale.ROOT),
          exact.gap().orElse(Double.NaN) / optimum,
          fastest(exact.time().toNanos(), () -> solver.solve(problem).time().toNanos()));
      for (int steps : STEPS) {
        FiniteLp grid =
            (FiniteLp) ModFile.read(onGrid, data, Map.of("steps", String.valueOf(steps))).problem();
        LpContender.Run run = highs.solve(grid, CAP);
        double seconds = fastest(run.nanos(), () -> highs.solve(grid, CAP).nanos());
        System.out.print(
            Double.isNaN(run.objective())
                ? String.format(Locale.ROOT, " no answer in %.0f | |", seconds)
                : String.format(
                    Locale.ROOT, " %.3f | %.0e |", seconds, run.objective() / optimum - 1));
      }
      System.out.println();
    }
  }

  private static double fastest(long first, LongSupplier again) {
    long best = first;
    for (long spent = first; spent < REPEAT_SECONDS * 1e9; ) {
      long nanos = again.getAsLong();
      best = Math.min(best, nanos);
      spent += nanos;
    }
    return best / 1e9;
  }
}
