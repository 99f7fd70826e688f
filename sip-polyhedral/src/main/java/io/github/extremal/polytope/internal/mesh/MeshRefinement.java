package io.github.extremal.polytope.internal.mesh;

import io.github.extremal.plugin.Deadline;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.polytope.internal.geometry.MultilinearPatch;
import io.github.extremal.sip.internal.function.Tape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adds small grids where the columns' enclosures show a feature that the nodes missed. A block of
 * cells that hides one is halved, and a single cell gets a grid of its own.
 */
final class MeshRefinement {
  /** Enclosures are dear, so what this many do not find is left to the proof. */
  private static final int MOST_TRIES = 3000;

  private static final int MOST_NODES = 30_000;

  /** A cell this small, as a share of the polytope, is not refined. */
  private static final double SMALLEST = 1e-9;

  /** The nodes of a table's grid from one place to another along each axis, both included. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  private record CellRange(GridValues table, int[] from, int[] to) {}

  private final Tape tape;
  private final Metric metric;
  private final List<GridValues> tables = new ArrayList<>();
  private final Deque<CellRange> open = new ArrayDeque<>();

  private MeshRefinement(Tape tape, Metric metric) {
    this.tape = tape;
    this.metric = metric;
  }

  /** The tables of the given grids, and then of those that refine them. */
  static List<GridValues> of(Tape tape, List<ChebyshevGrid> grids, Metric metric) {
    MeshRefinement refinement = new MeshRefinement(tape, metric);
    grids.forEach(refinement::add);
    refinement.run();
    return refinement.tables;
  }

  private int add(ChebyshevGrid grid) {
    GridValues table = new GridValues(tape, grid, tape.isExact());
    tables.add(table);
    int[] last = Arrays.stream(grid.counts()).map(count -> count - 1).toArray();
    MultilinearPatch patch = grid.patch();
    if (last.length == 0 || grid.cell() <= SMALLEST) {
      return grid.size();
    }
    // Two sections a quarter turn apart show all that a modulus's columns are made of.
    for (int section = 0; section < 2 && grid.angle >= 0; section++) {
      CellRange block = new CellRange(table, new int[last.length], last.clone());
      block.from[grid.angle] = section;
      block.to[grid.angle] = section;
      open.add(block);
    }
    if (grid.angle < 0 && tape.hides(patch.corner(-1), patch.corner(1), table.low, table.high)) {
      halve(new CellRange(table, new int[last.length], last), patch);
    }
    return grid.size();
  }

  private void run() {
    int nodes = 0;
    for (int tries = 0; tries < MOST_TRIES && nodes < MOST_NODES && !open.isEmpty(); tries++) {
      Deadline.poll();
      CellRange block = open.remove();
      MultilinearPatch patch = patchOf(block);
      if (hides(block, patch) && !halve(block, patch)) {
        int angle = block.table.grid().angle;
        if (angle >= 0) {
          block = new CellRange(block.table, block.from.clone(), block.to.clone());
          block.from[angle] = 0;
          block.to[angle] = ChebyshevGrid.ANGLE_NODES - 1;
        }
        nodes += add(smallGrid(patchOf(block), angle, metric));
      }
    }
  }

  /** A grid of at most some hundred nodes, or of the fewest possible in many dimensions. */
  static ChebyshevGrid smallGrid(MultilinearPatch patch, int angle, Metric metric) {
    int[] counts = new int[patch.dimension()];
    Arrays.fill(counts, counts.length <= 2 ? 7 : counts.length == 3 ? 5 : 3);
    return new ChebyshevGrid(patch, counts, angle, metric);
  }

  private static MultilinearPatch patchOf(CellRange block) {
    int[] counts = block.table.grid().counts();
    double[] from = new double[counts.length];
    double[] to = new double[counts.length];
    Arrays.setAll(from, axis -> ChebyshevGrid.node(block.from[axis], counts[axis]));
    Arrays.setAll(to, axis -> ChebyshevGrid.node(block.to[axis], counts[axis]));
    return block.table.grid().patch().part(from, to);
  }

  private boolean hides(CellRange block, MultilinearPatch patch) {
    double[] low = new double[tape.size()];
    double[] high = new double[tape.size()];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    widen(block, block.from.clone(), block.from.length - 1, low, high);
    return tape.hides(patch.corner(-1), patch.corner(1), low, high);
  }

  private static void widen(CellRange block, int[] places, int axis, double[] low, double[] high) {
    if (axis == 0) {
      int count = block.to[0] - block.from[0] + 1;
      block.table.widen(block.table.grid().index(places), count, low, high);
      return;
    }
    for (places[axis] = block.from[axis]; places[axis] <= block.to[axis]; places[axis]++) {
      widen(block, places, axis - 1, low, high);
    }
  }

  /** Halves a block across its longest side of several cells. False if it is one cell. */
  private boolean halve(CellRange block, MultilinearPatch patch) {
    int axis =
        IntStream.range(0, block.from.length)
            .filter(a -> block.to[a] - block.from[a] > 1)
            .reduce((a, b) -> patch.extent(b, metric) > patch.extent(a, metric) ? b : a)
            .orElse(-1);
    if (axis >= 0) {
      int[] end = block.to.clone();
      int[] start = block.from.clone();
      end[axis] = (block.from[axis] + block.to[axis]) / 2;
      start[axis] = end[axis];
      open.add(new CellRange(block.table, block.from, end));
      open.add(new CellRange(block.table, start, block.to));
    }
    return axis >= 0;
  }
}
