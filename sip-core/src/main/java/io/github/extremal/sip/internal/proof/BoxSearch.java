package io.github.extremal.sip.internal.proof;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.Cores;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.enclosure.SlotModels;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Branch and bound over boxes of the index set. Each box gets one Taylor model of the whole sum,
 * and is halved only if that model's error is what keeps it from the goal.
 *
 * <p>The goal starts at the target. It falls when a point is seen below it, or when a box cannot
 * reach it although what it lacks is down to rounding.
 */
final class BoxSearch {
  /** As a target, asks for the least value itself, to rounding. */
  static final double LEAST = Double.MAX_VALUE;

  /** A branch works for this many operations at a time, which is a millisecond or two. */
  private static final long TURN = 1 << 19;

  /** The most cores that one search can use. */
  private static final int BRANCHES = 8;

  /** The order of the models for each dimension, which keeps them to a few hundred terms. */
  private static final int[] ORDERS = {20, 10, 8, 6, 5, 4, 3, 3};

  /** An error this small beside the terms is rounding, and halving would not shrink it. */
  private static final double TIGHT = 3 * Tolerances.EPSILON;

  /** An error this small beside the terms is rounding too, if halving has stopped shrinking it. */
  private static final double NOISE = 0x1p-40;

  /** An error this small beside the largest terms anywhere ends the halving at a zero of them. */
  private static final double VANISHED = 0x1p-100;

  /** Halving that leaves more than this fraction of the error has not shrunk it. */
  private static final double PROGRESS = 0.75;

  private static final int STALLS_PER_AXIS = 3;
  private static final int DEPTH_PER_AXIS = 200;

  /** Below the target, the least value is found to this fraction of the shortfall. */
  private static final double SHORTFALL = 0.125;

  /** A box is split by cases at its kinks once it has no more than this many. */
  private static final int MAX_OPEN_KINKS = 3;

  /**
   * A box that is still to be bounded.
   *
   * @param signs the branches chosen at kinks
   * @param bound what is known from the box that it came from
   * @param doubt how much of the model's error kept that box from the goal
   * @param stalls how many halvings in a row have not shrunk the doubt
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  private record PendingBox(
      Box box, byte[] signs, double bound, double doubt, int stalls, int depth) {}

  /**
   * What one model shows of a box.
   *
   * @param reachable the most that it could show, if that is below the goal; else minus infinity
   * @param point the lowest point that was seen, in [-1, 1]^p
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  private record ModelBound(double bound, double reachable, double[] point) {}

  private final Combination function;
  private final FactoredSum factored;

  /** The slots that the function is computed from, and those whose models its own is. */
  private final boolean[] needed;

  private final boolean[] modelled;
  private final IndexRegion region;
  private final double target;
  private final Monomials basis;
  private final boolean[] axes;
  private final long modelCost;
  private final WorkBudget budget;
  private final Deque<PendingBox> pending = new ArrayDeque<>();
  private double goal;
  private double bound = Double.POSITIVE_INFINITY;
  private double leastValue = Double.POSITIVE_INFINITY;
  private double[] leastPoint;
  private double largestSize;

  /** Whether the search ends as soon as the target is out of reach. */
  private boolean yesOrNo;

  BoxSearch(Combination function, IndexRegion region, double target, WorkBudget budget) {
    this.budget = budget;
    this.function = function;
    this.region = region;
    this.target = target;
    Program program = function.program();
    factored = new FactoredSum(function, FactoredSum.entireSlots(program));
    needed = function.needed();
    modelled = new boolean[program.length()];
    int cost = factored.markOperands(modelled);
    program.addOperands(modelled);
    for (boolean slot : modelled) {
      cost += slot ? 1 : 0;
    }
    int p = region.dimension();
    basis = Monomials.of(p, ORDERS[Math.min(p, ORDERS.length) - 1]);
    modelCost = (long) (cost + 2 * basis.order()) * basis.count(basis.order());
    axes = program.axesOf(needed, p);
    goal = target;
    leastPoint = region.somePoint();
  }

  /** A search that goes on from another's state, with no boxes yet. */
  private BoxSearch(BoxSearch parent, WorkBudget budget) {
    this.budget = budget;
    function = parent.function;
    factored = parent.factored;
    needed = parent.needed;
    modelled = parent.modelled;
    region = parent.region;
    target = parent.target;
    basis = parent.basis;
    modelCost = parent.modelCost;
    axes = parent.axes;
    goal = parent.goal;
    leastValue = parent.leastValue;
    leastPoint = parent.leastPoint;
    largestSize = parent.largestSize;
    yesOrNo = parent.yesOrNo;
  }

