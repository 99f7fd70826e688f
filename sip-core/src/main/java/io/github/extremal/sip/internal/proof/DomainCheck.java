package io.github.extremal.sip.internal.proof;

import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.enclosure.SlotRanges;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.expression.Printer;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Special;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds poles, points outside a function's domain, and overflow, anywhere in an index set. */
public final class DomainCheck {
  /**
   * An operation that fails at a point.
   *
   * @param isPole whether its operand is on an open edge of its domain there, so that the function
   *     around it may yet have a limit
   */
  public record Fault(Instruction step, String cause, Values at, boolean isPole) {
    /** The expression, the cause and the point. */
    public String describe(List<String> names) {
      return step.describe(names) + " " + cause + " at " + Printer.point(at.toDoubleArray(), names);
    }
  }

  /** An operand may pass the edge of a closed domain by this fraction of its terms: rounding. */
  private static final double EDGE = 4 * Tolerances.ROUNDING;

  /** A coordinate of a pole that is this small beside its range is reported as 0. */
  private static final double NEAR_ZERO = 0x1p-70;

  /** Enough halvings to bring a pole's place within {@link #NEAR_ZERO} of the range. */
  private static final int BISECTIONS = 80;

  private static final double NO_END = Double.POSITIVE_INFINITY;

  /** The most boxes that are looked at for an overflow. */
  private static final int MAX_BOXES = 20_000;

  private final Program program;
  private final IndexRegion region;
  private final String constraint;
  private @Nullable Fault fault;

  private DomainCheck(Tape tape, IndexRegion region, String constraint) {
    this.program = tape.program();
    this.region = region;
    this.constraint = constraint;
  }

  /**
   * Checks every column. A lambda, and whatever is computed from one, is left to be checked where
   * it is called.
   *
   * @return the first fault
   * @throws InputException if a constant is not finite
   */
  public static Optional<Fault> find(Tape tape, IndexRegion region, String constraint) {
    DomainCheck check = new DomainCheck(tape, region, constraint);
    check.run();
    return Optional.ofNullable(check.fault);
  }

  private void run() {
    for (int j = 0; j < program.columns(); j++) {
      requireFinite(program.scaleOf(j));
    }
    Range[] ranges = SlotRanges.of(program, region.box(), program.allSlots());
    boolean[] unguarded = program.unguarded();
    for (int slot = 0; slot < program.length() && fault == null; slot++) {
      Instruction step = program.instruction(slot);
      requireFinite(step.number);
      if (unguarded[slot] && !program.isOpaque(slot) && !step.isTotal()) {
        checkDomain(step, ranges[step.left], ranges[step.right]);
        Deadline.poll();
      }
    }
    for (int j = 0; j < program.columns(); j++) {
      if (fault == null && !program.isOpaque(program.slotOf(j)) && mayOverflow(j, ranges)) {
        checkOverflow(j);
      }
    }
  }

  private void requireFinite(double constant) {
    if (!Double.isFinite(constant)) {
      String reason =
          "a constant is "
              + (Double.isNaN(constant) ? "undefined (NaN)" : "infinite")
              + ": look for a division by zero, an overflow or a function outside its domain";
      throw constraint.isEmpty()
          ? new InputException(reason)
          : InputException.inConstraint(constraint, reason);
    }
  }

  private void checkDomain(Instruction step, Range x, Range y) {
    String argument = "is undefined, since its argument is ";
    switch (step.op) {
      case DIVIDE -> requireNonZero(step, step.right, y, "has a pole (division by zero)");
      case LOG, LOG2, LOG10 -> requireBetween(step, x, 0, NO_END, argument + "not positive,");
      case LOG1P -> requireBetween(step, x, -1, NO_END, argument + "not above -1,");
      case ATANH -> requireBetween(step, x, -1, 1, argument + "not between -1 and 1,");
      case SQRT -> requireWithin(step, x, 0, NO_END, argument + "negative,");
      case ACOSH -> requireWithin(step, x, 1, NO_END, argument + "below 1,");
      case ASIN, ACOS -> requireWithin(step, x, -1, 1, argument + "outside [-1, 1],");
      case BESSELJ -> {
        double reach = Math.nextUp(Special.BESSEL_REACH);
        requireBetween(
            step, x, -reach, reach, "cannot be computed, since its argument passes 10000 in size,");
      }
      case GAMMA, POLYGAMMA -> {
        double below = Math.min(0, Math.floor(someValue(step.left)));
        requireBetween(step, x, below, below < 0 ? below + 1 : NO_END, "has a pole");
      }
      case TAN -> {
        // The poles are no doubles, so the argument must keep clear of them by their rounding.
        double branch = Math.rint(someValue(step.left) / Math.PI);
        double from = (branch - 0.5) * Math.PI;
        double to = (branch + 0.5) * Math.PI;
        if (!Elementary.tan(x).isBounded()) {
          double lo = from + Tolerances.ROUNDING * Math.abs(from);
          requireBetween(
              step, Range.WHOLE, lo, to - Tolerances.ROUNDING * Math.abs(to), "has a pole");
        }
      }
      default -> checkPower(step, x, y);
    }
  }

  /** A slot's value at one point of the region, which tells on what side of a pole it lies. */
  private double someValue(int slot) {
    return program.slotValues(region.somePoint())[slot];
  }

