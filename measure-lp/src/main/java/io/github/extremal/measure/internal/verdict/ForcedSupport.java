package io.github.extremal.measure.internal.verdict;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.Wall;
import io.github.extremal.measure.internal.form.Zone;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Evidence that the rows confine every feasible measure to a few places: a function z(s) = -y.a(s)
 * that is not negative, and whose integral the rows make zero, to within rounding.
 *
 * @param pins for some cells, all the zeros of z there
 */
public record ForcedSupport(Prices z, Map<Cell, List<ForcedSupport.Pin>> pins) {
  /**
   * A zero of z.
   *
   * @param radii the box around it in which z is too small for a proof to tell it from zero
   */
  public record Pin(MassColumn zero, Values radii) {
    List<Wall> box() {
      double[] half = radii.toDoubleArray();
      return Wall.box(
          Vectors.combine(1, zero.at(), -1, half), Vectors.combine(1, zero.at(), 1, half));
    }

    public boolean covers(double[] s) {
      return box().stream().allMatch(wall -> wall.admits(s));
    }
  }

  /** The columns of the zeros, by cell. */
  public Map<Cell, List<MassColumn>> places() {
    Map<Cell, List<MassColumn>> places = new LinkedHashMap<>();
    pins.forEach((cell, zeros) -> places.put(cell, zeros.stream().map(Pin::zero).toList()));
    return places;
  }

  /** Whether z is proved positive on a cell, outside the boxes. */
  public static boolean confines(Cell cell, Prices z, List<Pin> pins) {
    List<Zone> rest = List.of(cell.zone());
    for (Pin pin : pins) {
      rest = rest.stream().flatMap(zone -> zone.without(pin.box()).stream()).toList();
    }
    return rest.stream()
        .allMatch(zone -> cell.proof().prove(zone, z, Double.MIN_NORMAL).lowerBound() > 0);
  }
}
