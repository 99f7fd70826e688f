package io.github.extremal.cli.internal.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Rows under headings. Numbers line up at the decimal point, and an empty column is left out. */
final class TextTable {
  /** A longer cell of words overhangs, and does not widen every other row. */
  private static final int WIDEST = 60;

  private final List<TextColumn> columns = new ArrayList<>();
  private int rows;

  private static final class TextColumn {
    final String heading;
    final boolean numeric;
    final List<String> cells = new ArrayList<>();

    /** The most columns that a cell takes before its decimal point, and from there on. */
    int whole;

    int rest;

    TextColumn(String heading, boolean numeric) {
      this.heading = Text.safe(heading);
      this.numeric = numeric;
    }

    void add(String cell) {
      cells.add(cell);
      whole = Math.max(whole, point(cell));
      int after = Text.width(cell) - point(cell);
      rest = Math.max(rest, numeric ? after : Math.min(WIDEST, after));
    }

    /** The cell of a row, or for row -1 the heading, padded to the column's width. */
    String padded(int row) {
      String text = row < 0 ? heading : " ".repeat(whole - point(cells.get(row))) + cells.get(row);
      int width = Math.max(whole + rest, Text.width(heading));
      return text + " ".repeat(Math.max(0, width - Text.width(text)));
    }

    private int point(String cell) {
      int at = 0;
      while (numeric && at < cell.length() && cell.charAt(at) != '.' && cell.charAt(at) != 'e') {
        at++;
      }
      return at;
    }
  }

  /** Adds a column of words. */
  TextTable words(String heading) {
    columns.add(new TextColumn(heading, false));
    return this;
  }

  /** Adds a column of numbers. */
  TextTable numbers(String heading) {
    columns.add(new TextColumn(heading, true));
    return this;
  }

  void row(String... cells) {
    row(List.of(cells));
  }

  void row(List<String> cells) {
    for (int k = 0; k < columns.size(); k++) {
      columns.get(k).add(Text.safe(cells.get(k)));
    }
    rows++;
  }

  /** Writes the table under a title, unless it has no rows. */
  void section(PrintWriter out, String title) {
    if (rows > 0) {
      Text.heading(out, title);
      write(out, "  ");
    }
  }

  void write(PrintWriter out, String indent) {
    for (int row = -1; row < rows; row++) {
      List<String> cells = new ArrayList<>();
      for (TextColumn column : columns) {
        if (column.whole + column.rest > 0) {
          cells.add(column.padded(row));
        }
      }
      String line = String.join("  ", cells).stripTrailing();
      if (!line.isEmpty()) {
        out.append(indent).append(line).append('\n');
      }
    }
  }
}
