package io.github.extremal.measure;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An objective or the left side of a row: a sum of integrals against measures, and of multiples of
 * ordinary variables. Immutable.
 *
 * @param integrals its integrals
 * @param coefficients its ordinary variables, by name
 */
public record MeasureExpr(List<MeasureExpr.Term> integrals, Map<String, Double> coefficients) {
  /**
   * The integral of a function against a measure.
   *
   * @param measure the measure's name
   * @param part the closed set over which it runs; empty for the measure's whole set
   * @param excluded closed sets that are left out of the part, such as an open end
   * @param integrand the function
   */
  public record Term(
      String measure, Optional<IndexSet> part, List<IndexSet> excluded, Expr integrand) {
    /** Copies the list. */
    public Term {
      excluded = List.copyOf(excluded);
    }
  }

  /** Copies its parts. */
  public MeasureExpr {
    integrals = List.copyOf(integrals);
    coefficients = Collections.unmodifiableMap(new LinkedHashMap<>(coefficients));
  }

  /** The total mass of a measure. */
  public static MeasureExpr mass(String measure) {
    return integral(measure, Expr.constant(1));
  }

  /** The mass in a part of a measure's set, its boundary included. */
  public static MeasureExpr mass(String measure, IndexSet part) {
    return integral(measure, part, Expr.constant(1));
  }

  /** The integral over a measure's whole set. */
  public static MeasureExpr integral(String measure, Expr integrand) {
    return new MeasureExpr(
        List.of(new Term(measure, Optional.empty(), List.of(), integrand)), Map.of());
  }

  /** The integral over a part of a measure's set, its boundary included. */
  public static MeasureExpr integral(String measure, IndexSet part, Expr integrand) {
    return new MeasureExpr(
        List.of(new Term(measure, Optional.of(part), List.of(), integrand)), Map.of());
  }

  /** An ordinary variable. */
  public static MeasureExpr variable(String name) {
    return new MeasureExpr(List.of(), Map.of(name, 1.0));
  }

  /** This plus another form. */
  public MeasureExpr plus(MeasureExpr other) {
    Map<String, Double> sum = new LinkedHashMap<>(coefficients);
    other.coefficients.forEach((name, value) -> sum.merge(name, value, Double::sum));
    return new MeasureExpr(
        Stream.concat(integrals.stream(), other.integrals.stream()).toList(), sum);
  }

  /** This minus another form. */
  public MeasureExpr minus(MeasureExpr other) {
    return plus(other.times(-1));
  }

  /** This times a constant. */
  public MeasureExpr times(double factor) {
    Map<String, Double> scaled = new LinkedHashMap<>(coefficients);
    scaled.replaceAll((name, value) -> factor * value);
    return new MeasureExpr(
        integrals.stream()
            .map(
                term ->
                    new Term(term.measure, term.part, term.excluded, term.integrand.times(factor)))
            .toList(),
        scaled);
  }
}
