package io.github.extremal.report.internal.view;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The contacts of a point and its A-hat, or as much of them as a reader can take in.
 *
 * @param count how many contacts there are
 * @param rowCount how many rows A-hat has, where the trace has them
 * @param matrix consecutive rows of it, among them the offending one
 */
public record ContactTable(
    List<ContactLine> contacts, int count, List<MatrixRow> matrix, int rowCount) {
  /** So many columns of A-hat are shown. */
  public static final int COLUMNS = 32;

  private static final int ROWS = 40;
  private static final int MULTIPLIERS = 12;

  /** A contact. Of its multipliers, the one at index {@code offending} called for the next step. */
  record ContactLine(
      int number,
      String constraint,
      Values at,
      int order,
      OptionalDouble weight,
      Values multipliers,
      int offending,
      int rows) {}

  /** Row {@code index}, from 0, of the contact with this number. */
  record MatrixRow(
      int contact, int index, Values entries, OptionalDouble multiplier, boolean offending) {}

  private record RowIndex(Snapshot.Numbered entry, int index) {
    boolean offends() {
      return entry.offending() == index;
    }
  }

  /**
   * The table of a point.
   *
   * @param all whether to list contacts that have no row in the part of A-hat that is shown
   */
  public static ContactTable of(Snapshot snapshot, boolean all) {
    List<Snapshot.Numbered> listed = snapshot.listed();
    List<RowIndex> places = new ArrayList<>();
    for (Snapshot.Numbered entry : listed) {
      IntStream.range(0, entry.contact().rows().size())
          .forEach(j -> places.add(new RowIndex(entry, j)));
    }
    int focus =
        IntStream.range(0, places.size()).filter(i -> places.get(i).offends()).findAny().orElse(0);
    int first = Math.max(0, Math.min(focus - ROWS / 2, places.size() - ROWS));
    List<RowIndex> shown = places.subList(first, Math.min(first + ROWS, places.size()));
    Stream<Snapshot.Numbered> lines =
        all ? listed.stream() : shown.stream().map(RowIndex::entry).distinct();
    return new ContactTable(
        lines.map(ContactTable::line).toList(),
        snapshot.contacts().size(),
        shown.stream().map(ContactTable::row).toList(),
        snapshot.contacts().stream().mapToInt(entry -> entry.contact().rows().size()).sum());
  }

  private static ContactLine line(Snapshot.Numbered entry) {
    Contact contact = entry.contact();
    return new ContactLine(
        entry.number(),
        Abridged.name(contact.constraint()),
        Values.of(contact.at().stream().limit(COLUMNS).mapToDouble(s -> s).toArray()),
        contact.order(),
        contact.weight().stream().map(ShownDigits::round).findAny(),
        ShownDigits.round(contact.multipliers(), Math.max(MULTIPLIERS, entry.offending() + 1)),
        entry.offending(),
        contact.rows().size());
  }

  private static MatrixRow row(RowIndex place) {
    Contact contact = place.entry.contact();
    return new MatrixRow(
        place.entry.number(),
        place.index,
        ShownDigits.round(contact.rows().get(place.index), COLUMNS),
        contact.multipliers().stream()
            .skip(place.index)
            .mapToDouble(ShownDigits::round)
            .findFirst(),
        place.offends());
  }
}
