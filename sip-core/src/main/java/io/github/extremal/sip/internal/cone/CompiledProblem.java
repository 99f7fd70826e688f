package io.github.extremal.sip.internal.cone;

import io.github.extremal.Options;
import io.github.extremal.Values;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.chart.Chart;
import io.github.extremal.sip.internal.chart.Charts;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.search.Shape;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.slack.SlackForm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** A problem compiled to tapes and equations, with its functions' domains checked. Immutable. */
public final class CompiledProblem {
  /**
   * The base of the public problem type, through which the solver alone reads its compiled form.
   */
  public abstract static class Holder {
    private final CompiledProblem compiled;

    protected Holder(CompiledProblem compiled) {
      this.compiled = compiled;
    }
  }

  private record ColumnsKey(Shape shape, List<Expr> columns) {
    // Written out, since linking a record's own methods takes a twentieth of a short run.
    @Override
    public boolean equals(Object other) {
      return other instanceof ColumnsKey key
          && shape.equals(key.shape)
          && columns.equals(key.columns);
    }

    @Override
    public int hashCode() {
      return 31 * shape.hashCode() + columns.hashCode();
    }
  }

  private final double[] cost;
  private final List<Inequality> inequalities = new ArrayList<>();
  private final List<SlackForm.Equation> equations = new ArrayList<>();

  /** Sides of semi-infinite equalities. They belong to A, not to the cone. */
  private final Set<Integer> identities = new HashSet<>();

  public CompiledProblem(
      double[] cost, List<SipProblem.Constraint> constraints, List<SipProblem.Row> rows) {
    this.cost = cost;
    Map<ColumnsKey, List<Map.Entry<Chart, CompiledColumns>>> columnSets = new HashMap<>();
    Map<List<Object>, Integer> sides = new HashMap<>();
    for (int k = 0; k < constraints.size(); k++) {
      SipProblem.Constraint c = constraints.get(k);
      Shape shape = c.set().shape();
      inequalities.addAll(
          Inequality.of(
              c,
              k,
              inequalities.size(),
              cost,
              (columns, costs) ->
                  columnSets.computeIfAbsent(
                      new ColumnsKey(shape, columns), key -> compile(c, key, costs))));
      sides.put(List.of(shape, c.coefficients(), c.bound(), c.atLeast()), k);
      Integer opposite = sides.get(List.of(shape, c.coefficients(), c.bound(), !c.atLeast()));
      if (opposite != null) {
        identities.addAll(List.of(opposite, k));
      }
    }
    rows.forEach(this::add);
  }

  /** The compiled columns of each chart. Its last column is the unit, which no chart divides. */
  private static List<Map.Entry<Chart, CompiledColumns>> compile(
      SipProblem.Constraint constraint, ColumnsKey key, double[] costs) {
    List<Map.Entry<Chart, CompiledColumns>> columnSets = new ArrayList<>(1);
    for (Chart chart : Charts.of(key.columns, constraint.set(), constraint.name(), costs)) {
      List<Expr> columns = new ArrayList<>(chart.columns());
      columns.add(Expr.constant(1));
      columnSets.add(
          Map.entry(
              chart,
              new CompiledColumns(
                  chart.shape(),
                  constraint.set().names(),
                  columns,
                  chart.tape().withUnit(),
                  constraint.name())));
    }
    return columnSets;
  }

  private void add(SipProblem.Row row) {
    if (row.lower() == row.upper()) {
      equations.add(
          new SlackForm.Equation(row.name(), Values.of(), row.coefficients(), row.lower()));
      return;
    }
    if (Double.isFinite(row.lower())) {
      inequalities.add(Inequality.ofRow(row.name(), 1, row.coefficients(), row.lower()));
    }
    if (Double.isFinite(row.upper())) {
      inequalities.add(Inequality.ofRow(row.name(), -1, row.coefficients(), row.upper()));
    }
  }

  /** The compiled form of a problem. */
  public static CompiledProblem of(Holder problem) {
    return problem.compiled;
  }

  /** The cost that is minimised. Not to be changed. */
  public double[] cost() {
    return cost;
  }

  public List<Inequality> inequalities() {
    return Collections.unmodifiableList(inequalities);
  }

  public List<SlackForm.Equation> equations() {
    return Collections.unmodifiableList(equations);
  }

  /** Whether an inequality is one side of a semi-infinite equality. */
  public boolean isIdentity(Inequality inequality) {
    return identities.contains(inequality.source());
  }

  /** Builds the meshes for one solve, and carries a warm start's contacts over to them. */
  public SlackForm<Slack> open(SearchMethod method, Options options) {
    IdentityHashMap<CompiledColumns, Search> searches = new IdentityHashMap<>();
    List<Block> blocks = new ArrayList<>();
    List<SlackForm.Equation> all = new ArrayList<>(equations);
    for (Inequality inequality : inequalities) {
      Search search =
          inequality
              .compiled()
              .map(
                  columnSet ->
                      searches.computeIfAbsent(columnSet, s -> method.open(s.shape(), s.tape())))
              .orElseGet(Search::onRow);
      if (!identities.contains(inequality.source())) {
        blocks.add(new Block(inequality, search, false));
      } else if (inequality.sign() > 0) {
        for (Site site : search.spread(true)) {
          all.add(SipForm.equation(inequality, Values.of(site.at()), site.values(), cost.length));
        }
      }
    }
    Function<CompiledColumns, Search> opened =
        columnSet -> Objects.requireNonNull(searches.get(columnSet));
    SipForm.Original original =
        new SipForm.Original(
            method, inequalities, statement(opened, false), statement(opened, true));
    SipForm form = new SipForm(original, cost, blocks, all, List.of());
    return options.warmContacts().isEmpty()
        ? form
        : form.warmedBy(options.start().orElseThrow().toDoubleArray(), options.warmContacts());
  }

  /** The problem for the verifier, which uses these searches where there is no proof. */
  public SipStatement statement(Function<CompiledColumns, Search> searches, boolean prove) {
    return new SipStatement(cost, inequalities, equations, searches, prove);
  }
}
