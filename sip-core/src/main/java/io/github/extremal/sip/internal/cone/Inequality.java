package io.github.extremal.sip.internal.cone;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.chart.Chart;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One inequality, as a map from (x, t) to weights on the columns of its search. Immutable. */
public final class Inequality {
  /**
   * Where a semi-infinite inequality comes from. A constraint gives one for each chart of its set.
   *
   * @param constraint the constraint's index among the problem's semi-infinite ones
   * @param position the inequality's index among all of the problem's
   */
  private record Origin(int constraint, int position, Chart chart) {}

  /** A tail's divisor is kept between this and its inverse, so that no row overflows. */
  private static final double FAR = 1e100;

  private final String name;
  private final @Nullable Origin origin;
  private final @Nullable CompiledColumns columnSet;
  private final double sign;
  private final int[] variables;
  private final int[] columns;
  private final double[] factors;
  private final int width;
  private final boolean level;
  private final @Nullable Expr divisor;

  /** An inequality whose terms are factor * column * variable. The last term is b's. */
  private Inequality(
      String name,
      @Nullable Origin origin,
      @Nullable CompiledColumns columnSet,
      double sign,
      int[] variables,
      int[] columns,
      double[] factors,
      @Nullable Expr divisor) {
    this.divisor = divisor;
    this.name = name;
    this.origin = origin;
    this.columnSet = columnSet;
    this.sign = sign;
    this.variables = variables;
    this.columns = columns;
    this.factors = factors;
    this.width = columnSet == null ? 2 : columnSet.columns().size();
    this.level =
        columnSet == null || columnSet.columns().get(width - 2).constantValue().orElse(0) == 1;
  }

  /** sign * (a.x - b) >= 0. */
  static Inequality ofRow(String name, double sign, Values a, double b) {
    int[] variables = a.support();
    double[] factors = new double[variables.length + 1];
    Arrays.setAll(factors, i -> sign * (i < variables.length ? a.get(variables[i]) : b));
    return new Inequality(
        name, null, null, sign, variables, new int[factors.length], factors, null);
  }

  /**
   * A semi-infinite constraint, as one inequality on each chart.
   *
   * @param position that of the first among the problem's inequalities
   * @param columnSets compiles the columns that vary, followed by a constant for the other terms.
   *     It is also given the cost of each column's variable.
   */
  static List<Inequality> of(
      SipProblem.Constraint constraint,
      int source,
      int position,
      double[] cost,
      BiFunction<List<Expr>, double[], List<Map.Entry<Chart, CompiledColumns>>> columnSets) {
    List<Expr> a = constraint.coefficients();
    int[] variables = constraint.support();
    List<Expr> terms = new ArrayList<>();
    Arrays.stream(variables).forEach(j -> terms.add(a.get(j)));
    terms.add(constraint.bound());
    List<Expr> varying =
        new ArrayList<>(terms.stream().filter(term -> term.constantValue().isEmpty()).toList());
    double sign = constraint.atLeast() ? 1 : -1;
    int[] columns = new int[terms.size()];
    double[] factors = new double[terms.size()];
    int next = 0;
    for (int i = 0; i < columns.length; i++) {
      OptionalDouble constant = terms.get(i).constantValue();
      columns[i] = constant.isPresent() ? varying.size() : next++;
      factors[i] = sign * constant.orElse(1);
      if (!Double.isFinite(factors[i])) {
        throw InputException.inConstraint(constraint.name(), "a term is " + constant.orElse(1));
      }
    }
    // A constant that no term has must not count as the fastest-growing term at infinity.
    boolean unused =
        !Double.isFinite(constraint.set().upper().get(0) - constraint.set().lower().get(0))
            && terms.stream().allMatch(term -> term.constantValue().orElse(0) == 0);
    varying.add(Expr.constant(unused ? 0 : 1));
    double[] costs = new double[varying.size()];
    for (int i = 0; i < variables.length; i++) {
      costs[columns[i]] = cost[variables[i]] / factors[i];
    }
    List<Inequality> parts = new ArrayList<>(1);
    for (Map.Entry<Chart, CompiledColumns> columnSet : columnSets.apply(varying, costs)) {
      Origin origin = new Origin(source, position + parts.size(), columnSet.getKey());
      parts.add(
          new Inequality(
              constraint.name(),
              origin,
              columnSet.getValue(),
              sign,
              variables,
              columns,
              factors,
              null));
    }
    return parts;
  }

  /** This semi-infinite inequality divided by a positive function. */
  Inequality dividedBy(Expr function) {
    CompiledColumns own = Objects.requireNonNull(columnSet);
    List<Expr> divided = new ArrayList<>();
    own.columns().subList(0, width - 1).forEach(column -> divided.add(column.dividedBy(function)));
    divided.addAll(List.of(Expr.constant(1), Expr.constant(1)));
    return new Inequality(
        name, origin, own.with(divided), sign, variables, columns, factors, function);
  }

