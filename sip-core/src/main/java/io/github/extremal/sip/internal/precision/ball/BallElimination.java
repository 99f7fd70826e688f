package io.github.extremal.sip.internal.precision.ball;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;

/**
 * Sparse Gaussian elimination of the equations sum_i w_i v_i = r, in the weights w of some vectors.
 * The shortest equation goes first, with its largest entry as the pivot, so the scale of an
 * equation does not matter. A vector that gives no pivot gets weight zero.
 */
public final class BallElimination {
  /**
   * One step.
   *
   * @param rest the equation's entries beside the pivot, by vector
   * @param multiples how much of the equation was taken from each later one
   */
  private record Stage(
      int equation, int vector, Ball pivot, BallVector rest, BallVector multiples) {}

  private final boolean rigorous;
  private final int vectors;
  private final int length;
  private final List<Stage> stages = new ArrayList<>();

  /** The equations that had no pivot. */
  private final List<Integer> dependent = new ArrayList<>();

  /** Whether all entries of those equations had become exactly zero. */
  private boolean exact = true;

  private long size;

  /**
   * Eliminates.
   *
   * @param scales the size that is expected of each weight, which guides the choice of pivots
   * @param rigorous whether to work in ball arithmetic, and not in plain floating point
   */
  public BallElimination(
      List<BallVector> columns,
      int length,
      IntToDoubleFunction scales,
      boolean rigorous,
      Work work) {
    this.rigorous = rigorous;
    this.vectors = columns.size();
    this.length = length;
    List<Map<Integer, Ball>> equations = new ArrayList<>();
    for (int j = 0; j < length; j++) {
      equations.add(new HashMap<>());
    }
    List<Set<Integer>> uses = new ArrayList<>();
    for (int i = 0; i < vectors; i++) {
      BallVector column = columns.get(i);
      uses.add(new HashSet<>());
      for (int k = 0; k < column.size(); k++) {
        if (!column.entry(k).isZero()) {
          equations.get(column.position(k)).put(i, column.entry(k));
          uses.get(i).add(column.position(k));
        }
      }
    }
    TreeSet<Long> queue = new TreeSet<>();
    for (int j = 0; j < length; j++) {
      queue.add(rank(equations, j));
    }
    while (!queue.isEmpty()) {
      int j = Objects.requireNonNull(queue.pollFirst()).intValue();
      Map<Integer, Ball> equation = equations.get(j);
      for (int i : equation.keySet()) {
        uses.get(i).remove(j);
      }
      int vector = pivot(equation, scales);
      if (vector < 0) {
        dependent.add(j);
        exact &= equation.isEmpty();
      } else {
        work.spend((long) equation.size() * (uses.get(vector).size() + 1));
        eliminate(j, vector, equations, uses, queue);
      }
    }
  }

  /** Orders the equations by length. The low half is the equation's number. */
  private static long rank(List<Map<Integer, Ball>> equations, int j) {
    return (long) equations.get(j).size() << Integer.SIZE | j;
  }

  private static int pivot(Map<Integer, Ball> equation, IntToDoubleFunction scales) {
    int best = -1;
    double largest = -1;
    for (Map.Entry<Integer, Ball> entry : equation.entrySet()) {
      double scaled = Math.abs(entry.getValue().value()) * scales.applyAsDouble(entry.getKey());
      if (scaled > largest && !entry.getValue().mayBeZero()) {
        best = entry.getKey();
        largest = scaled;
      }
    }
    return best;
  }

  private void eliminate(
      int j,
      int vector,
      List<Map<Integer, Ball>> equations,
      List<Set<Integer>> uses,
      Set<Long> queue) {
    Ball pivot = Objects.requireNonNull(equations.get(j).remove(vector));
    BallVector rest = vectorOf(equations.get(j));
    Map<Integer, Ball> multiples = new HashMap<>();
    for (int later : uses.get(vector)) {
      queue.remove(rank(equations, later));
      Map<Integer, Ball> equation = equations.get(later);
      Ball multiple = divide(Objects.requireNonNull(equation.remove(vector)), pivot);
      multiples.put(later, multiple);
      for (int k = 0; k < rest.size(); k++) {
        int i = rest.position(k);
        Ball entry = less(equation.getOrDefault(i, Ball.ZERO), multiple, rest.entry(k));
        if (entry.isZero()) {
          equation.remove(i);
          uses.get(i).remove(later);
        } else if (equation.put(i, entry) == null) {
          uses.get(i).add(later);
        }
      }
      queue.add(rank(equations, later));
    }
    stages.add(new Stage(j, vector, pivot, rest, vectorOf(multiples)));
    size += rest.size() + multiples.size() + 1;
  }

  private static BallVector vectorOf(Map<Integer, Ball> entries) {
    int[] positions = new int[entries.size()];
    int next = 0;
    for (int position : entries.keySet()) {
      positions[next++] = position;
    }
    return new BallVector(positions, entries.values().toArray(new Ball[0]));
  }

  private Ball less(Ball from, Ball a, Ball b) {
    return rigorous ? from.plusProduct(a.negate(), b) : from.lessProduct(a, b);
  }

  private Ball divide(Ball a, Ball b) {
    return rigorous ? a.dividedBy(b) : a.over(b);
  }

  /** How many multiplications one solve takes, at most. */
  public long size() {
    return size;
  }

  /** Whether every equation had a pivot. */
  public boolean isRegular() {
    return dependent.isEmpty();
  }

  /** Weights that solve the equations; empty unless those without a pivot hold exactly. */
  public Optional<Ball[]> weights(Ball[] right) {
    Ball[] r = right.clone();
    for (Stage stage : stages) {
      if (rigorous) {
        stage.multiples.addTo(r, r[stage.equation].negate());
      } else {
        stage.multiples.takeFrom(r, r[stage.equation]);
      }
    }
    for (int j : dependent) {
      if (!exact || !r[j].isZero()) {
        return Optional.empty();
      }
    }
    Ball[] w = BallVector.zeros(vectors);
    for (int k = stages.size() - 1; k >= 0; k--) {
      Stage stage = stages.get(k);
      Ball own = r[stage.equation];
      Ball rest = rigorous ? own.minus(stage.rest.dot(w)) : stage.rest.shortfall(own, w);
      w[stage.vector] = divide(rest, stage.pivot);
    }
    return Optional.of(w);
  }

  /** For a basis in plain floating point, the point x at which each v_i.x has the given value. */
  public Ball[] point(Ball[] values) {
    Ball[] b = values.clone();
    Ball[] x = BallVector.zeros(length);
    for (Stage stage : stages) {
      x[stage.equation] = divide(b[stage.vector], stage.pivot);
      stage.rest.takeFrom(b, x[stage.equation]);
    }
    for (int k = stages.size() - 1; k >= 0; k--) {
      Stage stage = stages.get(k);
      x[stage.equation] = stage.multiples.shortfall(x[stage.equation], x);
    }
    return x;
  }
}
