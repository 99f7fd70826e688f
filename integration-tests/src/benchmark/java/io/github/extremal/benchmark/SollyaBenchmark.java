package io.github.extremal.benchmark;

import io.github.extremal.Digits;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Minimax polynomials with a proved error, beside Sollya's {@code remez} and {@code supnorm}. Both
 * are asked for 22 digits of the error. It needs {@code sollya} on the path.
 */
public final class SollyaBenchmark {
  /** The least error is near 1e-21, so its 22nd digit is the 43rd of the largest coefficient. */
  private static final int DIGITS = 44;

  /** Sollya's working precision in bits, which is enough for those digits and no more. */
  private static final int BITS = 200;

  /** Enough for the JVM to have compiled the solve. Sollya gets as many runs. */
  private static final int REPEATS = 25;

  /** The function and the ends are written in the same way for both tools. */
  private record Fit(String function, int degree, String from, String to, boolean relative) {
    String model() {
      String p = "(sum{k in 0.." + degree + "} c[k]*x^k)";
      return String.format(
          Locale.ROOT,
          "var c{0..%d}; var e; minimize worst: e; s.t. fit{x in interval[%s, %s]}: abs(%s) <= e;",
          degree,
          from,
          to,
          relative ? p + "/" + function + " - 1" : p + " - " + function);
    }

    /** Prints the upper end of the error's enclosure, and the seconds that it took. */
    String script() {
      return String.format(
          Locale.ROOT,
          "prec = %d!; verbosity = 0!; I = [%s; %s];"
              + " t = time({p = remez(%s, %d, I, %s, 1e-22); r = supnorm(p, %s, I, %s, 1e-22);});"
              + " print(sup(r), t); quit;%n",
          BITS,
          from,
          to,
          relative ? "1" : function,
          degree,
          relative ? "1/" + function : "1",
          function,
          relative ? "relative" : "absolute");
    }
  }

  private static final List<Fit> FITS =
      List.of(
          new Fit("exp(x)", 11, "-log(2)/2", "log(2)/2", true),
          new Fit("expm1(x)", 4, "-1/512", "1/512", false),
          new Fit("sin(x)", 13, "0", "pi/4", false),
          new Fit("log1p(x)", 18, "-1/4", "1/2", false),
          new Fit("erf(x)", 16, "0", "1", false));

  private SollyaBenchmark() {}

  /** Prints one Markdown table. Each time is the least of several runs, but for the first solve. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Solver solver = Solver.create();
    System.out.println(
        "| function | degree | error | digits that agree | first solve ms | Extremal ms | Sollya ms | ratio |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|");
    for (Fit fit : FITS) {
      Problem<?> problem =
          ModFile.readExactly(Source.of("fit", fit.model()), List.of(), Map.of()).problem();
      double first = 0;
      double own = Double.POSITIVE_INFINITY;
      double peer = Double.POSITIVE_INFINITY;
      BigDecimal error = BigDecimal.ZERO;
      BigDecimal apart = BigDecimal.ZERO;
      for (int run = 0; run < REPEATS; run++) {
        long began = System.nanoTime();
        Result result = solver.solve(problem, Options.defaults().withDigits(DIGITS));
        own = Math.min(own, (System.nanoTime() - began) / 1e6);
        first = run == 0 ? own : first;
        if (!result.boundProved() || !result.feasibility().proved()) {
          throw new IllegalStateException(fit + " is not proved: " + result.notes());
        }
        Digits digits = result.digits().orElseThrow();
        String[] printed = sollya(fit.script()).trim().split("\\s+", -1);
        peer = Math.min(peer, 1e3 * Double.parseDouble(printed[1]));
        BigDecimal theirs = new BigDecimal(printed[0]);
        error = digits.objective();
        apart =
            theirs.subtract(error).abs().max(theirs.subtract(digits.bound().orElseThrow()).abs());
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %s | %d | %.0f | %.0f | %.0f | %.2f |%n",
          fit.function,
          fit.degree,
          error.round(new MathContext(6)),
          (int) Math.log10(error.doubleValue() / apart.doubleValue()),
          first,
          own,
          peer,
          own / peer);
    }
  }

  private static String sollya(String script) throws IOException, InterruptedException {
    Process process = new ProcessBuilder("sollya").redirectErrorStream(true).start();
    try (OutputStream input = process.getOutputStream()) {
      input.write(script.getBytes(StandardCharsets.UTF_8));
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return output;
  }
}
