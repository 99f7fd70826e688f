package io.github.extremal.language.internal.expand;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.Values;
import io.github.extremal.io.Limits;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model with its sums and indexings written out, from which the problem of any class is built. A
 * scalar in it is a {@code Double} or an {@link Expr}; see {@link Scalars}. Each {@code at} is the
 * offset of a declaration, for {@link #error}.
 */
public final class ExpandedModel {
  /** An ordinary variable. Its bounds are numbers, which are infinite if absent. */
  public record Column(String name, Object lower, Object upper, @Nullable Double start, int at) {}

  /** The objective, with its constant. */
  public record Objective(String name, Sense sense, LinearForm terms, int at) {}

  /**
   * The constraint {@code lower <= terms <= upper}. The constant of the terms is already in the
   * bounds, and is to be ignored. Rows over intervals may share a name: the two sides of a
   * constraint, and the parts into which conditions cut its index set.
   *
   * @param set null for an ordinary row, whose factors and bounds are then all numbers
   * @param lower a scalar; minus infinity, as a {@code Double}, if there is no such bound
   */
  public record Row(
      String name, @Nullable IndexSet set, LinearForm terms, Object lower, Object upper, int at) {
    public boolean hasLower() {
      return !lower.equals(Double.NEGATIVE_INFINITY);
    }

    public boolean hasUpper() {
      return !upper.equals(Double.POSITIVE_INFINITY);
    }
  }

  /**
   * The rows of an ordinary constraint whose suffixes a command asks for.
   *
   * @param direction 1 for {@code abs(a) <= b}, -1 for {@code b >= abs(a)}, and 0 with no abs
   */
  public record Reported(List<Row> rows, double direction) {}

  private final ParsedModel model;
  private final Map<String, Reported> reported = new HashMap<>();
  private final List<Column> columns = new ArrayList<>();
  private final List<UnknownFunction> functions = new ArrayList<>();
  private final Deque<Row> rows = new ArrayDeque<>();
  private Objective objective = new Objective("", Sense.MINIMIZE, LinearForm.of(0.0), 0);
  private boolean semiInfinite;
  private long terms;

  public ExpandedModel(ParsedModel model) {
    this.model = model;
  }

  /** The ordinary variables, at the positions that {@link LinearForm#variableAt} gives. */
  public List<Column> columns() {
    return columns;
  }

  /** The variables that range over intervals. They are all measures, or none is. */
  public List<UnknownFunction> functions() {
    return functions;
  }

  public Objective objective() {
    return objective;
  }

  /** The rows, in order. A builder may take them out as it goes, to free their memory. */
  public Deque<Row> rows() {
    return rows;
  }

  /** The rows of a member of a constraint that a command mentions. */
  public Reported reported(String name) {
    return Objects.requireNonNull(reported.get(name));
  }

  /** Keeps the last so many rows for the commands. */
  void report(String name, int count, double direction) {
    List<Row> last = new ArrayList<>();
    for (var newest = rows.descendingIterator(); last.size() < count; ) {
      last.add(newest.next());
    }
    reported.put(name, new Reported(last, direction));
  }

  /** Whether some row ranges over an interval. */
  public boolean isSemiInfinite() {
    return semiInfinite;
  }

  /** Whether its numbers keep more digits than doubles have. */
  boolean isExact() {
    return model.exact;
  }

  /** A fault at an offset of the model's text, for the caller to throw. */
  public InputException error(int at, String reason) {
    return model.error(at, reason);
  }

  /** The start, if any variable has one. The others start as near to 0 as their bounds allow. */
  public Optional<Values> start() {
    boolean given = false;
    double[] start = new double[columns.size()];
    for (int j = 0; j < start.length; j++) {
      Column column = columns.get(j);
      given |= column.start != null;
      start[j] =
          column.start != null
              ? column.start
              : Math.max(Scalars.number(column.lower), Math.min(Scalars.number(column.upper), 0));
    }
    return given ? Optional.of(Values.of(start)) : Optional.empty();
  }

  /** Counts a step of building, so that the heap is watched meanwhile. */
  public void spend() {
    model.spend(1, 0);
  }

  public void add(Column column) {
    columns.add(column);
  }

  public void add(UnknownFunction function) {
    if (!functions.isEmpty() && functions.get(0).measure() != function.measure()) {
      throw error(
          function.at(),
          "a model with both measures and functions of time is not supported; only one of "
              + functions.get(0).name()
              + " and "
              + function.name()
              + " is declared a measure");
    }
    functions.add(function);
  }

  public void objective(Objective value) {
    objective = value;
  }

  public void add(Row row) {
    if (row.set != null && !row.hasLower() && !row.hasUpper()) {
      return;
    }
    terms += row.terms.size();
    ReadingBudget.require((double) terms, Limits.TERMS, "terms", model.source, row.at);
    ReadingBudget.require(rows.size() + 1, Limits.CONSTRAINTS, "constraints", model.source, row.at);
    semiInfinite |= row.set != null;
    rows.add(row);
  }
}
