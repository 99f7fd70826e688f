package io.github.extremal.report.internal.curve;

import io.github.extremal.Description;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of one variable, as points that straight lines join.
 *
 * @param name the function's name
 * @param axis the variable's name
 * @param knots the points in order of place; two at one place make a jump
 */
public record Polyline(String name, String axis, List<Knot> knots) {
  /**
   * A point of a polyline.
   *
   * @param value not finite where the function is not defined, which breaks the line
   * @param contact whether the place is a contact
   */
  public record Knot(double place, double value, boolean contact) {}

  static Polyline of(
      String name, String axis, NavigableMap<Double, Double> samples, Set<Double> contacts) {
    List<Knot> knots = new ArrayList<>();
    for (Map.Entry<Double, Double> sample : samples.entrySet()) {
      knots.add(new Knot(sample.getKey(), sample.getValue(), contacts.contains(sample.getKey())));
    }
    return new Polyline(name, axis, knots);
  }

  /** A function of time, by its breakpoints. */
  public static Polyline of(String name, Description.Pieces pieces) {
    List<Knot> knots = new ArrayList<>();
    for (int k = 0; k < pieces.start().size(); k++) {
      if (k == 0 || pieces.start().get(k) - pieces.end().get(k - 1) != 0) {
        knots.add(new Knot(pieces.breaks().get(k), pieces.start().get(k), false));
      }
      knots.add(new Knot(pieces.breaks().get(k + 1), pieces.end().get(k), false));
    }
    return new Polyline(name, "time", knots);
  }

  /** Parts that do not overlap as one line, which is broken where they do not meet. */
  static Polyline joined(String name, String axis, List<Polyline> parts) {
    List<Knot> knots = new ArrayList<>();
    Comparator<Polyline> order =
        Comparator.comparingDouble(Polyline::lower).thenComparingDouble(Polyline::upper);
    for (Polyline part : parts.stream().sorted(order).toList()) {
      if (!knots.isEmpty() && knots.get(knots.size() - 1).place < part.lower()) {
        knots.add(new Knot(part.lower(), Double.NaN, false));
      }
      if (!knots.isEmpty() && knots.get(knots.size() - 1).equals(part.first())) {
        knots.remove(knots.size() - 1);
      }
      knots.addAll(part.knots);
    }
    return new Polyline(name, axis, knots);
  }

  Knot first() {
    return knots.get(0);
  }

  Knot last() {
    return knots.get(knots.size() - 1);
  }

  double lower() {
    return first().place;
  }

  double upper() {
    return last().place;
  }

  /** The largest finite size among its values. */
  double size() {
    return knots.stream()
        .mapToDouble(k -> Math.abs(k.value))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** The same values at other places. */
  Polyline moved(DoubleUnaryOperator place) {
    return new Polyline(
        name,
        axis,
        knots.stream()
            .map(k -> new Knot(place.applyAsDouble(k.place), k.value, k.contact))
            .toList());
  }

  /** With about so many knots at most. */
  Polyline thinned(int most) {
    if (knots.size() <= most) {
      return this;
    }
    return new Polyline(name, axis, Sampling.extremes(knots, Knot::value, most));
  }
}
