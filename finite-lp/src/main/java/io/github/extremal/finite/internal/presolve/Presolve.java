package io.github.extremal.finite.internal.presolve;

import static io.github.extremal.finite.internal.warm.IncrementalLp.BASIC;
import static io.github.extremal.finite.internal.warm.IncrementalLp.LOWER;
import static io.github.extremal.finite.internal.warm.IncrementalLp.UPPER;

import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.model.Units;
import io.github.extremal.finite.internal.sparse.LinkedLists;
import io.github.extremal.finite.internal.warm.IncrementalLp;
import io.github.extremal.plugin.Deadline;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Shrinks a model by the reductions of Andersen and Andersen (1995), and carries a basis of what is
 * left back to the whole. No value is carried back, so a wrong reduction can only cost pivots.
 */
public final class Presolve {
  /** Later passes find little. */
  private static final int PASSES = 8;

  /** Bounds that are this close, in natural units, are taken to meet. */
  private static final double NEAR = 1e-11;

  /** The least share of its row's largest entry that a pivot may be. */
  private static final double STABLE = 0.01;

  /** A substitution may add this many entries more than it removes. */
  private static final int FILL = 4;

  /**
   * A quantity's bound that stands in for a bound of one that was substituted. If it is held there,
   * the two change places in the basis.
   */
  private record Transfer(int kept, int keptSide, int substituted, int substitutedSide) {}

  private final ShrinkingSystem system;
  private final LinkedLists rows;
  private final LinkedLists columns;
  private final byte[] sides;
  private final boolean[] rowGone;
  private final Deque<Transfer> transfers = new ArrayDeque<>();
  private int reductions;

  /** Reduces a model whose bounds do not cross. */
  public Presolve(LpModel model, Units units) {
    system = new ShrinkingSystem(model, units);
    rows = system.rows;
    columns = system.columns;
    sides = new byte[model.size()];
    rowGone = new boolean[model.m];
    for (int pass = 0, before = -1; pass < PASSES && reductions > before; pass++) {
      before = reductions;
      for (int j = model.size() - 1; j >= 0; j--) {
        if (!system.gone[j]) {
          fixIfDetermined(j);
        }
      }
      for (int i = 0; i < model.m; i++) {
        Deadline.poll();
        if (!rowGone[i]) {
          reduceRow(i);
        }
      }
      for (int j = model.size() - 1; j >= 0; j--) {
        Deadline.poll();
        if (!system.gone[j]) {
          substituteIfFree(j);
        }
      }
    }
  }

  /** What is left of the model, with its variables and rows in their order. */
  public IncrementalLp reduced() {
    IncrementalLp lp = new IncrementalLp();
    int[] place = new int[sides.length];
    for (int j = 0; j < sides.length; j++) {
      place[j] =
          isVariable(j) ? lp.addVariable(system.lower[j], system.upper[j], system.cost[j]) : -1;
    }
    for (int i = 0; i < system.m; i++) {
      if (!rowGone[i]) {
        addRow(lp, i, place);
      }
    }
    return lp;
  }

  /** The side of each of the model's quantities, from the basis of the {@link #reduced} problem. */
  public byte[] basis(IncrementalLp reduced) {
    byte[] whole = sides.clone();
    for (int j = 0, next = 0; j < whole.length; j++) {
      whole[j] = isVariable(j) ? (byte) reduced.side(next++) : whole[j];
    }
    for (int i = 0, next = 0; i < system.m; i++) {
      int side = rowGone[i] ? LOWER : reduced.rowSide(next++);
      if (!rowGone[i] && (side == BASIC || !system.gone[system.n + i])) {
        whole[system.n + i] = (byte) side;
      }
    }
    for (Transfer transfer : transfers) {
      if (whole[transfer.kept] == transfer.keptSide) {
        whole[transfer.kept] = BASIC;
        whole[transfer.substituted] = (byte) transfer.substitutedSide;
      }
    }
    return whole;
  }

  /** A slack whose row was substituted has become a variable. */
  private boolean isVariable(int j) {
    return !system.gone[j] && (j < system.n || rowGone[j - system.n]);
  }

  private void addRow(IncrementalLp lp, int i, int[] place) {
    int slack = system.n + i;
    int[] variables = new int[rows.length[i] - (system.gone[slack] ? 0 : 1)];
    double[] entries = new double[variables.length];
    for (int e = rows.first[i], k = 0; e >= 0; e = rows.next[e]) {
      if (columns.of[e] != slack) {
        variables[k] = place[columns.of[e]];
        entries[k++] = system.matrix.value[e];
      }
    }
    double side = system.rightSide[i];
    lp.addRow(
        variables,
        entries,
        system.gone[slack] ? side : side + system.lower[slack],
        system.gone[slack] ? side : side + system.upper[slack]);
  }

