package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A polyhedron by its conditions and by its vertices, rays and lines: the double description
 * method. Immutable.
 */
public final class Hull {
  /** A point this near a face, as a fraction of the condition's terms, lies on it. */
  private static final double ON_FACE = 16 * Tolerances.ROUNDING;

  /** More vertices than this would make the face lattice too large to hold. */
  private static final int MOST_VERTICES = 5000;

  /**
   * A vertex, or the direction of a ray or a line.
   *
   * @param sizes for each coordinate, the size of the terms that made it. Its error is relative to
   *     that.
   * @param on the conditions that it meets exactly
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  private record Generator(double[] at, double[] sizes, boolean point, BitSet on) {

    /** The excess, or for a direction its rate; zero if rounding could account for it. */
    private double excess(Halfspace cut) {
      Halfspace own = point ? cut : new Halfspace(cut.normal(), 0);
      double excess = own.excess(at);
      double allowed = cut.axis() >= 0 ? Tolerances.ROUNDING : ON_FACE;
      return Math.abs(excess) <= allowed * own.terms(sizes) ? 0 : excess;
    }

    /** This, moved towards a point or along a direction until it meets a condition. */
    private Generator movedTo(Halfspace cut, Generator other, BitSet conditions) {
      double own = excess(cut);
      double share = own / ((other.point ? own : 0) - other.excess(cut));
      double[] moved = new double[at.length];
      double[] terms = new double[at.length];
      for (int i = 0; i < at.length; i++) {
        moved[i] = at[i] + share * (other.at[i] - (other.point ? at[i] : 0));
        terms[i] = (other.point ? 1 - share : 1) * sizes[i] + Math.abs(share) * other.sizes[i];
      }
      int axis = cut.axis();
      if (axis >= 0) {
        moved[axis] = point ? cut.offset() / cut.normal().get(axis) + 0.0 : 0;
        terms[axis] = Math.abs(moved[axis]);
      }
      return new Generator(moved, terms, point, conditions);
    }
  }

  private final int dimension;
  private final List<Halfspace> conditions;
  private final List<Generator> generators;
  private final List<Generator> lines;
  private final List<Generator> sorted;

  private Hull(
      int dimension,
      List<Halfspace> conditions,
      List<Generator> generators,
      List<Generator> lines) {
    this.dimension = dimension;
    this.conditions = conditions;
    this.generators = generators;
    this.lines = lines;
    sorted = generators.stream().sorted((a, b) -> Arrays.compare(a.at, b.at)).toList();
  }

  /** The whole space. */
  public static Hull space(int dimension) {
    List<Generator> lines = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      double[] axis = new double[dimension];
      axis[i] = 1;
      lines.add(new Generator(axis, axis, false, new BitSet()));
    }
    double[] origin = new double[dimension];
    return new Hull(
        dimension, List.of(), List.of(new Generator(origin, origin, true, new BitSet())), lines);
  }

  public int dimension() {
    return dimension;
  }

  public List<Halfspace> conditions() {
    return conditions;
  }

  public boolean isEmpty() {
    return generators.stream().noneMatch(generator -> generator.point);
  }

  /** A direction in which it has no end. */
  public Optional<Values> recession() {
    return Stream.concat(generators.stream(), lines.stream())
        .filter(generator -> !generator.point)
        .findFirst()
        .map(ray -> Values.of(Arrays.stream(ray.at).map(entry -> entry + 0.0).toArray()));
  }

  /** The vertices of a bounded hull, in lexicographic order. */
  public List<double[]> vertices() {
    return sorted.stream().map(Generator::at).toList();
  }

  /** The vertices that meet a condition exactly, by their places in that list. */
  public BitSet verticesOn(int condition) {
    BitSet on = new BitSet();
    IntStream.range(0, sorted.size()).filter(v -> sorted.get(v).on.get(condition)).forEach(on::set);
    return on;
  }

  /** The low corner of the box around the vertices if the sign is -1, the high one if it is 1. */
  public double[] corner(int sign) {
    return corner(vertices(), sign);
  }

  /** The same for any points. */
  public static double[] corner(List<double[]> points, int sign) {
    double[] corner = points.get(0).clone();
    for (double[] point : points) {
      Arrays.setAll(corner, i -> sign * Math.max(sign * corner[i], sign * point[i]));
    }
    return corner;
  }

  /** Whether a point meets every condition: a bound exactly, a slanted one up to rounding. */
  public boolean contains(double[] s) {
    double[] reach = reach();
    return conditions.stream()
        .allMatch(
            cut ->
                cut.excess(s)
                    <= (cut.axis() >= 0 && Math.abs(cut.normal().get(cut.axis())) == 1
                        ? 0
                        : ON_FACE * cut.terms(reach)));
  }

  /** The largest size of each coordinate. */
  public double[] reach() {
    double[] lower = corner(-1);
    double[] upper = corner(1);
    return IntStream.range(0, dimension).mapToDouble(i -> Math.max(-lower[i], upper[i])).toArray();
  }

  /** How far the normal of a condition ranges over a bounded hull; 0 if all of it lies on that. */
  double width(int condition) {
    DoubleSummaryStatistics excesses =
        generators.stream()
            .mapToDouble(g -> g.excess(conditions.get(condition)))
            .summaryStatistics();
    return excesses.getMax() - excesses.getMin();
  }

  /** The part that meets one more condition. */
  public Hull cut(Halfspace cut) {
    List<Halfspace> all = Stream.concat(conditions.stream(), Stream.of(cut)).toList();
    Optional<Generator> crossing =
        lines.stream()
            .filter(line -> line.excess(cut) != 0)
            .max((a, b) -> Double.compare(Math.abs(a.excess(cut)), Math.abs(b.excess(cut))));
    return crossing.isPresent()
        ? halve(crossing.get(), cut, all)
        : new Hull(dimension, all, split(cut), lines);
  }

  /** Slides everything along a line onto the new face. Half of the line remains, as a ray. */
  private Hull halve(Generator line, Halfspace cut, List<Halfspace> all) {
    List<Generator> kept = new ArrayList<>();
    generators.forEach(g -> kept.add(g.movedTo(cut, line, andNext(g.on))));
    double[] inward = Vectors.scale(-Math.signum(line.excess(cut)), line.at);
    BitSet earlier = new BitSet();
    earlier.set(0, conditions.size());
    kept.add(new Generator(inward, line.sizes, false, earlier));
    BitSet every = new BitSet();
    every.set(0, all.size());
    List<Generator> others = new ArrayList<>(lines);
    others.remove(line);
    others.replaceAll(other -> other.movedTo(cut, line, every));
    return new Hull(dimension, all, kept, others);
  }

  /** Keeps what is inside, and adds the place where each edge crosses the new face. */
  private List<Generator> split(Halfspace cut) {
    List<Generator> inside = new ArrayList<>();
    List<Generator> outside = new ArrayList<>();
    List<Generator> kept = new ArrayList<>();
    for (Generator g : generators) {
      double excess = g.excess(cut);
      if (excess == 0) {
        kept.add(new Generator(g.at, g.sizes, g.point, andNext(g.on)));
      } else {
        (excess < 0 ? inside : outside).add(g);
      }
    }
    kept.addAll(inside);
    for (Generator out : outside) {
      Deadline.poll();
      for (Generator in : inside) {
        BitSet common = (BitSet) in.on.clone();
        common.and(out.on);
        if (isEdge(in, out, common)) {
          boolean fromInside =
              in.point == out.point ? -in.excess(cut) <= out.excess(cut) : in.point;
          kept.add((fromInside ? in : out).movedTo(cut, fromInside ? out : in, andNext(common)));
        }
      }
      if (kept.size() > MOST_VERTICES) {
        throw new InputException("the index set has more than " + MOST_VERTICES + " vertices");
      }
    }
    return kept;
  }

  /** Two generators span an edge if no third meets all the conditions that they share. */
  private boolean isEdge(Generator a, Generator b, BitSet common) {
    boolean atInfinity = !a.point && !b.point;
    if (common.cardinality() + (atInfinity ? 1 : 0) < dimension - 1 - lines.size()) {
      return false;
    }
    int[] shared = common.stream().toArray();
    return generators.stream()
            .filter(g -> !(atInfinity && g.point) && Arrays.stream(shared).allMatch(g.on::get))
            .count()
        == 2;
  }

  private BitSet andNext(BitSet on) {
    BitSet more = (BitSet) on.clone();
    more.set(conditions.size());
    return more;
  }
}
