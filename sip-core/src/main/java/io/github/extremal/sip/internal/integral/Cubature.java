package io.github.extremal.sip.internal.integral;

import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.expression.Derivatives;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.integral.Integrals.Estimate;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Wide;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.proof.IndexRegion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Integrates by products of Gauss rules, on a polytope or where there is a lambda. Each axis gets
 * more points until that changes nothing, and is halved if the largest rule is not enough. The
 * errors are estimates.
 */
final class Cubature {
  /** The rules' sizes. Each has about twice the digits of the one before. */
  private static final int[] POINTS = {1, 2, 4, 7, 12, 20};

  /** Some seconds of work. */
  private static final long MAX_VALUES = 60_000_000;

  /** Up to this dimension the first rule has four points, and the corners are looked at too. */
  private static final int FEW_AXES = 3;

  /**
   * The most halvings that are spent on features which enclosures suspect and no point has seen.
   */
  private static final int MAX_SUSPICIONS = 1000;

  /** A selector with more affine branches than this is left to halving. */
  private static final int MAX_BRANCHES = 64;

  /** Enough to take two digits past rounding. */
  private static final int NEWTON_STEPS = 6;

  /** For each level, the points and the weights of its rule on [-1, 1]. */
  private static final double[][][] RULES =
      Arrays.stream(POINTS).mapToObj(Cubature::gaussLegendre).toArray(double[][][]::new);

  /** A part of a cell, as a box in its unit cube. */
  private record Task(PolytopeCell cell, Box box) {}

  private final Tape tape;
  private final int p;
  private final boolean[] axes;

  private final Deque<Task> pending = new ArrayDeque<>();
  private Estimate total = Estimate.ZERO;
  private long values;
  private int suspicions;

  /** The least and the greatest value in the task in hand. */
  private Range seen = Range.ZERO;

  private Cubature(Tape tape) {
    this.tape = tape;
    p = tape.dimension();
    axes = tape.program().axesOf(tape.program().allSlots(), p);
  }

  /** The integral of a tape's one column. */
  static Estimate of(Tape tape, IndexRegion region) {
    Cubature cubature = new Cubature(tape);
    double[] ones = new double[region.dimension()];
    Arrays.fill(ones, 1);
    double volume = 0;
    for (PolytopeCell cell : PolytopeCell.of(region, flatKinks(tape))) {
      cubature.pending.add(new Task(cell, Box.of(new double[ones.length], ones)));
      volume += cell.map(new double[ones.length], ones.clone());
    }
    if (!(volume > 0)) {
      throw new InputException("the polytope of an integral is flat, so it has no volume");
    }
    while (!cubature.pending.isEmpty()) {
      cubature.integrate(cubature.pending.remove());
    }
    return cubature.total;
  }

  /** The planes on which an abs, min or max changes its branch. */
  private static List<double[]> flatKinks(Tape tape) {
    int p = tape.dimension();
    List<double[]> planes = new ArrayList<>();
    for (Instruction kink : tape.program().kinks) {
      for (Node branch : branches(tape.program().instruction(kink.selector).source)) {
        if (Derivatives.isAffine(branch, p)) {
          double[] plane = new double[p + 1];
          Arrays.setAll(
              plane,
              i ->
                  i < p
                      ? Derivatives.of(branch, i).number
                      : -Nodes.expression(branch).at(new double[p]));
          planes.add(plane);
        }
      }
    }
    return planes;
  }

  /** The expressions that a selector can be, with a branch chosen at each kink inside it. */
  private static List<Node> branches(Node selector) {
    return selector.fold(
        new IdentityHashMap<>(),
        (Node node, List<List<Node>> operands) -> {
          List<Node> branches = new ArrayList<>(operands.isEmpty() ? List.of(node) : List.of());
          for (Node x : operands.isEmpty() ? List.<Node>of() : operands.get(0)) {
            for (Node y : operands.size() == 1 ? List.of(Nodes.scale(-1, x)) : operands.get(1)) {
              List<Node> both = List.of(x, y);
              branches.addAll(
                  node.op.isKink()
                      ? both
                      : List.of(Nodes.withOperands(node, both.subList(0, operands.size()))));
            }
          }
          return branches.stream().distinct().limit(MAX_BRANCHES).toList();
        });
  }

  private void integrate(Task task) {
    int[] levels = new int[p];
    Arrays.setAll(levels, i -> !matters(task, i) ? 0 : p <= FEW_AXES ? 2 : 1);
    seen = new Range(Double.MAX_VALUE, -Double.MAX_VALUE);
    Estimate base = rule(task, levels);
    while (true) {
      Estimate best = base;
      int worst = -1;
      double largest = 0;
      int[] next = levels.clone();
      for (int i = 0; i < p; i++) {
        if (matters(task, i)) {
          int[] finer = levels.clone();
          finer[i]++;
          Wide change = rule(task, finer).value().plus(base.value().times(-1));
          double size = Math.abs(change.high());
          best = best.plus(new Estimate(change, size, 0));
          if (size > Tolerances.ROUNDING * base.size() + Tolerances.EPSILON / 16 * total.size()) {
            next[i]++;
            worst = next[i] == POINTS.length - 1 && size > largest ? i : worst;
            largest = worst == i ? size : largest;
          }
        }
      }
      boolean done = Arrays.equals(next, levels);
      if (done || worst >= 0 || values > MAX_VALUES) {
        // Halving does not shrink the rounding error of terms that cancel.
        boolean noise = best.error() <= Integrals.NOISE / 16 * best.size();
        finish(task, best, done || noise ? hidingAxis(task) : worst);
        return;
      }
      levels = next;
      base = rule(task, levels);
    }
  }

