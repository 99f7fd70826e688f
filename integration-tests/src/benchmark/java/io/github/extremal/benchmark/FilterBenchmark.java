package io.github.extremal.benchmark;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.interval.Interval;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipBuilder;
import io.github.extremal.sip.SipProblem;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Times low-pass filters of growing length, whose transition bands narrow in proportion. */
public final class FilterBenchmark {
  private static final int[] TAPS = {101, 301, 1001};
  private static final int REPEATS = 15;

  private FilterBenchmark() {}

  public static void main(String[] args) {
    Solver solver = Solver.create();
    System.out.println("| taps | status | ripple | solve, s | proof, s | growth exponent |");
    System.out.println("|--:|---|--:|--:|--:|--:|");
    for (int i = 0; i < REPEATS; i++) {
      solver.solve(lowPass(TAPS[1], 1)); // To warm the JIT.
    }
    double first = Double.NaN;
    for (int taps : TAPS) {
      SipProblem problem = lowPass(taps, 1);
      Result best = fastest(() -> solver.solve(problem));
      double seconds = best.time().toNanos() / 1e9;
      first = taps == TAPS[0] ? seconds : first;
      double exponent = Math.log(seconds / first) / Math.log((double) taps / TAPS[0]);
      System.out.printf(
          Locale.ROOT,
          "| %d | %s | %.9f | %.3f | %.3f | %s |%n",
          taps,
          best.status().name().toLowerCase(Locale.ROOT)
              + (best.feasibility().proved() ? ", proved" : ""),
          best.objective().orElse(Double.NaN),
          seconds,
          best.proofTime().toNanos() / 1e9,
          taps == TAPS[0] ? "" : String.format(Locale.ROOT, "%.2f", exponent));
    }

    Options warm = Options.defaults().withWarmStart(solver.solve(lowPass(TAPS[1], 1)));
    for (double stretch : new double[] {1.01, 0.99}) {
      SipProblem moved = lowPass(TAPS[1], stretch);
      System.out.printf(
          Locale.ROOT,
          "%nWith the pass band's edge times %.2f, at %d taps: warm / cold = %.2f%n",
          stretch,
          TAPS[1],
          (double) fastest(() -> solver.solve(moved, warm)).time().toNanos()
              / fastest(() -> solver.solve(moved)).time().toNanos());
    }
  }

  private static Result fastest(Supplier<Result> solve) {
    return Stream.generate(solve)
        .limit(REPEATS)
        .min(Comparator.comparing(Result::time))
        .orElseThrow();
  }

  private static SipProblem lowPass(int taps, double stretch) {
    int ripple = taps / 2 + 1;
    SipBuilder builder = SipProblem.builder().variables("h", ripple).variable("ripple");
    builder.minimize(j -> j == ripple ? 1 : 0);
    List<Interval> bands =
        List.of(Interval.of(0.2 + 3.0 / (taps - 1), 0.5), Interval.of(0, 0.2 * stretch));
    IntFunction<Expr> wave = j -> Expr.S.times(2 * Math.PI * j).cos();
    for (int gain = 0; gain <= 1; gain++) {
      Interval band = bands.get(gain);
      builder.atMost(
          "high", band, j -> j == ripple ? Expr.constant(-1) : wave.apply(j), Expr.constant(gain));
      builder.atLeast(
          "low", band, j -> j == ripple ? Expr.constant(1) : wave.apply(j), Expr.constant(gain));
    }
    return builder.build();
  }
}
