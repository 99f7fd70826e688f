package io.github.extremal.report.internal.view;

import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.internal.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The feasible set of a linear program in two variables, in a window that holds the path.
 *
 * @param names the variables
 * @param lower the window's low corner
 * @param upper its high corner
 * @param outline the feasible part of the window
 * @param borders the constraints that are drawn as lines, out of {@code borderCount}
 * @param cost the objective's coefficients
 */
record FeasibleRegion(
    List<String> names,
    Values lower,
    Values upper,
    Polygon outline,
    List<HalfPlane> borders,
    int borderCount,
    Values cost) {
  private static final int BORDERS = 16;
  private static final int CORNERS = 1000;

  /** A corner that is this many times farther out than the path is long is left out of view. */
  private static final double REACH = 20;

  private static final double MARGIN = 0.15;

  /** A side of the window that is shorter than this share of its place would show rounding. */
  private static final double THIN = 0x1p-30;

  /** The half-plane a x + b y &lt;= c. */
  record HalfPlane(String name, double a, double b, double c) {
    double distance(Values point) {
      return Math.abs(a * point.get(0) + b * point.get(1) - c) / Math.hypot(a, b);
    }
  }

  static FeasibleRegion of(FiniteLp lp, List<Values> path) {
    List<HalfPlane> borders = borders(lp);
    List<Values> route = path.isEmpty() ? List.of(Values.of(0, 0)) : path;
    Values end = route.get(route.size() - 1);
    List<HalfPlane> drawn =
        borders.stream()
            .filter(border -> border.a != 0 || border.b != 0)
            .sorted(Comparator.comparingDouble(border -> border.distance(end)))
            .limit(BORDERS)
            .toList();
    List<Values> inView = new ArrayList<>(route);
    Polygon far = window(inView, REACH, drawn);
    Polygon region = clip(far, borders);
    Stream<Values> corners =
        region.corners().isEmpty() ? crossings(drawn) : region.corners().stream();
    corners.filter(corner -> isWithin(corner, far)).forEach(inView::add);
    boolean open = !region.corners().stream().allMatch(corner -> isWithin(corner, far));
    Polygon window = window(inView, open ? 3 * MARGIN : MARGIN, drawn);
    return new FeasibleRegion(
        lp.variables().stream().map(Abridged::name).toList(),
        window.corners().get(0),
        window.corners().get(2),
        clip(window, borders).coarsened(CORNERS),
        drawn,
        borders.size(),
        Values.of(lp.cost(0), lp.cost(1)));
  }

  private static List<HalfPlane> borders(FiniteLp lp) {
    List<HalfPlane> borders = new ArrayList<>();
    for (FiniteLp.Row row : lp.rows()) {
      double[] a = new double[2];
      for (int k = 0; k < row.variables().size(); k++) {
        a[row.variables().get(k)] = row.coefficients().get(k);
      }
      String name = Abridged.name(row.name());
      borders.add(new HalfPlane(name, -a[0], -a[1], -row.lower()));
      borders.add(new HalfPlane(name, a[0], a[1], row.upper()));
    }
    for (int j = 0; j < 2; j++) {
      String name = Abridged.name(lp.variables().get(j));
      borders.add(new HalfPlane(name + " ≥ " + Words.number(lp.lower(j)), j - 1, -j, -lp.lower(j)));
      borders.add(new HalfPlane(name + " ≤ " + Words.number(lp.upper(j)), 1 - j, j, lp.upper(j)));
    }
    return borders.stream().filter(border -> Double.isFinite(border.c)).toList();
  }

  private static Polygon clip(Polygon window, List<HalfPlane> borders) {
    Polygon part = window;
    for (HalfPlane border : borders) {
      part = part.where(border.a, border.b, border.c);
    }
    return part;
  }

  private static Stream<Values> crossings(List<HalfPlane> borders) {
    return borders.stream().flatMap(p -> borders.stream().map(q -> crossing(p, q)));
  }

  /** Where two lines cross; for parallel ones, the first one's point nearest the origin. */
  private static Values crossing(HalfPlane p, HalfPlane q) {
    double determinant = p.a * q.b - p.b * q.a;
    double scale = p.c / (p.a * p.a + p.b * p.b);
    return determinant == 0
        ? Values.of(scale * p.a, scale * p.b)
        : Values.of((p.c * q.b - p.b * q.c) / determinant, (p.a * q.c - p.c * q.a) / determinant);
  }

  /** Whether a point is well inside a box, and so is no corner that the box itself made. */
  private static boolean isWithin(Values point, Polygon box) {
    return IntStream.range(0, 2)
        .allMatch(
            i ->
                Math.abs(2 * point.get(i) - box.lower(i) - box.upper(i))
                    < (1 - MARGIN) * (box.upper(i) - box.lower(i)));
  }

  /** The box around some points, with a margin. Where they do not spread, the borders size it. */
  private static Polygon window(List<Values> points, double margin, List<HalfPlane> borders) {
    Polygon cloud = new Polygon(points);
    double[] ends = new double[4];
    for (int i = 0; i < 2; i++) {
      double width = cloud.upper(i) - cloud.lower(i);
      double noise = THIN * Math.abs(cloud.upper(i));
      if (width <= noise) {
        width = 4 * clearance(points.get(points.size() - 1), i, noise, borders);
      }
      ends[2 * i] = cloud.lower(i) - margin * width;
      ends[2 * i + 1] = cloud.upper(i) + margin * width;
    }
    return Polygon.box(ends[0], ends[1], ends[2], ends[3]);
  }

  /** How far along an axis the nearest border is that does not pass through a point. */
  private static double clearance(Values point, int axis, double noise, List<HalfPlane> borders) {
    return borders.stream()
        .mapToDouble(
            b -> b.distance(point) * Math.hypot(b.a, b.b) / Math.abs(axis == 0 ? b.a : b.b))
        .filter(length -> Double.isFinite(length) && length > noise + THIN)
        .min()
        .orElse(Math.max(1, Math.abs(point.get(axis))));
  }
}