  private boolean matters(Task task, int axis) {
    return axes[axis] || !tape.isExact() || task.cell.isCoupled(axis);
  }

  /** Halves a task along an axis, or else adds it to the total. */
  private void finish(Task task, Estimate estimate, int axis) {
    if (axis < 0 || values > MAX_VALUES || !task.box.canHalve(axis)) {
      total = total.plus(estimate);
    } else {
      pending.add(new Task(task.cell, task.box.half(axis, false)));
      pending.add(new Task(task.cell, task.box.half(axis, true)));
    }
  }

  /** The widest axis, if enclosures show a feature that the points missed, and otherwise -1. */
  private int hidingAxis(Task task) {
    if (p > FEW_AXES || suspicions >= MAX_SUSPICIONS) {
      return -1;
    }
    double[] from = new double[p];
    double[] to = new double[p];
    Arrays.fill(from, Double.POSITIVE_INFINITY);
    Arrays.fill(to, Double.NEGATIVE_INFINITY);
    double[] s = new double[p];
    for (int corner = 0; corner < 1 << p; corner++) {
      double[] t = new double[p];
      for (int i = 0; i < p; i++) {
        t[i] = (corner >> i & 1) == 0 ? task.box.side(i).lo() : task.box.side(i).hi();
      }
      task.cell.map(t, s);
      Arrays.setAll(from, i -> Math.min(from[i], s[i]));
      Arrays.setAll(to, i -> Math.max(to[i], s[i]));
    }
    // A monotone function is extreme at a corner, where no rule has a point. That is no hidden
    // feature.
    for (int corner = 0; corner < 1 << p && tape.isExact(); corner++) {
      for (int i = 0; i < p; i++) {
        s[i] = (corner >> i & 1) == 0 ? from[i] : to[i];
      }
      if (!Double.isFinite(valueAt(s))) {
        return -1;
      }
    }
    int widest = 0;
    for (int i = 0; i < p; i++) {
      widest = task.box.side(i).radius() > task.box.side(widest).radius() ? i : widest;
    }
    boolean hides = tape.hides(from, to, new double[] {seen.lo()}, new double[] {seen.hi()});
    suspicions += hides ? 1 : 0;
    return hides ? widest : -1;
  }

  private double valueAt(double[] s) {
    double[] value = new double[1];
    tape.values(s, value);
    if (value[0] < seen.lo() || value[0] > seen.hi()) {
      seen = seen.hull(Range.of(value[0]));
    }
    return value[0];
  }

  /** One product rule. */
  private Estimate rule(Task task, int[] levels) {
    int[] at = new int[p];
    double[] t = new double[p];
    double[] s = new double[p];
    Wide sum = Wide.of(0);
    double size = 0;
    for (int axis = 0; axis < p; ) {
      double weight = 1;
      for (int i = 0; i < p; i++) {
        double[][] rule = RULES[levels[i]];
        Range side = task.box.side(i);
        double radius = (side.hi() - side.lo()) / 2;
        t[i] = Math.fma(rule[0][at[i]], radius, side.middle());
        weight *= radius * rule[1][at[i]];
      }
      double term = weight * task.cell.map(t, s) * valueAt(s);
      sum = sum.plus(Wide.of(term));
      size += Math.abs(term);
      if (++values % 1024 == 0) {
        Deadline.poll();
      }
      for (axis = 0; axis < p && ++at[axis] == POINTS[levels[axis]]; axis++) {
        at[axis] = 0;
      }
    }
    return new Estimate(sum, 0, size);
  }

  /** Newton's method on the Legendre polynomial, from Tricomi's estimate of each zero. */
  private static double[][] gaussLegendre(int n) {
    double[][] rule = {new double[n], n == 1 ? new double[] {2} : new double[n]};
    for (int i = 0; i < n && n > 1; i++) {
      double x = Math.sin(Math.PI * (i - (n - 1) / 2.0) / (n + 0.5));
      double slope = 0;
      for (int step = 0; step < NEWTON_STEPS; step++) {
        double value = Op.LEGENDRE.apply(x, 0, n);
        slope = n * (Op.LEGENDRE.apply(x, 0, n - 1) - x * value) / ((1 - x) * (1 + x));
        x -= value / slope;
      }
      rule[0][i] = x;
      rule[1][i] = 2 / ((1 - x) * (1 + x) * slope * slope);
    }
    return rule;
  }
}
