package io.github.extremal.measure.internal.form;

import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.MeasureExpr;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The user's problem as Ax = b, with a slack for each inequality. Nothing is scaled or rounded.
 * Immutable.
 *
 * <p>The unknowns are numbered: measures, then ordinary variables, then one slack for each side.
 */
public final class StandardForm {
  private final Map<String, IndexSet> measures;
  private final List<String> names;
  private final List<RangedForm> variables;
  private final MeasureExpr cost;
  private final List<RangedForm> rows;
  private final List<Side> sides = new ArrayList<>();
  private final int rowSides;
  private final double[] limits;
  private final List<Cell> cells = new ArrayList<>();
  private final Map<Integer, MassColumn> ordinary = new LinkedHashMap<>();

  /**
   * Transcribes a problem.
   *
   * @param cost the form that is minimised
   */
  public StandardForm(
      Map<String, IndexSet> measures,
      List<RangedForm> variables,
      MeasureExpr cost,
      List<RangedForm> rows) {
    this.measures = Collections.unmodifiableMap(new LinkedHashMap<>(measures));
    this.variables = variables;
    this.cost = cost;
    this.rows = rows;
    rows.forEach(row -> sides.addAll(Side.ofRow(row)));
    this.rowSides = sides.size();
    variables.forEach(variable -> sides.addAll(Side.ofVariable(variable)));
    this.limits = sides.stream().mapToDouble(Side::limit).toArray();
    this.names =
        Stream.of(
                measures.keySet().stream(),
                variables.stream().map(RangedForm::name),
                sides.stream().map(Side::name))
            .flatMap(part -> part)
            .toList();
    List<MeasureExpr> forms =
        Stream.concat(sides.stream().map(side -> side.source().form()), Stream.of(cost)).toList();
    List<String> owners = sides.stream().map(side -> side.source().name()).toList();
    int unknown = 0;
    for (Map.Entry<String, IndexSet> measure : measures.entrySet()) {
      cells.addAll(
          new CellPartition(unknown++, measure.getKey(), measure.getValue(), forms, owners).cut());
    }
    for (RangedForm variable : variables) {
      double[] entries =
          forms.stream()
              .mapToDouble(form -> form.coefficients().getOrDefault(variable.name(), 0.0))
              .toArray();
      MassColumn.Sign sign =
          variable.lower() == 0 && variable.upper() != 0
              ? MassColumn.Sign.NOT_NEGATIVE
              : MassColumn.Sign.FREE;
      ordinary.put(
          unknown,
          MassColumn.ordinary(
              unknown, sign, Arrays.copyOf(entries, limits.length), entries[limits.length]));
      unknown++;
    }
    for (int i = 0; i < limits.length; i++, unknown++) {
      if (sides.get(i).sign() != 0) {
        double[] entries = new double[limits.length];
        entries[i] = -sides.get(i).sign();
        ordinary.put(
            unknown, MassColumn.ordinary(unknown, MassColumn.Sign.NOT_NEGATIVE, entries, 0));
      }
    }
  }

  /** The same problem with another set for one measure. */
  public StandardForm withSet(String measure, IndexSet set) {
    Map<String, IndexSet> sets = new LinkedHashMap<>(measures);
    sets.put(measure, set);
    return new StandardForm(sets, variables, cost, rows);
  }

  public Map<String, IndexSet> measures() {
    return measures;
  }

  public List<RangedForm> variables() {
    return variables;
  }

  public List<RangedForm> rows() {
    return rows;
  }

  /** The equations: the sides of the rows, and then those of the variables. */
  public List<Side> sides() {
    return Collections.unmodifiableList(sides);
  }

  /** How many of the sides belong to rows. */
  public int rowSides() {
    return rowSides;
  }

  /** The right-hand side b. Not to be changed. */
  public double[] limits() {
    return limits;
  }

  public List<Cell> cells() {
    return Collections.unmodifiableList(cells);
  }

  /** The columns of the variables and of the slacks. */
  public List<MassColumn> ordinary() {
    return List.copyOf(ordinary.values());
  }

  /** The number of unknowns. Phase 1 numbers its own from here. */
  public int unknowns() {
    return names.size();
  }

  public String nameOf(int unknown) {
    return unknown < names.size() ? names.get(unknown) : "the artificial variable";
  }

  /** A location as it appears in a sentence. */
  public String describe(Atoms.Location at) {
    return Words.place(nameOf(at.unknown()), at.at());
  }

  /** The location of the variable with this position among the variables. */
  public Atoms.Location variable(int index) {
    return new Atoms.Location(measures.size() + index, Values.of());
  }

  /** The location of the slack of the side with this position. */
  public Atoms.Location slack(int side) {
    return variable(variables.size() + side);
  }

  /** The column at a location; empty if that lies outside its measure's set, or is phase 1's. */
  public Optional<MassColumn> column(Atoms.Location location) {
    if (location.unknown() >= measures.size()) {
      return Optional.ofNullable(ordinary.get(location.unknown()));
    }
    double[] s = location.at().toDoubleArray();
    for (Cell cell : cells) {
      if (cell.measure() == location.unknown() && cell.zone().contains(s)) {
        return Optional.of(cell.columnAt(s));
      }
    }
    return Optional.empty();
  }
}
