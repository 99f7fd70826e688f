package io.github.extremal.finite.internal.mps;

import io.github.extremal.finite.internal.model.NamedItems;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.io.Limits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the sections COLUMNS and BOUNDS. */
final class ColumnSections {
  /** A bound this far out stands for none, as it does for the solvers that write such files. */
  private static final double INFINITE = 1e20;

  /** The heap that a variable and an entry need until they are solved. */
  private static final int BYTES_EACH = 1200;

  private static final int BYTES_EACH_ENTRY = 200;
  private static final Set<String> WITHOUT_VALUE = Set.of("FR", "MI", "PL", "BV");

  final NamedItems draft = new NamedItems();

  private final Cards cards;
  private final RowSections rows;
  private final int most = Limits.inHeap(Limits.VARIABLES, BYTES_EACH);
  private final int mostEntries = Limits.inHeap(Limits.TERMS, BYTES_EACH_ENTRY);
  private final SparseMatrix matrix = new SparseMatrix(0, 0);
  private final BitSet boundedBelow = new BitSet();
  private int[] lastColumn = {};

  /** What the last marker has declared the columns after it to be. */
  private @Nullable String marked;

  ColumnSections(Cards cards, RowSections rows) {
    this.cards = cards;
    this.rows = rows;
  }

  static double asLower(double bound) {
    return bound <= -INFINITE ? Double.NEGATIVE_INFINITY : bound;
  }

  static double asUpper(double bound) {
    return bound >= INFINITE ? Double.POSITIVE_INFINITY : bound;
  }

  boolean has(String name) {
    return draft.indexOf(name) >= 0;
  }

  /** Reads a line of COLUMNS. */
  void read(boolean named) {
    if (readMarker()) {
      return;
    }
    if (marked != null) {
      throw cards.fault(0, marked + " (MARKER) are not supported");
    }
    if (named) {
      open();
    } else if (draft.size() == 0) {
      throw cards.fault(0, "expected the name of a column before " + cards.quote(0));
    }
    int first = named ? 1 : 0;
    cards.allow(first + 4);
    for (int k = first; k == first || k < cards.count(); k += 2) {
      enter(k);
    }
  }

  /** The matrix, by rows. It ends the reading. */
  SparseMatrix byRows() {
    matrix.endLine();
    return matrix.transpose(rows.draft.size());
  }

  /** Whether the present line of BOUNDS names a set before its column. */
  boolean boundHasSetName() {
    if (cards.fixed) {
      return !cards.isNameless();
    }
    if (cards.count() != 3) {
      return cards.count() > 3;
    }
    return WITHOUT_VALUE.contains(cards.keyword(0))
        ? has(cards.word(2)) || !has(cards.word(1))
        : has(cards.word(2)) && !has(cards.word(1));
  }

  /** Reads a line of BOUNDS, whose column is this word. */
  void bound(int k) {
    String type = cards.keyword(0);
    switch (type) {
      case "LO" -> setLower(find(k), k + 1, asLower(cards.number(k + 1)));
      case "UP" -> setUpper(find(k), k + 1, asUpper(cards.number(k + 1)));
      case "FX" -> setBoth(k, cards.finiteNumber(k + 1), cards.finiteNumber(k + 1));
      case "FR" -> setBoth(k, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      case "MI" -> setLower(find(k), k, Double.NEGATIVE_INFINITY);
      case "PL" -> setUpper(find(k), k, Double.POSITIVE_INFINITY);
      case "BV", "LI", "UI" ->
          throw cards.fault(0, "integer variables (bound type " + type + ") are not supported");
      case "SC", "SI" ->
          throw cards.fault(0, "semi-continuous variables (" + type + ") are not supported");
      default ->
          throw cards.fault(
              0, "expected the bound type LO, UP, FX, FR, MI or PL, but found " + cards.quote(0));
    }
    cards.allow(k + 2);
  }

  /** Whether the line is a marker. A pair with no column between them changes nothing. */
  private boolean readMarker() {
    int last = cards.count() - 1;
    if (last == 0 || cards.isNumber(last) || !cards.keyword(last - 1).matches("'?MARKER'?")) {
      return false;
    }
    marked =
        switch (cards.keyword(last).replace("'", "")) {
          case "INTORG" -> "integer variables";
          case "SOSORG" -> "special ordered sets";
          case "INTEND", "SOSEND" -> null;
          default ->
              throw cards.fault(last, "expected INTORG or INTEND, but found " + cards.quote(last));
        };
    return true;
  }

  /** Begins the column that the line names, unless it goes on with the last. */
  private void open() {
    String name = cards.word(0);
    int column = draft.indexOf(name);
    if (column >= 0 && column < draft.size() - 1) {
      throw cards.fault(
          0, "column " + cards.quote(0) + " appears again: its lines must follow one another");
    }
    if (column >= 0) {
      return;
    }
    NameErrors.checkRoom(cards, draft.size(), most, Limits.VARIABLES, "variables");
    if (draft.add(name, 0, Double.POSITIVE_INFINITY) > 0) {
      matrix.endLine();
    } else {
      lastColumn = new int[rows.draft.size() + 1];
      Arrays.fill(lastColumn, -1);
    }
  }

  private void enter(int k) {
    int row = rows.find(k);
    int column = draft.size() - 1;
    double value = cards.finiteNumber(k + 1);
    if (lastColumn[row] == column) {
      throw cards.fault(k, "this column already has an entry in row " + cards.quote(k));
    }
    lastColumn[row] = column;
    if (row == rows.draft.size()) {
      draft.setCost(column, value);
    } else {
      NameErrors.checkRoom(cards, matrix.entries(), mostEntries, Limits.TERMS, "entries");
      matrix.add(row, value);
    }
  }

  private int find(int k) {
    cards.require(k, "the name of a column");
    int column = draft.indexOf(cards.word(k));
    if (column < 0) {
      throw NameErrors.unknown(cards, k, "column", draft.names(), null);
    }
    return column;
  }

  private void setBoth(int k, double lower, double upper) {
    setLower(find(k), k, lower);
    setUpper(find(k), k, upper);
  }

  private void setLower(int column, int k, double bound) {
    if (bound == Double.POSITIVE_INFINITY) {
      throw cards.fault(k, "a lower bound cannot be infinity");
    }
    draft.setLower(column, bound);
    boundedBelow.set(column);
  }

  /** By custom, a negative upper bound removes a lower bound of zero that was only implied. */
  private void setUpper(int column, int k, double bound) {
    if (bound == Double.NEGATIVE_INFINITY) {
      throw cards.fault(k, "an upper bound cannot be minus infinity");
    }
    draft.setUpper(column, bound);
    if (!boundedBelow.get(column)) {
      draft.setLower(column, bound < 0 ? Double.NEGATIVE_INFINITY : 0);
    }
  }
}
