package io.github.extremal.polytope;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.io.Limits;
import io.github.extremal.polytope.internal.PolytopeShape;
import io.github.extremal.polytope.internal.geometry.Halfspace;
import io.github.extremal.polytope.internal.geometry.Hull;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.search.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A compact polytope {s : d_j.s &lt;= f_j}, as an index set. Its index variables are {@code
 * Expr.index(0)}, {@code Expr.index(1)} and so on. It may be flat, and its conditions may be
 * redundant. Immutable.
 *
 * <pre>{@code
 * Polytope triangle =
 *     Polytope.box(new double[] {0, 0}, new double[] {1, 1})
 *         .where(new double[] {1, 1}, 1)
 *         .named("u", "v");
 * }</pre>
 */
public final class Polytope implements IndexSet {
  private final Hull hull;
  private final PolytopeShape shape;
  private final List<String> names;

  private Polytope(Hull hull, PolytopeShape shape, List<String> names) {
    this.hull = hull;
    this.shape = shape;
    this.names = names;
  }

  /**
   * The box between two corners. Condition 2i is the lower bound on index variable i, and condition
   * 2i + 1 the upper.
   *
   * @throws InputException if it is empty or unbounded, or has too many dimensions
   */
  public static Polytope box(double[] lower, double[] upper) {
    if (lower.length != upper.length) {
      throw new InputException(
          "the box has " + lower.length + " lower bounds and " + upper.length + " upper bounds");
    }
    Hull hull = space(lower.length);
    for (int i = 0; i < lower.length; i++) {
      String side = "side " + (i + 1) + " of the box, [" + lower[i] + ", " + upper[i] + "], is ";
      if (!Double.isFinite(upper[i] - lower[i])) {
        throw new InputException(side + "unbounded or undefined: its ends must be finite");
      }
      if (lower[i] > upper[i]) {
        throw new InputException(side + "empty: its lower end is above its upper end");
      }
      hull = hull.cut(Halfspace.bound(lower.length, i, -1, lower[i]));
      hull = hull.cut(Halfspace.bound(lower.length, i, 1, upper[i]));
    }
    return bounded(hull);
  }

  /**
   * The points s with {@code normals[j].s <= offsets[j]} for every j.
   *
   * @throws InputException if the set is empty or unbounded, or has too many dimensions
   */
  public static Polytope of(double[][] normals, double[] offsets) {
    if (normals.length != offsets.length) {
      throw new InputException(
          "the index set has " + normals.length + " normals and " + offsets.length + " offsets");
    }
    if (normals.length == 0) {
      throw new InputException("the index set is unbounded: it has no conditions");
    }
    Hull hull = space(normals[0].length);
    List<String> names = defaultNames(hull);
    for (int j = 0; j < normals.length; j++) {
      hull = cut(hull, normals[j], offsets[j], names);
    }
    return bounded(hull);
  }

  /**
   * The part of this polytope where {@code normal.s <= offset}. An equality is two such conditions.
   *
   * @throws InputException if that part is empty
   */
  public Polytope where(double[] normal, double offset) {
    Hull part = cut(hull, normal, offset, names);
    return new Polytope(part, new PolytopeShape(part), names);
  }

  /** This polytope with names for its index variables, which messages and reports use. */
  public Polytope named(String... indices) {
    if (indices.length != names.size()) {
      throw new InputException(
          "there are " + indices.length + " names for " + names.size() + " index variables");
    }
    if (Set.copyOf(List.of(indices)).size() < indices.length) {
      throw new InputException("two index variables share a name in " + List.of(indices));
    }
    return new Polytope(hull, shape, List.of(indices));
  }

  /** The paper's d_j, in the order given. */
  public List<Values> normals() {
    return hull.conditions().stream().map(Halfspace::normal).toList();
  }

  /** The paper's f_j, in the order given. */
  public Values offsets() {
    return Values.of(hull.conditions().stream().mapToDouble(Halfspace::offset).toArray());
  }

  /** The vertices, in lexicographic order. */
  public List<Values> vertices() {
    return hull.vertices().stream().map(vertex -> Values.of(vertex.at())).toList();
  }

  /** The conditions that all of some vertices meet exactly. */
  List<Integer> conditionsOn(List<Integer> vertices) {
    List<Hull.Generator> all = hull.vertices();
    return IntStream.range(0, hull.conditions().size())
        .filter(j -> vertices.stream().allMatch(v -> all.get(v).isOn(j)))
        .boxed()
        .toList();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public Values lower() {
    return Values.of(hull.corner(-1));
  }

  @Override
  public Values upper() {
    return Values.of(hull.corner(1));
  }

  /** Whether the polytope holds this point, allowing for the rounding of a slanted face. */
  @Override
  public boolean contains(double... point) {
    return point.length == names.size() && hull.contains(point);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  /** Whether the other has the same conditions, in the same order, and the same names. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polytope polytope
        && names.equals(polytope.names)
        && hull.conditions().equals(polytope.hull.conditions());
  }

  @Override
  public int hashCode() {
    return 31 * names.hashCode() + hull.conditions().hashCode();
  }

  @Override
  public String toString() {
    return hull.conditions().stream()
        .map(condition -> condition.text(names))
        .collect(Collectors.joining(", ", "{" + String.join(", ", names) + ": ", "}"));
  }

  private static Hull space(int dimension) {
    if (dimension < 1 || dimension > Limits.INDEX_DIMENSION) {
      throw new InputException(
          "an index set has from 1 to " + Limits.INDEX_DIMENSION + " dimensions, not " + dimension);
    }
    return Hull.space(dimension);
  }

  private static Hull cut(Hull hull, double[] normal, double offset, List<String> names) {
    String place = "the condition " + Arrays.toString(normal) + ".s <= " + offset;
    if (normal.length != names.size()) {
      throw new InputException(
          place + " has " + normal.length + " coefficients for " + names.size() + " dimensions");
    }
    if (!Double.isFinite(offset) || !Arrays.stream(normal).allMatch(Double::isFinite)) {
      throw new InputException(place + " must have finite numbers");
    }
    Halfspace condition = new Halfspace(Values.of(normal), offset);
    Hull part = hull.cut(condition);
    if (part.isEmpty()) {
      throw new InputException(
          "the index set is empty: no point that meets the conditions before it has "
              + condition.text(names));
    }
    return part;
  }

  private static Polytope bounded(Hull hull) {
    if (hull.recession().isPresent()) {
      throw new InputException(
          "the index set is unbounded: it has no end in the direction " + hull.recession().get());
    }
    return new Polytope(hull, new PolytopeShape(hull), defaultNames(hull));
  }

  private static List<String> defaultNames(Hull hull) {
    return hull.dimension() == 1
        ? List.of("s")
        : IntStream.rangeClosed(1, hull.dimension()).mapToObj(i -> "s" + i).toList();
  }
}
