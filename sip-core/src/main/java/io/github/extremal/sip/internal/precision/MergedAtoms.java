package io.github.extremal.sip.internal.precision;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.ConstraintGroup;
import io.github.extremal.sip.internal.precision.model.RowMass;
import io.github.extremal.sip.internal.precision.series.BallDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A measure in the user's terms, with the atoms about one contact merged into their centre of mass.
 */
final class MergedAtoms {
  /** Atoms this near, beside the width of their set or their own size, stand for one contact. */
  private static final double SAME_PLACE = 1e-9;

  private MergedAtoms() {}

  /** By constraint and place, with the ordinary rows last. */
  static List<Contact> of(List<RowMass> measure, int variables) {
    List<RowMass> sorted = new ArrayList<>(measure);
    sorted.sort(
        Comparator.<RowMass, Boolean>comparing(mass -> mass.row().isOrdinary())
            .thenComparingInt(mass -> Math.abs(mass.row().origin))
            .thenComparingDouble(mass -> mass.row().isOrdinary() ? 0 : userPlace(mass.row())));
    List<Contact> contacts = new ArrayList<>();
    while (!sorted.isEmpty()) {
      RowMass first = sorted.remove(0);
      if (first.row().isOrdinary()) {
        contacts.add(contact(first.row(), Values.of(), 0, first.weight().value(), 1, variables));
      } else {
        List<RowMass> cluster = new ArrayList<>(List.of(first));
        sorted.stream().filter(other -> isNear(first.row(), other.row())).forEach(cluster::add);
        sorted.removeAll(cluster);
        contacts.add(merged(cluster, variables));
      }
    }
    contacts.removeIf(contact -> contact.weight().orElse(0) == 0);
    return contacts;
  }

  private static double[] coordinates(BallRow row) {
    return row.place.stream().mapToDouble(Ball::value).toArray();
  }

  private static double userPlace(BallRow row) {
    return row.side().group().chart().place(coordinates(row))[0];
  }

  private static boolean isNear(BallRow one, BallRow other) {
    boolean near = !other.isOrdinary() && one.side().equals(other.side());
    for (int i = 0; near && i < one.place.size(); i++) {
      BallDomain domain = one.side().group().domain();
      Ball s = one.place.get(i);
      double scale = Math.min(domain.upper(i).minus(domain.lower(i)).value(), 1 + s.magnitude());
      near = Math.abs(s.minus(other.place.get(i)).value()) <= SAME_PLACE * scale;
    }
    return near;
  }

  private static Contact merged(List<RowMass> cluster, int variables) {
    BallRow first = cluster.get(0).row();
    ConstraintGroup group = first.side().group();
    double weight = cluster.stream().mapToDouble(mass -> mass.weight().value()).sum();
    double[] t = coordinates(first);
    boolean inside = false;
    for (int i = 0; i < t.length && weight > 0; i++) {
      for (RowMass mass : cluster) {
        t[i] +=
            mass.row().place.get(i).minus(first.place.get(i)).times(mass.weight()).value() / weight;
      }
      inside |= group.domain().lower(i).value() < t[i] && t[i] < group.domain().upper(i).value();
    }
    Values at = Values.of(group.chart().place(t));
    return contact(first, at, inside ? 1 : 0, weight, group.chart().divisor(t), variables);
  }

  /** The atom shows its row, which tells the sides of a constraint apart. */
  private static Contact contact(
      BallRow row, Values at, int order, double weight, double divisor, int variables) {
    int[] support = new int[row.a.size()];
    double[] entries = new double[support.length];
    Arrays.setAll(support, row.a::position);
    Arrays.setAll(entries, k -> row.a.entry(k).value() * divisor);
    List<Values> rows = List.of(Values.sparse(variables, support, entries));
    return new Contact(row.name, at, order, OptionalDouble.of(weight / divisor), rows, Values.of());
  }
}
