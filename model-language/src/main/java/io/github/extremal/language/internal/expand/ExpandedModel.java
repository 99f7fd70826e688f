package io.github.extremal.language.internal.expand;

import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.Problem;
import io.github.extremal.Sense;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.io.Limits;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.LinearExpr;
import io.github.extremal.sip.SipBuilder;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The expanded model, which becomes a finite or a semi-infinite problem. */
public final class ExpandedModel {
  /**
   * The constraint {@code lower <= terms <= upper}, whose own constant is already in the bounds.
   *
   * @param set null for an ordinary row, whose factors and bounds are then all numbers
   * @param lower null if there is no such bound
   */
  public record Row(
      String name,
      @Nullable IndexSet set,
      LinearForm terms,
      @Nullable Object lower,
      @Nullable Object upper) {
    double least() {
      return lower instanceof Double number ? number : Double.NEGATIVE_INFINITY;
    }

    double most() {
      return upper instanceof Double number ? number : Double.POSITIVE_INFINITY;
    }
  }

  private record Column(String name, double lower, double upper, double start) {}

  private final ParsedModel model;
  private final List<Column> columns = new ArrayList<>();
  private final Deque<Row> rows = new ArrayDeque<>();
  private LinearForm cost = LinearForm.of(0.0);
  private Sense sense = Sense.MINIMIZE;
  private boolean started;
  private boolean semiInfinite;

  private long terms;

  public ExpandedModel(ParsedModel model) {
    this.model = model;
  }

  public int variables() {
    return columns.size();
  }

  public String name(int variable) {
    return columns.get(variable).name();
  }

  /** Adds a variable. Without a start of its own it starts as near to 0 as its bounds allow. */
  public void variable(String name, double lower, double upper, @Nullable Double start) {
    started |= start != null;

    columns.add(
        new Column(
            name, lower, upper, start == null ? Math.max(lower, Math.min(upper, 0)) : start));
  }

  public void objective(Sense sense, LinearForm cost) {
    this.sense = sense;
    this.cost = cost;
  }

  public void add(Row row, int at) {
    if (row.set() != null && !isBound(row.lower()) && !isBound(row.upper())) {
      return;
    }
    terms += row.terms().size();
    ReadingBudget.require((double) terms, Limits.TERMS, "terms", model.source, at);
    ReadingBudget.require(rows.size() + 1, Limits.CONSTRAINTS, "constraints", model.source, at);
    semiInfinite |= row.set() != null;
    rows.add(row);
  }

  public Optional<Values> start() {
    if (!started) {
      return Optional.empty();
    }
    double[] start = new double[columns.size()];
    for (int j = 0; j < start.length; j++) {
      start[j] = columns.get(j).start();
    }
    return Optional.of(Values.of(start));
  }

  /** Builds the problem, letting go of each row as the builder takes it. */
  public Problem<?> build() {
    return semiInfinite ? semiInfinite() : finite();
  }

  private Problem<?> finite() {
    FiniteLp.Builder builder = FiniteLp.builder().sense(sense).constant((Double) cost.constant());
    double[] costs = cost.dense(columns.size());
    for (Column column : columns) {
      model.spend(1, 0);
      int j = builder.variable(column.name(), column.lower(), column.upper());
      builder.cost(j, costs[j]);
    }
    for (Row row = rows.poll(); row != null; row = rows.poll()) {
      int[] variables = new int[row.terms().size()];
      double[] factors = new double[variables.length];
      for (int i = 0; i < variables.length; i++) {
        variables[i] = row.terms().variableAt(i);
        factors[i] = (Double) row.terms().factorAt(i);
      }
      model.spend(1, 0);
      builder.row(row.name(), variables, factors, row.least(), row.most());
    }
    return builder.build();
  }

  private Problem<?> semiInfinite() {

    SipBuilder builder = SipProblem.builder();
    for (Column column : columns) {
      builder.variable(column.name(), column.lower(), column.upper());
    }
    if (sense == Sense.MINIMIZE) {
      builder.minimize(cost.dense(columns.size()));
    } else {
      builder.maximize(cost.dense(columns.size()));
    }
    builder.constant((Double) cost.constant());
    for (Row row = rows.poll(); row != null; row = rows.poll()) {
      model.spend(1, 0);
      IndexSet set = row.set();
      if (set == null) {
        builder.row(row.name(), row.terms().terms(), row.least(), row.most());
      } else {
        family(builder, row, set);
      }
    }
    return builder.build();
  }

  private void family(SipBuilder builder, Row row, IndexSet set) {
    LinearExpr factor = row.terms().terms();
    if (isBound(row.lower())) {
      builder.atLeast(
          row.name(), set, factor, Scalars.function(Objects.requireNonNull(row.lower())));
    }
    if (isBound(row.upper())) {
      builder.atMost(
          row.name(), set, factor, Scalars.function(Objects.requireNonNull(row.upper())));
    }
  }

  private static boolean isBound(@Nullable Object side) {
    return side instanceof Expr || (side instanceof Double number && Double.isFinite(number));
  }
}
