package io.github.extremal.sip;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Builds a {@link SipProblem}. The objective and the constraints are written as {@link
 * LinearExpr}s, which cost only their nonzeros, or with one coefficient for each variable, by its
 * position from 0. In the second case declare all variables first.
 */
public final class SipBuilder {
  private static final Expr ZERO = Expr.constant(0);

  private record Side(String name, IndexSet set, LinearExpr terms, boolean atLeast, Expr bound) {}

  private final Map<String, SipProblem.ExactRow> variables = new LinkedHashMap<>();
  private final List<Side> sides = new ArrayList<>();
  private final List<SipProblem.ExactRow> rows = new ArrayList<>();
  private LinearExpr objective = LinearExpr.of(ZERO);
  private Sense sense = Sense.MINIMIZE;
  private double constant;

  /** Whether some coefficients were given for all variables, so that no more may be declared. */
  private boolean closed;

  SipBuilder() {}

  /** Adds a free variable. */
  public SipBuilder variable(String name) {
    addVariable(name);
    return this;
  }

  /** Adds a variable with bounds, which may be infinite. */
  public SipBuilder variable(String name, double lower, double upper) {
    addVariable(name, lower, upper);
    return this;
  }

  /** Adds the free variables name[1] to name[count]. */
  public SipBuilder variables(String name, int count) {
    for (int j = 1; j <= count; j++) {
      addVariable(name + "[" + j + "]");
    }
    return this;
  }

  /** Adds a free variable, and returns it. */
  public LinearExpr addVariable(String name) {
    return addVariable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Adds a variable with bounds, which may be infinite, and returns it. */
  public LinearExpr addVariable(String name, double lower, double upper) {
    return addVariable(name, Expr.constant(lower), Expr.constant(upper));
  }

  /** Likewise, with bounds that are constants such as {@link Expr#PI}, which keep their digits. */
  public LinearExpr addVariable(String name, Expr lower, Expr upper) {
    if (closed) {
      throw new InputException(
          "the variable " + name + " must be declared before the objective and the constraints");
    }
    checkRange("the variable " + name, lower, upper);
    LinearExpr variable =
        LinearExpr.of(new int[] {variables.size()}, List.of(Expr.constant(1)), ZERO);
    if (variables.putIfAbsent(name, new SipProblem.ExactRow(name, variable, lower, upper))
        != null) {
      throw new InputException("the variable " + name + " is declared twice");
    }
    return variable;
  }

  /** Adds and returns free variables named as the list numbers them: name[0], name[1] and so on. */
  public List<LinearExpr> addVariables(String name, int count) {
    List<LinearExpr> added = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      added.add(addVariable(name + "[" + j + "]"));
    }
    return List.copyOf(added);
  }

  /** Minimises an expression that does not depend on an index. */
  public SipBuilder minimize(LinearExpr cost) {
    return objective(Sense.MINIMIZE, cost);
  }

  /** Minimises the objective with these coefficients. */
  public SipBuilder minimize(double... coefficients) {
    return minimize(dense("the objective", coefficients));
  }

  /** Minimises the objective whose coefficients the function gives. */
  public SipBuilder minimize(IntToDoubleFunction coefficient) {
    return minimize(tabulate(coefficient));
  }

  /** Maximises an expression that does not depend on an index. */
  public SipBuilder maximize(LinearExpr gain) {
    return objective(Sense.MAXIMIZE, gain);
  }

  /** Maximises the objective with these coefficients. */
  public SipBuilder maximize(double... coefficients) {
    return maximize(dense("the objective", coefficients));
  }

  /** Maximises the objective whose coefficients the function gives. */
  public SipBuilder maximize(IntToDoubleFunction coefficient) {
    return maximize(tabulate(coefficient));
  }

