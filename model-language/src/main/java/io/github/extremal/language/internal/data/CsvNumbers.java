package io.github.extremal.language.internal.data;

import io.github.extremal.InputException;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.text.Symbols;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as spreadsheets write them: with a decimal point or a decimal comma, and perhaps
 * with digits in groups of three. {@code 1,234} and {@code 1.234} have two readings, between which
 * the table's other numbers decide, or else its separator.
 */
final class CsvNumbers {
  private static final Pattern WITH_POINT = pattern("\\.", "[, ']");
  private static final Pattern WITH_COMMA = pattern(",", "[. ']");

  private final char separator;

  /** Whether some cell is a number only with a decimal point, and only with a decimal comma. */
  private boolean points;

  private boolean commas;

  CsvNumbers(char separator) {
    this.separator = separator;
  }

  /** Learns from a cell that should hold a number. */
  void observe(String cell) {
    String plain = plain(cell);
    boolean point = WITH_POINT.matcher(plain).matches();
    boolean comma = WITH_COMMA.matcher(plain).matches();
    points |= point && !comma;
    commas |= comma && !point;
  }

  /**
   * The number as the model language spells it, or null if the cell is not one.
   *
   * @throws InputException with no place, if it has two readings
   */
  @Nullable String number(String cell) {
    String plain = plain(cell);
    String point = read(WITH_POINT, plain);
    String comma = read(WITH_COMMA, plain);
    if (point == null || comma == null || point.equals(comma)) {
      return point == null ? comma : point;
    } else if (points != commas) {
      return points ? point : comma;
    } else if (plain.contains(",") == (separator == ';')) {
      // Semicolons part the cells where the comma is the decimal sign.
      return separator == ';' ? comma : point;
    }
    throw new InputException(
        "'"
            + cell
            + "' has two readings, "
            + point
            + " and "
            + comma
            + ", and no other number in the table tells its decimal sign; write it with no sign between thousands, or with one more decimal");
  }

  /**
   * Likewise for a cell that may be a name. Only the table's own decimal sign makes it a number.
   */
  @Nullable String label(String cell) {
    String plain = plain(cell);
    boolean decimalComma = commas || (separator == ';' && !points);
    String spelled = decimalComma ? plain.replace(',', '.') : plain;
    return Symbols.isNumber(spelled) ? spelled : null;
  }

  /** The cell with typographic minus signs and spaces made plain. */
  private static String plain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > '~') {
        return Source.of("", cell).text();
      }
    }
    return cell;
  }

  private static Pattern pattern(String decimal, String group) {
    return Pattern.compile(
        "([+-]?)(?="
            + decimal
            + "?\\d)([1-9]\\d{0,2}(?:"
            + group
            + "\\d{3}){1,100}|\\d*)(?:"
            + decimal
            + "(\\d*))?"
            + "(?:[eE]([+-]?\\d{1,8}))? ?(%?)");
  }

  private static @Nullable String read(Pattern pattern, String cell) {
    Matcher parts = pattern.matcher(cell);
    if (!parts.matches()) {
      return null;
    }
    int exponent = parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4));
    exponent -= parts.group(5).isEmpty() ? 0 : 2;
    return parts.group(1)
        + parts.group(2).replace(",", "").replace(".", "").replace(" ", "").replace("'", "")
        + (parts.group(3) == null ? "" : "." + parts.group(3))
        + (exponent == 0 ? "" : "e" + exponent);
  }
}
