package io.github.extremal.interval.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds every local minimum of a curve's polynomials below a level.
 *
 * <p>In the angle, a polynomial is a cosine series with a known bound on its fourth derivative, so
 * the cubic through a cell's ends encloses it. A cell is halved until it is above the level,
 * monotone, concave, convex or flat to rounding. The points seen then show every valley.
 */
final class Valleys {
  /**
   * The lowest point of a valley.
   *
   * @param end the end of the span, if the valley's floor reaches it; otherwise NaN
   */
  record Valley(int span, double point, double end) {}

  /** A cell this narrow in the angle holds no second double near the end of a panel. */
  private static final double NARROWEST = Math.sqrt(Tolerances.EPSILON);

  private final Mesh mesh;
  private final SlackFunction z;
  private final double level;
  private final double depth;
  private final List<Valley> found = new ArrayList<>();

  // The panel in hand.
  private Panel panel;
  private double roughness;

  // The walk along a span, which alternates between falling and rising.
  private boolean falling = true;
  private double extreme = Double.POSITIVE_INFINITY;
  private double lowestPoint;
  private double firstPoint = Double.NaN;
  private double firstValue;
  private double lastPoint;
  private double lastValue;

  private Valleys(Mesh mesh, SlackFunction z, double level, double depth) {
    this.mesh = mesh;
    this.z = z;
    this.level = level;
    this.depth = depth;
    this.panel = mesh.panels().get(0);
  }

  /**
   * The valleys that may reach below a level, from left to right.
   *
   * @param depth a rise of less than this does not separate two valleys
   */
  static List<Valley> of(Mesh mesh, SlackFunction z, double level, double depth) {
    Valleys walk = new Valleys(mesh, z, level + z.noise(), depth);
    for (int p = 0; p < mesh.panels().size(); p++) {
      walk.cross(p);
    }
    walk.endSpan();
    return walk.found;
  }

  private void cross(int index) {
    if (mesh.panels().get(index).span() != panel.span()) {
      endSpan();
    }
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
    boolean flat = Math.abs(s0) + Math.abs(s2) + error <= z.noise() / 2 || h < NARROWEST;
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
    lastPoint = panel.point(x);
    lastValue = value;
    if (extreme == Double.POSITIVE_INFINITY) {
      firstPoint = lastPoint;
      firstValue = value;
    }
    if (falling ? value < extreme : value < extreme - depth) {
      falling = true;
      extreme = value;
      lowestPoint = lastPoint;
    } else if (falling ? value > extreme + depth : value > extreme) {
      if (falling) {
        report(Double.NaN);
      }
      falling = false;
      extreme = value;
    }
  }

  private void endSpan() {
    if (falling) {
      report(lastValue <= extreme + depth ? lastPoint : Double.NaN);
    }
    falling = true;
    extreme = Double.POSITIVE_INFINITY;
  }

  private void report(double upperEnd) {
    if (extreme <= level) {
      boolean fromStart = !Double.isNaN(firstPoint) && firstValue <= extreme + depth;
      found.add(new Valley(panel.span(), lowestPoint, fromStart ? firstPoint : upperEnd));
    }
    firstPoint = Double.NaN;
  }
}
