package io.github.extremal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.extremal.InputException;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.finite.FiniteLp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The page as a file: its text, its size and its writing. None of this needs a browser. */
class ReportTest {
  @TempDir Path folder;

  private static Report workshop() {
    return Solves.example("workshop", Solves.TRACED);
  }

  @Test
  void theOutcomeAndTheModelNeedNoScript() {
    assertThat(workshop().html())
        .containsSubsequence("✓ Optimal</h2>", "<dd>36</dd>", "var tables &gt;= 0", "<script");
    assertThat(Solves.example("infeasible", Solves.TRACED).html()).contains("✕ Infeasible</h2>");
    assertThat(Solves.example("unbounded", Solves.TRACED).html()).contains("∞ Unbounded</h2>");
    assertThat(Solves.example("workshop", Solves.TEXTBOOK.withMaxIterations(1)).html())
        .contains(
            "Stopped at a limit</h2>", "best feasible point", "iteration limit", "<dd>30</dd>");
  }

  @Test
  void aProblemWithoutATextIsSketched() {
    assertThat(Solves.of(Disc.create().tangents(), Solves.TRACED).html())
        .contains("minimize 3*x + 4*&lt;/script&gt;&lt;b&gt;", "cos(s)*x", "&lt;= 1")
        .doesNotContain("<b>");
  }

  @Test
  void anotherProblemsResultIsRefused() {
    Result result = Solver.create().solve(Disc.create());
    assertThatThrownBy(() -> Report.of(FiniteLp.builder().build(), result))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not this problem's");
  }

  @Test
  void longNamesAndAHugeTextStayUnderFiveMegabytes() throws IOException {
    FiniteLp.Builder builder = FiniteLp.builder();
    for (int j = 0; j < 250; j++) {
      builder.cost(builder.variable("<".repeat(200) + j, 0, 1), -1 - j);
    }
    String html =
        Solves.of(builder.build(), Solves.TEXTBOOK)
            .withSource("wide", "\"".repeat(1_000_000))
            .html();
    assertThat(html.getBytes(UTF_8).length).isLessThan(5_000_000);
    assertThat(html).contains("more characters");
    JsonNode data = Solves.data(html);
    List<Integer> shown = new ArrayList<>();
    data.get("scenes").forEach(scene -> shown.add(scene.get("index").asInt()));
    assertThat(data.at("/head/stepCount").asInt()).isEqualTo(250);
    assertThat(shown)
        .hasSizeBetween(20, 249)
        .isSorted()
        .startsWith(0, 1)
        .endsWith(250)
        .contains(125);
  }

  @Test
  void aFileIsReplacedAndNothingIsLeftBesideIt() throws IOException {
    Path file = Files.writeString(folder.resolve("report.html"), "old");
    Report report = workshop();
    report.writeTo(file);
    assertThat(file).usingCharset(UTF_8).hasContent(report.html());
    assertThat(folder.toFile().list()).containsExactly("report.html");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkAndItsFilesPermissionsSurvive() throws IOException {
    Path file = Files.writeString(folder.resolve("private.html"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.html"), file);
    workshop().writeTo(link);
    assertThat(link).isSymbolicLink();
    assertThat(Files.readString(file)).contains("Optimal");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  /** An interrupt closes the channel in the middle of the write, as a full disk would end it. */
  @Test
  void aFailedWriteLeavesTheOldFileWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("report.html"), "old");
    Report report = workshop();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> report.writeTo(file)).isInstanceOf(IOException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("report.html");
  }

  @Test
  void aBadPlaceIsNamedWithItsCause() {
    Path lost = folder.resolve("missing").resolve("report.html");
    assertThatThrownBy(() -> workshop().writeTo(lost))
        .hasMessage(lost + ": its folder does not exist");
    assertThatThrownBy(() -> workshop().writeTo(folder)).hasMessage(folder + ": it is a folder");
  }
}
