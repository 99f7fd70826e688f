package io.github.extremal.interval.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.Arrays;

/**
 * Points of a curve's polynomials, from left to right, that show every local minimum below a level.
 *
 * <p>In the angle, a polynomial is a cosine series with a known bound on its fourth derivative, so
 * the cubic through a cell's ends encloses it. A cell is halved until it is above the level,
 * monotone, concave, convex or flat to rounding.
 */
final class Outline {
  /** A cell this narrow in the angle holds no second double near the end of a panel. */
  private static final double NARROWEST = Math.sqrt(Tolerances.EPSILON);

  /** One outline serves all levels from zero up to this share of the curve's terms. */
  private static final double NEAR_ZERO = 2 * Tolerances.DEFAULT.contact();

  private final double level;
  private final double noise;
  private int size;
  private int[] spans = new int[2 * Chebyshev.POINTS];
  private double[] points = new double[spans.length];
  private double[] values = new double[spans.length];

  // The panel in hand.
  private Panel panel;
  private double roughness;

  private Outline(Mesh mesh, SlackFunction z, double level) {
    this.level = level;
    this.noise = z.noise();
    this.panel = mesh.panels().get(0);
    for (int p = 0; p < mesh.panels().size(); p++) {
      cross(mesh, z, p);
    }
  }

  static Outline of(Mesh mesh, SlackFunction z, double level) {
    if (level < 0 || level > NEAR_ZERO * z.size()) {
      return new Outline(mesh, z, level);
    }
    Survey survey = mesh.survey(z);
    if (survey.nearZero == null) {
      survey.nearZero = new Outline(mesh, z, NEAR_ZERO * z.size());
    }
    return survey.nearZero;
  }

  int size() {
    return size;
  }

  /** The index after the last point that is on the same span as this one. */
  int endOfSpan(int first) {
    int end = spans[first] == spans[size - 1] ? size : first;
    while (end < size && spans[end] == spans[first]) {
      end++;
    }
    return end;
  }

  int span(int i) {
    return spans[i];
  }

  double point(int i) {
    return points[i];
  }

  double value(int i) {
    return values[i];
  }

  private void cross(Mesh mesh, SlackFunction z, int index) {
    panel = mesh.panels().get(index);
    double[] samples = z.samples();
    int first = index * Chebyshev.POINTS;
    see(-1, samples[first]);
    if (Chebyshev.floor(samples, first) > level || mesh.polynomial(z, index).floor() > level) {
      see(1, samples[first + Chebyshev.DEGREE]);
      return;
    }
    Chebyshev polynomial = mesh.polynomial(z, index);
    roughness = polynomial.roughness();
    double sag = polynomial.bend() * Chebyshev.SPACING * Chebyshev.SPACING / 8;
    double turn = 0;
    for (int i = 1; i < Chebyshev.POINTS; i++) {
      double left = samples[first + i - 1];
      double right = samples[first + i];
      // Most cells are above the level, or monotone, by their values alone.
      if ((left - sag > level && right - sag > level) || Math.abs(right - left) > 4 * sag) {
        turn = Double.NaN;
      } else {
        double before = Double.isNaN(turn) ? polynomial.turn(i - 1) : turn;
        turn = polynomial.turn(i);
        cell(polynomial, (i - 1) * Chebyshev.SPACING, Chebyshev.SPACING, left, before, right, turn);
      }
      see(Chebyshev.node(i), right);
    }
  }

  /** Sees what matters strictly inside a cell, given the values and derivatives at its ends. */
  private void cell(
      Chebyshev p, double angle, double h, double z0, double d0, double z1, double d1) {
    // The cubic's Bezier points; then the errors of its value, and of its scaled derivatives.
    double b1 = z0 + h * d0 / 3;
    double b2 = z1 - h * d1 / 3;
    double fourth = roughness * h * h * h * h;
    double error = fourth / 384;
    if (!(Math.min(Math.min(z0, b1), Math.min(b2, z1)) - error <= level)) {
      return;
    }
    double s0 = b1 - z0;
    double s1 = b2 - b1;
    double s2 = z1 - b2;
    double slopeError = fourth / 360;
    if (Math.min(s0, Math.min(s1, s2)) > slopeError
        || Math.max(s0, Math.max(s1, s2)) < -slopeError) {
      return;
    }
    double bendError = fourth / 72;
    if (Math.max(s1 - s0, s2 - s1) < -bendError) {
      return;
    }
    boolean flat = Math.abs(s0) + Math.abs(s2) + error <= noise / 2 || h < NARROWEST;
    if (Math.min(s1 - s0, s2 - s1) > bendError || flat) {
      if (d0 < 0 && d1 > 0) {
        double left = -Math.cos(angle);
        double right = -Math.cos(angle + h);
        see(p.minimum(left, right, left + (right - left) * d0 / (d0 - d1)), p.value());
      }
      return;
    }
    double middle = angle + h / 2;
    double x = -Math.cos(middle);
    p.evaluate(x);
    double value = p.value();
    double turn = p.slope() * Math.sin(middle);
    cell(p, angle, h / 2, z0, d0, value, turn);
    see(x, value);
    cell(p, middle, h / 2, value, turn, z1, d1);
  }

  private void see(double x, double value) {

    if (size == spans.length) {
      spans = Arrays.copyOf(spans, 4 * size);
      points = Arrays.copyOf(points, 4 * size);
      values = Arrays.copyOf(values, 4 * size);
    }
    spans[size] = panel.span();
    points[size] = panel.point(x);
    values[size++] = value;
  }
}
