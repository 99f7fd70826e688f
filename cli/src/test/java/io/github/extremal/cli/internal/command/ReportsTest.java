package io.github.extremal.cli.internal.command;

import static io.github.extremal.cli.internal.command.Invocation.example;
import static io.github.extremal.cli.internal.command.Invocation.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportsTest {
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
