package io.github.extremal.cli.internal.command;

import static io.github.extremal.cli.internal.command.Invocation.example;
import static io.github.extremal.cli.internal.command.Invocation.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
  @TempDir Path folder;

  @Test
  void writesThePageAndLeavesTheOutputAsItWas() {
    Path page = folder.resolve("out.html");
    Invocation invocation = run("solve", example("workshop"), "--report", page);
    assertThat(invocation.status()).isZero();
    assertThat(invocation.out()).isEqualTo(run("solve", example("workshop")).out());
    assertThat(page).content(UTF_8).contains("<html", "An ordinary LP");
  }

  @Test
  void aFolderGetsAPageForEachFile() throws IOException {
    Path twin = Files.copy(Path.of(example("beale")), folder.resolve("Workshop.mod"));
    assertThat(run("solve", example("workshop"), twin, "--report", folder).status()).isZero();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("Workshop.mod", "workshop.html", "Workshop-2.html");
  }

  @Test
  void theCsvHasTheVariablesOfTheJson() throws IOException {
    Path csv = folder.resolve("x.csv");
    JsonNode x = run("solve", example("tan3"), "--json", "--csv", csv).json().get("variables");
    assertThat(Files.readAllLines(csv))
        .containsExactly(
            "name,value",
            "x[1]," + x.get("x[1]"),
            "x[2]," + x.get("x[2]"),
            "x[3]," + x.get("x[3]"));
  }

  /** The best line through s^2 on [0, 1] is s - 1/8, with the error 1/8 at 0, 1/2 and 1. */
  @Test
  void theCurvesHoldATwoSidedSlackThroughItsContacts() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m.mod"),
            "var a; var b; var e; minimize m: e; fit{s in interval[0, 1]}: -e <= a + b*s - s^2 <= e;");
    JsonNode result = run("solve", model, "--json", "--curves", folder).json();
    List<String> lines = Files.readAllLines(folder.resolve("m-curves.csv"));
    assertThat(lines).startsWith("name,at,value").hasSizeBetween(200, 1000);
    List<Double> places = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      double s = Double.parseDouble(cells[1]);
      places.add(s);
      assertThat(cells[0]).isEqualTo("fit");
      assertThat(Double.parseDouble(cells[2]))
          .isCloseTo(0.125 - Math.abs(s - 0.125 - s * s), within(1e-8));
    }
    assertThat(result.get("contacts"))
        .hasSize(3)
        .allMatch(contact -> places.contains(contact.at("/at/0").asDouble()));
    assertThat(places).isSorted();
  }

  @Test
  void aNameThatBeginsLikeAFormulaStaysText() throws IOException {
    String mps = "NAME t\nROWS\n N c\nCOLUMNS\n =1+1 c 1\n @a,\"b c 1\n -x c 1\n y-1 c 1\nENDATA\n";
    Path csv = folder.resolve("x.csv");
    run("solve", Files.writeString(folder.resolve("t.mps"), mps), "--csv", csv);
    assertThat(Files.readAllLines(csv))
        .containsExactly("name,value", "'=1+1,0.0", "\"'@a,\"\"b\",0.0", "'-x,0.0", "y-1,0.0");
  }

  @Test
  void withoutAPointAnEarlierCsvStays() throws IOException {
    Path csv = Files.writeString(folder.resolve("x.csv"), "earlier");
    Invocation invocation = run("solve", example("infeasible"), "--csv", csv);
    assertThat(invocation.status()).isEqualTo(3);
    assertThat(invocation.err()).contains("not written", "no point");
    assertThat(csv).hasContent("earlier");
  }

  @Test
  void twoOutputsNeverShareAFile() {
    run(
            "solve",
            example("tan3"),
            "--csv",
            folder.resolve("a.csv"),
            "--curves",
            folder.resolve("./a.csv"))
        .assertRefused("the same file");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void neverReplacesAModel() throws IOException {
    Path model = Files.copy(Path.of(example("beale")), folder.resolve("beale.mod"));
    run("solve", "--report", model, example("workshop")).assertRefused("replace an input");
    assertThat(model).hasSameBinaryContentAs(Path.of(example("beale")));
  }

  @Test
  void aBadFileLeavesAnEarlierPageWhole() throws IOException {
    Path page = Files.writeString(folder.resolve("out.html"), "earlier");
    run("solve", "absent.mod", "--report", page).assertRefused("no such file");
    assertThat(page).hasContent("earlier");
  }
}