  /** Sets a constant that is added to the objective. */
  public SipBuilder constant(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("the objective's constant is " + value);
    }
    constant = value;
    return this;
  }

  /** Requires left(s) >= right(s) for every s in the set. */
  public SipBuilder atLeast(String name, IndexSet set, LinearExpr left, LinearExpr right) {
    return atLeast(name, set, left.minus(right), 0);
  }

  /** Requires left(s) >= b(s) for every s in the set. */
  public SipBuilder atLeast(String name, IndexSet set, LinearExpr left, Expr b) {
    return require(name, set, left, true, b);
  }

  /** Requires left(s) >= b for every s in the set. */
  public SipBuilder atLeast(String name, IndexSet set, LinearExpr left, double b) {
    return atLeast(name, set, left, Expr.constant(b));
  }

  /** Requires a(s).x >= b(s) for every s in the set. */
  public SipBuilder atLeast(String name, IndexSet set, IntFunction<Expr> a, Expr b) {
    return atLeast(name, set, dense(name, a), b);
  }

  /** Requires a(s).x >= b for every s in the set. */
  public SipBuilder atLeast(String name, IndexSet set, IntFunction<Expr> a, double b) {
    return atLeast(name, set, a, Expr.constant(b));
  }

  /** Requires left(s) &lt;= right(s) for every s in the set. */
  public SipBuilder atMost(String name, IndexSet set, LinearExpr left, LinearExpr right) {
    return atMost(name, set, left.minus(right), 0);
  }

  /** Requires left(s) &lt;= b(s) for every s in the set. */
  public SipBuilder atMost(String name, IndexSet set, LinearExpr left, Expr b) {
    return require(name, set, left, false, b);
  }

  /** Requires left(s) &lt;= b for every s in the set. */
  public SipBuilder atMost(String name, IndexSet set, LinearExpr left, double b) {
    return atMost(name, set, left, Expr.constant(b));
  }

  /** Requires a(s).x &lt;= b(s) for every s in the set. */
  public SipBuilder atMost(String name, IndexSet set, IntFunction<Expr> a, Expr b) {
    return atMost(name, set, dense(name, a), b);
  }

  /** Requires a(s).x &lt;= b for every s in the set. */
  public SipBuilder atMost(String name, IndexSet set, IntFunction<Expr> a, double b) {
    return atMost(name, set, a, Expr.constant(b));
  }

  /** Requires |inner(s)| &lt;= bound(s) for every s in the set, as two sides under one name. */
  public SipBuilder absAtMost(String name, IndexSet set, LinearExpr inner, LinearExpr bound) {
    return atLeast(name, set, inner.plus(bound), 0).atMost(name, set, inner, bound);
  }

  /** Requires |inner(s)| &lt;= b for every s in the set, as two sides under one name. */
  public SipBuilder absAtMost(String name, IndexSet set, LinearExpr inner, double b) {
    return absAtMost(name, set, inner, LinearExpr.of(Expr.constant(b)));
  }

  /**
   * Requires lower &lt;= a &lt;= upper, of an expression that does not depend on an index. Either
   * end may be infinite, and they may be equal.
   */
  public SipBuilder row(String name, LinearExpr a, double lower, double upper) {
    return row(name, a, Expr.constant(lower), Expr.constant(upper));
  }

  /** Likewise, with ends that are constants such as {@link Expr#PI}, which keep their digits. */
  public SipBuilder row(String name, LinearExpr a, Expr lower, Expr upper) {
    checkNumbers("the row " + name, a);
    checkRange("the row " + name, lower, upper);
    rows.add(
        new SipProblem.ExactRow(name, a.withConstant(ZERO), shifted(lower, a), shifted(upper, a)));
    return this;
  }

  /** Requires lower &lt;= a.x &lt;= upper. Either may be infinite, and they may be equal. */
  public SipBuilder row(String name, double[] a, double lower, double upper) {
    return row(name, dense("the row " + name, a), lower, upper);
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
    List<SipProblem.Constraint> constraints = new ArrayList<>();
    for (Side side : sides) {
      List<Expr> a = new SparseCoefficients(variables.size(), side.terms);
      constraints.add(new SipProblem.Constraint(side.name, side.set, a, side.atLeast, side.bound));
    }
    List<SipProblem.ExactRow> all = new ArrayList<>(rows);
    for (SipProblem.ExactRow bounds : variables.values()) {
      if (Double.isFinite(number(bounds.lower())) || Double.isFinite(number(bounds.upper()))) {
        all.add(bounds);
      }
    }
    return new SipProblem(
        List.copyOf(variables.keySet()), objective.plus(constant), sense, constraints, all);
  }

  private SipBuilder objective(Sense value, LinearExpr terms) {
    checkNumbers("the objective", terms);
    sense = value;
    objective = terms;
    return this;
  }

  private SipBuilder require(String name, IndexSet set, LinearExpr left, boolean atLeast, Expr b) {
    if (left == null || b == null) {
      throw InputException.inConstraint(name, "one of its sides is null");
    }
    checkVariables("the constraint " + name, left);
    sides.add(new Side(name, set, left, atLeast, b.minus(left.constant)));
    return this;
  }

  private double[] tabulate(IntToDoubleFunction coefficient) {
    double[] coefficients = new double[variables.size()];
    Arrays.setAll(coefficients, coefficient);
    return coefficients;
  }

  private LinearExpr dense(String owner, double[] a) {
    if (a.length != variables.size()) {
      throw new InputException(
          owner + " has " + a.length + " coefficients for " + variables.size() + " variables");
    }
    return dense(owner, j -> a[j] == 0 ? ZERO : Expr.constant(a[j]));
  }

  private LinearExpr dense(String constraint, IntFunction<Expr> a) {
    closed = true;
    int[] all = new int[variables.size()];
    List<Expr> coefficients = new ArrayList<>();
    for (String variable : variables.keySet()) {
      int j = coefficients.size();
      Expr coefficient = a.apply(j);
      if (coefficient == null) {
        throw InputException.inConstraint(
            constraint, "the coefficient of " + variable + " is null");
      }
      all[j] = j;
      coefficients.add(coefficient);
    }
    return LinearExpr.of(all, coefficients, ZERO);
  }

  /** A row's bound, once the constant term has gone to its side. */
  private static Expr shifted(Expr bound, LinearExpr a) {
    return Double.isFinite(number(bound)) ? bound.minus(a.constant) : bound;
  }

  /** The value of a constant; NaN if it depends on an index. */
  static double number(Expr constant) {
    return constant.constantValue().orElse(Double.NaN);
  }

  /** Makes sure that all coefficients and the constant term are finite numbers. */
  private void checkNumbers(String owner, LinearExpr terms) {
    checkVariables(owner, terms);
    for (int k = 0; k <= terms.variables.length; k++) {
      boolean last = k == terms.variables.length;
      Expr term = last ? terms.constant : terms.coefficients[k];
      if (!Double.isFinite(number(term))) {
        String what = last ? "the constant" : "coefficient " + (terms.variables[k] + 1);
        String value =
            term.constantValue().isPresent()
                ? String.valueOf(term.constantValue().getAsDouble())
                : term + ", which depends on an index";
        throw new InputException(what + " of " + owner + " is " + value);
      }
    }
  }

  private void checkVariables(String owner, LinearExpr terms) {
    for (int variable : terms.variables) {
      if (variable < 0 || variable >= variables.size()) {
        throw new InputException(
            owner + " has a variable at position " + variable + ", which is not declared");
      }
    }
  }

  private static void checkRange(String owner, Expr lowerEnd, Expr upperEnd) {
    double lower = number(lowerEnd);
    double upper = number(upperEnd);
    if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw new InputException(owner + " cannot lie between " + lower + " and " + upper);
    }
  }
}
