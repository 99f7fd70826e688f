package io.github.extremal.finite.internal.mps;

import io.github.extremal.Sense;
import io.github.extremal.finite.internal.model.BoundedItems;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows the sections of an MPS file, and hands each line to the part that reads it. */
final class MpsParser {
  private enum Section {
    NAME,
    OBJSENSE,
    OBJNAME,
    ROWS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    ENDATA
  }

  private static final Map<String, Section> SECTIONS =
      Arrays.stream(Section.values()).collect(Collectors.toMap(Section::name, s -> s));

  private static final Map<String, String> REFUSED =
      Map.ofEntries(
          Map.entry("QUADOBJ", "quadratic objectives"),
          Map.entry("QMATRIX", "quadratic objectives"),
          Map.entry("QSECTION", "quadratic terms"),
          Map.entry("QCMATRIX", "quadratic constraints"),
          Map.entry("CSECTION", "conic constraints"),
          Map.entry("SOS", "special ordered sets"),
          Map.entry("SETS", "special ordered sets"),
          Map.entry("INDICATORS", "indicator constraints"),
          Map.entry("LAZYCONS", "lazy constraints"),
          Map.entry("USERCUTS", "user cuts"),
          Map.entry("GENCONS", "general constraints"),
          Map.entry("PWLOBJ", "piecewise-linear objectives"));

  private final Cards cards;
  private final RowSections rows;
  private final ColumnSections columns;
  private final Set<Section> seen = EnumSet.noneOf(Section.class);
  private final Map<Section, String> setNames = new EnumMap<>(Section.class);
  private @Nullable Section section;
  private @Nullable Sense sense;

  /** Set within a section that is not supported, which does no harm as long as it is empty. */
  private @Nullable CardFault refusal;

  MpsParser(Cards cards) {
    this.cards = cards;
    this.rows = new RowSections(cards);
    this.columns = new ColumnSections(cards, rows);
  }

  MpsFile parse() {
    while (cards.next()) {
      if (isHeading()) {
        enter();
      } else if (refusal != null) {
        throw refusal;
      } else if (section != Section.ENDATA) {
        read();
      }
    }
    if (section != Section.ENDATA) {
      throw cards.faultAtEnd(
          section == null
              ? "the file is empty: expected the sections ROWS, COLUMNS and ENDATA"
              : "the file ends before ENDATA, so it may have been cut short");
    }
    Sense fallback = cards.sawMaximiseComment() ? Sense.MAXIMIZE : Sense.MINIMIZE;
    Sense stated = sense == null ? fallback : sense;
    return new MpsFile(
        BoundedItems.model(columns.draft, rows.draft, columns.byRows(), stated),
        stated,
        rows.constant());
  }

  /** A section's word may also name a column or a set, but not alone on a line. */
  private boolean isHeading() {
    boolean early = !seen.contains(Section.ROWS) || section == Section.ENDATA;
    if (!early && cards.count() > (cards.isIndented() ? 1 : 2)) {
      return false;
    }
    String word = cards.keyword(0);
    return SECTIONS.containsKey(word)
        || (REFUSED.containsKey(word) && !(section == Section.OBJNAME && cards.isIndented()));
  }

  private void enter() {
    String word = cards.keyword(0);
    if (REFUSED.containsKey(word)) {
      refusal = cards.fault(0, REFUSED.get(word) + " (" + word + ") are not supported");
      return;
    }
    refusal = null;
    Section next = Section.valueOf(word);
    if (section == Section.ENDATA) {
      if (next != Section.NAME && next != Section.ENDATA) {
        throw cards.fault(0, "the section " + next + " comes after ENDATA");
      }
      return;
    }
    checkOrder(next);
    section = next;
    if (cards.count() > 1 && (next == Section.OBJSENSE || next == Section.OBJNAME)) {
      readSetting(1);
    }
  }

  private void checkOrder(Section next) {
    Section needed = next == Section.COLUMNS ? Section.ROWS : Section.COLUMNS;
    if (next.compareTo(Section.ROWS) > 0 && !seen.contains(needed)) {
      throw cards.fault(0, "expected the section " + needed + " before " + next);
    }
    if (next == Section.OBJNAME && seen.contains(Section.ROWS)) {
      throw cards.fault(0, "the section OBJNAME must come before ROWS");
    }
    if (!seen.add(next)) {
      throw cards.fault(0, "the section " + next + " appears twice");
    }
    if (next == Section.COLUMNS) {
      rows.finish();
    }
  }

  private void read() {
    if (section == null || section == Section.NAME) {
      throw cards.fault(0, "expected a section such as ROWS, but found " + cards.quote(0));
    }
    if (section == Section.OBJSENSE || section == Section.OBJNAME) {
      readSetting(0);
      return;
    }
    if (cards.count() == 1 && !cards.isIndented()) {
      throw cards.fault(0, "unknown section " + cards.quote(0));
    }
    cut();
    switch (section) {
      case ROWS -> rows.declare();
      case COLUMNS -> columns.read(hasName(0));
      case BOUNDS -> columns.bound(afterSetName(section, 1, columns.boundHasSetName()));
      default -> rows.limit(afterSetName(section, 0, hasName(0)), section == Section.RANGES);
    }
  }

  /** Finds the words of a line of data, without a comment that begins with a dollar sign. */
  private void cut() {
    if (cards.fixed) {
      cards.cutAtColumns();
      cards.require(0, "a name");
      return;
    }
    for (int k = 2; k < cards.count(); k++) {
      if (cards.startsWith(k, '$') && !rows.has(cards.word(k)) && !columns.has(cards.word(k))) {
        cards.truncate(k);
      }
    }
  }

  /** Whether the pairs of row and value follow a name. Without it, the last name holds. */
  private boolean hasName(int k) {
    return cards.fixed ? !cards.isNameless() : cards.count() % 2 == 1 || !rows.has(cards.word(k));
  }

  /** The index of the word after the name of a set, which must be the section's only one. */
  private int afterSetName(Section owner, int k, boolean named) {
    if (!named || k >= cards.count()) {
      return k;
    }
    String first = setNames.putIfAbsent(owner, cards.word(k));
    if (first != null && !first.equals(cards.word(k))) {
      throw cards.fault(
          k, "a second " + owner + " set, " + cards.quote(k) + ", is not supported: keep one");
    }
    return k + 1;
  }

  private void readSetting(int k) {
    cards.allow(k + 1);
    if (section == Section.OBJNAME) {
      rows.nameObjective(cards.word(k));
      return;
    }
    sense =
        switch (cards.keyword(k)) {
          case "MIN", "MINIMIZE", "MINIMISE" -> Sense.MINIMIZE;
          case "MAX", "MAXIMIZE", "MAXIMISE" -> Sense.MAXIMIZE;
          default -> throw cards.fault(k, "expected MIN or MAX, but found " + cards.quote(k));
        };
  }
}
