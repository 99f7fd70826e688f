package io.github.extremal.slack.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The program with only a finite pool of its functionals, solved warm by a dense dual method.
 *
 * <p>It finds the point of the pool's polyhedron that is nearest to centre - reach * c / |c|
 * (Goldfarb and Idnani's active set method). With a long reach that is the dual simplex method,
 * with three gains: the answer exists even if the pool does not bound the cost, ties go to the
 * optimum nearest the centre, and no pivot is degenerate.
 */
final class Relaxation<Z> {
  /** A unit row this close to the span of the active rows depends on them. */
  private static final double DEPENDENT = 64 * Tolerances.EPSILON;

  /** The pool is halved when it holds this many cuts for each variable. */
  private static final int CROWDED = 40;

  /** A solve gives up after this many pivots for each variable. It is a guard against rounding. */
  private static final int PIVOTS = 100;

  /** A cut, with its distance from the centre and the error in that. */
  private static final class Entry<Z> {
    final Cut<Z> cut;
    double clearance;
    double noise;
    double weight;
    boolean active;

    Entry(Cut<Z> cut) {
      this.cut = cut;
    }
  }

  private final SlackProgram<Z> program;
  private final RowSpace rows;
  private final double[] downhill;
  private final double costNorm;
  private final List<Entry<Z>> pool = new ArrayList<>();
  private final List<Entry<Z>> active = new ArrayList<>();
  private final int equations;
  private double[] shift;
  private double reach = 1;
  private int pivots;

  Relaxation(SlackProgram<Z> program) {
    this.program = program;
    this.rows = program.equationSpace();
    this.costNorm = Vectors.norm(program.costInFrame());
    this.downhill = Vectors.scale(costNorm > 0 ? -1 / costNorm : 0, program.costInFrame());
    this.shift = new double[downhill.length];
    program.equations().forEach(cut -> active.add(new Entry<>(cut)));
    this.equations = active.size();
  }

  void add(Cut<Z> cut) {
    if (cut.norm() > 0) {
      pool.add(new Entry<>(cut));
    }
  }

  /** Whether the last solve took in any cut. */
  boolean hasPivoted() {
    return pivots > 0;
  }

  /** The optimum. If the run is interrupted, it may violate some cuts. */
  double[] solve(double[] centre, double reach, BooleanSupplier interrupted) {
    Z slack = program.slack(centre);
    for (Entry<Z> entry : pool) {
      entry.clearance = entry.cut.slack(centre) / entry.cut.norm();
      entry.noise = Tolerances.EPSILON * program.size(slack, entry.cut, centre) / entry.cut.norm();
    }
    for (Entry<Z> entry : active.subList(0, equations)) {
      entry.clearance = entry.cut.slack(centre) / entry.cut.norm();
    }
    optimise(reach, interrupted);
    double[] y = Vectors.combine(1, centre, 1, program.frame().direction(shift));
    // One round of refinement, in the user's variables, where the slack is judged.
    double[] misses = active.stream().mapToDouble(e -> -e.cut.slack(y) / e.cut.norm()).toArray();
    Vectors.addTo(y, 1, program.frame().direction(rows.solve(misses)));
    thin();
    return y;
  }

  /** The point nearest to the centre at which every cut has this many units to spare. */
  double[] nearest(double[] centre, double margin) {
    for (Entry<Z> entry : pool) {
      double spare = margin * entry.cut.functional().orElseThrow().apply(program.unit());
      entry.clearance = (entry.cut.slack(centre) - spare) / entry.cut.norm();
    }
    optimise(0, () -> false);
    return Vectors.combine(1, centre, 1, program.frame().direction(shift));
  }

  /** Solves with every cut moved to pass through the centre, which fits the cost by the cuts. */
  void fitCost() {
    optimise(1, () -> false);
  }

  /** The masses on the active cuts that best add up to the cost. Some may be negative. */
  List<Measure.Atom<Z>> fittedMasses() {
    double[] weights = rows.weights(rows.rotate(program.costInFrame()));
    return IntStream.range(0, active.size()).mapToObj(k -> atom(k, weights[k])).toList();
  }

  /** The method's own masses. None is negative, but they miss the cost by shift / reach. */
  List<Measure.Atom<Z>> proximalMasses() {
    return IntStream.range(0, active.size())
        .mapToObj(k -> atom(k, active.get(k).weight * costNorm / reach))
        .toList();
  }

  private Measure.Atom<Z> atom(int k, double weight) {
    Cut<Z> cut = active.get(k).cut;
    return new Measure.Atom<>(cut, weight / cut.norm());
  }

  private void optimise(double newReach, BooleanSupplier interrupted) {
    reach = newReach;
    pivots = 0;
    int most = PIVOTS * (downhill.length + 1);
    restart();
    for (List<Entry<Z>> violated = violated(pool); !violated.isEmpty(); violated = violated(pool)) {
      int before = pivots;
      // Only those cuts are priced until none of them is violated.
      for (; !violated.isEmpty(); violated = violated(violated)) {
        if (pivots > most || interrupted.getAsBoolean()) {
          return;
        }
        enter(violated.get(0));
      }
      restart();
      if (pivots == before) {
        return;
      }
    }
  }

  /** Computes the shift and the weights afresh, dropping cuts whose weights are negative. */
  private void restart() {
    while (true) {
      double[] onto = rows.solve(active.stream().mapToDouble(e -> -e.clearance).toArray());
      double[] pull = rows.rotate(downhill);
      boolean balanced = rows.distance(pull) <= Tolerances.ROUNDING;
      shift = Vectors.combine(1, onto, balanced ? 0 : reach, rows.nullPart(pull));
      double[] weights = rows.weights(Vectors.combine(1, rows.rotate(onto), -reach, pull));
      int worst = -1;
      double least = -Tolerances.ROUNDING * Vectors.maxAbs(weights);
      for (int k = 0; k < weights.length; k++) {
        active.get(k).weight = k < equations ? weights[k] : Math.max(0, weights[k]);
        if (k >= equations && weights[k] < least) {
          least = weights[k];
          worst = k;
        }
      }
      if (worst < 0) {
        return;
      }
      leave(worst, pull);
    }
  }

  /** The violated ones among some cuts, the worst first. */
  private List<Entry<Z>> violated(List<Entry<Z>> entries) {
    List<Entry<Z>> violated = new ArrayList<>();
    double noise = 2 * Tolerances.EPSILON * Vectors.norm(shift);
    double least = 0;
    for (Entry<Z> entry : entries) {
      double distance = entry.active ? 0 : distance(entry);
      if (distance < -(entry.noise + noise)) {
        violated.add(entry);
        if (distance < least) {
          least = distance;
          Collections.swap(violated, 0, violated.size() - 1);
        }
      }
    }
    return violated;
  }

  private double distance(Entry<Z> entry) {
    return entry.clearance + Vectors.dot(entry.cut.normal(), shift);
  }

  /** Raises a violated cut's weight until the cut is met. Cuts whose weights reach zero leave. */
  private void enter(Entry<Z> entry) {
    double[] rotated = rows.rotate(entry.cut.normal());
    entry.weight = 0;
    while (true) {
      double[] rates = rows.weights(rotated);
      double free = rows.distance(rotated);
      double full = free > DEPENDENT ? -distance(entry) / (free * free) : Double.POSITIVE_INFINITY;
      double step = full;
      int leaving = -1;
      double negligible = DEPENDENT * Vectors.maxAbs(rates);
      for (int k = equations; k < rates.length; k++) {
        if (rates[k] > negligible && active.get(k).weight < step * rates[k]) {
          step = active.get(k).weight / rates[k];
          leaving = k;
        }
      }
      if (Double.isInfinite(step)) {
        // The pool has a feasible point, so only rounding makes this cut conflict with the others.
        entry.noise = Double.POSITIVE_INFINITY;
        return;
      }
      if (Double.isFinite(full)) {
        Vectors.addTo(shift, step, rows.nullPart(rotated));
      }
      for (int k = equations; k < rates.length; k++) {
        active.get(k).weight = Math.max(0, active.get(k).weight - step * rates[k]);
      }
      entry.weight += step;
      if (leaving < 0) {
        entry.active = rows.addRotated(rotated, DEPENDENT);
        active.add(entry);
        pivots++;
        return;
      }
      leave(leaving, rotated);
    }
  }

  private void leave(int k, double[] follower) {
    active.remove(k).active = false;
    rows.remove(k, follower);
  }

  /** Forgets the farther half of a crowded pool. */
  private void thin() {
    if (pool.size() > CROWDED * (downhill.length + CROWDED)) {
      double[] distances = pool.stream().mapToDouble(this::distance).sorted().toArray();
      double median = distances[distances.length / 2];
      pool.removeIf(entry -> !entry.active && distance(entry) > median);
    }
  }
}
