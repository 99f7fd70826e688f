package io.github.extremal.finite;

import io.github.extremal.InputException;
import io.github.extremal.Outcome;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Sense;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.model.BoundedItems;
import io.github.extremal.finite.internal.model.Labels;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.model.NamedItems;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.plugin.ProblemClass;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A linear program with finitely many variables and rows. Immutable.
 *
 * <p>In Nash's form a point holds the variables, then the slack of each finite bound of a row or a
 * variable that is not fixed.
 */
public final class FiniteLp implements Problem<List<Double>> {
  /**
   * The constraint lower &lt;= a.x &lt;= upper.
   *
   * @param name its name
   * @param variables the indices of its variables, in rising order
   * @param coefficients one for each of them, none zero
   * @param lower minus infinity if there is no such bound
   * @param upper infinity if there is no such bound
   */
  public record Row(
      String name, List<Integer> variables, Values coefficients, double lower, double upper) {
    /** Copies the indices. */
    public Row {
      variables = List.copyOf(variables);
    }
  }

  private final LpModel model;
  private final Sense sense;
  private final double constant;

  FiniteLp(LpModel model, Sense sense, double constant) {
    this.model = model;
    this.sense = sense;
    this.constant = constant;
  }

  /** Begins a problem that has no variables and minimises zero. */
  public static Builder builder() {
    return new Builder();
  }

  /** The rows, in the order of declaration. */
  public List<Row> rows() {
    return new AbstractList<>() {
      @Override
      public Row get(int index) {
        return row(Objects.checkIndex(index, model.m));
      }

      @Override
      public int size() {
        return model.m;
      }
    };
  }

  /** A variable's lower bound, or minus infinity. */
  public double lower(int variable) {
    return model.lower[Objects.checkIndex(variable, model.n)];
  }

  /** A variable's upper bound, or infinity. */
  public double upper(int variable) {
    return model.upper[Objects.checkIndex(variable, model.n)];
  }

  /** A variable's coefficient in the objective, in the problem's own sense. */
  public double cost(int variable) {
    return sense.sign() * model.cost[variable];
  }

  /**
   * For each row by name, the rate at which the optimal objective changes with the row's active
   * bound. The map is empty unless the result, which must be this problem's, is optimal.
   */
  public Map<String, Double> duals(Result result) {
    return marginals(result, model.rowNames, model.n);
  }

  /**
   * For each variable by name, its cost less its column's worth at the {@link #duals}. The map is
   * empty unless the result, which must be this problem's, is optimal.
   */
  public Map<String, Double> reducedCosts(Result result) {
    return marginals(result, model.variables, 0);
  }

  @Override
  public ProblemClass<List<Double>> problemClass() {
    return new FiniteClass();
  }

  @Override
  public List<String> variables() {
    return model.variables;
  }

  @Override
  public double objective(double[] variables) {
    return sense.sign() * model.costOf(variables) + constant;
  }

  @Override
  public Sense sense() {
    return sense;
  }

  @Override
  public double constant() {
    return constant;
  }

  LpModel model() {
    return model;
  }

  private Row row(int i) {
    int from = model.rows.start[i];
    int to = model.rows.start[i + 1];
    return new Row(
        model.rowNames.get(i),
        Arrays.stream(model.rows.index, from, to).boxed().toList(),
        Values.of(Arrays.copyOfRange(model.rows.value, from, to)),
        model.lower[model.n + i],
        model.upper[model.n + i]);
  }

  private Map<String, Double> marginals(Result result, List<String> names, int first) {
    Map<String, Double> byName = new LinkedHashMap<>();
    if (result.outcome() instanceof Outcome.Optimal optimal) {
      double[] multipliers = new Labels(model).multipliers(optimal.measure());
      for (int k = 0; k < names.size(); k++) {
        byName.put(names.get(k), sense.sign() * multipliers[first + k] + 0.0);
      }
    }
    return Collections.unmodifiableMap(byName);
  }

  /**
   * Collects a problem. A call that throws {@link InputException} changes nothing. A lower bound
   * above its upper is no such fault: it makes the problem infeasible.
   */
  public static final class Builder {
    private final NamedItems columns = new NamedItems();
    private final NamedItems rows = new NamedItems();
    private final SparseMatrix matrix = new SparseMatrix(0, 0);
    private Sense sense = Sense.MINIMIZE;
    private double constant;

    private Builder() {}

    /** Adds a variable, with infinities for absent bounds, and returns its index. */
    public int variable(String name, double lower, double upper) {
      columns.check("variable", name, lower, upper);
      return columns.add(name, lower, upper);
    }

    /** Sets a variable's coefficient in the objective. */
    public Builder cost(int variable, double coefficient) {
      checkTerm("the objective", variable, coefficient);
      columns.setCost(variable, coefficient);
      return this;
    }

    /** Sets whether the objective is minimised or maximised. */
    public Builder sense(Sense value) {
      sense = value;
      return this;
    }

    /** Sets the objective's constant term. */
    public Builder constant(double value) {
      if (!Double.isFinite(value)) {
        throw new InputException("the objective's constant is " + value);
      }
      constant = value + 0.0;
      return this;
    }

    /**
     * Adds the row lower &lt;= a.x &lt;= upper, with infinities for absent bounds. The coefficients
     * of a variable that is listed more than once are added up.
     */
    public Builder row(
        String name, int[] variables, double[] coefficients, double lower, double upper) {
      rows.check("row", name, lower, upper);
      String owner = "row " + name;
      if (variables.length != coefficients.length) {
        throw new InputException(
            owner
                + " has "
                + variables.length
                + " variables but "
                + coefficients.length
                + " coefficients");
      }
      checkTerms(owner, variables, coefficients);
      rows.add(name, lower, upper);
      for (int k = 0; k < variables.length; k++) {
        matrix.add(variables[k], coefficients[k]);
      }
      matrix.endLine();
      return this;
    }

    /** The problem so far. The builder may be used further. */
    public FiniteLp build() {
      return new FiniteLp(BoundedItems.model(columns, rows, matrix, sense), sense, constant);
    }

    /** Terms that are finite one by one may overflow when a variable's are added up. */
    private void checkTerms(String owner, int[] variables, double[] coefficients) {
      double size = 0;
      for (int k = 0; k < variables.length; k++) {
        checkTerm(owner, variables[k], coefficients[k]);
        size += Math.abs(coefficients[k]);
      }
      Map<Integer, Double> sums = new HashMap<>();
      for (int k = 0; Double.isInfinite(size) && k < variables.length; k++) {
        checkTerm(owner, variables[k], sums.merge(variables[k], coefficients[k], Double::sum));
      }
    }

    private void checkTerm(String owner, int variable, double coefficient) {
      if (variable < 0 || variable >= columns.size()) {
        throw new InputException(owner + " uses variable " + variable + ", which is not declared");
      }
      if (!Double.isFinite(coefficient)) {
        String name = columns.names().get(variable);
        throw new InputException(owner + " gives " + name + " a coefficient of " + coefficient);
      }
    }
  }
}
