package io.github.extremal.finite.internal.model;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The name of each bound as a constraint, and the passage between measures and multipliers.
 *
 * <p>A multiplier belongs to a quantity, and is positive on its lower bound and negative on its
 * upper. A mass belongs to one bound, written as a.x &gt;= b.
 */
public final class Labels {
  private final LpModel model;
  private final Set<String> lookalikes;

  public Labels(LpModel model) {
    this.model = model;
    this.lookalikes =
        model.rowNames.stream().filter(name -> name.contains(" (")).collect(Collectors.toSet());
  }

  /** The name of a quantity's lower bound for a positive sign, else of its upper. All differ. */
  public String of(int quantity, double sign) {
    if (quantity < model.n) {
      String side = sign > 0 ? " (lower bound)" : " (upper bound)";
      return distinct(model.variables.get(quantity), model.isFixed(quantity) ? " (fixed)" : side);
    }
    String name = model.rowNames.get(quantity - model.n);
    return model.isFixed(quantity) || Double.isInfinite(model.bound(quantity, -sign))
        ? name
        : distinct(name, sign > 0 ? " (lower limit)" : " (upper limit)");
  }

  /** The measure with these multipliers. */
  public List<Contact> measure(double[] multipliers) {
    List<Contact> measure = new ArrayList<>();
    for (int place = 0; place < model.size(); place++) {
      int j = model.shownAt(place);
      if (multipliers[j] != 0) {
        double mass = model.isFixed(j) ? multipliers[j] : Math.abs(multipliers[j]);
        measure.add(atom(j, multipliers[j], mass));
      }
    }
    return measure;
  }

  /** A mass on one bound. */
  public Contact atom(int quantity, double sign, double mass) {
    return Contact.atom(of(quantity, sign), Values.of(), 0, mass);
  }

  /** The multipliers of a measure. */
  public double[] multipliers(List<Contact> measure) {
    Map<String, Double> masses = new HashMap<>();
    measure.forEach(atom -> masses.put(atom.constraint(), atom.weight().orElse(0)));
    double[] multipliers = new double[model.size()];
    for (int j = 0; j < multipliers.length; j++) {
      if (Double.isFinite(model.lower[j])) {
        multipliers[j] += masses.getOrDefault(of(j, 1), 0.0);
      }
      if (Double.isFinite(model.upper[j]) && !model.isFixed(j)) {
        multipliers[j] -= masses.getOrDefault(of(j, -1), 0.0);
      }
    }
    return multipliers;
  }

  private String distinct(String name, String suffix) {
    String label = name.concat(suffix);
    while (!lookalikes.isEmpty() && lookalikes.contains(label)) {
      label = label.concat("'");
    }
    return label;
  }
}
