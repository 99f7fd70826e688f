package io.github.extremal.report.internal.curve;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.SipProblem;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Samples curves on intervals, each through those contacts of a result that belong to it. */
public final class Tabulation {
  /** Even one of very many pieces gets so many cells, which show a cubic. */
  private static final int LEAST = 8;

  private final NavigableSet<Double> all = new TreeSet<>();
  private final Map<String, NavigableSet<Double>> byConstraint = new HashMap<>();
  private final Map<String, NavigableSet<Double>> bySubscripts = new HashMap<>();

  /** One for a point with these contacts. */
  public Tabulation(List<Contact> contacts) {
    for (Contact contact : contacts) {
      if (contact.at().size() == 1 && Double.isFinite(contact.at().get(0))) {
        double place = contact.at().get(0) + 0.0;
        String name = contact.constraint();
        all.add(place);
        byConstraint.computeIfAbsent(name, key -> new TreeSet<>()).add(place);
        bySubscripts.computeIfAbsent(Subscripts.of(name), key -> new TreeSet<>()).add(place);
      }
    }
  }

  /** The slack of each constraint. That of a two-sided one is the lesser of its two sides'. */
  public static List<Curve> slacks(SipProblem problem, Values point) {
    double[] x = point.toDoubleArray();
    Map<List<Object>, Curve> slacks = new LinkedHashMap<>();
    for (SipProblem.Constraint constraint : problem.constraints()) {
      IndexSet set = constraint.set();
      if (set.names().size() == 1) {
        slacks.merge(
            List.of(constraint.name(), set.lower(), set.upper()),
            new Curve(constraint.name(), set, constraint.slack(x)),
            (one, other) -> new Curve(one.name(), set, one.value().min(other.value())));
      }
    }
    return List.copyOf(slacks.values());
  }

  /**
   * Samples curves that are named after constraints, each through that constraint's contacts.
   *
   * @param room about how many cells they may have in all
   */
  public List<Polyline> ofConstraints(List<Curve> curves, int room) {
    return curves.stream()
        .map(
            c ->
                sample(
                    c, byConstraint.getOrDefault(c.name(), new TreeSet<>()), room / curves.size()))
        .toList();
  }

  /**
   * Samples the curves of one stem through the contacts in their intervals. Where the intervals
   * overlap, as those of a spline's pieces do, a curve takes the contacts with its own subscripts.
   */
  public List<Polyline> ofFamily(List<Curve> family, int room) {
    boolean own =
        overlap(family, c -> c.set().lower().get(0), c -> c.set().upper().get(0))
            && family.stream().anyMatch(c -> bySubscripts.containsKey(Subscripts.of(c.name())));
    return family.stream()
        .map(
            c ->
                sample(
                    c,
                    own ? bySubscripts.getOrDefault(Subscripts.of(c.name()), new TreeSet<>()) : all,
                    room / family.size()))
        .toList();
  }

  /** Whether any two of some intervals share more than an end. */
  static <T> boolean overlap(List<T> items, ToDoubleFunction<T> lower, ToDoubleFunction<T> upper) {
    List<T> sorted =
        items.stream()
            .sorted(Comparator.comparingDouble(lower).thenComparingDouble(upper))
            .toList();
    return IntStream.range(1, sorted.size())
        .anyMatch(k -> lower.applyAsDouble(sorted.get(k)) < upper.applyAsDouble(sorted.get(k - 1)));
  }

  private Polyline sample(Curve curve, NavigableSet<Double> contacts, int cells) {
    IndexSet window = DrawnRange.of(curve.set(), all);
    double lower = window.lower().get(0) + 0.0;
    double upper = window.upper().get(0) + 0.0;
    return Polyline.of(
        curve.name(),
        window.names().get(0),
        Sampling.of(
            s -> curve.value().at(s),
            lower,
            upper,
            contacts.subSet(lower, true, upper, true),
            Math.max(LEAST, Math.min(Sampling.MOST, cells))),
        contacts);
  }
}
