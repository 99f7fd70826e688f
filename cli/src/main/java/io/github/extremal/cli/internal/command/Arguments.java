package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.io.Source;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.ParseResult;

/** The files and options of one command, as typed values. A bad one is an input fault. */
final class Arguments {
  private final ParseResult parsed;

  Arguments(ParseResult parsed) {
    this.parsed = parsed;
  }

  List<String> files() {
    return List.of(parsed.matchedPositionalValue(0, new String[0]));
  }

  boolean has(Flag flag) {
    return parsed.hasMatchedOption(flag.spelling);
  }

  Optional<String> text(Flag flag) {
    return has(flag) ? Optional.of(parsed.matchedOptionValue(flag.spelling, "")) : Optional.empty();
  }

  List<String> all(Flag flag) {
    return List.of(parsed.matchedOptionValue(flag.spelling, new String[0]));
  }

  Optional<Double> number(Flag flag) {
    return text(flag).map(word -> number(flag.spelling, word));
  }

  Optional<Long> integer(Flag flag) {
    Optional<String> word = text(flag);
    try {
      return word.map(digits -> new BigDecimal(plain(digits)).longValueExact());
    } catch (NumberFormatException | ArithmeticException e) {
      throw refusal(flag, "a whole number of at most 18 digits");
    }
  }

  Optional<GivenPoint> point(Flag flag) {
    return text(flag).map(word -> GivenPoint.parse(flag.spelling, word));
  }

  Tolerances tolerances() {
    return Tolerances.DEFAULT
        .withGap(fraction(Flag.TOLERANCE, Tolerances.DEFAULT.gap()))
        .withContact(fraction(Flag.CONTACT_TOLERANCE, Tolerances.DEFAULT.contact()));
  }

  /** The values of {@code --param}, by name. The last for a name holds. */
  Map<String, String> parameters() {
    Map<String, String> values = new LinkedHashMap<>();
    for (String setting : all(Flag.PARAM)) {
      int equals = setting.indexOf('=');
      if (equals < 1) {
        throw new InputException("--param needs NAME=VALUE, as in n=9, not '" + setting + "'");
      }
      values.put(setting.substring(0, equals).strip(), setting.substring(equals + 1));
    }
    return values;
  }

  /** The fault of an option whose value is not what it needs. */
  InputException refusal(Flag flag, String needed) {
    return new InputException(
        flag.spelling + " needs " + needed + ", not '" + text(flag).orElse("") + "'");
  }

  /** A finite decimal number, read the same way in every locale. */
  static double number(String owner, String word) {
    double value;
    try {
      value = new BigDecimal(plain(word)).doubleValue();
    } catch (NumberFormatException e) {
      String hint = word.matches("-?\\d+,\\d+.*") ? "; write a decimal point, not a comma" : "";
      throw new InputException(owner + " needs a number, not '" + word + "'" + hint);
    }
    if (Double.isInfinite(value)) {
      throw new InputException(owner + " is too large: " + word);
    }
    return value;
  }

  static Path path(String name) {
    if (name.isEmpty()) {
      throw new InputException("a file name is empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(name + ": not a file name in this locale (" + e.getReason() + ")");
    }
  }

  private double fraction(Flag flag, double otherwise) {
    double value = number(flag).orElse(otherwise);
    if (value <= 0 || value >= 1) {
      throw refusal(flag, "a number between 0 and 1");
    }
    return value;
  }

  /** Without the typographic signs and the spaces that a paste brings. */
  private static String plain(String word) {
    return Source.of("", word).text().strip();
  }
}
