package io.github.extremal.report.internal.view;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A point of the solve, with its contacts in the order in which the page numbers them.
 *
 * @param point the point, which has no variables if there is none
 * @param contacts those with an index point first, by constraint and along a line, then the others
 */
public record Snapshot(Description point, List<Numbered> contacts) {
  /** So many contacts of one point are listed and marked. */
  private static final int LISTED = 600;

  /** By stem, and then shorter subscripts first, so that c[9] comes before c[10]. */
  private static final Comparator<String> NAMES =
      Comparator.comparing((String name) -> name.substring(0, (name + "[").indexOf('[')))
          .thenComparingInt(String::length)
          .thenComparing(Comparator.naturalOrder());

  private static final Comparator<Contact> ORDER =
      Comparator.<Contact, Boolean>comparing(contact -> contact.at().isEmpty())
          .thenComparing(contact -> contact.at().isEmpty() ? "" : contact.constraint(), NAMES)
          .thenComparingDouble(contact -> contact.at().size() == 1 ? contact.at().get(0) : 0);

  /**
   * A contact.
   *
   * @param number its number on the page, from 1
   * @param offending which of its multipliers called for the next step, or -1
   */
  public record Numbered(int number, Contact contact, int offending) {
    /** How much it matters: first for being at fault, then by its weight. */
    double importance() {
      return offending >= 0 ? Double.POSITIVE_INFINITY : Math.abs(contact.weight().orElse(0));
    }
  }

  /**
   * Sorts and numbers the contacts.
   *
   * @param offending an index into their multipliers, taken in the order given
   */
  public static Snapshot of(Description point, List<Contact> contacts, OptionalInt offending) {
    List<Numbered> entries = new ArrayList<>();
    int place = offending.orElse(-1);
    for (Contact contact : contacts) {
      int count = contact.multipliers().size();
      entries.add(new Numbered(0, contact, place >= 0 && place < count ? place : -1));
      place -= count;
    }
    entries.sort(Comparator.comparing(Numbered::contact, ORDER));
    return new Snapshot(
        point,
        IntStream.range(0, entries.size())
            .mapToObj(i -> new Numbered(i + 1, entries.get(i).contact, entries.get(i).offending))
            .toList());
  }

  /** The atoms of a point's measures, as contacts that bear the measures' names. */
  public static List<Contact> atoms(Description point) {
    List<Contact> atoms = new ArrayList<>();
    point
        .measures()
        .forEach(
            (name, masses) ->
                masses.forEach(m -> atoms.add(Contact.atom(name, m.at(), 0, m.mass()))));
    return atoms;
  }

  /** The ordinary variables. */
  public Values variables() {
    return point.variables();
  }

  /** The contacts that the page has room for. */
  public List<Numbered> listed() {
    return foremost(contacts, LISTED);
  }

  /** The most important few of some contacts, in the order of their numbers. */
  public static List<Numbered> foremost(List<Numbered> entries, int most) {
    return entries.stream()
        .sorted(Comparator.comparingDouble(Numbered::importance).reversed())
        .limit(most)
        .sorted(Comparator.comparingInt(Numbered::number))
        .toList();
  }
}
