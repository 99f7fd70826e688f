package io.github.extremal.cli.internal.command;

import static io.github.extremal.cli.internal.command.Invocation.example;
import static io.github.extremal.cli.internal.command.Invocation.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
  @TempDir Path folder;

  @Test
  void aJarAddsAReader() throws IOException {
    Path file = Files.writeString(folder.resolve("one.floor"), "2.5");
    Path jar = Samples.jar(folder, Samples.Floors.class.getName());
    run("solve", file).assertRefused("unknown format");
    assertThat(run("solve", file, "--plugin", jar, "--json").json().get("objective").asDouble())
        .isEqualTo(2.5);
  }

  @Test
  void aJarAddsARuleWhoseFaultIsNoStackTrace() throws IOException {
    Path jar = Samples.jar(folder, Samples.BrokenRule.class.getName());
    Invocation solved =
        run(
            "solve",
            example("klee-minty"),
            example("tan3"),
            "--plugin",
            jar,
            "--rule=textbook",
            "--json");
    assertThat(solved.status()).isEqualTo(1);
    assertThat(solved.err()).contains("internal fault", "broken on purpose").hasLineCount(1);
    assertThat(solved.lines())
        .map(line -> line.get("status").asText())
        .containsExactly("error", "optimal");

    Invocation checked = run("check", example("workshop"), "--plugin", jar);
    assertThat(checked.status()).isEqualTo(1);
    assertThat(checked.out()).contains("FAILS", "with seed 1");
  }

  @Test
  void aBadJarIsExplained() throws IOException {
    refuse(folder.resolve("absent.jar"), "no such file");
    refuse(folder, "a folder");
    refuse(Files.writeString(folder.resolve("text.jar"), "text"), "not a jar");
    refuse(Samples.jar(folder, "org.example.Absent"), "org.example.Absent not found");
    refuse(
        Samples.jar(folder, Samples.Stillborn.class.getName()),
        "needs the class org.example.Missing");
    Path empty = folder.resolve("empty.jar");
    new JarOutputStream(Files.newOutputStream(empty)).close();
    refuse(empty, "declares no plug-in");
  }

  private static void refuse(Path jar, String cause) {
    run("solve", example("workshop"), "--plugin", jar).assertRefused(jar.toString(), cause);
  }
}
