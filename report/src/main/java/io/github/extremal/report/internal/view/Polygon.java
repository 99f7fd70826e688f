package io.github.extremal.report.internal.view;

import io.github.extremal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A convex polygon in the plane, which may be flat or empty. Its corners go anticlockwise. */
public record Polygon(List<Values> corners) {
  /** Relative to its terms, so much of a violation is rounding. It keeps an equality's segment. */
  private static final double ROUNDING = 0x1p-44;

  /** A polygon that fills less than this share of the box around it counts as a segment. */
  private static final double SLIVER = 0x1p-20;

  /** A rectangle. */
  public static Polygon box(double left, double right, double bottom, double top) {
    return new Polygon(
        List.of(
            Values.of(left, bottom),
            Values.of(right, bottom),
            Values.of(right, top),
            Values.of(left, top)));
  }

  /** The part where a x + b y &lt;= c. */
  public Polygon where(double a, double b, double c) {
    double[] excess = new double[corners.size()];
    for (int i = 0; i < excess.length; i++) {
      double x = a * corners.get(i).get(0);
      double y = b * corners.get(i).get(1);
      double noise = ROUNDING * (Math.abs(x) + Math.abs(y) + Math.abs(c));
      excess[i] = Math.abs(x + y - c) <= noise ? 0 : x + y - c;
    }
    List<Values> kept = new ArrayList<>();
    for (int i = 0; i < excess.length; i++) {
      int next = (i + 1) % excess.length;
      if (excess[i] <= 0) {
        kept.add(corners.get(i));
      }
      if (Math.signum(excess[i]) * Math.signum(excess[next]) < 0) {
        int near = Math.abs(excess[i]) < Math.abs(excess[next]) ? i : next;
        int far = i + next - near;
        double share = excess[near] / (excess[near] - excess[far]);
        kept.add(between(corners.get(near), corners.get(far), share));
      }
    }
    return new Polygon(List.copyOf(kept));
  }

  /** The least value of a coordinate. */
  public double lower(int axis) {
    return corners.stream().mapToDouble(corner -> corner.get(axis)).min().orElse(0);
  }

  /** The greatest value of a coordinate. */
  public double upper(int axis) {
    return corners.stream().mapToDouble(corner -> corner.get(axis)).max().orElse(0);
  }

  /** Its area. */
  public double area() {
    return IntStream.range(1, corners.size() - 1)
        .mapToDouble(i -> turn(corners.get(0), corners.get(i), corners.get(i + 1)) / 2)
        .sum();
  }

  /** Whether it is as good as a segment, a point or nothing. */
  public boolean isFlat() {
    return area() <= SLIVER * (upper(0) - lower(0)) * (upper(1) - lower(1));
  }

  /** The point of a polygon that is not flat nearest to a given one, in the given units. */
  public Values nearest(Values point, double width, double height) {
    Values best = point;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < corners.size(); i++) {
      Values from = corners.get(i);
      Values to = corners.get((i + 1) % corners.size());
      if (turn(from, to, point) < 0) {
        double dx = (to.get(0) - from.get(0)) / width;
        double dy = (to.get(1) - from.get(1)) / height;
        double x = (point.get(0) - from.get(0)) / width;
        double y = (point.get(1) - from.get(1)) / height;
        double share = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy)));
        double distance = Math.hypot(x - share * dx, y - share * dy);
        if (distance < least) {
          least = distance;
          best = between(from, to, share);
        }
      }
    }
    return best;
  }

  /** This polygon with no more than so many corners, evenly chosen. */
  public Polygon coarsened(int most) {
    int count = Math.min(most, corners.size());
    return new Polygon(
        IntStream.range(0, count)
            .mapToObj(i -> corners.get((int) ((long) i * corners.size() / count)))
            .toList());
  }

  private static double turn(Values from, Values to, Values point) {
    return (to.get(0) - from.get(0)) * (point.get(1) - from.get(1))
        - (to.get(1) - from.get(1)) * (point.get(0) - from.get(0));
  }

  private static Values between(Values from, Values to, double share) {
    return Values.of(
        from.get(0) + share * (to.get(0) - from.get(0)),
        from.get(1) + share * (to.get(1) - from.get(1)));
  }
}
