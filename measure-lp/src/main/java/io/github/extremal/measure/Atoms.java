package io.github.extremal.measure;

import io.github.extremal.Values;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A point or a direction of a {@link MeasureProblem}: finitely many masses, of either sign. An
 * ordinary variable, or the slack of an inequality, is a mass at a place with no coordinates.
 *
 * @param masses those that are not zero
 */
public record Atoms(Map<Atoms.Location, Double> masses) {
  /**
   * Where a mass sits.
   *
   * @param unknown counts the problem's measures, then its variables, then its slacks
   * @param at the point of a measure's set
   */
  public record Location(int unknown, Values at) {
    /** Makes minus zero the same place as zero. */
    public Location {
      double[] coordinates = at.toDoubleArray();
      Arrays.setAll(coordinates, i -> coordinates[i] + 0.0);
      at = Values.of(coordinates);
    }
  }

  /** Copies the masses that are not zero, in their order. */
  public Atoms {
    Map<Location, Double> copy = new LinkedHashMap<>(masses);
    copy.values().removeIf(mass -> mass == 0);
    masses = Collections.unmodifiableMap(copy);
  }

  /** The mass at a location, which is 0 if there is none. */
  public double massAt(Location location) {
    return masses.getOrDefault(location, 0.0);
  }
}
