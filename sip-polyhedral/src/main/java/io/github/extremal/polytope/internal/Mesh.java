package io.github.extremal.polytope.internal;

import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.function.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The grids of one search, with their nodes numbered one after another. Immutable. */
final class Mesh {
  /** The square roots of these are independent, so their multiples fill a cube evenly. */
  private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17, 19};

  private final List<Table> tables;

  /** The first so many tables cover the polytope, and the rest refine them. */
  private final int covering;

  private final int[] offsets;
  private final double[] columnSizes;

  static Mesh of(Tape tape, Lattice lattice) {
    List<Patch> patches = Patch.cover(lattice.whole(), lattice.vertices());
    List<Grid> grids = Density.grids(tape, patches, lattice.metric());
    return new Mesh(
        Refinement.of(tape, grids, lattice.metric()), patches.size(), new double[tape.size()]);
  }

  /** The same grids for columns that are made from these, and so keep their rounding errors. */
  Mesh with(Columns columns) {
    List<Table> others = tables.stream().map(t -> new Table(columns, t.grid(), false)).toList();
    return new Mesh(others, covering, columnSizes);
  }

  private Mesh(List<Table> tables, int covering, double[] leastSizes) {
    this.tables = tables;
    this.covering = covering;
    offsets = new int[tables.size() + 1];
    double[] low = new double[leastSizes.length];
    columnSizes = leastSizes.clone();
    for (int t = 0; t < tables.size(); t++) {
      int size = tables.get(t).grid().size();
      offsets[t + 1] = offsets[t] + size;
      tables.get(t).widen(0, size, low, columnSizes);
    }
    Arrays.setAll(columnSizes, j -> Math.max(-low[j], columnSizes[j]));
  }

  int size() {
    return offsets[tables.size()];
  }

  /** Whether some column has a feature that the grids on the patches missed. */
  boolean isRefined() {
    return tables.size() > covering;
  }

  double[] columnSizes() {
    return columnSizes;
  }

  /** The longest gap between neighbouring nodes. */
  double cell() {
    double cell = 0;
    for (int t = 0; t < covering; t++) {
      cell = Math.max(cell, tables.get(t).grid().cell());
    }
    return cell;
  }

  double[] point(int index) {
    int found = Arrays.binarySearch(offsets, index);
    int t = found >= 0 ? found : -found - 2;
    return tables.get(t).grid().point(index - offsets[t]);
  }

  /** Writes a combination's values at the front of an array. */
  void sample(double[] weights, double[] out) {
    for (int t = 0; t < tables.size(); t++) {
      tables.get(t).sample(weights, out, offsets[t]);
    }
  }

  /** The nodes from which a descent may reach a level. */
  List<Grid.Hollow> hollows(double[] z, double level, double noise) {
    List<Grid.Hollow> hollows = new ArrayList<>();
    for (int t = 0; t < tables.size(); t++) {
      hollows.addAll(tables.get(t).grid().hollows(z, offsets[t], level, noise));
    }
    return hollows;
  }

  /** The nodes beside the floors of valleys that may reach a level. */
  List<Grid.Hollow> floors(double[] z, double level) {
    List<Grid.Hollow> floors = new ArrayList<>();
    for (int t = 0; t < covering; t++) {
      floors.addAll(tables.get(t).grid().floors(z, offsets[t], level));
    }
    return floors;
  }

  /** Up to so many of the nodes that may lie next to a value below a level, evenly scattered. */
  List<double[]> low(double[] z, double level, int count) {
    List<double[]> low = new ArrayList<>();
    for (int t = 0; t < covering; t++) {
      Grid grid = tables.get(t).grid();
      for (int node = 0; node < grid.size(); node++) {
        if (z[offsets[t] + node] - grid.depth(z, offsets[t], node) / 4 <= level) {
          low.add(grid.point(node));
        }
      }
    }
    Set<double[]> chosen = new LinkedHashSet<>();
    for (int i = 0; i < count && !low.isEmpty(); i++) {
      chosen.add(low.get((int) (i * Density.GOLDEN % 1 * low.size())));
    }
    return List.copyOf(chosen);
  }

  /** Up to so many nodes, spread evenly over the places of the grids that cover the polytope. */
  List<double[]> scatter(int count) {
    Set<double[]> chosen = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      Grid grid = tables.get(i % covering).grid();
      int[] places = grid.counts();
      for (int axis = 0; axis < places.length; axis++) {
        places[axis] = (int) ((i + 1) * Math.sqrt(PRIMES[axis]) % 1 * places[axis]);
      }
      chosen.add(grid.point(grid.index(places)));
    }
    return List.copyOf(chosen);
  }
}
