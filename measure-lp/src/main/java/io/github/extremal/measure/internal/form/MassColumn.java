package io.github.extremal.measure.internal.form;

import io.github.extremal.Values;
import io.github.extremal.measure.Atoms;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a unit mass at one location adds to each equation, and to the cost. Columns at the same
 * location are equal.
 *
 * @param cost the user's cost
 * @param cell the cell that holds it; empty for an ordinary unknown
 * @param errors the rounding errors of the entries, and then of the cost. They are large where a
 *     formula cancels, as (s - 1) - (s - 2) does at 1e17.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record MassColumn(
    Atoms.Location location,
    Sign sign,
    double[] entries,
    double cost,
    Optional<Cell> cell,
    Supplier<double[]> errors) {
  /** What the cone allows the mass to be. */
  public enum Sign {
    NOT_NEGATIVE,
    FREE,
    /** A column that only fills a basis, where a row depends on the others. */
    ZERO
  }

  /** The column of an unknown that is a single number. */
  public static MassColumn ordinary(int unknown, Sign sign, double[] entries, double cost) {
    return new MassColumn(
        new Atoms.Location(unknown, Values.of()),
        sign,
        entries,
        cost,
        Optional.empty(),
        () -> new double[entries.length + 1]);
  }

  /** The coordinates of the location. */
  public double[] at() {
    return location.at().toDoubleArray();
  }

  /** An equation's entry, or after the last of them the cost. */
  public double entry(int i) {
    return i < entries.length ? entries[i] : cost;
  }

  /** Whether it lies as far out on an unbounded interval as the search goes. */
  public boolean isAtHorizon() {
    return cell.filter(own -> Math.abs(location.at().get(0)) == own.zone().horizon()).isPresent();
  }

  /** The most by which each entry changes when the place is rounded differently. */
  double[] changeByRounding() {
    double[] change = new double[entries.length];
    for (int axis = 0; axis < location.at().size(); axis++) {
      for (int way = -1; way <= 1; way += 2) {
        double[] s = at();
        s[axis] += 2 * way * Math.ulp(s[axis]);
        double[] near = cell.orElseThrow().columnNear(s).entries;
        Arrays.setAll(change, i -> Math.max(change[i], Math.abs(near[i] - entries[i])));
      }
    }
    return change;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MassColumn column && location.equals(column.location);
  }

  @Override
  public int hashCode() {
    return location.hashCode();
  }
}
