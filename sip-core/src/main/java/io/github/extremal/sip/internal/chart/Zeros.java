package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.expression.RangeSeries;
import io.github.extremal.sip.internal.interval.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Places a zero to the last digit. A search by values cannot: around a zero of order m they are
 * lost in rounding for an m-th root of it. But that is a simple zero of derivative m - 1.
 */
final class Zeros {
  /** The highest order of a zero that is placed. One at 0 or at an end may have any order. */
  private static final int MAX_ORDER = 8;

  /** Newton's method doubles its digits in each step, from a start that has a few. */
  private static final int STEPS = 8;

  /**
   * The domain check places a zero of the highest order to about this share. One farther off is
   * another zero.
   */
  private static final double DOUBT = 0x1p-6;

  private Zeros() {}

  /** An expression that is zero at the poles of a node's own operation. */
  static Node markerOf(Node node) {
    Node x = node.left();
    return switch (node.op) {
      case DIVIDE -> node.right();
      case TAN -> Algebra.apply(Op.COS, x);
      case LOG1P -> Algebra.plus(Nodes.ONE, x);
      case ATANH -> Algebra.minus(Nodes.ONE, Algebra.power(x, 2));
      case GAMMA, POLYGAMMA -> Algebra.apply(Op.SIN, Algebra.times(Nodes.PI, x));
      default -> x;
    };
  }

  /**
   * A zero of a function of one variable in a range: 0 if that is one, or else one near a guess.
   */
  static OptionalDouble near(Node function, double guess, Range within) {
    if (within.holdsZero() && isZero(function, 0, 1)) {
      return OptionalDouble.of(0);
    }
    for (int m = MAX_ORDER; m >= 0; m--) {
      double x = guess;
      for (int i = 0; i < STEPS && m > 0 && Double.isFinite(x); i++) {
        Range[] series = RangeSeries.of(function, Range.of(x), 1, m);
        x -= series[m - 1].middle() / (m * series[m].middle());
      }
      if (within.lo() <= x && x <= within.hi() && isZero(function, x, Math.max(1, m))) {
        return OptionalDouble.of(x);
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * The variables in which a pole in several dimensions can be studied, the innermost first: the
   * parts of which its marker is a function.
   *
   * @param s a point at or near the pole
   * @param others where the index variables are taken to be, outside such a variable
   */
  static List<Place> placesOf(Node pole, double[] s, double[] others) {
    Node marker = markerOf(pole);
    Place point = Place.of(s);
    List<Place> places = new ArrayList<>();
    for (Node part : Algebra.parts(marker)) {
      Optional<Node> kernel = Place.asFunctionOf(part, marker);
      double guess = point.valueOf(part).middle();
      if (kernel.isPresent()) {
        near(kernel.get(), guess, Range.around(guess, DOUBT * (1 + Math.abs(guess))))
            .ifPresent(at -> places.add(new Place(part, at, others)));
      }
    }
    return places;
  }

  /** The divisors in an expression, and the bases of its negative powers. */
  static List<Node> divisorsIn(Node function) {
    return Algebra.parts(function).stream().filter(Node::isQuotient).map(Zeros::markerOf).toList();
  }

  private static boolean isZero(Node function, double x, int order) {
    for (Range term : RangeSeries.loosely(function, x, order - 1)) {
      if (!term.holdsZero() || !term.isBounded()) {
        return false;
      }
    }
    return true;
  }
}
