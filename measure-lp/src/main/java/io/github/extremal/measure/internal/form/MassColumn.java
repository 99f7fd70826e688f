package io.github.extremal.measure.internal.form;

import io.github.extremal.Values;
import io.github.extremal.measure.Atoms;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a unit mass at one location adds to each equation, and to the cost. Immutable but for a
 * cache.
 */
public final class MassColumn {
  /** What the cone allows the mass to be. */
  public enum Sign {
    NOT_NEGATIVE,
    FREE,
    /** A column that only fills a basis, where a row depends on the others. */
    ZERO
  }

  private final Atoms.Location location;
  private final Sign sign;
  private final double[] entries;
  private final double cost;
  private final Optional<Cell> cell;
  private double @Nullable [] errors;

  MassColumn(
      Atoms.Location location, Sign sign, double[] entries, double cost, Optional<Cell> cell) {
    this.location = location;
    this.sign = sign;
    this.entries = entries;
    this.cost = cost;
    this.cell = cell;
  }

  /** The column of an unknown that is a single number. */
  public static MassColumn ordinary(int unknown, Sign sign, double[] entries, double cost) {
    return new MassColumn(
        new Atoms.Location(unknown, Values.of()), sign, entries, cost, Optional.empty());
  }

  public Atoms.Location location() {
    return location;
  }

  /** The coordinates of the location. */
  public double[] at() {
    return location.at().toDoubleArray();
  }

  public Sign sign() {
    return sign;
  }

  /** One entry for each equation. Not to be changed. */
  public double[] entries() {
    return entries;
  }

  /** The user's cost. */
  public double cost() {
    return cost;
  }

  /** The cell that holds it; empty for an ordinary unknown. */
  public Optional<Cell> cell() {
    return cell;
  }

  /**
   * The rounding errors of the entries, and then of the cost. They are large where a formula
   * cancels, as (s - 1) - (s - 2) does at 1e17. Not to be changed.
   */
  public double[] errors() {
    if (errors == null) {
      errors =
          cell.map(own -> own.integrands().errors(at())).orElse(new double[entries.length + 1]);
    }
    return errors;
  }

  /** The most by which each entry changes when the place is rounded differently. */
  public double[] blur() {
    double[] blur = new double[entries.length];
    for (int axis = 0; axis < location.at().size(); axis++) {
      for (int way = -1; way <= 1; way += 2) {
        double[] s = at();
        s[axis] += 2 * way * Math.ulp(s[axis]);
        double[] near = cell.orElseThrow().columnNear(s).entries;
        Arrays.setAll(blur, i -> Math.max(blur[i], Math.abs(near[i] - entries[i])));
      }
    }
    return blur;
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
