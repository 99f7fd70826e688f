package io.github.extremal.finite;

import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Sense;
import io.github.extremal.Values;
import io.github.extremal.plugin.ProblemClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A linear program with finitely many variables and rows. Immutable. */
public final class FiniteLp implements Problem<Values> {
  /**
   * The constraint lower &lt;= a.x &lt;= upper.
   *
   * @param name its name
   * @param variables the indices of its variables, each once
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

  private final List<String> names;
  private final List<double[]> columns;
  private final List<Row> rows;
  private final Sense sense;
  private final double constant;

  private FiniteLp(Builder builder) {
    names = List.copyOf(builder.names);
    columns = builder.columns.stream().map(double[]::clone).toList();
    rows = List.copyOf(builder.rows);
    sense = builder.sense;
    constant = builder.constant;
  }

  /** Begins a problem that has no variables and minimises zero. */
  public static Builder builder() {
    return new Builder();
  }

  /** The rows, in the order of declaration. */
  public List<Row> rows() {
    return rows;
  }

  /** A variable's lower bound, or minus infinity. */
  public double lower(int variable) {
    return columns.get(variable)[0];
  }

  /** A variable's upper bound, or infinity. */
  public double upper(int variable) {
    return columns.get(variable)[1];
  }

  /** A variable's coefficient in the objective, in the problem's own sense. */
  public double cost(int variable) {
    return columns.get(variable)[2];
  }

  @Override
  public ProblemClass<Values> problemClass() {
    return new FiniteClass();
  }

  @Override
  public List<String> variables() {
    return names;
  }

  @Override
  public double objective(double[] variables) {
    double sum = constant;
    for (int j = 0; j < variables.length; j++) {
      sum += cost(j) * variables[j];
    }
    return sum;
  }

  @Override
  public Sense sense() {
    return sense;
  }

  @Override
  public double constant() {
    return constant;
  }

  /**
   * Collects a problem. Its methods throw {@link InputException} on a value that has no meaning.
   */
  public static final class Builder {
    private final List<String> names = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private Sense sense = Sense.MINIMIZE;
    private double constant;

    private Builder() {}

    /** Adds a variable, with infinities for absent bounds, and returns its index. */
    public int variable(String name, double lower, double upper) {
      if (!taken.add(name)) {
        throw new InputException("variable " + name + " is declared twice");
      }
      names.add(name);
      columns.add(new double[] {lower, upper, 0});
      return names.size() - 1;
    }

    /** Sets a variable's coefficient in the objective. */
    public Builder cost(int variable, double coefficient) {
      columns.get(variable)[2] = coefficient;
      return this;
    }

    /** Sets whether the objective is minimised or maximised. */
    public Builder sense(Sense value) {
      sense = value;
      return this;
    }

    /** Sets the objective's constant term. */
    public Builder constant(double value) {
      constant = value;
      return this;
    }

    /** Adds the row lower &lt;= a.x &lt;= upper, with infinities for absent bounds. */
    public Builder row(
        String name, int[] variables, double[] coefficients, double lower, double upper) {
      List<Integer> indices = Arrays.stream(variables).boxed().toList();
      rows.add(new Row(name, indices, Values.of(coefficients), lower, upper));
      return this;
    }

    /** The problem so far. The builder may be used further. */
    public FiniteLp build() {
      return new FiniteLp(this);
    }
  }
}