  /** Fixes a quantity whose bounds meet, or that neither its cost nor a row keeps off a bound. */
  private void fixIfDetermined(int j) {
    if (system.upper[j] - system.lower[j] <= NEAR || isDrawn(j, LOWER)) {
      fix(j, LOWER);
    } else if (isDrawn(j, UPPER)) {
      fix(j, UPPER);
    }
  }

  private boolean isDrawn(int j, int side) {
    if (side * system.cost[j] < 0 || Double.isInfinite(bound(j, side))) {
      return false;
    }
    for (int e = columns.first[j]; e >= 0; e = columns.next[e]) {
      int slack = system.n + rows.of[e];
      int slackSide = system.matrix.value[e] > 0 ? side : -side;
      if (slack == j || system.gone[slack] || Double.isFinite(bound(slack, slackSide))) {
        return false;
      }
    }
    return true;
  }

  private void reduceRow(int i) {
    for (int sign : new int[] {1, -1}) {
      if (Math.abs(system.extreme(i, sign) - system.rightSide[i]) <= NEAR) {
        for (int e = rows.first[i]; e >= 0; e = rows.next[e]) {
          fix(columns.of[e], sign * system.matrix.value[e] > 0 ? LOWER : UPPER);
        }
        sides[system.n + i] = BASIC;
        rowGone[i] = true;
        return;
      }
    }
    if (rows.length[i] == 2) {
      int one = rows.first[i];
      int other = rows.next[one];
      boolean shorter = columns.length[columns.of[one]] <= columns.length[columns.of[other]];
      boolean first = !isStable(other) || (shorter && isStable(one));
      substituteDoubleton(first ? one : other, first ? other : one);
    }
  }

  /** In an equation of two quantities, the one that is kept takes over the other's bounds. */
  private void substituteDoubleton(int pivot, int keptEntry) {
    int kept = columns.of[keptEntry];
    double least = system.implied(keptEntry, LOWER);
    double most = system.implied(keptEntry, UPPER);
    if (Math.max(least, system.lower[kept]) > Math.min(most, system.upper[kept]) + NEAR) {
      return;
    }
    int way = system.matrix.value[pivot] * system.matrix.value[keptEntry] > 0 ? -1 : 1;
    if (least > system.lower[kept]) {
      transfers.push(new Transfer(kept, LOWER, columns.of[pivot], way * LOWER));
    }
    if (most < system.upper[kept]) {
      transfers.push(new Transfer(kept, UPPER, columns.of[pivot], way * UPPER));
    }
    least = Math.max(least, system.lower[kept]);
    system.setBounds(kept, least, Math.max(least, Math.min(most, system.upper[kept])));
    substitute(pivot);
  }

  /** A quantity whose rows imply its bounds is solved for in the shortest of them. */
  private void substituteIfFree(int j) {
    int pivot = -1;
    for (int e = columns.first[j]; e >= 0; e = columns.next[e]) {
      int length = rows.length[rows.of[e]];
      long fill = (length - 2L) * (columns.length[j] - 2) - 2;
      if (fill <= FILL && (pivot < 0 || length < rows.length[rows.of[pivot]]) && isStable(e)) {
        pivot = e;
      }
    }
    if (pivot >= 0 && isImplied(j, LOWER) && isImplied(j, UPPER)) {
      substitute(pivot);
    }
  }

  private boolean isImplied(int j, int side) {
    boolean implied = Double.isInfinite(bound(j, side));
    for (int e = columns.first[j]; e >= 0 && !implied; e = columns.next[e]) {
      implied = side * (system.implied(e, side) - bound(j, side)) >= -NEAR;
    }
    return implied;
  }

  private boolean isStable(int entry) {
    return Math.abs(system.matrix.value[entry]) >= STABLE * system.largest(rows.of[entry]);
  }

  private double bound(int j, int side) {
    return side == LOWER ? system.lower[j] : system.upper[j];
  }

  private void fix(int j, int side) {
    sides[j] = (byte) side;
    system.fix(j, bound(j, side));
    reductions++;
  }

  private void substitute(int pivot) {
    sides[columns.of[pivot]] = BASIC;
    rowGone[rows.of[pivot]] = true;
    system.substitute(pivot);
    reductions++;
  }
}