  /** What the inequality on its chart was divided by at a point. */
  double divisorAt(double[] point) {
    return divisor == null ? 1 : divisor.at(point);
  }

  public String name() {
    return name;
  }

  /** The index of its constraint among the problem's semi-infinite ones; -1 for a row. */
  public int source() {
    return origin == null ? -1 : origin.constraint;
  }

  /** The index of a semi-infinite inequality among all of the problem's; -1 for a row. */
  int position() {
    return origin == null ? -1 : origin.position;
  }

  /** The user's index point for a point of the inequality's chart. It may be infinite. */
  public Values placeOf(double[] t) {
    return Values.of(origin == null || t.length == 0 ? t : origin.chart.place(t));
  }

  /** The point of the chart for a user's index point. It is outside the chart if that point is. */
  public double[] coordinateOf(double[] s) {
    return origin == null ? s : origin.chart.coordinate(s);
  }

  /**
   * The user's constraint at a point of the chart, divided by the inequality as it was compiled.
   */
  public double chartDivisorAt(double[] t) {
    return origin == null ? 1 : Math.max(1 / FAR, Math.min(FAR, origin.chart.divisor(t)));
  }

  /** A function of the user's index, as it adds to this inequality's slack. */
  Expr carry(Expr function) {
    return origin == null ? function : origin.chart.carry(function);
  }

  public Optional<CompiledColumns> compiled() {
    return Optional.ofNullable(columnSet);
  }

  double sign() {
    return sign;
  }

  public int[] variables() {
    return variables;
  }

  /** Whether the column of the constant terms is 1, as it is until something divides it. */
  boolean hasLevelConstants() {
    return level;
  }

  /** A variable's coefficient if it is the same everywhere; otherwise 0. */
  double lift(int variable) {
    int i = Arrays.binarySearch(variables, variable);
    return i >= 0 && columns[i] == width - 2 && hasLevelConstants() ? factors[i] : 0;
  }

  /** Whether the two have the same variables on the same varying columns. */
  boolean mirrors(Inequality other) {
    return columnSet != null
        && columnSet.equals(other.columnSet)
        && Arrays.equals(variables, other.variables)
        && Arrays.equals(columns, other.columns);
  }

  /** The weights of Lx - t b + shift. */
  public double[] weights(double[] x, double t, double shift) {
    double[] weights = new double[width];
    for (int i = 0; i < variables.length; i++) {
      weights[columns[i]] += factors[i] * x[variables[i]];
    }
    weights[columns[variables.length]] -= factors[variables.length] * t;
    weights[width - 1] = shift;
    return weights;
  }

  /** The sizes of the constant terms, which cancel inside one weight. */
  public double constantTerms(double[] x, double t) {
    double sum = 0;
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] == width - 2) {
        sum += Math.abs(factors[i] * (i < variables.length ? x[variables[i]] : t));
      }
    }
    return sum;
  }

  /** The row (a, b) for some values of the columns. */
  double[] row(double[] values, int n) {
    double[] row = new double[n + 1];
    for (int i = 0; i < columns.length; i++) {
      row[i < variables.length ? variables[i] : n] = factors[i] * values[columns[i]];
    }
    return row;
  }

  /** The same without its zeros: an entry for each of {@link #variables()}, then b. */
  public double[] entries(double[] values) {
    double[] entries = new double[columns.length];
    Arrays.setAll(entries, i -> factors[i] * values[columns[i]]);
    return entries;
  }

  /** Rigorous enclosures of those entries at a point of the chart, which is empty for a row. */
  public Range[] enclose(double[] t) {
    Range[] values = columnSet == null ? new Range[] {Range.ONE} : columnSet.tape().enclose(t, t);
    Range[] entries = new Range[columns.length];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = values[columns[i]].times(factors[i]);
    }
    return entries;
  }

  /** The weights of a function that is nowhere above Lx - t b, whatever rounding did to them. */
  public double[] provableWeights(double[] x, double t) {
    double[] weights = weights(x, t, 0);
    int column = hasLevelConstants() ? width - 1 : width - 2;
    weights[column] = Rounding.addDown(weights[column], -weightError(x, t));
    return weights;
  }

  /** The most by which rounding has raised the weight on the constant column. */
  private double weightError(double[] x, double t) {
    double rounded = weights(x, t, 0)[width - 2];
    BigDecimal error = new BigDecimal(rounded);
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] == width - 2) {
        double value = i < variables.length ? x[variables[i]] : -t;
        error = error.subtract(new BigDecimal(factors[i]).multiply(new BigDecimal(value)));
      }
    }
    return error.signum() <= 0 ? 0 : Math.nextUp(error.doubleValue());
  }
}
