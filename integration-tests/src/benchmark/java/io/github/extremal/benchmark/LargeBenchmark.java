package io.github.extremal.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Large models as whole processes, beside a warm cutting-plane loop on HiGHS. It needs Linux.
 *
 * <p>The arguments are the folder, by default {@code examples/large}, and optionally the names of
 * the models to run. The folder holds {@code NAME.mod} and an {@code expected.tsv} with a heading
 * and then the model, options, status, objective, allowed error and target in seconds. The property
 * {@code launcher} names the command that runs Extremal.
 */
public final class LargeBenchmark {
  /** Extremal is stopped at twice a row's target, but within these many seconds. */
  private static final double LEAST_CAP = 10;

  private static final double MOST_CAP = 75;
  private static final double PEER_CAP = 25;
  private static final long POLL_MILLIS = 20;

  /** A process that ended, or was stopped at its cap and then has no output. */
  private record Finished(double seconds, long peakMebibytes, Optional<String> output) {
    String time() {
      return String.format(Locale.ROOT, output.isPresent() ? "%.1f" : "over %.0f", seconds);
    }
  }

  private LargeBenchmark() {}

  /** Prints one Markdown table. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Path.of(args.length == 0 ? "examples/large" : args[0]).toAbsolutePath();
    List<String> wanted = Stream.of(args).skip(1).toList();
    String launcher =
        System.getProperty("launcher", Path.of("extremal").toAbsolutePath().toString());
    // The launcher's first run builds what it needs.
    run(List.of(launcher, "--version"), Double.POSITIVE_INFINITY);
    System.out.println(
        "| model | target s | Extremal s | MiB | answer | error | HiGHS loop s | MiB | ending | error |");
    System.out.println("|---|--:|--:|--:|---|--:|--:|--:|---|--:|");
    List<String> lines = Files.readAllLines(folder.resolve("expected.tsv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] fields = line.split("\t", -1);
      if (wanted.isEmpty() || wanted.contains(fields[0])) {
        List<String> model =
            new ArrayList<>(List.of(folder.resolve(fields[0] + ".mod").toString()));
        model.addAll(fields[1].isBlank() ? List.of() : List.of(fields[1].split(" ", -1)));
        double optimum = Double.parseDouble(fields[3]);
        String name = (fields[0] + " " + fields[1].replace("--param ", "")).strip();
        System.out.printf(
            "| `%s` | %s | %s | %s |%n",
            name,
            fields[5],
            ours(launcher, model, optimum, Double.parseDouble(fields[5])),
            peer(model, optimum));
      }
    }
    System.out.println();
    System.out.println("An error is the objective's, as a share of the expected one.");
  }

  private static String ours(String launcher, List<String> model, double optimum, double target)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(launcher, "solve", "--json"));
    command.addAll(model);
    Finished run = run(command, Math.max(LEAST_CAP, Math.min(MOST_CAP, 2 * target)));
    JsonNode result = new ObjectMapper().readTree(run.output.orElse("{}"));
    String answer =
        result.path("status").asText("none")
            + (result.findPath("proved").asBoolean() ? ", proved" : "");
    return cells(run, answer, result.path("objective").asDouble(Double.NaN), optimum);
  }

  private static String peer(List<String> model, double optimum)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                HighsLoop.class.getName()));
    command.addAll(model);
    Finished run = run(command, PEER_CAP);
    String[] words =
        run.output.filter(text -> !text.isBlank()).orElse("none NaN").strip().split(" ", -1);
    return cells(run, words[0].replace('-', ' '), Double.parseDouble(words[1]), optimum);
  }

  private static String cells(Finished run, String answer, double objective, double optimum) {
    String error =
        Double.isNaN(objective)
            ? ""
            : String.format(Locale.ROOT, "%.0e", Math.abs(objective / optimum - 1));
    return String.join(" | ", run.time(), String.valueOf(run.peakMebibytes), answer, error);
  }

  private static Finished run(List<String> command, double cap)
      throws IOException, InterruptedException {
    Path output = Files.createTempFile("large-benchmark", ".txt");
    try {
      long began = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .redirectOutput(output.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      long peak = 0;
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakMebibytes(process));
        if (System.nanoTime() - began > cap * 1e9) {
          process.destroyForcibly().waitFor();
          return new Finished(cap, peak, Optional.empty());
        }
      }
      return new Finished(
          (System.nanoTime() - began) / 1e9, peak, Optional.of(Files.readString(output)));
    } finally {
      Files.delete(output);
    }
  }

  /** The most resident memory that a process has had so far; 0 if it has just ended. */
  private static long peakMebibytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }
}
