package io.github.extremal.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  @ParameterizedTest
  @CsvSource({
    "-0.0, 0",
    "1200, 1200",
    "0.1, 0.1",
    "0.0001, 0.0001",
    "-1.25e-5, -1.25e-5",
    "1e12, 1e12",
    "0.99999999999999, 1",
    "1.7976931348623157e308, 1.79769313486e308",
    "4.9e-324, 4.94065645841e-324"
  })
  void roundsToTwelveDigits(double value, String shown) {
    assertThat(Numbers.full(value)).isEqualTo(shown);
  }

  @Test
  void aLowerBoundIsRoundedDown() {
    assertThat(Numbers.floor(1.99e-9)).isEqualTo("1.9e-9");
    assertThat(Numbers.floor(-1.01e-9)).isEqualTo("-1.1e-9");
  }

  @Test
  void aProvedBoundIsRoundedAwayFromTheOptimum() {
    assertThat(Numbers.outwards(Optional.empty(), 2.0 / 3, Sense.MINIMIZE))
        .isEqualTo("0.666666666666");
    assertThat(Numbers.outwards(Optional.empty(), 1.0 / 3, Sense.MAXIMIZE))
        .isEqualTo("0.333333333334");
    assertThat(Numbers.outwards(Optional.empty(), 1.75, Sense.MINIMIZE)).isEqualTo("1.75");
  }

  @Test
  void columnsLineUpAtTheDecimalPoint() {
    TextTable table = new TextTable().words("name").words("unused").numbers("value");
    table.row("東京", "", "-10.5");
    table.row("a\tb", "", "2e-7");
    StringWriter out = new StringWriter();
    table.write(new PrintWriter(out), "");
    assertThat(out.toString().lines())
        .containsExactly("name    value", "東京    -10.5", "a\\x09b    2e-7");
  }

  @Test
  void theCaretStaysUnderItsCharacterInALongLine() {
    String line = "\u001b".repeat(500) + "?" + "x".repeat(500);
    String[] lines = Excerpt.of(new InputException.Place("f", 1, 501, line));
    assertThat(lines[0]).startsWith("...").endsWith("...");
    assertThat(lines[0].indexOf('?')).isEqualTo(lines[1].indexOf('^'));
  }
}
