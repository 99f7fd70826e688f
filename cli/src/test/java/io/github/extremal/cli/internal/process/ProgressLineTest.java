package io.github.extremal.cli.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Progress;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  @Test
  void followsALongSolveAndIsWiped() {
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), true, () -> false);
    OptionalDouble none = OptionalDouble.empty();
    try (ProgressLine line = new ProgressLine(terminal, "solving")) {
      line.draw(Duration.ofMillis(500));
      line.accept(new Progress(Duration.ofSeconds(1), 2, none, none));
      line.draw(Duration.ofSeconds(1));
      line.accept(
          new Progress(Duration.ofSeconds(2), 40, OptionalDouble.of(1.5), OptionalDouble.of(1.25)));
      line.draw(Duration.ofSeconds(3));
    }
    assertThat(err.toString().split("\r\033\\[K", -1))
        .containsExactly(
            "",
            "0 s, solving",
            "1 s, iteration 2, seeking a feasible point",
            "3 s, iteration 40, objective 1.5, gap 0.25",
            "");
  }

  @Test
  void writesPlainLinesToALog() {
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), false, () -> false);
    try (ProgressLine line = new ProgressLine(terminal, "reading")) {
      line.draw(Duration.ofSeconds(5));
      line.draw(Duration.ofSeconds(10));
    }
    assertThat(err.toString()).isEqualTo("extremal: 5 s, reading\nextremal: 10 s, reading\n");
  }
}