  private void checkPower(Instruction step, Range x, Range y) {
    if (step.op == Op.RAISE || step.number != Math.rint(step.number)) {
      requireWithin(step, x, 0, NO_END, "is undefined, since its base is negative,");
    }
    String pole = "has a pole (a negative power of zero)";
    if (step.op == Op.POWER && step.number < 0) {
      requireNonZero(step, step.left, x, pole);
    } else if (step.op == Op.RAISE && x.lo() <= 0 && y.lo() < 0) {
      double[] zero = zeroOf(Combination.ofSlot(program, 0, 1, step.left));
      if (zero.length > 0 && program.slotValues(zero)[step.right] < 0) {
        report(step, pole, zero, true);
      }
    }
  }

  /** Requires the operand to lie strictly between two numbers. */
  private void requireBetween(Instruction step, Range x, double lo, double hi, String cause) {
    if (x.hi() >= hi && hi < NO_END) {
      requireNoZero(step, Combination.ofSlot(program, hi, -1, step.left), cause);
    }
    if (x.lo() <= lo) {
      requireNoZero(step, Combination.ofSlot(program, -lo, 1, step.left), cause);
    }
  }

  private void requireNonZero(Instruction step, int slot, Range range, String cause) {
    if (range.holdsZero()) {
      double sign = someValue(slot) < 0 ? -1 : 1;
      requireNoZero(step, Combination.ofSlot(program, 0, sign, slot), cause);
    }
  }

  /** Requires the operand to lie between two numbers, or on them. */
  private void requireWithin(Instruction step, Range x, double lo, double hi, String cause) {
    if (x.hi() > hi) {
      requireAtLeastZero(step, Combination.ofSlot(program, hi, -1, step.left), cause);
    }
    if (x.lo() < lo) {
      requireAtLeastZero(step, Combination.ofSlot(program, -lo, 1, step.left), cause);
    }
  }

  private void requireAtLeastZero(Instruction step, Combination operand, String cause) {
    double size = operand.at(region.somePoint()).size();
    Proof proof =
        search(operand, -Math.min(EDGE * size, Program.DOMAIN_MARGIN)).run(List.of(region.box()));
    double[] point = proof.at().toDoubleArray();

    if (proof.leastValue() < -EDGE * Math.max(size, operand.at(point).size())
        || (proof.leastValue() < 0 && Double.isNaN(program.slotValues(point)[step.slot]))) {
      report(step, cause, point, false);
    }
  }

  private void requireNoZero(Instruction step, Combination operand, String cause) {
    double[] zero = zeroOf(operand);
    if (zero.length > 0) {
      report(step, cause, zero, true);
    }
  }

  /** A point where a function that should be positive is not, or else an empty array. */
  private double[] zeroOf(Combination function) {
    Proof proof = search(function, Double.MIN_VALUE).decide();
    Deadline.poll();
    if (proof.lowerBound() > 0 || (!proof.complete() && proof.leastValue() > 0)) {
      return new double[0];
    }
    double[] bad = proof.at().toDoubleArray();
    double[] good = region.somePoint();
    if (function.at(good).value() <= 0) {
      return good;
    }
    for (int i = 0; i < BISECTIONS && proof.leastValue() < 0; i++) {
      double[] middle = Vectors.combine(0.5, good, 0.5, bad);
      if (function.at(middle).value() > 0) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return tidied(bad);
  }

  /** Halving comes ever closer to a coordinate of 0 and does not reach it. */
  private double[] tidied(double[] s) {
    for (int axis = 0; axis < s.length; axis++) {
      Range side = region.box().side(axis);
      if (side.straddlesZero() && Math.abs(s[axis]) < NEAR_ZERO * side.magnitude()) {
        s[axis] = 0;
      }
    }
    return s;
  }

  private BoxSearch search(Combination function, double target) {
    return new BoxSearch(function, region, target, new WorkBudget(WorkBudget.OPERATIONS));
  }

  private boolean mayOverflow(int column, Range[] ranges) {
    return !ranges[program.slotOf(column)].times(program.scaleOf(column)).isBounded();
  }

  /**
   * Halves the boxes on which a column has no finite enclosure, looking for a value that is not.
   */
  private void checkOverflow(int column) {
    boolean[] wanted = new boolean[program.length()];
    wanted[program.slotOf(column)] = true;
    program.addOperands(wanted);
    boolean[] axes = program.axesOf(wanted, region.dimension());
    Deque<Box> pending = new ArrayDeque<>(List.of(region.box()));
    for (int seen = 0; seen < MAX_BOXES && fault == null && !pending.isEmpty(); seen++) {
      Deadline.poll();
      Box box = region.clip(pending.remove());
      if (box != null && mayOverflow(column, SlotRanges.of(program, box, wanted))) {
        for (int corner = -1; corner <= 1; corner++) {
          double[] t = new double[box.dimension()];
          Arrays.fill(t, corner);
          requireFiniteAt(box.point(t), column, wanted);
        }
        int axis = box.widestAxis(region.box(), axes);
        if (axis != TaylorModel.NONE) {
          pending.add(box.half(axis, false));
          pending.add(box.half(axis, true));
        }
      }
    }
  }

  private void requireFiniteAt(double[] s, int column, boolean[] wanted) {
    double[] values = program.slotValues(s);
    int last = program.slotOf(column);
    if (region.contains(s) && !Double.isFinite(program.scaleOf(column) * values[last])) {
      int slot = 0;
      while (slot < last && !(wanted[slot] && !Double.isFinite(values[slot]))) {
        slot++;
      }
      report(program.instruction(slot), "overflows (it is too large for a double)", s, false);
    }
  }

  private void report(Instruction step, String cause, double[] s, boolean isPole) {
    fault = fault == null ? new Fault(step, cause, Values.of(s), isPole) : fault;
  }
}
