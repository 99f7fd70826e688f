package io.github.extremal;

import io.github.extremal.internal.Words;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A point as its user reads it: numbers, measures and functions. Results, traces, starts, the JSON
 * and the report show the points of any class in this form. Immutable.
 */
public final class Description {
  /**
   * A point mass.
   *
   * @param at its place; a coordinate may be infinite
   * @param mass its weight
   */
  public record Mass(Values at, double mass) {}

  /**
   * A function of one variable that runs straight on each piece, and may jump between pieces.
   *
   * @param breaks the ends of the pieces, in order: one more than there are pieces
   * @param start each piece's first value
   * @param end each piece's last value
   */
  public record Pieces(Values breaks, Values start, Values end) {
    /** Checks that the three fit together. */
    public Pieces {
      if (breaks.size() != start.size() + 1 || start.size() != end.size() || start.isEmpty()) {
        throw new InputException(
            "a function needs a start and an end for each piece, and one more break: it has %d breaks, %d starts and %d ends"
                .formatted(breaks.size(), start.size(), end.size()));
      }
      for (int k = 1; k < breaks.size(); k++) {
        if (!(breaks.get(k - 1) <= breaks.get(k))) {
          throw new InputException("break " + (k + 1) + " of a function is not in order");
        }
      }
    }
  }

  private final Values variables;
  private final List<BigDecimal> digits;
  private final Map<String, List<Mass>> measures;
  private final Map<String, Pieces> functions;

  private Description(
      Values variables,
      List<BigDecimal> digits,
      Map<String, List<Mass>> measures,
      Map<String, Pieces> functions) {
    this.variables = variables;
    this.digits = List.copyOf(digits);
    this.measures = Collections.unmodifiableMap(new LinkedHashMap<>(measures));
    this.functions = Collections.unmodifiableMap(new LinkedHashMap<>(functions));
  }

  /** The point with these values of {@link Problem#variables()}, of which there may be none. */
  public static Description of(Values variables) {
    return new Description(variables, List.of(), Map.of(), Map.of());
  }

  /** The point with these values, which may have more digits than doubles do. */
  public static Description ofDigits(List<BigDecimal> digits) {
    double[] nearest = digits.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    return new Description(Values.of(nearest), digits, Map.of(), Map.of());
  }

  /** This with these measures, by name and in the map's order. */
  public Description withMeasures(Map<String, List<Mass>> values) {
    Map<String, List<Mass>> copy = new LinkedHashMap<>(values);
    copy.replaceAll((name, masses) -> List.copyOf(masses));
    return new Description(variables, digits, copy, functions);
  }

  /** This with these functions, by name and in the map's order. */
  public Description withFunctions(Map<String, Pieces> values) {
    return new Description(variables, digits, measures, values);
  }

  /** The ordinary variables, in the order of declaration. */
  public Values variables() {
    return variables;
  }

  /** The same in all their digits; empty if they are doubles. */
  public List<BigDecimal> digits() {
    return digits;
  }

  /** The unknowns that are measures. */
  public Map<String, List<Mass>> measures() {
    return measures;
  }

  /** The unknowns that are functions. */
  public Map<String, Pieces> functions() {
    return functions;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Description that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Object> parts() {
    return List.of(variables, digits, measures, functions);
  }

  /** The point in a few words, for a sentence. */
  @Override
  public String toString() {
    return Words.point(this);
  }
}
