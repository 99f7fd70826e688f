package io.github.extremal.measure.internal.route;

import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.Activity;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.Zone;
import io.github.extremal.measure.internal.simplex.MeasureProgram;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells the atoms of an optimum that stand for limits: those on a face that their cell lacks, and
 * those at infinity. Another optimum may do without them, and must lie on zeros of the reduced
 * cost.
 */
final class Attainment {
  /** A zero within this share of its place from a missing face is that limit, found inexactly. */
  private static final double BESIDE = 1e-4;

  /** A place that can have only this share of the mass of others serves only as infinity. */
  private static final double REMOTE = 1e-12;

  /** Nearer to a missing end than this share of it, a place could pass for the end in a row. */
  private static final double NEAREST = 1e-8;

  /**
   * It must also be this many times as far out as the last kink, unlike an atom that one causes.
   */
  private static final double BEYOND = 1e4;

  private final MeasureProgram program;
  private final Prices prices;
  private final Activity point;
  private final Predicate<MassColumn> isZero;

  private final Map<Cell, NavigableSet<Double>> positive = new HashMap<>();
  private final Map<Cell, double[]> kinks = new HashMap<>();

  Attainment(MeasureProgram program, Prices prices, Activity point) {
    this.program = program;
    this.prices = prices;
    this.point = point;
    ToDoubleFunction<MassColumn> size = program.size(prices, point);
    double dip = program.dip(prices, point);
    this.isZero = column -> prices.reducedCost(column) <= dip * size.applyAsDouble(column);
  }

  /** Why some masses are only a limit, if they are. */
  Optional<String> limitIn(Activity masses) {
    return masses.masses().keySet().stream().flatMap(c -> limitAt(c).stream()).findFirst();
  }

  private Optional<String> limitAt(MassColumn column) {
    if (column.cell().isEmpty()) {
      return Optional.empty();
    }
    Cell cell = column.cell().orElseThrow();
    String name = program.form().nameOf(cell.measure());
    if (cell.zone().isAtOpenFace(column.at())) {
      double[] face = column.at();
      Arrays.setAll(face, i -> Math.abs(face[i]) <= Double.MIN_NORMAL ? 0 : face[i]);
      return Optional.of(
          "an atom of "
              + Words.place(name, Values.of(face))
              + " must come from one side ever closer to where an integrand jumps");
    }
    return IntStream.of(1, -1)
        .filter(way -> escapes(cell, column, way))
        .mapToObj(
            way -> "some mass of " + name + " must go to " + (way < 0 ? "minus " : "") + "infinity")
        .findFirst();
  }

  /** Whether a place is remote, or the reduced cost has only faded to zero from there on. */
  private boolean escapes(Cell cell, MassColumn column, int way) {
    if (!cell.zone().isEndless(way)) {
      return false;
    }
    double s = column.at()[0];
    boolean remote = program.sizes().share(column) < REMOTE && s / cell.zone().origin()[0] > BEYOND;
    return remote
        || ((way > 0 ? positive(cell).higher(s) : positive(cell).lower(s)) == null
            && !isFlatAround(cell, s));
  }

  /** Whether the reduced cost is zero on the whole stretch between the kinks around s. */
  private boolean isFlatAround(Cell cell, double s) {
    double[] ends = kinks.computeIfAbsent(cell, key -> key.integrands().smoothEnds(key.zone()));
    return IntStream.range(1, ends.length)
        .filter(k -> ends[k - 1] <= s && s <= ends[k])
        .anyMatch(k -> positive(cell).subSet(ends[k - 1], true, ends[k], true).isEmpty());
  }

  /** The samples of an interval at which the reduced cost is not zero. */
  private NavigableSet<Double> positive(Cell cell) {
    return positive.computeIfAbsent(
        cell,
        key ->
            samples(key).stream()
                .filter(isZero.negate())
                .map(column -> column.at()[0])
                .collect(Collectors.toCollection(TreeSet::new)));
  }

  /** For each cell, zeros of the reduced cost that are no limits. */
  Map<Cell, List<MassColumn>> zeros() {
    Map<Cell, List<MassColumn>> zeros = new LinkedHashMap<>();
    List<MassColumn> lowest = new ArrayList<>(point.masses().keySet());
    lowest.addAll(program.lowest(prices, point));
    for (Cell cell : program.form().cells()) {
      zeros.put(
          cell,
          Stream.concat(lowest.stream(), samples(cell).stream())
              .filter(column -> column.cell().equals(Optional.of(cell)))
              .filter(isZero)
              .distinct()
              .filter(column -> limitAt(column).isEmpty() && !isBesideLimit(cell, column.at()))
              .toList());
    }
    return zeros;
  }

  private boolean isBesideLimit(Cell cell, double[] s) {
    Deadline.poll();
    IndexSet set = cell.zone().closure();
    double[] widths =
        Vectors.combine(1, set.upper().toDoubleArray(), -1, set.lower().toDoubleArray());
    Arrays.setAll(widths, i -> BESIDE * Math.min(widths[i], Math.max(1, Math.abs(s[i]))));
    return cell.zone().walls().stream()
        .anyMatch(
            wall ->
                wall.open()
                    && -wall.excess(s) < Vectors.absDot(wall.normal().toDoubleArray(), widths));
  }

  /** The search's samples, and points ever nearer to the vertices that the cell lacks. */
  private List<MassColumn> samples(Cell cell) {
    List<MassColumn> all = new ArrayList<>(program.search(cell).samples());
    Zone zone = cell.zone();
    for (double[] vertex : zone.vertices()) {
      double[] inward = Vectors.combine(1, zone.centre(), -1, vertex);
      double nearest = NEAREST * Vectors.maxAbs(vertex) / Vectors.maxAbs(inward);
      for (double share = 1;
          zone.isAtOpenFace(vertex) && nearest > 0 && share > nearest;
          share /= 2) {
        all.add(cell.columnNear(Vectors.combine(1, vertex, share, inward)));
      }
    }
    return all;
  }
}
