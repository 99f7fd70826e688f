package io.github.extremal.polytope;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.io.Limits;
import io.github.extremal.polytope.internal.PolytopeShape;
import io.github.extremal.polytope.internal.geometry.Halfspace;
import io.github.extremal.polytope.internal.geometry.Hull;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.search.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** The first conditions with their numbers unrounded. The others were given as doubles. */
  private final List<List<Expr>> unrounded;

  private Polytope(Hull hull, PolytopeShape shape, List<String> names, List<List<Expr>> unrounded) {
    this.unrounded = List.copyOf(unrounded);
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
   * The box between two corners of constants, such as {@code Expr.PI}, which a solve in more digits
   * does not round to doubles.
   *
   * @throws InputException also if a bound is not a constant
   */
  public static Polytope box(List<Expr> lower, List<Expr> upper) {
    Polytope box = box(numbers(lower), numbers(upper));
    List<List<Expr>> sides = new ArrayList<>();
    for (int k = 0; k < 2 * lower.size(); k++) {
      List<Expr> side = new ArrayList<>(Collections.nCopies(lower.size(), Expr.constant(0)));
      side.set(k / 2, Expr.constant(k % 2 == 0 ? -1 : 1));
      side.add(k % 2 == 0 ? lower.get(k / 2).negate() : upper.get(k / 2));
      sides.add(List.copyOf(side));
    }
    return new Polytope(box.hull, box.shape, box.names, sides);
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
    return new Polytope(part, new PolytopeShape(part), names, unrounded);
  }

  /**
   * The same for constants, which a solve in more digits does not round to doubles.
   *
   * @throws InputException also if a number is not a constant
   */
  public Polytope where(List<Expr> normal, Expr offset) {
    Polytope part = where(numbers(normal), numbers(List.of(offset))[0]);
    List<List<Expr>> all = new ArrayList<>(conditions());
    all.add(Stream.concat(normal.stream(), Stream.of(offset)).toList());
    return new Polytope(part.hull, part.shape, names, all);
  }

  private static double[] numbers(List<Expr> constants) {
    double[] numbers = new double[constants.size()];
    for (int i = 0; i < numbers.length; i++) {
      OptionalDouble value = constants.get(i).constantValue();
      if (value.isEmpty()) {
        throw new InputException(
            "a number of a polytope is " + constants.get(i) + ", not a constant");
      }
      numbers[i] = value.getAsDouble();
    }
    return numbers;
  }

  @Override
  public List<List<Expr>> conditions() {
    List<List<Expr>> all = new ArrayList<>(unrounded);
    for (Halfspace given : hull.conditions().subList(all.size(), hull.conditions().size())) {
      all.add(
          Stream.concat(given.normal().stream(), Stream.of(given.offset()))
              .map(Expr::constant)
              .toList());
    }
    return Collections.unmodifiableList(all);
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
    return new Polytope(hull, shape, List.of(indices), unrounded);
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
    return hull.vertices().stream().map(Values::of).toList();
  }

  /** The conditions that all of a face meets exactly. */
  List<Integer> conditionsOn(PolytopeFace face) {
    return IntStream.range(0, hull.conditions().size())
        .filter(j -> face.vertices.stream().allMatch(hull.verticesOn(j)::get))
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
    return new Polytope(hull, new PolytopeShape(hull), defaultNames(hull), List.of());
  }

  private static List<String> defaultNames(Hull hull) {
    return hull.dimension() == 1
        ? List.of("s")
        : IntStream.rangeClosed(1, hull.dimension()).mapToObj(i -> "s" + i).toList();
  }
}
