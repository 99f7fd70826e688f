package io.github.extremal.sip;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a {@link SipProblem}. Declare the variables first; they are numbered from 0. */
public final class SipBuilder {
  private record Bounds(String name, double lower, double upper) {}

  private final Map<String, Bounds> variables = new LinkedHashMap<>();
  private final List<SipProblem.Constraint> constraints = new ArrayList<>();
  private final List<SipProblem.Row> rows = new ArrayList<>();
  private double @Nullable [] objective;
  private Sense sense = Sense.MINIMIZE;
  private double constant;

  SipBuilder() {}

  /** Adds a free variable. */
  public SipBuilder variable(String name) {
    return variable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Adds a variable with bounds, which may be infinite. */
  public SipBuilder variable(String name, double lower, double upper) {
    if (objective != null || !constraints.isEmpty() || !rows.isEmpty()) {
      throw new InputException(
          "the variable " + name + " must be declared before the objective and the constraints");
    }
    checkRange("the variable " + name, lower, upper);
    if (variables.putIfAbsent(name, new Bounds(name, lower, upper)) != null) {
      throw new InputException("the variable " + name + " is declared twice");
    }
    return this;
  }

  /** Adds the free variables name[1] to name[count]. */
  public SipBuilder variables(String name, int count) {
    for (int j = 1; j <= count; j++) {
      variable(name + "[" + j + "]");
    }
    return this;
  }

  /** Minimises the objective with these coefficients. */
  public SipBuilder minimize(double... coefficients) {
    return objective(Sense.MINIMIZE, coefficients);
  }

  /** Minimises the objective whose coefficients the function gives. */
  public SipBuilder minimize(IntToDoubleFunction coefficient) {
    return minimize(tabulate(coefficient));
  }

  /** Maximises the objective with these coefficients. */
  public SipBuilder maximize(double... coefficients) {
    return objective(Sense.MAXIMIZE, coefficients);
  }

  /** Maximises the objective whose coefficients the function gives. */
  public SipBuilder maximize(IntToDoubleFunction coefficient) {
    return maximize(tabulate(coefficient));
  }

  /** Sets the objective's constant term. */
  public SipBuilder constant(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("the objective's constant is " + value);
    }
    constant = value;
    return this;
  }

  /** Requires a(s).x >= b(s) for every s in the set. */
  public SipBuilder atLeast(String name, IndexSet set, IntFunction<Expr> a, Expr b) {
    return require(name, set, a, true, b);
  }

  /** Requires a(s).x &lt;= b(s) for every s in the set. */
  public SipBuilder atMost(String name, IndexSet set, IntFunction<Expr> a, Expr b) {
    return require(name, set, a, false, b);
  }

  /** Requires lower &lt;= a.x &lt;= upper. Either may be infinite, and they may be equal. */
  public SipBuilder row(String name, double[] a, double lower, double upper) {
    checkCoefficients("the row " + name, a);
    checkRange("the row " + name, lower, upper);
    rows.add(new SipProblem.Row(name, Values.of(a), lower, upper));
    return this;
  }

  /**
   * The problem. With no objective, it asks for any feasible point.
   *
   * @throws InputException if a function has a pole or leaves its domain somewhere in its index set
   */
  public SipProblem build() {
    if (variables.isEmpty()) {
      throw new InputException("the problem has no variables");
    }
    List<SipProblem.Row> all = new ArrayList<>(rows);
    int j = 0;
    for (Bounds bounds : variables.values()) {
      if (Double.isFinite(bounds.lower) || Double.isFinite(bounds.upper)) {
        double[] a = new double[variables.size()];
        a[j] = 1;
        all.add(new SipProblem.Row(bounds.name, Values.of(a), bounds.lower, bounds.upper));
      }
      j++;
    }
    double[] cost = objective == null ? new double[variables.size()] : objective;
    return new SipProblem(List.copyOf(variables.keySet()), cost, sense, constant, constraints, all);
  }

  private SipBuilder objective(Sense value, double[] coefficients) {
    checkCoefficients("the objective", coefficients);
    sense = value;
    objective = coefficients.clone();
    return this;
  }

  private SipBuilder require(
      String name, IndexSet set, IntFunction<Expr> a, boolean atLeast, Expr b) {
    List<Expr> coefficients = IntStream.range(0, variables.size()).mapToObj(a).toList();
    constraints.add(new SipProblem.Constraint(name, set, coefficients, atLeast, b));
    return this;
  }

  private double[] tabulate(IntToDoubleFunction coefficient) {
    return IntStream.range(0, variables.size()).mapToDouble(coefficient).toArray();
  }

  private void checkCoefficients(String owner, double[] a) {
    if (a.length != variables.size()) {
      throw new InputException(
          owner + " has " + a.length + " coefficients for " + variables.size() + " variables");
    }
    for (int j = 0; j < a.length; j++) {
      if (!Double.isFinite(a[j])) {
        throw new InputException("coefficient " + (j + 1) + " of " + owner + " is " + a[j]);
      }
    }
  }

  private static void checkRange(String owner, double lower, double upper) {
    if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw new InputException(owner + " cannot lie between " + lower + " and " + upper);
    }
  }
}
