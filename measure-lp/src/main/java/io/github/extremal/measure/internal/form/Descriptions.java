package io.github.extremal.measure.internal.form;

import io.github.extremal.Description;
import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.measure.Atoms;
import io.github.extremal.sip.IndexSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns points into what the user reads, and back. The user does not see the slacks. */
public final class Descriptions {
  private Descriptions() {}

  /** The variables, and each measure's atoms in the order of their places. */
  public static Description of(StandardForm form, Atoms x) {
    Map<String, List<Description.Mass>> measures = new LinkedHashMap<>();
    for (int k = 0; k < form.measures().size(); k++) {
      int measure = k;
      measures.put(
          form.nameOf(k),
          x.masses().entrySet().stream()
              .filter(atom -> atom.getKey().unknown() == measure)
              .map(atom -> new Description.Mass(atom.getKey().at(), atom.getValue()))
              .sorted(Comparator.comparing(mass -> mass.at().toDoubleArray(), Arrays::compare))
              .toList());
    }
    return Description.of(variables(form, x)).withMeasures(measures);
  }

  public static Values variables(StandardForm form, Atoms x) {
    return Values.of(
        IntStream.range(0, form.variables().size())
            .mapToDouble(j -> x.massAt(form.variable(j)))
            .toArray());
  }

  /** The described point, with the slacks that it leaves. */
  public static Atoms read(StandardForm form, Description point) {
    checkUnknowns(form, point);
    Map<Atoms.Location, Double> masses = new LinkedHashMap<>();
    for (int k = 0; k < form.measures().size(); k++) {
      String name = form.nameOf(k);
      for (Description.Mass atom : point.measures().getOrDefault(name, List.of())) {
        check(name, Objects.requireNonNull(form.measures().get(name)), atom);
        masses.merge(new Atoms.Location(k, atom.at()), atom.mass(), Double::sum);
      }
    }
    for (int j = 0; j < form.variables().size(); j++) {
      masses.put(form.variable(j), point.variables().get(j));
    }
    Activity activity = Activity.of(form, new Atoms(masses));
    double[] values = activity.values();
    double[] terms = activity.terms();
    for (int i = 0; i < values.length; i++) {
      double slack = form.sides().get(i).sign() * (values[i] - form.limits()[i]);
      if (Math.abs(slack) > Tolerances.ROUNDING * terms[i]) {
        masses.put(form.slack(i), slack);
      }
    }
    return new Atoms(masses);
  }

  private static void checkUnknowns(StandardForm form, Description point) {
    if (!point.measures().keySet().equals(form.measures().keySet())
        || !point.functions().isEmpty()) {
      throw new InputException(
          "the point must have the measures %s and no function, but it has %s"
              .formatted(
                  form.measures().keySet(),
                  Stream.concat(
                          point.measures().keySet().stream(), point.functions().keySet().stream())
                      .toList()));
    }
    if (point.variables().size() != form.variables().size()) {
      throw new InputException(
          "the point has %s, but the problem has %s"
              .formatted(
                  Words.count(point.variables().size(), "value"),
                  Words.count(form.variables().size(), "ordinary variable")));
    }
  }

  private static void check(String name, IndexSet set, Description.Mass atom) {
    String place = "the atom of " + Words.place(name, atom.at());
    if (atom.at().size() != set.names().size()) {
      throw new InputException(
          "%s has %s, but the measure's set has %s"
              .formatted(
                  place,
                  Words.count(atom.at().size(), "coordinate"),
                  Words.count(set.names().size(), "dimension")));
    }
    if (!Double.isFinite(atom.mass()) || !atom.at().stream().allMatch(Double::isFinite)) {
      throw new InputException(place + " must have a finite place and a finite mass");
    }
  }
}
