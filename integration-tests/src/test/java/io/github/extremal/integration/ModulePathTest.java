package io.github.extremal.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jars as modules. It needs them packaged, as {@code mvn verify} has them. */
class ModulePathTest {
  private static final String PROGRAM =
      """
      package app;

      import io.github.extremal.Options;
      import io.github.extremal.Solver;
      import io.github.extremal.language.ModFile;
      import io.github.extremal.report.Report;
      import java.nio.file.Path;

      public class App {
        public static void main(String[] args) throws Exception {
          var problem = ModFile.read(Path.of(args[0])).problem();
          var result = Solver.create().solve(problem, Options.defaults().withTrace(true));
          Report.of(problem, result).writeTo(Path.of(args[1]));
          System.out.print(result.objective().orElseThrow());
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void aModularProgramRequiresEveryModuleAndSolves() throws IOException, InterruptedException {
    String jars = System.getProperty("extremal.jars", "");
    List<Path> paths = Stream.of(jars.split(File.pathSeparator, -1)).map(Path::of).toList();
    assumeTrue(paths.stream().allMatch(Files::isRegularFile), "the modules are not packaged");
    Path root = Path.of("..").toRealPath();
    Path[] own =
        paths.stream()
            .filter(jar -> jar.startsWith(root) && jar.getParent().endsWith("target"))
            .toArray(Path[]::new);
    List<String> names =
        ModuleFinder.of(own).findAll().stream().map(module -> module.descriptor().name()).toList();
    assertThat(names)
        .hasSameSizeAs(own)
        .allMatch(name -> name.matches("io\\.github\\.extremal(\\.\\w+)?"));

    String requires =
        names.stream().map(name -> "requires " + name + ";").collect(Collectors.joining());
    Path descriptor =
        Files.writeString(folder.resolve("module-info.java"), "module app {" + requires + "}");
    Path source = Files.writeString(folder.resolve("App.java"), PROGRAM);
    Path classes = folder.resolve("app");
    String[] javac = {
      "-p", jars, "-d", classes.toString(), descriptor.toString(), source.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();

    Path page = folder.resolve("page.html");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--module-path=" + classes + File.pathSeparator + jars,
                "--add-modules=ALL-MODULE-PATH",
                "--module=app/app.App",
                "../examples/tan6.mod",
                page.toString())
            .redirectError(folder.resolve("err").toFile())
            .start();
    String out = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(Files.readString(folder.resolve("err"))).isZero();
    assertThat(Double.parseDouble(out)).isCloseTo(0.6160851514, within(1e-9));
    assertThat(page).isNotEmptyFile();
  }
}
