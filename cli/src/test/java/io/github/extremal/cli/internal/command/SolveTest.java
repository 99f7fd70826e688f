package io.github.extremal.cli.internal.command;

import static io.github.extremal.cli.internal.command.Invocation.example;
import static io.github.extremal.cli.internal.command.Invocation.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveTest {
  /** Gauss-Radau quadrature of tan on [0, 1]. */
  private static final double TAN3 = 0.75 * Math.tan(1.0 / 3) + 0.25 * Math.tan(1);

  @TempDir Path folder;

  @Test
  void printsTheOptimumWithItsContactsAndWeights() {
    Invocation invocation = run("solve", example("tan3"));
    assertThat(invocation.status()).isZero();
    assertThat(invocation.err()).isEmpty();
    assertThat(invocation.out())
        .startsWith(example("tan3") + ": optimal\n  objective    0.649042093297 (minimised)\n")
        .contains("(proved feasible)", "extreme, not degenerate")
        .containsPattern("x\\[3\\] +1\\.04525")
        .containsPattern("above +0\\.33333\\d+ +1 +0\\.75\n +above +1 +0 +0\\.25\n$");
  }

  @Test
  void givesEveryKeyInJson() {
    JsonNode result = run("solve", example("tan6"), "--param", "n=3", "--json").json();
    assertThat(result.fieldNames())
        .toIterable()
        .containsExactly(
            ("file class status sense objective bound gap boundProved variables digits"
                    + " objectiveDigits boundDigits measures functions contacts notes extreme"
                    + " degenerate feasibility dualMeasure farkas ray rayMeasures rayFunctions"
                    + " duals reducedCosts dualFunctions dualMasses conflictTime criterion"
                    + " iterations rounds seconds proofSeconds output")
                .split(" ", -1));
    assertThat(result.get("class").asText()).isEqualTo("sip-1d");
    assertThat(result.get("objective").asDouble()).isCloseTo(TAN3, within(1e-12));
    assertThat(result.get("variables").fieldNames())
        .toIterable()
        .containsExactly("x[1]", "x[2]", "x[3]");
    assertThat(result.at("/contacts/0/at/0").asDouble()).isCloseTo(1.0 / 3, within(1e-8));
    assertThat(result.at("/contacts/0/order").asInt()).isEqualTo(1);
    assertThat(result.at("/contacts/0/weight").asDouble()).isCloseTo(0.75, within(1e-8));
    assertThat(result.at("/feasibility/proved").asBoolean()).isTrue();
    assertThat(result.get("ray").isNull()).isTrue();
  }

  @Test
  void everyRoundIsCountedAndTraced() {
    JsonNode result = run("solve", example("minimax-2d2"), "--trace", "--json").json();
    int rounds = result.get("rounds").asInt();
    assertThat(rounds).isPositive();
    assertThat(result.get("relaxations"))
        .hasSize(rounds)
        .allMatch(round -> round.get("cuts").asInt() > 0);
    assertThat(result.get("criterion").asText()).isIn("reduced-cost", "bound");
    assertThat(run("solve", example("minimax-2d2"), "--trace").out().lines())
        .filteredOn(line -> line.startsWith("Round "))
        .hasSize(rounds);
  }

  @Test
  void tracesThePapersPurification() {
    String file = example("tan3");
    JsonNode steps =
        run("solve", file, "--rule=textbook", "--start=2,0,0", "--trace", "--json")
            .json()
            .get("steps");
    assertThat(steps.findValuesAsText("kind")).startsWith("purify", "purify", "slide");
    assertThat(steps.at("/0/objective").asDouble()).isCloseTo(1.67140876527, within(1e-8));
    assertThat(steps.at("/1/contacts/0/multipliers/1").asDouble())
        .isCloseTo(-0.0205739198, within(1e-8));
    assertThat(run("solve", file, "--rule", "textbook", "--start", "2,0,0", "--trace").out())
        .contains("Step 2, purify: objective 0.64939801219")
        .containsPattern("above +0\\.35968107\\d* +1 +0\\.74873014\\d*, -0\\.0205739");
  }

  @Test
  void givesTheMarginalsOfAFiniteProgram() {
    JsonNode result = run("solve", example("workshop"), "--json").json();
    assertThat(result.at("/duals/wood").asDouble()).isCloseTo(1, within(1e-12));
    assertThat(result.at("/reducedCosts/tables").asDouble()).isCloseTo(3, within(1e-12));
    assertThat(run("solve", example("workshop")).out())
        .contains(
            """
              name    value  reduced cost
              chairs  2      0
              tables  6      3

            Rows
              name   activity  upper  dual value
              wood   18        18     1
              lathe   2         4     0
            """);
  }

  @Test
  void showsWhyThereIsNoFeasiblePoint() throws IOException {
    Path file = model("var x; minimize c: x; low: x >= 3; high: 2*x <= 2;");
    Invocation invocation = run("solve", file, "--json");
    assertThat(invocation.status()).isEqualTo(3);
    JsonNode result = invocation.json();
    assertThat(result.get("farkas").findValuesAsText("constraint")).containsExactly("low", "high");
    assertThat(result.at("/farkas/0/weight").asDouble() / result.at("/farkas/1/weight").asDouble())
        .isCloseTo(2, within(1e-12));
    assertThat(result.get("variables").isNull()).isTrue();
    assertThat(run("solve", example("infeasible")).out())
        .containsPattern("Farkas certificate\n.*mass\n +band");
  }

  @Test
  void showsARay() {
    Invocation invocation = run("solve", example("unbounded"), "--json");
    assertThat(invocation.status()).isEqualTo(4);
    double first = invocation.json().at("/ray/x[1]").asDouble();
    double second = invocation.json().at("/ray/x[2]").asDouble();
    assertThat(first + 2 * second).isNegative();
    assertThat(Math.min(first, first + second)).isNotNegative();
    assertThat(run("solve", example("unbounded")).out()).containsPattern("name +value +ray");
  }

  @ParameterizedTest
  @CsvSource({"--max-iterations, iteration limit", "--time-limit, time limit"})
  void aLimitLeavesAProvedPoint(String flag, String reason) {
    Invocation invocation =
        run("solve", example("tan3"), "--rule=textbook", "--start=2,0,0", flag, 0, "--json");
    assertThat(invocation.status()).isEqualTo(5);
    JsonNode result = invocation.json();
    assertThat(result.get("status").asText()).isEqualTo("limit");
    assertThat(result.at("/notes/0").asText()).contains(reason);
    assertThat(result.get("objective").asDouble()).isBetween(TAN3, 2 + 1e-9);
    assertThat(result.at("/feasibility/proved").asBoolean()).isTrue();
  }

  @Test
  void aStartMayBeginWithAMinus() throws IOException {
    Path file = model("var x >= -5; var y >= 0; minimize c: x + y;");
    JsonNode result = run("solve", "--start", "-1.5,2", file, "--trace", "--json").json();
    assertThat(result.at("/start/variables/x").asDouble()).isEqualTo(-1.5);
    assertThat(result.get("objective").asDouble()).isEqualTo(-5);
  }

  @Test
  void aSavedResultStartsALargerModelAndCanBeInspected() throws IOException {
    Path saved = folder.resolve("three.json");
    Files.writeString(saved, run("solve", example("tan3"), "--json").out());
    JsonNode result =
        run(
                "solve",
                example("tan6"),
                "--rule=textbook",
                "--start",
                saved,
                "--max-iterations=0",
                "--trace",
                "--json")
            .json();
    assertThat(result.at("/start/objective").asDouble()).isCloseTo(TAN3, within(1e-9));
    assertThat(run("inspect", example("tan3"), "--at", saved).out())
        .contains(": feasible, extreme, not degenerate, optimal");
    run("solve", example("workshop"), "--warm-start", saved)
        .assertRefused("none of the problem's variables");
    Files.writeString(saved, "{\"variables\": {\"x[1]\": 1,");
    run("solve", example("tan3"), "--warm-start", saved).assertRefused("three.json:1:", "not JSON");
  }

  @Test
  void aWarmStartNeedNotBeFeasible() {
    JsonNode result = run("solve", example("tan3"), "--warm-start", "-9,0,0", "--json").json();
    assertThat(result.get("objective").asDouble()).isCloseTo(TAN3, within(1e-9));
  }

  @Test
  void readsDataAndSaysWhatItDidNotRun() throws IOException {
    Path file = model("param a; param b; var x >= a + b; minimize c: x;\nsolve; expand x; end;");
    Path first = Files.writeString(folder.resolve("a.dat"), "param a := 2;");
    Path second = Files.writeString(folder.resolve("b.dat"), "data; param b := 0.5; end;");
    Invocation invocation = run("solve", file, "--data", first, "--data", second, "--json");
    assertThat(invocation.json().get("objective").asDouble()).isEqualTo(2.5);
    assertThat(invocation.err()).isEqualTo(file + ":2:8: 'expand' was not run\n");
  }

  @Test
  void aBadFileDoesNotStopTheRest() {
    Invocation invocation =
        run(
            "solve",
            example("workshop"),
            example("infeasible"),
            "absent.mod",
            example("beale"),
            "--json");
    assertThat(invocation.lines())
        .map(line -> line.get("status").asText())
        .containsExactly("optimal", "infeasible", "error", "optimal");
    assertThat(invocation.lines().get(2).get("message").asText())
        .isEqualTo("absent.mod: no such file");
    assertThat(invocation.status()).isEqualTo(3);
  }

  @Test
  void printsTheSameInEveryLocale() {
    Object[] args = {
      "solve",
      example("tan3"),
      example("infeasible"),
      "--rule",
      "TEXTBOOK",
      "--trace",
      "--tolerance",
      "1.5e-9"
    };
    Invocation expected = run(args);
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(run(args)).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void namesStayText() throws IOException {
    String name = "K\u00f6ln\u001b[2J\u009b\u202e\"";
    Path file = model("var x{{'" + name + "'}} >= 1; minimize c: sum{i in {'" + name + "'}} x[i];");
    assertThat(run("solve", file).out())
        .contains("K\u00f6ln\\x1b[2J\\x9b\\u202e")
        .doesNotContain("\u001b");
    Invocation json = run("solve", file, "--json");
    assertThat(json.out()).matches("[ -~]*\n");
    assertThat(json.json().get("variables").fieldNames().next()).contains(name);
    assertThat(run("solve", model("var x; /* \u001b[2J */ ?")).err())
        .contains("\\x1b[2J")
        .doesNotContain("\u001b");
  }

  private Path model(String text) throws IOException {
    return Files.writeString(folder.resolve("m.mod"), text);
  }

  @Test
  void aMeasureThatIsTheContactsWeightsButForRoundingGetsNoSecondTable() {
    for (String name : List.of("tan6", "minimax-exp5", "bell8")) {
      assertThat(Invocation.run("solve", Invocation.example(name)).out())
          .contains("Contacts")
          .doesNotContain("Dual measure");
    }
  }
}
