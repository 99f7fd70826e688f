package io.github.extremal.measure.internal.form;

import io.github.extremal.Contact;
import io.github.extremal.Sense;
import io.github.extremal.Values;
import io.github.extremal.measure.Atoms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Turns multipliers into contacts, whose weights refer to rows written as a.x >= b, and back. */
public final class Multipliers {
  private Multipliers() {}

  /** The sides and the bounds of zero at which a point has no slack, weighted if y is known. */
  public static List<Contact> contacts(StandardForm form, Atoms x, Optional<Prices> prices) {
    List<Contact> contacts = new ArrayList<>();
    for (int i = 0; i < form.sides().size(); i++) {
      Side side = form.sides().get(i);
      int index = i;
      if (x.massAt(form.slack(i)) <= 0) {
        Optional<Double> y = prices.map(known -> known.y()[index]);
        contacts.add(
            contact(side.name(), side.sign() == 0 ? y : y.map(v -> Math.max(0, side.sign() * v))));
      }
    }
    for (int j = 0; j < form.variables().size(); j++) {
      MassColumn column = form.column(form.variable(j)).orElseThrow();
      if (column.sign() == MassColumn.Sign.NOT_NEGATIVE && x.massAt(column.location()) <= 0) {
        contacts.add(
            contact(
                form.variables().get(j).name() + " (lower bound)",
                prices.map(known -> Math.max(0, known.reducedCost(column)))));
      }
    }
    return contacts;
  }

  /** The evidence that some multipliers give: the sides and bounds whose weight is not zero. */
  public static List<Contact> measure(StandardForm form, Prices prices) {
    return contacts(form, new Atoms(Map.of()), Optional.of(withBounds(form, prices))).stream()
        .filter(contact -> contact.weight().orElseThrow() != 0)
        .toList();
  }

  /** The rows' multipliers, with each variable's reduced cost put on the bound that it presses. */
  public static Prices withBounds(StandardForm form, Prices rows) {
    double[] y = Arrays.copyOf(Arrays.copyOf(rows.y(), form.rowSides()), rows.y().length);
    Prices alone = new Prices(y.clone(), rows.costed());
    for (int i = form.rowSides(); i < y.length; i++) {
      Side side = form.sides().get(i);
      Atoms.Location variable = form.variable(form.variables().indexOf(side.source()));
      double reduced = alone.reducedCost(form.column(variable).orElseThrow());
      y[i] = side.sign() * reduced >= 0 ? reduced : 0;
    }
    return new Prices(y, rows.costed());
  }

  private static Contact contact(String name, Optional<Double> weight) {
    OptionalDouble known = weight.stream().mapToDouble(value -> value + 0.0).findAny();
    return new Contact(name, Values.of(), 0, known, List.of(), Values.of());
  }

  /** The multipliers that some contacts carry; empty if they have no weights. */
  public static Optional<double[]> of(StandardForm form, List<Contact> contacts) {
    if (contacts.stream().anyMatch(contact -> contact.weight().isEmpty())) {
      return Optional.empty();
    }
    Map<String, Double> weights = new HashMap<>();
    contacts.forEach(contact -> weights.put(contact.constraint(), contact.weight().orElseThrow()));
    return Optional.of(
        form.sides().stream()
            .mapToDouble(
                side -> (side.sign() < 0 ? -1 : 1) * weights.getOrDefault(side.name(), 0.0))
            .toArray());
  }

  /** For each row, the rate at which the objective changes with its active limit. */
  public static Map<String, Double> duals(StandardForm form, Prices prices, Sense sense) {
    Map<String, Double> duals = new LinkedHashMap<>();
    form.rows().forEach(row -> duals.put(row.name(), 0.0));
    for (int i = 0; i < form.rowSides(); i++) {
      duals.merge(form.sides().get(i).source().name(), sense.sign() * prices.y()[i], Double::sum);
    }
    return duals;
  }
}
