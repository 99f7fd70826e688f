package io.github.extremal.measure.internal.form;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.interval.Interval;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An interval or a polytope that may lack some of its faces. An unbounded interval is cut off at a
 * horizon, which stands for infinity in the search. Immutable.
 */
public final class Zone {

  private final List<Wall> walls;
  private final IndexSet closure;
  private final double horizon;
  private final double[] lower;
  private final double[] upper;
  private final List<double[]> vertices;
  private final double[] centre;

  private Zone(List<Wall> walls, IndexSet closure, double horizon) {
    this.walls = List.copyOf(walls);
    this.closure = closure;
    this.horizon = horizon;
    this.lower = closure.lower().toDoubleArray();
    this.upper = closure.upper().toDoubleArray();
    this.vertices =
        closure instanceof Polytope polytope
            ? polytope.vertices().stream().map(Values::toDoubleArray).toList()
            : List.of(lower, upper);
    double[] mean = new double[lower.length];
    vertices.forEach(vertex -> Vectors.addTo(mean, 1.0 / vertices.size(), vertex));
    this.centre = inBox(mean);
  }

  /**
   * A measure's whole set.
   *
   * @param horizon infinity, if the set is bounded
   */
  static Zone of(IndexSet set, double horizon) {
    IndexSet closure =
        set.names().size() > 1
            ? set
            : Interval.of(
                    Math.max(set.lower().get(0), -horizon), Math.min(set.upper().get(0), horizon))
                .named(set.names().get(0));
    return new Zone(Wall.of(set), closure, horizon);
  }

  public int dimension() {
    return lower.length;
  }

  public List<Wall> walls() {
    return walls;
  }

  /** The zone with all its faces, up to the horizon. */
  public IndexSet closure() {
    return closure;
  }

  /** The zone with all its faces, and beyond the horizon. */
  public IndexSet stated() {
    return isEndless(-1) || isEndless(1)
        ? Interval.of(
                isEndless(-1) ? Double.NEGATIVE_INFINITY : lower[0],
                isEndless(1) ? Double.POSITIVE_INFINITY : upper[0])
            .named(closure.names().get(0))
        : closure;
  }

  /** Whether it goes on for ever to the left (-1) or to the right (1). */
  public boolean isEndless(int way) {
    return (way < 0 ? -lower[0] : upper[0]) == horizon;
  }

  public double horizon() {
    return horizon;
  }

  /** The vertices of the closure. Not to be changed. */
  public List<double[]> vertices() {
    return vertices;
  }

  /** A point of the zone that is on no face but those that hold all of it. Not to be changed. */
  public double[] centre() {
    return centre;
  }

  public boolean isPoint() {
    return Arrays.equals(lower, upper);
  }

  public boolean contains(double[] s) {
    for (Wall wall : walls) {
      if (!wall.admits(s)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a point stands for a limit on a face that the zone lacks. */
  public boolean isAtOpenFace(double[] s) {
    return walls.stream().anyMatch(wall -> wall.open() && wall.touches(s));
  }

  /** A point of the zone near the given one. One on a missing face moves in by rounding. */
  public double[] admit(double[] s) {
    double[] start = inBox(s);
    for (Wall wall : walls) {
      start = inBox(wall.project(start));
    }
    // In a corner, one projection may undo another. The way to the centre leads inside.
    double[] point = start;
    for (double share = Tolerances.EPSILON; share <= 1 && !contains(point); share *= 2) {
      point = inBox(Vectors.combine(1 - share, start, share, centre));
    }
    return point;
  }

  private double[] inBox(double[] s) {
    double[] point = new double[s.length];
    Arrays.setAll(point, i -> Math.max(lower[i], Math.min(upper[i], s[i])));
    return point;
  }

  /** Its point that is nearest to the origin, or one near that. */
  public double[] origin() {
    return admit(new double[lower.length]);
  }

  /** The part that meets some conditions, if there is one. */
  public Optional<Zone> within(List<Wall> conditions) {
    Optional<Zone> part = Optional.of(this);
    for (Wall wall : conditions) {
      part = part.flatMap(zone -> zone.cut(wall));
    }
    return part;
  }

  /** Disjoint zones that make up the part that fails some of the conditions. */
  public List<Zone> without(List<Wall> conditions) {
    if (within(conditions).isEmpty()) {
      return List.of(this);
    }
    List<Zone> rest = new ArrayList<>();
    for (int j = 0; j < conditions.size(); j++) {
      Wall beyond = conditions.get(j).opposite();
      within(conditions.subList(0, j)).flatMap(zone -> zone.cut(beyond)).ifPresent(rest::add);
    }
    return rest;
  }

  private Optional<Zone> cut(Wall wall) {
    if (vertices.stream().allMatch(wall::admits)) {
      return Optional.of(this);
    }
    if (vertices.stream().noneMatch(wall::admits)) {
      return Optional.empty();
    }
    List<Wall> more = new ArrayList<>(walls);
    more.add(wall);
    return Optional.of(new Zone(more, closureWithin(wall), horizon))
        .filter(zone -> zone.contains(zone.centre));
  }

  private IndexSet closureWithin(Wall wall) {
    double[] normal = wall.normal().toDoubleArray();
    if (closure instanceof Polytope polytope) {
      // The wall may admit a vertex only by rounding, and must not then cut the vertex off.
      double least = vertices.stream().mapToDouble(v -> Vectors.dot(normal, v)).min().orElseThrow();
      return polytope.where(normal, Math.max(wall.offset(), least));
    }
    Interval part =
        normal[0] > 0
            ? Interval.of(lower[0], wall.offset())
            : Interval.of(-wall.offset(), upper[0]);
    return part.named(closure.names().get(0));
  }
}
