package io.github.extremal.interval.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A curve's Taylor series at one site: the order of a zero (Lemma 3), its rows, and its limit. */
public final class Jet {
  /** Above this order, rounding hides which derivative is the first that is not zero. */
  private static final int HIGHEST = 16;

  /** A flat minimum is found only roughly. Its true place is within this share of the span. */
  private static final double VAGUE = 1e-2;

  /** Newton's steps that place a flat minimum. */
  private static final int STEPS = 8;

  private static final double[] FORWARD = {1};

  private final Span span;
  private final SlackFunction z;
  private final Site site;
  private final double tolerance;
  private final int inward;

  /**
   * A jet.
   *
   * @param tolerance a coefficient this small, relative to its terms, is zero
   */
  public Jet(Span span, SlackFunction z, Site site, double tolerance) {
    this.span = span;
    this.z = z;
    this.site = site;
    this.tolerance = tolerance;
    this.inward = span.inward(site.at()[0]);
  }

  /**
   * The k-th derivative of every column at a site, with entries that are only rounding made zero.
   */
  public static Derivative derivative(Span span, Site site, int k) {
    double[][] series = site.series(k + 1);
    double blur =
        Tolerances.ROUNDING * Math.max(Math.abs(span.lower()), Math.abs(span.upper())) * (k + 1);
    double factorial = 1;
    for (int i = 2; i <= k; i++) {
      factorial *= i;
    }
    double[] values = new double[series[k].length];
    for (int j = 0; j < values.length; j++) {
      double change = blur * Math.abs(series[k + 1][j]);
      boolean rounding = Double.isFinite(change) && Math.abs(series[k][j]) <= change;
      values[j] = rounding ? 0 : factorial * series[k][j];
    }
    return new Derivative(FORWARD, k, values);
  }

  /** A curve's k-th Taylor coefficient, towards the inside at an end; NaN if there is none. */
  private double coefficient(SlackFunction curve, int k) {
    double[] terms = site.series(k + 1)[k];
    double[] weights = curve.weights();
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] == 0 ? 0 : weights[j] * terms[j];
    }
    return !Double.isFinite(sum) ? Double.NaN : inward < 0 && k % 2 == 1 ? -sum : sum;
  }

  /** The size of that coefficient's terms. */
  private double size(SlackFunction curve, int k) {
    double[][] series = site.series(k + 1);
    double[] weights = curve.weights();
    double sum = curve.size() / Math.pow(span.length(), k);
    for (int j = 0; j < weights.length; j++) {
      double term = Math.abs(weights[j] * series[k][j]);
      sum += Double.isFinite(term) ? term : 0;
    }
    return sum;
  }

  private boolean vanishes(int k) {
    return Math.abs(coefficient(z, k)) <= tolerance * size(z, k);
  }

  /** Whether every column has a k-th derivative here, so that it makes a row. */
  private boolean hasRow(int k) {
    for (double term : site.series(k + 1)[k]) {
      if (!Double.isFinite(term)) {
        return false;
      }
    }
    return true;
  }

  /** How many derivatives vanish, from the first on. */
  private int flatness() {
    int order = 0;
    while (order < HIGHEST && vanishes(order + 1) && hasRow(order + 1)) {
      order++;
    }
    return order;
  }

  /** At an end, whether the first derivative that is not zero leads up. */
  boolean risesInward() {
    return span.length() == 0 || !(coefficient(z, flatness() + 1) < 0);
  }

  /** The contact here. Inside the span, its place is first made exact. */
  ContactSite zero() {
    if (inward != 0) {
      return zeroOfOrder(flatness());
    }
    if (!hasRow(2)) {
      return new ContactSite(site, 0, List.of(), Touch.Kind.UNCERTAIN, List.of());
    }
    ContactSite zero = zeroOfOrder(1);
    Jet jet = this;
    // A zero of order d is a simple root of the d-th derivative, which places it exactly.
    for (int order = 3; order < HIGHEST && jet.isNearlyFlat(order - 1); order += 2) {
      jet = jet.atRootOf(order);
      if (jet.inward == 0 && jet.vanishes(0) && jet.flatness() >= order) {
        zero = jet.zeroOfOrder(order);
      }
    }
    return zero;
  }

  private boolean isNearlyFlat(int k) {
    return Math.abs(coefficient(z, k)) <= Math.sqrt(tolerance) * size(z, k)
        && Math.abs(coefficient(z, k + 1))
            <= VAGUE * span.length() * (k + 2) * Math.abs(coefficient(z, k + 2))
                + tolerance * size(z, k + 1);
  }

  private Jet atRootOf(int k) {
    Jet jet = this;
    for (int i = 0; i < STEPS && jet.inward == 0; i++) {
      double step = -jet.coefficient(z, k) / ((k + 1) * jet.coefficient(z, k + 1));
      if (!(Math.abs(step) <= VAGUE * span.length()) || Math.abs(step) <= Math.ulp(span.length())) {
        break;
      }
      double[] at = {span.clamp(jet.site.at()[0] + step)};
      jet = new Jet(span, z, new Site(site.columns(), at, site.part()), tolerance);
    }
    return jet;
  }

  private ContactSite zeroOfOrder(int order) {
    Touch.Kind kind = order < HIGHEST ? Touch.Kind.ISOLATED : Touch.Kind.UNCERTAIN;
    return new ContactSite(site, order, rows(1, order), kind, List.of());
  }

  private List<Derivative> rows(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(k -> derivative(span, site, k)).toList();
  }

  /**
   * The first derivative along the step of unit length in the curvature, if the minimum can move.
   */
  Optional<Derivative> tangent() {
    if (inward != 0 || !hasRow(2) || vanishes(2) || coefficient(z, 2) < 0) {
      return Optional.empty();
    }
    double step = 1 / Math.sqrt(2 * coefficient(z, 2));
    return Optional.of(
        new Derivative(new double[] {step}, 1, Vectors.scale(step, site.series(1)[1])));
  }

  /** The step along a direction at which the first derivative that is not zero becomes zero. */
  Optional<Search.Rise> rise(SlackFunction direction, int order) {
    int k = order + 1;
    double rate = coefficient(direction, k);
    if (order >= HIGHEST || !(rate < 0) || !hasRow(k) || rate >= -tolerance * size(direction, k)) {
      return Optional.empty();
    }
    // Inside, an order is odd. Unless the next derivative vanishes too, a dip nearby comes first.
    int raised = inward == 0 && hasRow(k + 1) ? k + 1 : k;
    double step = Math.max(0, coefficient(z, k)) / -rate;
    return Optional.of(new Search.Rise(step, raised, () -> rows(k, raised)));
  }
}
