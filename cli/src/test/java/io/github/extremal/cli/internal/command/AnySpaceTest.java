package io.github.extremal.cli.internal.command;

import static io.github.extremal.cli.internal.command.Invocation.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Points that are more than a list of doubles, on their way out and back in. */
class AnySpaceTest {
  /** Markov's bound: a mean of 1 puts at most 1/4 at 4 or beyond, and then the rest at 0. */
  private static final String MARKOV =
      """
      set S := interval[0, 10]; var p{S} >= 0, measure;
      maximize far: integral{s in S} min(1, (s/4)^2)*p[s];
      s.t. total: integral{s in S} p[s] = 1;
      s.t. mean: integral{s in S} s*p[s] = 1;
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aMeasureIsWrittenAndReadBack() throws IOException {
    Path model = file("m.mod", MARKOV);
    Invocation solved = run("solve", model, "--json", "--trace", "--csv", folder);
    JsonNode result = solved.json();
    assertThat(result.at("/measures/p/1/at/0").asDouble()).isCloseTo(4, within(1e-9));
    assertThat(result.at("/measures/p/1/mass").asDouble()).isCloseTo(0.25, within(1e-9));
    assertThat(result.at("/duals/mean").asDouble()).isCloseTo(0.25, within(1e-9));
    assertThat(result.get("steps")).isNotEmpty().allMatch(step -> step.at("/measures/p").isArray());
    assertThat(Files.readAllLines(folder.resolve("m.csv")))
        .anyMatch(row -> row.matches("p\\[4\\.0],0\\.2[45].*"));
    assertThat(run("solve", model).out())
        .containsPattern("p +4 +0\\.25\n")
        .containsPattern("mean +0\\.25\n");

    Path saved = file("m.json", solved.out());
    JsonNode inspected = run("inspect", model, "--at", saved, "--json").json();
    assertThat(inspected.get("optimal").asBoolean()).isTrue();
    assertThat(inspected.get("objective").asDouble()).isCloseTo(0.25, within(1e-9));
    assertThat(inspected.get("aHat").isNull()).isTrue();
    assertThat(
            run("solve", model, "--warm-start", saved, "--json").json().get("iterations").asInt())
        .isZero();
    run("inspect", model, "--at", "1,2").assertRefused("not a list of numbers");
  }

  /** A queue of 4 is served at the rate 1 until it is empty, which costs 4 * 4 / 2. */
  @Test
  void functionsOfTimeAreWrittenAndReadBack() throws IOException {
    Path model =
        file(
            "q.mod",
            """
            param last := 10; set T := interval[0, 10]; var u{T} >= 0, <= 1; var x{T} >= 0;
            minimize holding: integral{t in T} x[t];
            s.t. flow{t in T}: x[t] = 4 - integral{s in interval[0, t]} u[s];
            s.t. empty: x[last] <= 0;
            """);
    Invocation solved = run("solve", model, "--json", "--curves", folder);
    assertThat(solved.json().at("/functions/x").toString())
        .isEqualTo("{\"breaks\":[0.0,4.0,10.0],\"start\":[4.0,0.0],\"end\":[0.0,0.0]}");
    assertThat(solved.json().at("/dualFunctions/flow/breaks").isArray()).isTrue();
    assertThat(Files.readAllLines(folder.resolve("q-curves.csv")))
        .startsWith("name,at,value", "u,0.0,1.0", "u,4.0,1.0", "u,4.0,0.0", "u,10.0,0.0");
    JsonNode inspected =
        run("inspect", model, "--at", file("q.json", solved.out()), "--json").json();
    assertThat(inspected.get("objective").asDouble()).isCloseTo(8, within(1e-12));
    assertThat(inspected.get("optimal").asBoolean()).isTrue();
    assertThat(
            run("solve", model, "--param", "last=3", "--json")
                .json()
                .get("conflictTime")
                .asDouble())
        .isCloseTo(3, within(1e-9));
  }

  /** The least bound on s/(1 + s) is 1, which it meets only at infinity. */
  @Test
  void aPlaceAtInfinityIsAString() throws IOException {
    Path model =
        file(
            "i.mod",
            "var x; minimize c: x; s.t. above{s in interval[0, Infinity]}: x >= s/(1 + s);");
    Path page = folder.resolve("i.html");
    Invocation solved = run("solve", model, "--json", "--report", page, "--curves", folder);
    assertThat(solved.status()).as(solved.err()).isZero();
    assertThat(solved.json().at("/contacts/0/at").toString()).isEqualTo("[\"Infinity\"]");
  }

  /** The least x above s/3 + 0.1 on [0, 1] is 13/30, which needs the model's 0.1 in all digits. */
  @Test
  void digitsAreWrittenAndReadBack() throws IOException {
    Path model =
        file("d.mod", "var x; minimize c: x; s.t. above{s in interval[0, 1]}: x >= s/3 + 0.1;");
    Invocation solved = run("solve", model, "--digits", "40", "--json", "--csv", folder);
    JsonNode result = solved.json();
    String start = "0.4" + "3".repeat(30);
    for (String key : List.of("/digits/x", "/objectiveDigits", "/boundDigits")) {
      assertThat(result.at(key).textValue()).as(key).startsWith(start);
    }
    assertThat(result.get("boundProved").asBoolean()).isTrue();
    assertThat(folder.resolve("d.csv")).content().contains("x," + start);
    Path saved = file("d.json", solved.out());
    assertThat(run("solve", model, "--digits", "40", "--warm-start", saved).out())
        .containsPattern("objective +" + start)
        .containsPattern("x +" + start);
    assertThat(run("inspect", model, "--at", saved).out()).contains(": feasible");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"measures": {"p": [{"at": [1]}]}}              | 1:21: an atom of p needs 'at' and 'mass'
          {"measures": {"p": [{"at": 1, "mass": 1}]}}     | the place of an atom of p must be an array
          {"measures": {"p": [{"at": [1], "mass": "a"}]}} | the mass of an atom of p is not a finite
          {"functions": {"u": {"breaks": [0, 1]}}}        | 1:21: u: a function needs a start and an end
          {"digits": {"x": "1e-999999999"}}               | the digits of x are not a decimal number
          {"variables": {"x": 1}}                         | none of the problem's measures or functions
          {"measures": {"p": [{"at": [1                   | cut off
          """)
  void aBadSavedPointIsRefusedWithItsCause(String json, String cause) throws IOException {
    run("inspect", file("m.mod", MARKOV), "--at", file("bad.json", json)).assertRefused(cause);
  }

  @Test
  void whatAModelPrintsFollowsTheResultAndCannotSteerATerminal() throws IOException {
    Path model = file("p.mod", "var x >= 2; minimize c: x; solve; printf \"x\\t%g\u001b\\n\", x;");
    assertThat(run("solve", model).out())
        .startsWith(model + ": optimal")
        .endsWith("\n\nx\t2\\x1b\n");
    assertThat(run("solve", model, "--json").json().get("output").asText())
        .isEqualTo("x\t2\u001b\n");
  }

  @Test
  void anOutputNeverReplacesATableThatTheModelReads() throws IOException {
    Path table = file("t.csv", "k,v\na,1\n");
    Path model =
        file(
            "t.mod",
            "set K; param v{K}; table t IN \"CSV\" \"t.csv\": K <- [k], v; var x{k in K} >= v[k]; minimize c: sum{k in K} x[k];");
    run("solve", model, "--csv", folder).assertRefused("replace an input");
    assertThat(table).hasContent("k,v\na,1\n");
  }
}
