package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.CompensatedSums;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The paper's A-hat under the equations, with a factorisation that grows as contacts arrive. */
public final class ContactMatrix<Z> {
  /** A row that ended a step is known to be new, so only rounding error can make it dependent. */
  private static final double BLOCKING = 8 * Tolerances.ROUNDING;

  private final SlackProgram<Z> program;
  private final ActiveRows<Z> rows;
  private final List<Touch<Z>> touches = new ArrayList<>();
  private final IdentityHashMap<Functional<Z>, Cut<Z>> cuts = new IdentityHashMap<>();

  private boolean frozen;

  /** Both are made on first use, and dropped when the contacts change. */
  private @Nullable IdentityHashMap<Cut<Z>, Double> multipliers;

  private @Nullable List<Touch<Z>> shown;

  ContactMatrix(SlackProgram<Z> program, List<Touch<Z>> touches) {
    this.program = program;
    this.rows = new ActiveRows<>(program);
    // The value rows go first. If they alone give the cost, the multipliers then show it.
    touches.forEach(touch -> absorb(touch.value(), program.tolerances().rank()));
    absorb(touches, program.tolerances().rank());
  }

  /** Whether these contacts have every functional of the present ones, as the same objects. */
  boolean isKeptBy(List<Touch<Z>> next) {
    return next.stream().flatMap(t -> t.functionals().stream()).filter(cuts::containsKey).count()
        == cuts.size();
  }

  /** Takes the contacts after a step that kept the present ones. */
  void grow(List<Touch<Z>> next) {
    absorb(next, BLOCKING);
  }

  private void absorb(List<Touch<Z>> next, double firstTolerance) {

    double tolerance = firstTolerance;
    for (Touch<Z> touch : next) {
      for (Functional<Z> functional : touch.functionals()) {
        if (!cuts.containsKey(functional)) {
          absorb(functional, tolerance);
          tolerance = program.tolerances().rank();
        }
      }
    }
    // Last, so that a deadline above leaves no contact without its rows.
    touches.clear();
    touches.addAll(next);
    multipliers = null;
    shown = null;
  }

  private void absorb(Functional<Z> functional, double tolerance) {
    Cut<Z> cut = program.cut(functional);
    cuts.put(functional, cut);
    if (space().nullity() > 0 && cut.norm() > BLOCKING * Math.abs(cut.unit())) {
      rows.add(cut, tolerance);
    }
  }

  /** Takes a direction out of the null space although no row stops it. */
  void freeze(double[] direction) {
    double[] u = program.frame().coordinates(direction);
    space().add(Vectors.scale(1 / Vectors.norm(u), u), 0);
    frozen = true;
    multipliers = null;
  }

  /** Whether the null space is smaller than the rows alone make it. */
  public boolean isFrozen() {
    return frozen;
  }

  public RowSpace space() {
    return rows.space();
  }

  /** The equations and the independent rows. Not to be changed. */
  public ActiveRows<Z> rows() {
    return rows;
  }

  public List<Touch<Z>> touches() {
    return Collections.unmodifiableList(touches);
  }

  /** The row of one of the contacts' functionals. */
  public Cut<Z> cut(Functional<Z> functional) {
    return Objects.requireNonNull(cuts.get(functional));
  }

  /** The functionals of all contacts, in order: one for each row. */
  public List<Functional<Z>> functionals() {
    return touches.stream().flatMap(touch -> touch.functionals().stream()).toList();
  }

  /** Whether some row depends on the others, or there are infinitely many (Lemma 6). */
  public boolean hasDependentRows() {
    return rows.cuts().size() < program.equations().size() + cuts.size()
        || has(Touch.Kind.CONTINUUM);
  }

  /** Whether some contact is of this kind. */
  public boolean has(Touch.Kind kind) {
    for (Touch<Z> touch : touches) {
      if (touch.kind() == kind) {
        return true;
      }
    }
    return false;
  }

  /** Whether the matrix is square and invertible, so that the multipliers are defined. */
  public boolean isInvertible() {
    return space().nullity() == 0 && !frozen && !hasDependentRows();
  }

  /** The combination of the rows that best gives the cost: lambda. Dependent rows get none. */
  public Map<Cut<Z>, Double> multipliers() {
    if (multipliers == null) {
      List<Cut<Z>> basis = rows.cuts();
      double[] lambda = rows.weights(program.costInFrame());
      // One round of iterative refinement, against the rows in the user's own variables.
      CompensatedSums rest = new CompensatedSums(program.costVector());
      for (int k = 0; k < lambda.length; k++) {
        rest.addMultiple(-lambda[k], basis.get(k).a());
      }
      Vectors.addTo(lambda, 1, rows.weights(program.frame().row(rest.toArray())));
      multipliers = new IdentityHashMap<>(lambda.length);
      for (int k = 0; k < lambda.length; k++) {
        multipliers.put(basis.get(k), lambda[k]);
      }
    }
    return multipliers;
  }

  /** The contacts in the order shown: by constraint, and on a line from left to right. */
  public List<Touch<Z>> shown() {
    if (shown == null) {
      record Placed<Z>(Touch<Z> touch, int group, double place) {}
      Map<String, Integer> groups = new HashMap<>();
      List<Placed<Z>> order = new ArrayList<>();
      for (Touch<Z> touch : touches) {
        Values at = touch.value().at();
        int group = groups.computeIfAbsent(touch.value().constraint(), unused -> groups.size());
        order.add(new Placed<>(touch, group, at.size() == 1 ? at.get(0) : 0));
      }
      order.sort(
          (a, b) -> a.group != b.group ? a.group - b.group : Double.compare(a.place, b.place));
      List<Touch<Z>> sorted = new ArrayList<>();
      order.forEach(placed -> sorted.add(placed.touch));
      shown = sorted;
    }
    return shown;
  }

  /** A row's index in lambda, as it is shown. */
  public int indexOf(Functional<Z> row) {
    return shown().stream().flatMap(touch -> touch.functionals().stream()).toList().indexOf(row);
  }

  /** The contacts as the user sees them, then the equations. */
  List<Contact> describe() {
    Map<Cut<Z>, Double> lambda = isInvertible() ? multipliers() : Map.of();
    List<Contact> contacts = new ArrayList<>();
    for (Touch<Z> touch : shown()) {
      List<Cut<Z>> rows = new ArrayList<>();
      touch.functionals().forEach(functional -> rows.add(cut(functional)));
      contacts.add(describe(rows, touch.order(), lambda));
    }
    program.equations().forEach(cut -> contacts.add(describe(List.of(cut), 0, lambda)));
    return contacts;
  }

  private Contact describe(List<Cut<Z>> rows, int order, Map<Cut<Z>, Double> lambda) {
    double[] own = new double[lambda.isEmpty() ? 0 : rows.size()];
    Arrays.setAll(own, i -> lambda.getOrDefault(rows.get(i), 0.0) / rows.get(i).divisor());
    Values[] entries = new Values[rows.size()];
    Arrays.setAll(entries, i -> rows.get(i).shown());
    return new Contact(
        rows.get(0).constraint(),
        rows.get(0).at(),
        order,
        own.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(own[0]),
        List.of(entries),
        Values.of(own));
  }
}
