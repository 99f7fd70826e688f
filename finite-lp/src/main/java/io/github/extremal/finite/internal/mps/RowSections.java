package io.github.extremal.finite.internal.mps;

import io.github.extremal.finite.internal.model.NamedItems;
import io.github.extremal.io.Limits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the sections ROWS, RHS and RANGES. */
final class RowSections {
  /** The heap that a row needs until it is solved. */
  private static final int BYTES_EACH = 1500;

  final NamedItems draft = new NamedItems();

  private final Cards cards;
  private final int most = Limits.inHeap(Limits.CONSTRAINTS, BYTES_EACH);
  private final StringBuilder types = new StringBuilder();
  private @Nullable String wanted;
  private @Nullable String objective;
  private double[] sides = {};
  private double[] ranges = {};

  RowSections(Cards cards) {
    this.cards = cards;
  }

  void nameObjective(String name) {
    wanted = name;
  }

  /** Reads a line of ROWS. Any N row besides the objective is kept, with no bounds. */
  void declare() {
    String type = cards.keyword(0);
    if (type.length() != 1 || !"NLGE".contains(type)) {
      throw cards.fault(0, "expected the row type N, L, G or E, but found " + cards.quote(0));
    }
    cards.require(1, "the name of a row");
    cards.allow(2);
    String name = cards.word(1);
    if (has(name)) {
      throw cards.fault(1, "row " + cards.quote(1) + " is declared twice");
    }
    if (type.equals("N") && objective == null && (wanted == null || wanted.equals(name))) {
      objective = name;
      return;
    }
    NameErrors.checkRoom(cards, draft.size(), most, Limits.CONSTRAINTS, "rows");
    types.append(type);
    setBounds(draft.add(name, 0, 0), 0, Double.NaN);
  }

  /** Closes the list of rows. The objective's index is then their number. */
  void finish() {
    if (wanted != null && objective == null) {
      throw cards.fault(0, "OBJNAME names the objective " + wanted + ", which is no N row");
    }
    sides = new double[draft.size() + 1];
    Arrays.fill(sides, Double.NaN);
    ranges = sides.clone();
  }

  boolean has(String name) {
    return name.equals(objective) || draft.indexOf(name) >= 0;
  }

  /** The index of the row that a word names. */
  int find(int k) {
    cards.require(k, "the name of a row");
    String name = cards.word(k);
    int row = name.equals(objective) ? draft.size() : draft.indexOf(name);
    if (row < 0) {
      throw NameErrors.unknown(cards, k, "row", draft.names(), objective);
    }
    return row;
  }

  /** Reads the pairs of a line of RHS or RANGES, from this word on. */
  void limit(int first, boolean range) {
    double[] values = range ? ranges : sides;
    cards.allow(first + 4);
    for (int k = first; k == first || k < cards.count(); k += 2) {
      int row = find(k);
      if (!Double.isNaN(values[row])) {
        String what = range ? "range" : "right-hand side";
        throw cards.fault(k, "row " + cards.quote(k) + " already has a " + what);
      }
      values[row] = row == draft.size() ? cards.finiteNumber(k + 1) : cards.number(k + 1);
      if (row < draft.size() && !setBounds(row, orZero(sides[row]), ranges[row])) {
        throw cards.fault(k + 1, "this leaves row " + cards.quote(k) + " no finite value");
      }
    }
  }

  /** The objective's constant is minus its right-hand side. */
  double constant() {
    return 0 - orZero(sides[draft.size()]);
  }

  /** Sets a row's bounds, and says whether they have a meaning. A range of NaN is none. */
  private boolean setBounds(int row, double side, double range) {
    char type = types.charAt(row);
    double lower = type == 'G' || type == 'E' ? side : Double.NEGATIVE_INFINITY;
    double upper = type == 'L' || type == 'E' ? side : Double.POSITIVE_INFINITY;
    if (!Double.isNaN(range) && type != 'N') {
      boolean downward = type == 'L' || (type == 'E' && range < 0);
      lower = downward ? side - Math.abs(range) : side;
      upper = downward ? side : side + Math.abs(range);
    }
    draft.setBounds(row, ColumnSections.asLower(lower), ColumnSections.asUpper(upper));
    return lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
