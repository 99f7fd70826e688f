package io.github.extremal.cli.internal.command;

import static io.github.extremal.cli.internal.command.Invocation.example;
import static io.github.extremal.cli.internal.command.Invocation.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.extremal.laws.Law;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InspectAndCheckTest {
  @Test
  void inspectsThePapersSquare() {
    Invocation invocation = run("inspect", example("square"), "--at", "0,0,0", "--json");
    assertThat(invocation.status()).isZero();
    JsonNode found = invocation.json();
    double[] aHat = {1, 0, 1, 1, 0, 0, 0, 2, 1};
    double[] lambda = {1, -1, 0};
    for (int i = 0; i < 3; i++) {
      assertThat(found.at("/lambda/" + i).asDouble(Double.NaN)).isCloseTo(lambda[i], within(1e-8));
      for (int j = 0; j < 3; j++) {
        assertThat(found.at("/aHat/" + i + "/" + j).asDouble(Double.NaN))
            .isCloseTo(aHat[3 * i + j], within(1e-8));
      }
    }
    assertThat(
            Stream.of("feasible", "extreme", "degenerate", "optimal")
                .map(key -> found.get(key).asText()))
        .containsExactly("true", "true", "false", "false");
    assertThat(found.at("/witness/kind").asText()).isEqualTo("better-point");
  }

  @Test
  void putsTheVerdictsFirst() {
    assertThat(run("inspect", example("tan3"), "--at", "2,0,0").out())
        .startsWith(example("tan3") + ": feasible, not extreme")
        .contains("Lemma 1", "Witness");
  }

  @Test
  void saysWhereAPointIsNotFeasible() {
    Invocation invocation = run("inspect", example("tan3"), "--at", "-1,0,0", "--json");
    assertThat(invocation.status()).isZero();
    assertThat(invocation.json().at("/violations/0/slack").asDouble())
        .isCloseTo(-1 - Math.tan(1), within(1e-12));
    assertThat(invocation.json().get("extreme").isNull()).isTrue();
  }

  @Test
  void tabulatesLawByProblem() {
    Invocation invocation = run("check", example("workshop"), example("line"), "--seed", 7);
    assertThat(invocation.status()).isZero();
    assertThat(invocation.out())
        .containsPattern("^problem +class +B\\(xi\\) +Lemma 1")
        .containsPattern("workshop.mod +finite-lp( +holds){10}( +n/a){3}\n")
        .containsPattern("line.mod +sip-1d .*n/a")
        .contains("Lemma 2 does not apply", "Seed 7.", "Fail: 0.");
  }

  @Test
  void aProblemToWhichNoLawAppliesDoesNotPass() {
    JsonNode checked = run("check", example("infeasible"), "--json").json();
    assertThat(checked.get("status").asText()).isEqualTo("not-applicable");
    assertThat(checked.get("laws").findValuesAsText("verdict"))
        .hasSize(Law.values().length)
        .containsOnly("not-applicable");
  }
}
