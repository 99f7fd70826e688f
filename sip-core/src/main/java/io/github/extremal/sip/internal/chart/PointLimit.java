package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.program.Compiler;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The limit of an expression at one point. */
public final class PointLimit {
  private PointLimit() {}

  /**
   * The finite limit at a singular point, from each side on which there is one. On a line the point
   * may be infinite.
   */
  public static OptionalDouble at(Node function, double[] s) {
    if (Double.isNaN(s[0]) || Algebra.contains(function, node -> node.op == Op.LAMBDA)) {
      return OptionalDouble.empty();
    }
    if (s.length > 1) {
      return inSpace(function, s);
    }
    Node branch = IndexConditions.resolved(List.of(function), s[0], false).get(0);
    if (Double.isFinite(s[0])) {
      return onLine(branch, s[0], -1, 1);
    }
    Node inverted = Nodes.substitute(branch, List.of(Algebra.over(Nodes.ONE, Nodes.index(0))));
    return onLine(inverted, 0, s[0] > 0 ? 1 : -1);
  }

  private static OptionalDouble onLine(Node function, double s, int... sides) {
    Place place = Place.of(s);
    if (place.firstPole(function).isEmpty()) {
      return valueOf(function, new double[] {s});
    }
    List<Node> forms = new ArrayList<>();
    for (int side : sides) {
      withLimit(function, place, side).ifPresent(forms::add);
    }
    return forms.isEmpty() || !place.agree(forms.get(0), forms.get(forms.size() - 1))
        ? OptionalDouble.empty()
        : valueOf(forms.get(0), new double[] {s});
  }

  /** Takes one pole after another through its limit. */
  private static OptionalDouble inSpace(Node function, double[] s) {
    Optional<Node> pole = Place.of(s).firstPole(function);
    if (pole.isEmpty()) {
      return valueOf(function, s);
    }
    for (Place place : Zeros.placesOf(pole.get(), s, s)) {
      Optional<Node> form = withLimit(function, place, 1).or(() -> withLimit(function, place, -1));
      if (form.isPresent() && !Place.of(s).firstPole(form.get()).equals(pole)) {
        return inSpace(form.get(), s);
      }
    }
    return OptionalDouble.empty();
  }

  private static Optional<Node> withLimit(Node function, Place place, int side) {
    try {
      return Optional.of(new Asymptotics(place, side).withLimit(function));
    } catch (NoLimit e) {
      return Optional.empty();
    }
  }

  private static OptionalDouble valueOf(Node form, double[] s) {
    double value = Compiler.compile(List.of(form)).valueAt(s);
    return Double.isFinite(value) ? OptionalDouble.of(value + 0.0) : OptionalDouble.empty();
  }
}
