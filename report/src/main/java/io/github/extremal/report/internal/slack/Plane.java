package io.github.extremal.report.internal.slack;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.report.internal.view.Polygon;
import io.github.extremal.sip.IndexSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The section of a polytope through a point, along two of its coordinates.
 *
 * @param across the coordinate that is drawn across
 * @param up the one that is drawn upwards
 */
record Plane(Values through, int across, int up, Polygon outline) {
  /** A point lies in the plane if it is off by less than this share of the polytope's width. */
  private static final double NEAR = 0x1p-20;

  static Plane of(Polytope set, Values through, int across, int up) {
    Polygon outline =
        Polygon.box(
            set.lower().get(across),
            set.upper().get(across),
            set.lower().get(up),
            set.upper().get(up));
    double[] rest = through.toDoubleArray();
    rest[across] = 0;
    rest[up] = 0;
    List<Values> normals = set.normals();
    Values offsets = set.offsets();
    for (int j = 0; j < normals.size(); j++) {
      Values d = normals.get(j);
      if (d.get(across) != 0 || d.get(up) != 0) {
        double room = offsets.get(j) - Vectors.dot(d.toDoubleArray(), rest);
        outline = outline.where(d.get(across), d.get(up), room);
      }
    }
    return new Plane(through, across, up, outline);
  }

  /** The section's share of the set's box; 0 if it is too thin to draw. */
  double share(IndexSet set) {
    double share = outline.area() / width(set, across) / width(set, up);
    return outline.isFlat() || !(share > NEAR * NEAR) ? 0 : share;
  }

  /** Whether a point of the set lies in this plane. */
  boolean holds(IndexSet set, Values point) {
    return IntStream.range(0, point.size())
        .filter(i -> i != across && i != up)
        .allMatch(i -> Math.abs(point.get(i) - through.get(i)) <= NEAR * width(set, i));
  }

  /** A point or a direction on the plane's axes. */
  Values project(Values vector) {
    return Values.of(vector.get(across), vector.get(up));
  }

  /** The point of the section that is nearest to a place on the plane's axes, in these units. */
  double[] lift(double x, double y, double width, double height) {
    Values inside = outline.nearest(Values.of(x, y), width, height);
    double[] point = through.toDoubleArray();
    point[across] = inside.get(0);
    point[up] = inside.get(1);
    return point;
  }

  private static double width(IndexSet set, int axis) {
    return set.upper().get(axis) - set.lower().get(axis);
  }
}
