package io.github.extremal.cli.internal.command;

import static io.github.extremal.cli.internal.command.Invocation.example;
import static io.github.extremal.cli.internal.command.Invocation.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.cli.internal.process.Interrupt;
import io.github.extremal.cli.internal.process.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad arguments and bad files: status 2, the place and the cause, and no result. */
class RefusalTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          slove TAN                            | unknown command 'slove'
          solve                                | FILE
          solve TAN --jsn                      | did you mean --json?
          solve TAN --rule fast                | --rule needs auto or textbook, not 'fast'
          solve TAN --start 1,2                | --start has 2 values, but the problem has 3 variables
          solve TAN --start 1,,2               | value 2 of --start needs a number
          solve TAN --start NaN,0,0            | value 1 of --start needs a number
          solve TAN --start 1e999,0,0          | too large
          solve TAN --start 1 --warm-start 1   | not both
          solve TAN --tolerance 0,001          | decimal point
          solve TAN --tolerance 1              | between 0 and 1
          solve TAN --max-iterations 1.5       | whole number
          solve TAN --max-iterations -1        | 0 or more
          solve TAN --digits 101               | from 1 to 100
          solve TAN --time-limit -1            | 0 seconds or more
          solve TAN --param n                  | NAME=VALUE
          solve TAN --param m=4                | no parameter 'm'
          solve TAN --data absent.dat          | absent.dat: no such file
          solve pom.xml                        | pom.xml: unknown format
          solve src                            | folder
          solve @pom.xml                       | @pom.xml: no such file
          solve TAN --report absent/out.html   | the folder absent does not exist
          solve TAN TAN --report out.html      | name an existing folder
          inspect TAN                          | --at
          inspect TAN TAN --at 0,0,0           | one file
          check TAN --seed x                   | --seed needs a whole number
          """)
  void refusesBadArguments(String command, String cause) {
    Invocation invocation = run((Object[]) command.replace("TAN", example("tan3")).split(" ", -1));
    invocation.assertRefused(cause);
    assertThat(invocation.out()).isEmpty();
  }

  @Test
  void pointsAtASyntaxError() throws IOException {
    Path file = Files.writeString(folder.resolve("m.mod"), "var x;\n\tminimize c: x*x;\n");
    Invocation invocation = run("solve", file, "--json");
    invocation.assertRefused(
        file + ":2:15: ", "nonlinear", "\n minimize c: x*x;\n              ^\n");
    assertThat(invocation.json().at("/place/column").asInt()).isEqualTo(15);
  }

  @Test
  void anInfeasibleStartNamesTheConstraintItsPlaceAndTheIndex() {
    run("solve", example("tan3"), "--start", "1,0,0")
        .assertRefused("tan3.mod:5:12: constraint above", "-0.5574077 at s = 1", "^");
    run("solve", example("workshop"), "--start", "4,4")
        .assertRefused("workshop.mod:5:12: constraint wood");
    run("solve", example("workshop"), "--start", "0,7")
        .assertRefused("workshop.mod:3:5: ", "upper bound");
  }

  @ParameterizedTest
  @CsvSource({"'2,3', m.mod:3:1:", "'1,1', m.mod:1:5:"})
  void soDoesOneThatMissesAnEqualityOrABound(String start, String place) throws IOException {
    String text = "var a >= 2;\nvar b; minimize c: a; d{s in interval[0, 1]}: a >= s;\ne: a = b;";
    run("solve", Files.writeString(folder.resolve("m.mod"), text), "--start", start)
        .assertRefused(place);
  }

  @Test
  void parametersAreForModelsOnly() throws IOException {
    Path file =
        Files.writeString(folder.resolve("ONE.MPS"), "NAME\nROWS\n N c\nCOLUMNS\n x c 1\nENDATA\n");
    assertThat(run("solve", file).status()).isZero();
    run("solve", file, "--param", "n=1").assertRefused("--param applies only to .mod files");
  }

  @Test
  void theHelpAndTheManualNameEveryFlag() throws IOException {
    String help =
        Stream.of("solve", "inspect", "check")
            .map(name -> run(name, "--help").out())
            .collect(Collectors.joining());
    String manual = Files.readString(Path.of("..", "docs", "commands.md"));
    for (Flag flag : Flag.values()) {
      assertThat(help).contains(flag.spelling);
      assertThat(manual).contains("`" + flag.spelling);
    }
    run().assertRefused("Usage: extremal");
  }

  @Test
  void aResultThatCannotBeWrittenIsAFault() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(closed, new PrintWriter(err), false, () -> false);
    assertThat(new Application(terminal, new Interrupt()).run("solve", example("workshop")))
        .isEqualTo(1);
    assertThat(err.toString()).contains("could not be written");
  }
}
