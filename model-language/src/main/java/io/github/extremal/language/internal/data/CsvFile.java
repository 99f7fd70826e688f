package io.github.extremal.language.internal.data;

import io.github.extremal.io.Source;
import io.github.extremal.language.internal.text.Symbols;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The rows of a CSV file below its header. The header is the first row that has all the wanted
 * columns, so a title may stand above it. That also tells the separator.
 */
final class CsvFile {
  /** A row that is not blank, and the offset in the file's text of the line on which it starts. */
  record Line(List<String> cells, int at) {
    /** A cell, which is empty if the row ends before it. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** With one column any of them would do. The first then leaves a decimal comma alone. */
  private static final List<Character> SEPARATORS = List.of(';', ',', '\t', '|');

  /** How many rows may stand above the header. */
  private static final int MOST_TITLE_ROWS = 100;

  final Source source;
  final char separator;
  private final Line header;
  private final List<Line> rows;

  private CsvFile(Source source, char separator, Line header, List<Line> rows) {
    this.source = source;
    this.separator = separator;
    this.header = header;
    this.rows = rows;
  }

  /** Reads a file that must have columns of these names. */
  static CsvFile read(Source source, List<String> wanted) {
    char separator = SEPARATORS.get(0);
    Line header = new Line(List.of(), 0);
    int found = -1;
    for (char candidate : SEPARATORS) {
      for (Line line : lines(source, candidate, MOST_TITLE_ROWS + 1, true)) {
        int count = wanted.size() - missing(line, wanted).size();
        boolean wider = candidate != separator && line.cells.size() > header.cells.size();
        if (count > found || (count == found && wider)) {
          separator = candidate;
          header = line;
          found = count;
        }
      }
    }
    List<String> missing = missing(header, wanted);
    if (!missing.isEmpty()) {
      throw source.error(
          header.at,
          "the table has no column named '"
              + missing.get(0)
              + (header.cells.isEmpty()
                  ? "'; the file is empty"
                  : "'; its header is " + Symbols.brief(String.join(", ", header.cells))));
    }
    List<Line> lines = lines(source, separator, Integer.MAX_VALUE, false);
    return new CsvFile(
        source, separator, header, lines.subList(lines.indexOf(header) + 1, lines.size()));
  }

  /** The rows below the header. None has a cell that the header lacks. */
  List<Line> rows() {
    for (Line row : rows) {
      for (int k = header.cells.size(); k < row.cells.size(); k++) {
        if (!row.cell(k).isEmpty()) {
          throw source.error(
              offset(row, k),
              "this row has "
                  + row.cells.size()
                  + " cells, and the header has "
                  + header.cells.size()
                  + (separator == ','
                      ? "; put a cell with a comma, even a decimal comma, in quotes"
                      : ""));
        }
      }
    }
    return rows;
  }

  /** The position of a column, or -1. Its exact name is preferred to one in another letter case. */
  int column(String name) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> alike = new ArrayList<>();
    for (int k = 0; k < header.cells.size(); k++) {
      if (folded(header.cell(k)).equals(folded(name))) {
        (header.cell(k).equals(name) ? exact : alike).add(k);
      }
    }
    List<Integer> matches = exact.isEmpty() ? alike : exact;
    if (matches.size() > 1) {
      throw source.error(
          header.at,
          "columns "
              + (matches.get(0) + 1)
              + " and "
              + (matches.get(1) + 1)
              + " could both be '"
              + name
              + "'; rename one");
    }
    return matches.isEmpty() ? -1 : matches.get(0);
  }

  /** Where a cell is in the text, or where its row starts if quoting or pasted signs hide it. */
  int offset(Line row, int column) {
    String text = source.text();
    int at = row.at;
    for (int k = 0; k <= column; k++) {
      while (at < text.length()
          && (" \"".indexOf(text.charAt(at)) >= 0 || text.charAt(at) == separator)) {
        at++;
      }
      if (!text.startsWith(row.cell(k), at)) {
        return row.at;
      }
      at += k < column ? row.cell(k).length() : 0;
    }
    return at;
  }

  private static List<String> missing(Line line, List<String> wanted) {
    List<String> present = line.cells.stream().map(CsvFile::folded).toList();
    return wanted.stream().filter(name -> !present.contains(folded(name))).toList();
  }

  /** A name without the differences that do not matter: letter case, and blanks for underscores. */
  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
  }

  /**
   * The first so many rows that are not blank.
   *
   * @param trial whether the separator may be the wrong one, so that a fault only ends the list
   */
  private static List<Line> lines(Source source, char separator, int most, boolean trial) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(trial)
            .get();
    String text = source.text();
    List<Line> lines = new ArrayList<>();
    int at = 0;
    long line = 0;
    // A cell keeps its typographic signs, as a quoted string of the model does.
    try (CSVParser parser = CSVParser.parse(source.verbatim(0, text.length()), format)) {
      for (CSVRecord record : parser) {
        List<String> cells = new ArrayList<>();
        for (String cell : record) {
          cells.add(
              cell.replace('\u00a0', ' ').replace("\ufeff", "").replace("\u200b", "").strip());
        }
        if (!String.join("", cells).isEmpty()) {
          lines.add(new Line(cells, at));
        }
        if (lines.size() == most) {
          break;
        }
        for (; line < parser.getCurrentLineNumber(); line++) {
          at = Math.max(at, text.indexOf('\n', at) + 1);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (!trial) {
        throw source.error(at, "a quoted cell of this row has no closing quote, or text after it");
      }
    }
    return lines;
  }
}
