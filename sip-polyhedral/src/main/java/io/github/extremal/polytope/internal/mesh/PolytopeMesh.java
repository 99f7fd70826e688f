package io.github.extremal.polytope.internal.mesh;

import io.github.extremal.polytope.internal.geometry.FaceLattice;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.polytope.internal.geometry.MultilinearPatch;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.function.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Grids that cover a polytope or one of its faces, with their nodes numbered one after another.
 * Immutable.
 */
public final class PolytopeMesh {
  /** The square roots of these are independent, so their multiples fill a cube evenly. */
  private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17, 19};

  private final PolytopeFace face;
  private final List<GridValues> tables;

  /** The first so many tables cover the face, and the rest refine them. */
  private final int covering;

  private final int[] offsets;
  private final double[] columnSizes;

  /**
   * A mesh on a face, as fine as a tape's columns need.
   *
   * @param angle the coordinate that is the angle of a modulus, or -1
   */
  public static PolytopeMesh of(Tape tape, FaceLattice lattice, PolytopeFace face, int angle) {
    List<MultilinearPatch> patches = MultilinearPatch.cover(face, lattice.vertices());
    List<ChebyshevGrid> grids = GridDensity.grids(tape, patches, angle, lattice.metric());
    List<GridValues> tables = MeshRefinement.of(tape, grids, lattice.metric());
    return new PolytopeMesh(face, tables, grids.size(), new double[tape.size()]);
  }

  /** The same grids for columns that are made from these, and so keep their rounding errors. */
  public PolytopeMesh with(Columns columns) {
    List<GridValues> others =
        tables.stream().map(t -> new GridValues(columns, t.grid(), false)).toList();
    return new PolytopeMesh(face, others, covering, columnSizes);
  }

  /**
   * This mesh with a node at a point, and around it a small copy of the polytope, which is searched
   * for narrow features as the whole was.
   */
  public PolytopeMesh refinedAt(double[] point, Tape tape, Columns columns, Metric metric) {
    List<ChebyshevGrid> copy = new ArrayList<>();
    for (GridValues table : tables.subList(0, covering)) {
      MultilinearPatch small = table.grid().patch().shrunkTo(point, Math.min(1, cell()) / 2);
      copy.add(MeshRefinement.smallGrid(small, -1, metric));
    }
    List<GridValues> all = new ArrayList<>(tables);
    for (GridValues table : MeshRefinement.of(tape, copy, metric)) {
      all.add(columns.equals(tape) ? table : new GridValues(columns, table.grid(), false));
    }
    all.add(
        new GridValues(
            columns, new ChebyshevGrid(MultilinearPatch.of(point), new int[0], -1, metric), false));
    return new PolytopeMesh(face, all, covering, columnSizes);
  }

  /** The points at which the proof found a violation, and the mesh was refined. */
  public List<double[]> marks() {
    List<double[]> marks = new ArrayList<>();
    for (GridValues table : tables.subList(covering, tables.size())) {
      if (table.grid().size() == 1) {
        marks.add(table.grid().point(0));
      }
    }
    return marks;
  }

  /**
   * The nodes of the meshes on all factors of a product, which meet at one vertex.
   *
   * @param atVertex the columns there. They are sums of functions on the factors, so what they gain
   *     in size on each adds up.
   */
  public static PolytopeMesh union(
      PolytopeFace product, List<PolytopeMesh> factors, double[] atVertex) {
    List<GridValues> all = new ArrayList<>();
    factors.forEach(mesh -> all.addAll(mesh.tables.subList(0, mesh.covering)));
    int covering = all.size();
    factors.forEach(mesh -> all.addAll(mesh.tables.subList(mesh.covering, mesh.tables.size())));
    double[] sizes = new double[atVertex.length];
    for (int j = 0; j < sizes.length; j++) {
      sizes[j] = Math.abs(atVertex[j]);
      for (PolytopeMesh mesh : factors) {
        sizes[j] += mesh.columnSizes[j] - Math.abs(atVertex[j]);
      }
    }
    return new PolytopeMesh(product, all, covering, sizes);
  }

  private PolytopeMesh(
      PolytopeFace face, List<GridValues> tables, int covering, double[] leastSizes) {
    this.face = face;
    this.tables = tables;
    this.covering = covering;
    offsets = new int[tables.size() + 1];

    columnSizes = leastSizes.clone();
    for (int t = 0; t < tables.size(); t++) {
      GridValues table = tables.get(t);
      offsets[t + 1] = offsets[t] + table.grid().size();
      for (int j = 0; j < columnSizes.length; j++) {
        columnSizes[j] = Math.max(columnSizes[j], Math.max(-table.low[j], table.high[j]));
      }
    }
  }

  /** What it covers. */
  public PolytopeFace face() {
    return face;
  }

  public int size() {
    return offsets[tables.size()];
  }

  /** Whether it has only the nodes that a modulus needs along some axis. */
  public boolean hasAngle() {
    return tables.get(0).grid().angle >= 0;
  }

  /** Whether some column has a feature that the grids on the patches missed. */
  public boolean isRefined() {
    return tables.size() > covering;
  }

  public double[] columnSizes() {
    return columnSizes;
  }

  /** The longest gap between neighbouring nodes. */
  public double cell() {
    double cell = 0;
    for (int t = 0; t < covering; t++) {
      cell = Math.max(cell, tables.get(t).grid().cell());
    }
    return cell;
  }

  public double[] point(int index) {
    int found = Arrays.binarySearch(offsets, index);
    int t = found >= 0 ? found : -found - 2;
    return tables.get(t).grid().point(index - offsets[t]);
  }

  /** A combination's values at the nodes. */
  public double[] sample(double[] weights) {
    double[] out = new double[size()];
    for (int t = 0; t < tables.size(); t++) {
      tables.get(t).sample(weights, out, offsets[t]);
    }
    return out;
  }

  /** The nodes from which a descent may reach a level. */
  public List<ChebyshevGrid.LowNode> lowNodes(double[] z, double level) {
    List<ChebyshevGrid.LowNode> lowNodes = new ArrayList<>();
    for (int t = 0; t < tables.size(); t++) {
      lowNodes.addAll(tables.get(t).grid().lowNodes(z, offsets[t], level));
    }
    return lowNodes;
  }

  /** The nodes beside the floors of valleys that may reach a level. */
  public List<ChebyshevGrid.LowNode> valleyNodes(double[] z, double level) {
    List<ChebyshevGrid.LowNode> found = new ArrayList<>();
    for (int t = 0; t < covering; t++) {
      found.addAll(tables.get(t).grid().valleyNodes(z, offsets[t], level));
    }
    return found;
  }

  /** Up to so many of the nodes that may lie next to a value below a level, evenly scattered. */
  public List<double[]> low(double[] z, double level, int count) {
    List<double[]> low = new ArrayList<>();
    for (int t = 0; t < covering; t++) {
      ChebyshevGrid grid = tables.get(t).grid();
      for (int node = 0; node < grid.size(); node++) {
        double height = z[offsets[t] + node] - level;
        if (height <= 0 || height <= grid.depth(z, offsets[t], node) / 4) {
          low.add(grid.point(node));
        }
      }
    }
    Set<double[]> chosen = new LinkedHashSet<>();
    for (int i = 0; i < count && !low.isEmpty(); i++) {
      chosen.add(low.get((int) (i * Math.sqrt(PRIMES[0]) % 1 * low.size())));
    }
    return List.copyOf(chosen);
  }

  /** Up to so many nodes, spread evenly over the places of the grids that cover the polytope. */
  public List<double[]> scatter(int count) {
    Set<double[]> chosen = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      ChebyshevGrid grid = tables.get(i % covering).grid();
      int[] places = grid.counts();
      for (int axis = 0; axis < places.length; axis++) {
        places[axis] = (int) ((i + 1) * Math.sqrt(PRIMES[axis]) % 1 * places[axis]);
      }
      chosen.add(grid.point(grid.index(places)));
    }
    return List.copyOf(chosen);
  }
}
