package io.github.extremal.cli.internal.command;

import static io.github.extremal.cli.internal.command.Invocation.example;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.extremal.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What needs a JVM of its own: signals, pipes, and a small heap. */
@Timeout(120)
class ProcessTest {
  @TempDir Path folder;
  private Process process;

  @AfterEach
  void stop() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  /** The signal is TERM, since a test that runs in the background inherits an ignored INT. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalLeavesTheBestPointWithItsProof() throws IOException, InterruptedException {
    Path jar = Samples.jar(folder, Samples.Holding.class.getName());
    start(
        "solve",
        example("tan6"),
        example("tan3"),
        "--rule=textbook",
        "--start=2,0,0,0,0,0",
        "--json",
        "--plugin",
        jar);
    signalOnceItSays("held");
    Invocation invocation = finish();
    assertThat(invocation.status()).as(invocation.err()).isEqualTo(5);
    assertThat(invocation.lines())
        .map(line -> line.get("status").asText())
        .containsExactly("limit", "error");
    JsonNode result = invocation.lines().get(0);
    assertThat(result.get("objective").asDouble()).isBetween(0.61608515, 1.7305808);
    assertThat(result.at("/feasibility/proved").asBoolean()).isTrue();
    assertThat(result.at("/notes/0").asText()).contains("cancelled");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theTimeLimitAndASignalEachEndAReading() throws IOException, InterruptedException {
    Path jar = Samples.jar(folder, Samples.Endless.class.getName());
    Path slow = Files.createFile(folder.resolve("a.slow"));
    start("solve", slow, "--json", "--plugin", jar, "--time-limit=0.1");
    assertStoppedWhileReading("time limit");
    start("solve", slow, "--json", "--plugin", jar);
    signalOnceItSays("reading");
    assertStoppedWhileReading("cancelled");
  }

  @Test
  void aClosedPipeEndsTheRunQuietly() throws IOException, InterruptedException {
    process = command("solve", example("workshop"), example("beale")).start();
    process.getInputStream().close();
    assertThat(process.waitFor()).isEqualTo(141);
    assertThat(folder.resolve("err")).isEmptyFile();
  }

  @Test
  void excessIsRefusedWithin256MiB() throws IOException, InterruptedException {
    String indices =
        IntStream.range(0, 30)
            .mapToObj(i -> "s" + i + " in interval[0, 1]")
            .collect(Collectors.joining(", "));
    start(
        "solve",
        "--json",
        model(
            "nested",
            "var x; minimize c: " + "(".repeat(100_000) + "x" + ")".repeat(100_000) + ";"),
        model("sum", "var x; minimize c: sum{i in 1..1e12} x;"),
        model("wide", "var x{1..1e9};"),
        model("indices", "var x; c{" + indices + "}: x >= s1;"),
        bomb(),
        example("workshop"));
    Invocation invocation = finish();
    invocation.assertRefused(
        "nested.mod:1:", "sum.mod:1:", "wide.mod:1:", "indices.mod:1:", "after gunzip");
    List<JsonNode> lines = invocation.lines();
    assertThat(lines.subList(0, 5))
        .allSatisfy(line -> assertThat(line.path("message").asText()).contains("limit"));
    assertThat(lines.get(5).get("objective").asDouble()).isEqualTo(36);
    assertThat(invocation.err()).hasSizeLessThan(5000);
  }

  /** A gzip file may hold many members. These come to 4 GiB. */
  private Path bomb() throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write(" ".repeat(4 << 20).getBytes(UTF_8));
    }
    Path file = folder.resolve("bomb.mps.gz");
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < 1024; i++) {
        member.writeTo(out);
      }
    }
    return file;
  }

  private Path model(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name + ".mod"), text);
  }

  private void signalOnceItSays(String word) throws IOException, InterruptedException {
    while (process.isAlive() && !Files.readString(folder.resolve("err")).contains(word)) {
      Thread.sleep(20);
    }
    process.destroy();
  }

  private void assertStoppedWhileReading(String cause) throws IOException, InterruptedException {
    Invocation invocation = finish();
    assertThat(invocation.status()).as(invocation.err()).isEqualTo(5);
    assertThat(invocation.json().get("status").asText()).isEqualTo("limit");
    assertThat(invocation.json().at("/notes/0").asText()).contains(cause, "being read");
  }

  private void start(Object... args) throws IOException {
    process = command(args).redirectOutput(folder.resolve("out").toFile()).start();
  }

  private ProcessBuilder command(Object... args) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classes = System.getProperty("java.class.path");
    List<String> command =
        new ArrayList<>(
            Invocation.words(
                java, "-Xmx256m", "-XX:TieredStopAtLevel=1", "-cp", classes, Main.class.getName()));
    command.addAll(Invocation.words(args));
    return new ProcessBuilder(command).redirectError(folder.resolve("err").toFile());
  }

  private Invocation finish() throws IOException, InterruptedException {
    return new Invocation(
        process.waitFor(),
        Files.readString(folder.resolve("out")),
        Files.readString(folder.resolve("err")));
  }
}
