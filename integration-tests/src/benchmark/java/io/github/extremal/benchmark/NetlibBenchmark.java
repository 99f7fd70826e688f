package io.github.extremal.benchmark;

import io.github.extremal.finite.FiniteLp;
import io.github.extremal.finite.MpsReader;
import io.github.extremal.io.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Times the optimal Netlib files, warm and in one run, against other solvers.
 *
 * <p>The arguments are the folder, which holds {@code NAME.mps.gz} and {@code expected.tsv}, and
 * the peers: any of {@code highs}, {@code ojalgo} and {@code sparse-lu}, or by default all three.
 * The last is Extremal's own simplex on ojAlgo's {@code SparseLU}.
 */
public final class NetlibBenchmark {
  private static final Duration CAP = Duration.ofSeconds(5);
  private static final Duration WARM_UP = Duration.ofSeconds(8);

  /** A solve is repeated until this much time is spent, and the fastest counts. */
  private static final Duration REPEAT = Duration.ofMillis(300);

  private static final int WARM_UP_ROWS = 700;

  /** The relative error in the objective beyond which a peer has failed. It is lenient. */
  private static final double AGREEMENT = 1e-6;

  private static final String OURS = "extremal";

  private record Case(String name, FiniteLp lp, double optimum) {}

  private enum Verdict {
    SOLVED,
    CAPPED,
    FAILED
  }

  private record Timing(double millis, Verdict verdict) {
    @Override
    public String toString() {
      return verdict == Verdict.SOLVED
          ? String.format(Locale.ROOT, "%.2f", millis)
          : verdict.name().toLowerCase(Locale.ROOT);
    }
  }

  private NetlibBenchmark() {}

  /** Prints two Markdown tables: milliseconds for each file, and geometric means of ratios. */
  public static void main(String[] args) throws IOException {
    if (args.length == 0) {
      throw new IllegalArgumentException("usage: FOLDER [highs] [ojalgo] [sparse-lu]");
    }
    System.setProperty("shut.up.ojAlgo", "true");
    List<Case> cases = read(Path.of(args[0]));
    List<String> peers =
        args.length > 1
            ? List.of(args).subList(1, args.length)
            : List.of("highs", "ojalgo", "sparse-lu");
    Map<String, LpContender> contenders = new LinkedHashMap<>(Map.of(OURS, LpContender.extremal()));
    peers.forEach(name -> contenders.put(name, peer(name)));
    contenders.values().forEach(contender -> warm(contender, cases));
    Map<String, List<Timing>> timings = new LinkedHashMap<>();
    heading("ms", List.copyOf(contenders.keySet()));
    for (Case next : cases) {
      List<Timing> line = new ArrayList<>();
      contenders.forEach(
          (name, contender) -> {
            Timing timing = time(contender, next);
            line.add(timing);
            timings.computeIfAbsent(name, unused -> new ArrayList<>()).add(timing);
          });
      print(next.name(), line);
    }
    summarise(timings);
  }

  private static LpContender peer(String name) {
    return switch (name) {
      case "highs" -> LpContender.highs();
      case "ojalgo" -> LpContender.ojAlgo();
      case "sparse-lu" -> LpContender.extremalOnSparseLu();
      default -> throw new IllegalArgumentException("unknown peer " + name);
    };
  }

  private static List<Case> read(Path folder) throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String line : Files.readAllLines(folder.resolve("expected.tsv"))) {
      String[] fields = line.split("\t", -1);
      if (fields.length > 2 && fields[1].equals("optimal")) {
        Source source = Source.read(folder.resolve(fields[0] + ".mps.gz"), fields[0]);
        cases.add(new Case(fields[0], new MpsReader().read(source), Double.parseDouble(fields[2])));
      }
    }
    return cases;
  }

  private static void warm(LpContender contender, List<Case> cases) {
    List<Case> small = cases.stream().filter(c -> c.lp().rows().size() <= WARM_UP_ROWS).toList();
    long end = System.nanoTime() + WARM_UP.toNanos();
    for (int k = 0; !small.isEmpty() && System.nanoTime() < end; k++) {
      contender.solve(small.get(k % small.size()).lp(), REPEAT);
    }
  }

  private static Timing time(LpContender contender, Case given) {
    long end = System.nanoTime() + REPEAT.toNanos();
    long least = Long.MAX_VALUE;
    do {
      LpContender.Run run = contender.solve(given.lp(), CAP);
      if (!(Math.abs(run.objective() - given.optimum()) <= AGREEMENT * Math.abs(given.optimum()))) {
        boolean capped = Double.isNaN(run.objective()) && run.nanos() >= CAP.toNanos();
        return new Timing(CAP.toMillis(), capped ? Verdict.CAPPED : Verdict.FAILED);
      }
      least = Math.min(least, run.nanos());
    } while (System.nanoTime() < end);
    return new Timing(least / 1e6, Verdict.SOLVED);
  }

  private static void summarise(Map<String, List<Timing>> timings) {
    List<String> columns =
        new ArrayList<>(List.of("solved", "over " + CAP.toSeconds() + " s", "wrong or failed"));
    timings.keySet().forEach(name -> columns.add("time / " + name));
    heading("solver", columns);
    timings.forEach(
        (name, own) -> {
          List<Object> cells = new ArrayList<>();
          for (Verdict verdict : Verdict.values()) {
            cells.add(own.stream().filter(timing -> timing.verdict() == verdict).count());
          }
          timings.values().forEach(other -> cells.add(ratio(own, other)));
          print(name, cells);
        });
    System.out.println();
    System.out.println("A ratio is the geometric mean over the files that both solved.");
  }

  /** Only files that both solved count, which leaves out a slow solver's worst. */
  private static String ratio(List<Timing> one, List<Timing> other) {
    double meanLog =
        IntStream.range(0, one.size())
            .filter(k -> one.get(k).verdict() == Verdict.SOLVED)
            .filter(k -> other.get(k).verdict() == Verdict.SOLVED)
            .mapToDouble(k -> Math.log(one.get(k).millis() / other.get(k).millis()))
            .average()
            .orElse(Double.NaN);
    return String.format(Locale.ROOT, "%.2f", Math.exp(meanLog));
  }

  private static void heading(String first, List<String> columns) {
    System.out.println();
    print(first, columns);
    System.out.println("|---|" + "--:|".repeat(columns.size()));
  }

  private static void print(String first, List<?> cells) {
    System.out.print("| " + first + " |");
    cells.forEach(cell -> System.out.print(" " + cell + " |"));
    System.out.println();
  }
}
