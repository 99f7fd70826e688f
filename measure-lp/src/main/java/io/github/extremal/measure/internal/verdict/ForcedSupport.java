package io.github.extremal.measure.internal.verdict;

import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.Wall;
import io.github.extremal.measure.internal.form.Zone;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Evidence that the rows confine every feasible measure to a few places, or to a hyperplane: a
 * function z(s) = -y.a(s) that is not negative, and whose integral the rows make zero, to within
 * rounding.
 *
 * @param pins for some cells, all the zeros of z there
 */
public record ForcedSupport(Prices z, Map<Cell, List<ForcedSupport.Pin>> pins) {
  /**
   * A zero of z.
   *
   * @param around the box or the slab in which z is too small for a proof to tell it from zero
   */
  public record Pin(MassColumn zero, List<Wall> around) {
    public boolean covers(double[] s) {
      return around.stream().allMatch(wall -> wall.admits(s));
    }
  }

  /** The columns of the zeros, by cell. */
  public Map<Cell, List<MassColumn>> places() {
    Map<Cell, List<MassColumn>> places = new LinkedHashMap<>();
    pins.forEach((cell, zeros) -> places.put(cell, zeros.stream().map(Pin::zero).toList()));
    return places;
  }

  /** Whether z is proved positive on a cell, but for what lies around its zeros. */
  public static boolean confines(Cell cell, Prices z, List<Pin> pins) {
    List<Zone> rest = List.of(cell.zone());
    for (Pin pin : pins) {
      rest = rest.stream().flatMap(zone -> zone.without(pin.around()).stream()).toList();
    }
    return rest.stream()
        .allMatch(zone -> cell.proof().prove(zone, z, Double.MIN_NORMAL).lowerBound() > 0);
  }
}