  /** Reaches the target, or ends at the first point where that fails, with no bound to speak of. */
  Proof decide() {
    yesOrNo = true;
    return run(List.of(region.box()));
  }

  /** Bounds the function on boxes that cover the region. */
  Proof run(List<Box> boxes) {
    visit(leastPoint);
    if (function.program().lambdas.stream().anyMatch(lambda -> needed[lambda.slot])) {
      return new Proof(Double.NEGATIVE_INFINITY, leastValue, Values.of(leastPoint), false);
    }
    for (Box box : boxes) {
      pending.add(
          new PendingBox(box, SlotModels.FREE, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, 0, 0));
    }
    work();
    while (goesOn()) {
      workOnAllCores();
    }
    if (yesOrNo && goal < target && !pending.isEmpty()) {
      return new Proof(Double.NEGATIVE_INFINITY, leastValue, Values.of(leastPoint), true);
    }
    for (PendingBox task : pending) {
      bound = Math.min(bound, task.bound);
    }
    if (bound >= Double.MAX_VALUE) {
      bound = Double.NEGATIVE_INFINITY; // Rounding has left no point at which to bound anything.
    }
    boolean complete =
        pending.isEmpty() && (bound > Double.NEGATIVE_INFINITY || (goal < target && yesOrNo));
    return new Proof(bound + 0.0, leastValue, Values.of(leastPoint), complete);
  }

  private boolean goesOn() {
    return !pending.isEmpty() && !budget.isSpent() && !(yesOrNo && goal < target);
  }

  /** Examines boxes, depth first, for one turn. */
  private BoxSearch work() {
    long end = budget.left() - TURN;
    while (budget.left() > end && goesOn()) {
      PendingBox task = pending.pop();
      Box box = region.clip(task.box);
      if (box != null && !settles(task.bound)) {
        examine(task, box);
      }
    }
    return this;
  }

