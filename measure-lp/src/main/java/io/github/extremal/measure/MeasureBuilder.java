package io.github.extremal.measure;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.internal.Words;
import io.github.extremal.measure.internal.form.RangedForm;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.sip.IndexSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds a {@link MeasureProblem}. Declare an unknown before the forms that use it. */
public final class MeasureBuilder {
  private final Map<String, IndexSet> measures = new LinkedHashMap<>();
  private final Map<String, RangedForm> variables = new LinkedHashMap<>();
  private final Map<String, RangedForm> rows = new LinkedHashMap<>();
  private MeasureExpr objective = new MeasureExpr(List.of(), Map.of());
  private Sense sense = Sense.MINIMIZE;
  private double constant;

  MeasureBuilder() {}

  /** Adds a measure, not negative, on an interval or a polytope. */
  public MeasureBuilder measure(String name, IndexSet set) {
    requireNew(name);
    measures.put(name, set);
    return this;
  }

  /** Adds a free ordinary variable. */
  public MeasureBuilder variable(String name) {
    return variable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Adds an ordinary variable with bounds, which may be infinite. */
  public MeasureBuilder variable(String name, double lower, double upper) {
    requireNew(name);
    checkLimits("the variable " + name, lower, upper);
    variables.put(name, new RangedForm(name, MeasureExpr.variable(name), lower, upper));
    return this;
  }

  /** Minimises a form. */
  public MeasureBuilder minimize(MeasureExpr form) {
    return objective(Sense.MINIMIZE, form);
  }

  /** Maximises a form. */
  public MeasureBuilder maximize(MeasureExpr form) {
    return objective(Sense.MAXIMIZE, form);
  }

  /** Sets the objective's constant term. */
  public MeasureBuilder constant(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("the objective's constant is " + value);
    }
    constant = value;
    return this;
  }

  /** Requires form = value. */
  public MeasureBuilder equal(String name, MeasureExpr form, double value) {
    return row(name, form, value, value);
  }

  /** Requires form >= value. */
  public MeasureBuilder atLeast(String name, MeasureExpr form, double value) {
    return row(name, form, value, Double.POSITIVE_INFINITY);
  }

  /** Requires form &lt;= value. */
  public MeasureBuilder atMost(String name, MeasureExpr form, double value) {
    return row(name, form, Double.NEGATIVE_INFINITY, value);
  }

  /** Requires lower &lt;= form &lt;= upper. Either may be infinite, and they may be equal. */
  public MeasureBuilder row(String name, MeasureExpr form, double lower, double upper) {
    check("the row " + name, form);
    checkLimits("the row " + name, lower, upper);
    if (rows.putIfAbsent(name, new RangedForm(name, form, lower, upper)) != null) {
      throw new InputException("the row " + name + " is declared twice");
    }
    return this;
  }

  /**
   * The problem. With no objective, it asks for any feasible point.
   *
   * @throws InputException if an integrand has a pole or leaves its domain
   */
  public MeasureProblem build() {
    if (measures.isEmpty()) {
      throw new InputException("the problem has no measure");
    }
    StandardForm form =
        new StandardForm(
            measures,
            List.copyOf(variables.values()),
            objective.times(sense.sign()),
            List.copyOf(rows.values()));
    return new MeasureProblem(form, sense, constant);
  }

  private MeasureBuilder objective(Sense value, MeasureExpr form) {
    check("the objective", form);
    sense = value;
    objective = form;
    return this;
  }

  private void requireNew(String name) {
    if (measures.containsKey(name) || variables.containsKey(name)) {
      throw new InputException("the unknown " + name + " is declared twice");
    }
  }

  private void check(String owner, MeasureExpr form) {
    for (MeasureExpr.Term term : form.integrals()) {
      IndexSet set = measures.get(term.measure());
      if (set == null) {
        throw new InputException(owner + " uses " + term.measure() + ", which is not a measure");
      }
      for (IndexSet part : Stream.concat(term.part().stream(), term.excluded().stream()).toList()) {
        if (part.names().size() != set.names().size()) {
          String dimensions = Words.count(part.names().size(), "dimension");
          throw new InputException(
              "%s integrates over %s, but the measure %s has %d"
                  .formatted(owner, dimensions, term.measure(), set.names().size()));
        }
      }
    }
    form.coefficients()
        .forEach(
            (name, value) -> {
              if (!variables.containsKey(name)) {
                throw new InputException(owner + " uses " + name + ", which is not a variable");
              }
              if (!Double.isFinite(value)) {
                throw new InputException(owner + " has the coefficient " + value + " for " + name);
              }
            });
  }

  private static void checkLimits(String owner, double lower, double upper) {
    if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw new InputException(owner + " cannot lie between " + lower + " and " + upper);
    }
  }
}
