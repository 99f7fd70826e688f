package io.github.extremal.sip;

import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Sense;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.sip.internal.cone.CompiledProblem;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.search.Shape;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.SlackProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A semi-infinite linear program: finitely many variables, and constraints a(s).x >= b(s) for every
 * s in an index set. Ordinary rows and bounds may stand beside them. Immutable.
 *
 * <pre>{@code
 * SipProblem tan6 =
 *     SipProblem.builder()
 *         .variables("x", 6)
 *         .minimize(j -> 1.0 / (j + 1))
 *         .atLeast("above", Interval.of(0, 1), j -> Expr.S.pow(j), Expr.S.tan())
 *         .build();
 * }</pre>
 */
public final class SipProblem extends CompiledProblem.Holder implements SlackProblem<Slack> {
  /**
   * A semi-infinite constraint.
   *
   * @param name its name, which the two sides of a two-sided constraint share
   * @param set where it must hold
   * @param coefficients a(s), one for each variable
   * @param atLeast whether it is a(s).x >= b(s), and not a(s).x &lt;= b(s)
   * @param bound b(s)
   */
  public record Constraint(
      String name, IndexSet set, List<Expr> coefficients, boolean atLeast, Expr bound) {
    /** Copies the nonzero coefficients. */
    public Constraint {
      coefficients = SparseCoefficients.copyOf(coefficients);
    }

    /** The variables whose coefficient is not 0, in increasing order. It visits only those. */
    public int[] support() {
      return ((SparseCoefficients) coefficients).support();
    }

    /** The slack that the variables leave, which is not negative where the constraint holds. */
    public Expr slack(double... variables) {
      List<Expr> terms = new ArrayList<>();
      for (int j : support()) {
        terms.add(coefficients.get(j).times(variables[j]));
      }
      Expr excess = Expr.sum(terms).minus(bound);
      return atLeast ? excess : excess.negate();
    }
  }

  /**
   * An ordinary constraint, lower &lt;= a.x &lt;= upper. A variable's bounds are one, under its
   * name.
   *
   * @param name its name
   * @param coefficients a
   * @param lower minus infinity if there is none
   * @param upper infinity if there is none
   */
  public record Row(String name, Values coefficients, double lower, double upper) {}

  /**
   * A {@link Row} with its numbers unrounded, as constant expressions, for a solve in more digits.
   *
   * @param name its name
   * @param terms a.x, whose constant term is 0
   * @param lower minus infinity if there is none
   * @param upper infinity if there is none
   */
  public record ExactRow(String name, LinearExpr terms, Expr lower, Expr upper) {}

  private final List<String> variables;
  private final double[] objective;
  private final Sense sense;
  private final double constant;
  private final List<Constraint> constraints;
  private final List<Row> rows;
  private final List<ExactRow> exactRows;
  private final LinearExpr exactObjective;

  private final ProblemClass<Point<Slack>> problemClass;

  SipProblem(
      List<String> variables,
      LinearExpr objective,
      Sense sense,
      List<Constraint> constraints,
      List<ExactRow> rows) {
    this(variables, objective, sense, constraints, rows, rounded(rows, variables.size()));
  }

  private SipProblem(
      List<String> variables,
      LinearExpr objective,
      Sense sense,
      List<Constraint> constraints,
      List<ExactRow> exactRows,
      List<Row> rows) {
    super(
        new CompiledProblem(
            Vectors.scale(sense.sign(), objective.numbers(variables.size()).toDoubleArray()),
            constraints,
            rows));
    this.variables = List.copyOf(variables);
    this.exactObjective = objective;
    this.objective = objective.numbers(variables.size()).toDoubleArray();
    this.sense = sense;
    this.constant = SipBuilder.number(objective.constant());
    this.constraints = List.copyOf(constraints);
    this.exactRows = List.copyOf(exactRows);
    this.rows = rows;
    this.problemClass =
        constraints.stream()
            .map(constraint -> constraint.set().shape())
            .max(Comparator.comparingInt(Shape::generality))
            .orElseThrow(() -> new InputException("the problem has no semi-infinite constraint"))
            .problemClass();
  }

  private static List<Row> rounded(List<ExactRow> rows, int variables) {
    List<Row> rounded = new ArrayList<>();
    for (ExactRow row : rows) {
      rounded.add(
          new Row(
              row.name,
              row.terms.numbers(variables),
              SipBuilder.number(row.lower),
              SipBuilder.number(row.upper)));
    }
    return List.copyOf(rounded);
  }

  /** Starts a problem. */
  public static SipBuilder builder() {
    return new SipBuilder();
  }

  /** The semi-infinite constraints, in the order given. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** The ordinary rows, then the bounds. */
  public List<Row> rows() {
    return rows;
  }

  /** The same rows and bounds, unrounded. */
  public List<ExactRow> exactRows() {
    return exactRows;
  }

  /** The objective with its constant, unrounded. */
  public LinearExpr exactObjective() {
    return exactObjective;
  }

  /** The objective's coefficients. */
  public Values objectiveCoefficients() {
    return Values.of(objective);
  }

  @Override
  public ProblemClass<Point<Slack>> problemClass() {
    return problemClass;
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public double objective(double[] x) {
    return Vectors.dot(objective, x) + constant;
  }

  @Override
  public Sense sense() {
    return sense;
  }

  @Override
  public double constant() {
    return constant;
  }

  @Override
  public SlackForm<Slack> form() {
    return CompiledProblem.of(this).open(SearchMethod.standard(), Options.defaults());
  }
}