  /**
   * Deals the boxes out to some branches, lets each work for a turn, and gathers what they found.
   * Turns are measured in operations, so the result is the same on any number of cores.
   */
  private void workOnAllCores() {
    int count = Math.min(BRANCHES, pending.size());
    List<BoxSearch> branches = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      branches.add(new BoxSearch(this, budget.share(count)));
    }
    int dealt = 0;
    for (PendingBox task : pending) {
      branches.get(dealt++ % count).pending.add(task);
    }
    long allowed = branches.get(0).budget.left();
    try {
      Cores.map(count, count * TURN, i -> branches.get(i).work());
    } catch (Deadline.Passed e) {
      return; // The boxes are still pending here, and the budget now counts as spent.
    }
    pending.clear();
    for (BoxSearch branch : branches) {
      pending.addAll(branch.pending);
      budget.spend(allowed - branch.budget.left());
      goal = Math.min(goal, branch.goal);
      bound = Math.min(bound, branch.bound);
      largestSize = Math.max(largestSize, branch.largestSize);
      if (branch.leastValue < leastValue) {
        leastValue = branch.leastValue;
        leastPoint = branch.leastPoint;
      }
    }
  }

  /** Records a box's bound, if it reaches the goal. */
  private boolean settles(double boxBound) {
    if (boxBound >= goal) {
      bound = Math.min(bound, boxBound);
    }
    return boxBound >= goal;
  }

  private void examine(PendingBox task, Box box) {
    budget.spend(modelCost);
    SlotModels models = new SlotModels(function.program(), box, basis, modelled, task.signs);
    TaylorModel model = factored.model(models, basis, false).trimmed();
    List<TaylorModel> conditions = region.slacks(box, basis);
    conditions.addAll(models.conditions());
    PolynomialPatch patch = PolynomialPatch.of(model.polynomial(), conditions);
    if (patch == null) {
      return;
    }
    ModelBound attempt = attempt(model, patch.conditions(), task.bound);

    double size = visit(box.point(attempt.point));
    if (settles(attempt.bound)) {
      return;
    }

    // For a long factored sum, the natural enclosure would cost more than the model.
    double known =
        factored.isPlain() ? Math.max(attempt.bound, function.naturalBound(models)) : attempt.bound;
    double reachable = attempt.reachable;
    if (known < goal && models.hasChords()) {
      ModelBound second =
          attempt(factored.model(models, basis, true).trimmed(), patch.conditions(), known);
      known = second.bound;
      reachable = Math.max(reachable, second.reachable);
    }
    if (settles(known)) {
      return;
    }
    reachable = Math.min(goal, reachable);
    boolean blocked = reachable > Double.NEGATIVE_INFINITY;
    TaylorModel vaguest = patch.vaguestCondition();
    double leak = vaguest.error() * model.variation();
    double blur = model.error() + Math.max(leak, Tolerances.EPSILON / 2 * model.variation());
    double lack = yesOrNo ? blur : goal - reachable + Tolerances.EPSILON * size;
    double doubt = blocked ? Math.min(blur, lack) : model.error();
    int stalls = doubt > PROGRESS * task.doubt ? task.stalls + 1 : 0;
    PendingBox next = new PendingBox(box, task.signs, known, doubt, stalls, task.depth + 1);
    if (blocked && isRounding(next, blur, size)) {
      double step = Math.max(Tolerances.EPSILON * size, doubt) / 2 + margin(reachable);
      goal = Math.nextDown(reachable - step);
      pending.push(next);
    } else if (!splitByCases(next, models.openKinks())) {
      halve(next, leak > model.error() ? vaguest : model, attempt.point);
    }
  }

  /** Tries to raise a known bound to the goal by searching a model's polynomial. */
  private ModelBound attempt(TaylorModel model, List<TaylorModel> conditions, double known) {
    double error = model.error();
    double termwise = Math.max(known, model.range().lo());
    if (termwise >= goal || error == Double.POSITIVE_INFINITY) {
      return new ModelBound(termwise, Double.NEGATIVE_INFINITY, new double[region.dimension()]);
    }
    PolynomialPatch patch = new PolynomialPatch(model.polynomial(), conditions);
    PatchSearch inner = new PatchSearch(patch, Rounding.addUp(goal, error), budget);
    return new ModelBound(
        Math.max(termwise, Rounding.addDown(inner.bound(), -error)),
        inner.isBlocked() ? inner.value() - error : Double.NEGATIVE_INFINITY,
        inner.point());
  }

  private boolean isRounding(PendingBox task, double error, double size) {
    int p = region.dimension();
    return task.depth < DEPTH_PER_AXIS * p
        && (error <= Math.max(TIGHT * size, yesOrNo ? 0 : VANISHED * largestSize)
            || (task.stalls >= STALLS_PER_AXIS * p && task.doubt <= NOISE * size));
  }

  /** Evaluates the function at a point, and returns the size of its terms there. */
  private double visit(double[] s) {
    Combination.Sample sample = function.at(s);
    if (!Double.isFinite(sample.size())) {
      return 0;
    }
    if (region.contains(s)) {
      largestSize = Math.max(largestSize, sample.size());
      if (sample.value() < leastValue) {
        leastValue = sample.value();
        leastPoint = s;
      }
      if (sample.value() < target - Tolerances.ROUNDING * sample.size()) {
        goal = Math.min(goal, sample.value() - margin(sample.value()));
      }
    }
    return sample.size();
  }

  /** How far below a value that misses the target the goal is put. */
  private double margin(double value) {
    return target == LEAST ? 0 : SHORTFALL * (target - value);
  }

  /** On an interval a kink is one point, and the boxes already end there. */
  private boolean splitByCases(PendingBox task, List<Instruction> kinks) {
    if (region.dimension() == 1 || kinks.isEmpty() || kinks.size() > MAX_OPEN_KINKS) {
      return false;
    }
    for (byte sign : new byte[] {-1, 1}) {
      byte[] signs = Arrays.copyOf(task.signs, function.program().length());
      signs[kinks.get(0).slot] = sign;
      pending.push(new PendingBox(task.box, signs, task.bound, Double.MAX_VALUE, 0, task.depth));
    }
    return true;
  }

  /** Halves a box, and takes the half with the point t first. */
  private void halve(PendingBox task, TaylorModel model, double[] t) {
    int axis = model.culprit() == TaylorModel.NONE ? model.heaviestAxis(1) : model.culprit();
    if (axis == TaylorModel.NONE || !task.box.canHalve(axis) || task.stalls % 2 == 1) {
      axis = task.box.widestAxis(region.box(), axes);
    }
    if (axis == TaylorModel.NONE || task.depth >= DEPTH_PER_AXIS * t.length) {
      goal = Math.min(goal, task.bound);
      bound = Math.min(bound, task.bound);
      return;
    }
    for (boolean upper : new boolean[] {t[axis] < 0, t[axis] >= 0}) {
      Box half = task.box.half(axis, upper);
      pending.push(
          new PendingBox(half, task.signs, task.bound, task.doubt, task.stalls, task.depth));
    }
  }
}
