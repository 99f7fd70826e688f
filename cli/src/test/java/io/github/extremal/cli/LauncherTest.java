package io.github.extremal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a project of its own, with scripts that stand for Maven and the JVM. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherTest {
  private static final String MAVEN =
      """
      echo built >>builds
      echo 'a build message'
      [ ! -f broken ] || exit 1
      sleep 0.2
      echo jar >cli/target/extremal.new
      """;

  private static final String JAVA =
      """
      for word; do
        printf '%s\\n' "$word"
        case $word in -XX:SharedArchiveFile=*.new) echo classes >"${word#*=}" ;; esac
      done
      [ "$word" != infeasible ] || exit 3
      """;

  @TempDir Path folder;
  private Path root;
  private Path source;

  private record Ran(int status, List<String> out, String err) {}

  @BeforeEach
  void layOut() throws IOException {
    root = Files.createDirectory(folder.toRealPath().resolve("a project"));
    source = Files.createDirectories(root.resolve("cli/src/main")).resolve("A.java");
    Files.writeString(source, "");
    executable(root.resolve("extremal"), Files.readString(Path.of("..", "extremal")));
    executable(folder.resolve("tools/mvn"), "#!/bin/sh\n" + MAVEN);
    executable(folder.resolve("a jdk/bin/java"), "#!/bin/sh\n" + JAVA);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a project", "extremal"));
  }

  @Test
  void buildsOnceAndPassesEverythingOn() throws IOException, InterruptedException {
    Ran first = finish(start("solve", "a b*", "infeasible"));
    assertThat(first.status()).isEqualTo(3);
    assertThat(first.out())
        .endsWith(
            "-Xmx1g",
            "*",
            "-cp",
            root + "/cli/target/extremal.jar",
            Main.class.getName(),
            "solve",
            "a b*",
            "infeasible")
        .contains("-XX:SharedArchiveFile=" + root + "/cli/target/extremal.jsa")
        .doesNotContain("a build message");
    assertThat(first.err()).contains("a build message");
    assertThat(finish(start("solve")).err()).isEmpty();
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void buildsAgainWhenASourceChangesOrGoes() throws IOException, InterruptedException {
    finish(start());
    Files.writeString(source, "changed");
    finish(start());
    assertThat(builds()).isEqualTo(2);
    Files.delete(source);
    finish(start());
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void aSourceFromTheFutureDoesNotBuildForEver() throws IOException, InterruptedException {
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plus(Duration.ofDays(1))));
    finish(start());
    assertThat(finish(start()).status()).isZero();
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void twoAtOnceBuildOnce() throws IOException, InterruptedException {
    for (Process process : List.of(start("solve"), start("solve"))) {
      assertThat(finish(process).out()).endsWith("solve");
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void aFailedBuildRunsNothingAndBlocksNothing() throws IOException, InterruptedException {
    Path broken = Files.createFile(root.resolve("broken"));
    Ran failed = finish(start());
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("the build failed");
    Files.delete(broken);
    assertThat(finish(start()).status()).isZero();
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }

  private Process start(String... args) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of("./link"), Stream.of(args)).toList());
    builder.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.resolve("a jdk").toString());
    builder.environment().put("JAVA_OPTS", "-Xmx1g *");
    return builder.directory(folder.toFile()).start();
  }

  private static Ran finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Ran(process.waitFor(), out.lines().toList(), err);
  }

  private static void executable(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }
}
