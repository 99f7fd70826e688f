package io.github.extremal.cli.internal.command;

import io.github.extremal.Digits;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Rule;
import io.github.extremal.Tolerances;
import io.github.extremal.io.Source;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import picocli.CommandLine.ParseResult;

/** The files and options of one command, as typed values. A bad one is an input fault. */
final class Arguments {
  private static final double NANOS_PER_SECOND = 1e9;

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

  OptionalInt digits() {
    Optional<Long> digits = integer(Flag.DIGITS);
    if (digits.filter(count -> count < 1 || count > Digits.MOST).isPresent()) {
      throw refusal(Flag.DIGITS, "a count from 1 to " + Digits.MOST);
    }
    return digits.stream().mapToInt(Long::intValue).findAny();
  }

  /** The options of a solve, but for its start. */
  Options options() {
    Rule rule =
        switch (text(Flag.RULE).orElse("auto").toLowerCase(Locale.ROOT)) {
          case "auto" -> Rule.AUTO;
          case "textbook" -> Rule.TEXTBOOK;
          default -> throw refusal(Flag.RULE, "auto or textbook");
        };
    long iterations = integer(Flag.MAX_ITERATIONS).orElse(Long.MAX_VALUE);
    if (iterations < 0) {
      throw refusal(Flag.MAX_ITERATIONS, "a count of 0 or more");
    }
    Options options =
        Options.defaults()
            .withRule(rule)
            .withTolerances(tolerances())
            .withMaxIterations(iterations)
            .withTrace(has(Flag.TRACE) || has(Flag.REPORT));
    if (has(Flag.DIGITS)) {
      options = options.withDigits(digits().orElseThrow());
    }
    Optional<Double> seconds = number(Flag.TIME_LIMIT);
    if (seconds.isEmpty()) {
      return options;
    } else if (seconds.get() < 0) {
      throw refusal(Flag.TIME_LIMIT, "0 seconds or more");
    }
    return options.withTimeLimit(Duration.ofNanos((long) (seconds.get() * NANOS_PER_SECOND)));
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
