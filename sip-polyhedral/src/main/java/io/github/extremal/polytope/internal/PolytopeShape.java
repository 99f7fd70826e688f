package io.github.extremal.polytope.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.polytope.PolytopeClass;
import io.github.extremal.polytope.internal.contact.PolytopeSearch;
import io.github.extremal.polytope.internal.geometry.FaceLattice;
import io.github.extremal.polytope.internal.geometry.Halfspace;
import io.github.extremal.polytope.internal.geometry.Hull;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.polytope.internal.reduction.FacialReduction;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Shape;
import io.github.extremal.slack.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A polytope, as the solver uses it. The order of its conditions does not count in equality. */
public final class PolytopeShape implements Shape {
  /** A side of the box that no bound gives is moved out by this share of the coordinate's size. */
  private static final double VERTEX_ERROR = 64 * Tolerances.ROUNDING;

  private final Hull hull;

  /** Made on first use. A race is harmless, since it is immutable. */
  private @Nullable IndexRegion region;

  /** Made on first use. */
  private volatile @Nullable FaceLattice lattice;

  /** The shape of a bounded hull that is not empty. */
  public PolytopeShape(Hull hull) {
    this.hull = hull;
  }

  @Override
  public IndexRegion region() {
    IndexRegion known = region;
    if (known == null) {
      known = enclosingRegion();
      region = known;
    }
    return known;
  }

  /** The box around the polytope, and the slanted conditions that touch it, in a fixed order. */
  private IndexRegion enclosingRegion() {
    double[] reach = hull.reach();
    double[] lower = hull.corner(-1);
    double[] upper = hull.corner(1);
    Arrays.setAll(lower, i -> lower[i] - VERTEX_ERROR * reach[i]);
    Arrays.setAll(upper, i -> upper[i] + VERTEX_ERROR * reach[i]);

    List<Halfspace> slanted = new ArrayList<>();
    for (int j = 0; j < hull.conditions().size(); j++) {

      Halfspace cut = hull.conditions().get(j).normalised();
      int axis = cut.axis();
      if (axis >= 0 && cut.normal().get(axis) == 1) {
        upper[axis] = Math.min(upper[axis], cut.offset());
      } else if (axis >= 0 && cut.normal().get(axis) == -1) {
        lower[axis] = Math.max(lower[axis], 0 - cut.offset());
      } else if (!slanted.contains(cut) && !hull.verticesOn(j).isEmpty()) {
        slanted.add(cut);
      }
    }
    Arrays.setAll(lower, i -> Math.min(lower[i], upper[i]));
    slanted.removeIf(cut -> cut.normal().stream().allMatch(entry -> entry == 0));
    slanted.sort((a, b) -> Arrays.compare(a.normal().toDoubleArray(), b.normal().toDoubleArray()));
    return new IndexRegion(
        lower,
        upper,
        slanted.stream().map(cut -> cut.normal().toDoubleArray()).toArray(double[][]::new),
        slanted.stream().mapToDouble(Halfspace::offset).toArray());
  }

  @Override
  public ProblemClass<Point<Slack>> problemClass() {
    return new PolytopeClass();
  }

  @Override
  public int generality() {
    return 2;
  }

  /** The faces. */
  public FaceLattice lattice() {
    FaceLattice known = lattice;
    if (known == null) {
      known = new FaceLattice(hull);
      lattice = known;
    }
    return known;
  }

  /** Prepares to search combinations of a tape's columns, in the quickest way that they allow. */
  public Search search(Tape tape) {

    double[][] slanted = region().normals();
    if (tape.isLeastAtVertices(slanted)) {
      Metric metric = new Metric(hull);
      // Where slanted faces meet, a vertex is rounded. Only a mesh allows for a large error of that
      // kind.
      if (slanted.length == 0 || !metric.isCoarse()) {
        return Search.onPoints(tape, hull.vertices(), metric::distance);
      }
    }
    List<Integer> groups = new ArrayList<>(tape.separableGroups(slanted));
    IntStream.range(0, hull.dimension())
        .map(i -> 1 << i)
        .filter(axis -> groups.stream().allMatch(group -> (group & axis) == 0))
        .forEach(groups::add);
    if (groups.size() > 1) {
      return FacialReduction.unreduced(MeshedColumns.separable(tape, lattice(), groups));
    }
    Tape factored = tape.factored();
    return FacialReduction.unreduced(
        MeshedColumns.of(factored, lattice(), factored.angleAxis(slanted)));
  }

  /** The search that assumes no structure. */
  public PolytopeSearch meshSearch(Tape tape) {
    return FacialReduction.unreduced(MeshedColumns.of(tape, lattice(), -1));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PolytopeShape shape && region().equals(shape.region());
  }

  @Override
  public int hashCode() {
    return region().hashCode();
  }
}
