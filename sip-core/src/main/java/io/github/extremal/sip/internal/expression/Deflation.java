package io.github.extremal.sip.internal.expression;

import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Range;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * A function f with a zero of order m at a place a, divided by d^m, where d is the distance from a.
 * Near a the quotient would cancel, so there it is the Taylor series of f without its first m
 * terms. Those terms are zero, or are zero but for the rounding of constants, as sin(pi) is.
 */
public final class Deflation {
  /** The highest order of a zero that is looked for. */
  private static final int MAX_ORDER = 24;

  /** With this many terms the series serves for about a quarter of its radius of convergence. */
  private static final int TERMS = 32;

  /** The series may leave out this share of its first term, which is less than rounding. */
  private static final double NEGLIGIBLE = 0x1p-55;

  /** Dropped terms above this share of the first are too large to be put down to rounding. */
  private static final double RESIDUE = 0x1p-30;

  /** A radius is halved this often before the function is taken to have no series. */
  private static final int HALVINGS = 48;

  private final Node kernel;
  private final double place;
  private final int order;
  private final boolean exact;
  private final double radius;

  /**
   * The series in z = d/radius. The last term holds for every z in [-1, 1], by Taylor's theorem.
   */
  private final Range[] terms;

  private Deflation(Node kernel, double place, int order, boolean exact, double radius) {
    this.kernel = kernel;
    this.place = place;
    this.order = order;
    this.exact = exact;
    this.radius = radius;
    terms = series(Range.ZERO, radius, TERMS);
    terms[TERMS] = series(Range.around(0, radius), radius, TERMS)[TERMS];
  }

  /** Deflates a function of one index variable, if it is smooth and has a zero at the place. */
  public static Optional<Deflation> of(Node kernel, double place) {
    Range[] series = RangeSeries.loosely(kernel, place, MAX_ORDER + TERMS / 4);
    int m = 0;
    boolean exact = true;
    for (; m < MAX_ORDER && series[m].holdsZero() && series[m].isBounded(); m++) {
      exact &= series[m].is(0);
    }
    if (m == 0 || series[m].holdsZero() || !series[m].isBounded()) {
      return Optional.empty();
    }
    // The first radius is one within which no later term outweighs the first, so that little
    // cancels.
    double reach = Double.POSITIVE_INFINITY;
    for (int k = m + 1; k < series.length; k++) {
      if (!series[k].holdsZero() && series[k].isBounded()) {
        double ratio = series[m].magnitude() / series[k].magnitude();
        reach = Math.min(reach, Math.pow(ratio, 1.0 / (k - m)));
      }
    }
    int exponent =
        Double.isFinite(reach) ? Math.getExponent(reach) : Math.getExponent(1 + Math.abs(place));
    for (int i = 0; i < HALVINGS; i++) {
      Deflation tried = new Deflation(kernel, place, m, exact, Math.scalb(1.0, exponent - i));
      if (tried.isAccurate()) {
        return Optional.of(tried);
      }
    }
    return Optional.empty();
  }

  /**
   * Whether a function of one index variable is a polynomial that is zero but for the rounding of
   * its constants, as s^2/2 - (s/sqrt(2))^2 is.
   */
  public static boolean isNothing(Node kernel, double place) {
    double degree =
        kernel.fold(
            new IdentityHashMap<>(),
            (Node node, List<Double> x) ->
                switch (node.op) {
                  case INDEX -> 1.0;
                  case ADD, SUBTRACT, SCALE -> Collections.max(x);
                  case MULTIPLY -> x.get(0) + x.get(1);
                  case DIVIDE -> x.get(1) == 0 ? x.get(0) : MAX_ORDER;
                  case POWER ->
                      node.op.isTotal(node.number) || x.get(0) == 0
                          ? node.number * x.get(0)
                          : MAX_ORDER;
                  default -> x.stream().allMatch(below -> below == 0) ? 0.0 : MAX_ORDER;
                });
    return degree < MAX_ORDER
        && Arrays.stream(RangeSeries.loosely(kernel, place, (int) degree))
            .allMatch(term -> term.holdsZero() && term.isBounded());
  }

  private boolean isAccurate() {

    double residue = 0;
    for (Range dropped : RangeSeries.of(kernel, Range.of(place), radius, order - 1)) {
      residue += dropped.magnitude() / Math.pow(radius, order);
    }
    double first = terms[0].abs().lo();
    return first > 0 && residue <= RESIDUE * first && terms[TERMS].radius() <= NEGLIGIBLE * first;
  }

  /** The function f, of index variable 0. */
  public Node kernel() {
    return kernel;
  }

  /** The place a. */
  public double place() {
    return place;
  }

  /** The order m. */
  public int order() {
    return order;
  }

  /** Whether the terms that were dropped are zero however the constants were rounded. */
  public boolean isExact() {
    return exact;
  }

  /** Whether the series serves for all these distances. */
  public boolean isNear(Range distance) {
    return distance.magnitude() <= radius;
  }

  /** The quotient, given the distance and f. */
  public double value(double distance, double f) {
    if (!(Math.abs(distance) <= radius)) {
      return f / Math.pow(distance, order);
    }
    double sum = 0;
    for (int k = TERMS; k >= 0; k--) {
      sum = Math.fma(sum, distance / radius, terms[k].middle());
    }
    return sum;
  }

  /** Encloses the quotient, given ranges of the distance and of f. */
  Range enclose(Range distance, Range f) {
    if (distance.abs().lo() > radius) {
      return f.times(Elementary.power(distance, -order));
    }
    Range range = near(distance.clampedTo(Range.around(0, radius)), 0, 0)[0];
    for (double end : new double[] {distance.lo(), distance.hi()}) {
      if (Math.abs(end) > radius) {
        Range far = Range.of(Math.copySign(radius, end)).hull(Range.of(end));
        range = range.hull(f.times(Elementary.power(far, -order)));
      }
    }
    return range;
  }

  /**
   * The quotient at centre + step u as a polynomial in u, cut off after some order. Uncut, it
   * encloses the quotient wherever that distance {@linkplain #isNear is near}.
   */
  public Range[] near(Range centre, double step, int highest) {
    Range z = centre.dividedBy(radius);
    Range[] shifted = Arrays.copyOf(terms, Math.min(highest, TERMS) + 1);
    Range[] work = terms.clone();
    Range scale = Range.ONE;
    for (int k = 0; k < shifted.length; k++) {
      for (int j = TERMS - 1; j >= k; j--) {
        work[j] = work[j].plus(work[j + 1].times(z));
      }
      shifted[k] = work[k].times(scale);
      scale = scale.times(step).dividedBy(radius);
    }
    return shifted;
  }

  /**
   * The quotient's series at any distances. Its coefficient k is a mean of coefficient k + m of f
   * over the stretch between the place and the distance.
   */
  Range[] series(Range distance, double step, int highest) {
    Range stretch = distance.hull(Range.ZERO).plus(Range.of(place));
    Range[] series = RangeSeries.of(kernel, stretch, step, highest + order);
    Range unit = Elementary.power(Range.of(step), order);
    Range[] shifted = new Range[highest + 1];
    Arrays.setAll(shifted, k -> series[k + order].dividedBy(unit));
    return shifted;
  }
}
