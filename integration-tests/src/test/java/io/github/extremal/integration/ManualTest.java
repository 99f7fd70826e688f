package io.github.extremal.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The README and the manual: their Java runs, their excerpts are true, and their links lead on. */
class ManualTest {
  private static final Pattern TOP_LEVEL_TYPE =
      Pattern.compile("(?m)^(?:public |final )*class (\\w+)");

  private static final String IMPORTS =
      Stream.concat(
              Stream.of(
                      "",
                      "cli.",
                      "finite.",
                      "inspect.",
                      "interval.",
                      "io.",
                      "laws.",
                      "polytope.",
                      "report.",
                      "sip.")
                  .map(name -> "io.github.extremal." + name),
              Stream.of("java.nio.file.", "java.time.", "java.util."))
          .map(name -> "import " + name + "*; ")
          .collect(joining());

  static List<Page> pages() throws IOException {
    return Page.all();
  }

  static Stream<Page.Block> excerpts() throws IOException {
    return blocks().filter(block -> block.source().isPresent());
  }

  private static Stream<Page.Block> blocks() throws IOException {
    return pages().stream().flatMap(page -> page.blocks().stream());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Page page) throws IOException {
    for (String link : page.links()) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page.path() : page.path().resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length == 2) {
        assertThat(Page.read(target).anchors()).as(link).contains(parts[1]);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("excerpts")
  void anExcerptStandsInItsFile(Page.Block block) throws IOException {
    String file = Files.readString(Page.ROOT.resolve(block.source().orElseThrow()));
    assertThat(lines(file)).containsSubsequence(lines(block.code()));
  }

  private static List<String> lines(String text) {
    return text.lines().map(line -> line.replaceAll("\\s", "")).filter(l -> !l.isEmpty()).toList();
  }

  /** A block is a whole file if it declares a class, and otherwise the body of a method. */
  @Test
  void theJavaCompilesAndRuns(@TempDir Path folder) throws IOException, InterruptedException {
    List<Page.Block> blocks =
        blocks().filter(b -> b.language().equals("java") && b.source().isEmpty()).toList();
    assertThat(blocks).isNotEmpty();
    String classPath = System.getProperty("java.class.path") + File.pathSeparator + folder;
    List<String> arguments =
        new ArrayList<>(
            List.of("-proc:none", "-encoding", "UTF-8", "-cp", classPath, "-d", folder.toString()));
    StringBuilder calls = new StringBuilder();
    for (Page.Block block : blocks) {
      Matcher type = TOP_LEVEL_TYPE.matcher(block.code());
      String name = block.place().replaceAll("\\W", "_");
      if (type.find()) {
        arguments.add(write(folder, type.group(1), block.code()));
      } else {
        arguments.add(write(folder, name, program(name, block.code())));
        calls.append(name).append(".main(args);");
      }
    }
    arguments.add(write(folder, "Manual", program("Manual", calls.toString())));

    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(status).as(messages.toString(UTF_8)).isZero();

    // The examples read from the project's root. What they write goes in a folder of their own.
    Path examples = Files.createDirectories(folder.resolve("work/examples"));
    Files.createDirectory(examples.resolveSibling("target"));
    try (Stream<Path> files = Files.list(Page.ROOT.resolve("examples"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, examples.resolve(file.getFileName()));
      }
    }
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Process run =
        new ProcessBuilder(java.toString(), "-XX:TieredStopAtLevel=1", "-cp", classPath, "Manual")
            .directory(examples.getParent().toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(run.getInputStream().readAllBytes(), UTF_8);
    assertThat(run.waitFor()).as(output).isZero();
  }

  private static String program(String name, String body) {
    List<String> imports = body.lines().filter(line -> line.startsWith("import ")).toList();
    return IMPORTS
        + String.join(" ", imports)
        + "class "
        + name
        + " { public static void main(String[] args) throws Exception {"
        + body.replaceAll("(?m)^import .*$", "")
        + "}}";
  }

  private static String write(Path folder, String name, String code) throws IOException {
    return Files.writeString(folder.resolve(name + ".java"), code).toString();
  }
}
