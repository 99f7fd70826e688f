package io.github.extremal.language.internal.output;

import io.github.extremal.InputException;
import io.github.extremal.language.internal.text.CNumbers;
import io.github.extremal.language.internal.text.Symbols;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** MathProg's {@code printf}: C's conversions {@code d i f F e E g G s}, and backslash escapes. */
final class PrintfFormat {
  /** Widths and precisions have at most three digits, so that one field stays small. */
  private static final Pattern CONVERSION =
      Pattern.compile("%([-+ #0]*)(\\d{0,3})(?:\\.(\\d{0,3}))?([difFeEgGs])");

  private static final int DEFAULT_PRECISION = 6;

  private PrintfFormat() {}

  /**
   * The text. As in MathProg it ends at a conversion for which no argument is left.
   *
   * @param arguments each a {@code Double}, a string or a {@code Boolean}
   * @throws InputException with no place, if a conversion is unknown or does not suit its argument
   */
  static String apply(String format, List<Object> arguments) {
    StringBuilder text = new StringBuilder();
    int used = 0;
    for (int i = 0; i < format.length(); i++) {
      char c = format.charAt(i);
      if (c == '\\' && i + 1 < format.length()) {
        char escaped = format.charAt(++i);
        text.append(escaped == 'n' ? '\n' : escaped == 't' ? '\t' : escaped);
      } else if (c != '%' || format.startsWith("%%", i)) {
        text.append(c);
        i += c == '%' ? 1 : 0;
      } else if (used == arguments.size()) {
        break;
      } else {
        Matcher conversion = CONVERSION.matcher(format).region(i, format.length());
        if (!conversion.lookingAt()) {
          throw new InputException(
              "'"
                  + Symbols.brief(format.substring(i))
                  + "' starts with none of %d, %i, %f, %e, %g and %s");
        }
        text.append(field(conversion, arguments.get(used++)));
        i = conversion.end() - 1;
      }
    }
    return text.toString();
  }

  private static String field(Matcher conversion, Object argument) {
    String flags = conversion.group(1);
    int width = Integer.parseInt("0" + conversion.group(2));
    int precision = conversion.group(3) == null ? -1 : Integer.parseInt("0" + conversion.group(3));
    char kind = conversion.group(4).charAt(0);
    String sign = "";
    String body;
    boolean zeros = false;
    if (kind == 's') {
      body = argument instanceof Boolean truth ? (truth ? "T" : "F") : CNumbers.string(argument);
      body = precision < 0 ? body : body.substring(0, Math.min(precision, body.length()));
    } else {
      boolean whole = kind == 'd' || kind == 'i';
      double number = whole ? Math.floor(number(argument) + 0.5) : number(argument);
      sign = number < 0 ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
      body =
          Double.isInfinite(number)
              ? "inf"
              : digits(Math.abs(number), kind, precision, flags.contains("#"));
      body = Character.isUpperCase(kind) ? body.toUpperCase(Locale.ROOT) : body;
      zeros = flags.contains("0") && Double.isFinite(number) && !(whole && precision >= 0);
    }
    int gap = Math.max(0, width - sign.length() - body.length());
    if (flags.contains("-")) {
      return sign + body + " ".repeat(gap);
    }
    return zeros ? sign + "0".repeat(gap) + body : " ".repeat(gap) + sign + body;
  }

  private static String digits(double size, char kind, int precision, boolean alternate) {
    int decimals = precision < 0 ? DEFAULT_PRECISION : precision;
    if (kind == 'd' || kind == 'i') {
      String digits = size == 0 && precision == 0 ? "" : CNumbers.fixed(size, 0);
      return "0".repeat(Math.max(0, precision - digits.length())) + digits;
    }
    String digits =
        switch (Character.toLowerCase(kind)) {
          case 'f' -> CNumbers.fixed(size, decimals);
          case 'e' -> CNumbers.scientific(size, decimals);
          default -> CNumbers.general(size, Math.max(decimals, 1), alternate);
        };
    return alternate && !digits.contains(".") ? digits.replaceFirst("e|$", ".$0") : digits;
  }

  private static double number(Object argument) {
    if (argument instanceof String string && !Symbols.isNumber(string)) {
      throw new InputException("expected a number, not '" + Symbols.brief(string) + "'");
    }
    return argument instanceof Boolean truth
        ? (truth ? 1 : 0)
        : argument instanceof Double number ? number : Double.parseDouble((String) argument);
  }
}
