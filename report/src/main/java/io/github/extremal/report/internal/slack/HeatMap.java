package io.github.extremal.report.internal.slack;

import io.github.extremal.Values;
import io.github.extremal.report.internal.curve.Packed;
import io.github.extremal.report.internal.view.Abridged;
import io.github.extremal.report.internal.view.Polygon;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A slack on a plane section, sampled on a grid that has lines through its contacts and its dips. A
 * node outside the section takes the value at the nearest point inside.
 *
 * @param axes the names of the two coordinates
 * @param across the grid's lines between the outline's ends, by {@link Packed#places}
 * @param up the same for the second coordinate
 * @param values row by row from the bottom, by {@link Packed#roots}
 * @param noise the size below which a value is rounding error
 */
record HeatMap(
    List<String> axes,
    Polygon outline,
    String across,
    String up,
    String values,
    double scale,
    double noise,
    List<Mark> marks) {
  /** At most so many extra lines in each direction pass through the dips, or close by them. */
  private static final int EXTRA = 48;

  /** Lines pass by a dip at these shares of a cell. */
  private static final double[] OFFSETS = {0, -0.4, 0.4, -0.1, 0.1};

  private static final int CORNERS = 200;

  /**
   * Samples a slack.
   *
   * @param dips points of the plane that the grid should hold, the most important first
   * @param cells the number of even cells along each axis
   */
  static HeatMap of(Drawable slack, Plane plane, List<Mark> marks, List<Values> dips, int cells) {
    Polygon outline = plane.outline();
    double[] xs = lines(outline, 0, dips, cells);
    double[] ys = lines(outline, 1, dips, cells);
    double[] values = new double[xs.length * ys.length];
    double width = outline.upper(0) - outline.lower(0);
    double height = outline.upper(1) - outline.lower(1);
    Arrays.setAll(
        values, k -> slack.at(plane.lift(xs[k % xs.length], ys[k / xs.length], width, height)));
    double scale = Packed.scale(values);
    List<String> names = slack.set().names();
    return new HeatMap(
        List.of(Abridged.name(names.get(plane.across())), Abridged.name(names.get(plane.up()))),
        outline.coarsened(CORNERS),
        Packed.places(xs, outline.lower(0), outline.upper(0)),
        Packed.places(ys, outline.lower(1), outline.upper(1)),
        Packed.roots(values, scale),
        scale,
        slack.noise(),
        marks);
  }

  private static double[] lines(Polygon outline, int axis, List<Values> dips, int cells) {
    double lower = outline.lower(axis);
    double upper = outline.upper(axis);
    double cell = (upper - lower) / cells;
    DoubleStream even =
        IntStream.rangeClosed(0, cells).mapToDouble(i -> i < cells ? lower + i * cell : upper);
    DoubleStream extra =
        Arrays.stream(OFFSETS)
            .flatMap(offset -> dips.stream().mapToDouble(dip -> dip.get(axis) + offset * cell))
            .filter(place -> lower < place && place < upper)
            .distinct()
            .limit(Math.min(EXTRA, cells));
    return DoubleStream.concat(even, extra).sorted().distinct().toArray();
  }
}
