package io.github.extremal.sip.internal.function;

import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.enclosure.SlotModels;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.ArrayList;
import java.util.List;

/** Cuts an interval wherever the selector of an abs, min or max changes sign. */
final class Kinks {
  private static final Monomials BASIS = Monomials.of(1, 6);

  /** A selector this small beside its operands is zero, as far as rounding can tell. */
  private static final double NOISE = 0x1p-46;

  /** A model with an error this small beside its slope has the zeros of its polynomial. */
  private static final double SHARP = 0x1p-30;

  /** The most panels for one kink. After that the panels in hand are only sampled. */
  private static final int MAX_PANELS = 200_000;

  private static final int MAX_DEPTH = 60;

  /** A selector that involves a lambda has no enclosure, and is sampled this many times. */
  private static final int LAMBDA_SAMPLES = 1024;

  /** A part of the interval, with the signs of the selectors that have been looked at. */
  private static final class Part {
    final double lo;
    final double hi;
    final byte[] signs;

    Part(double lo, double hi, byte[] signs) {
      this.lo = lo;
      this.hi = hi;
      this.signs = signs;
    }
  }

  private final Tape tape;
  private final Program program;
  private int panels;

  Kinks(Tape tape) {
    this.tape = tape;
    this.program = tape.program();
  }

  /** Inner kinks come first in a program, so a selector is smooth on each part that it meets. */
  List<Tape.Piece> cut(double lo, double hi) {
    List<Part> parts = List.of(new Part(lo, hi, new byte[program.length()]));
    for (Instruction kink : program.kinks) {
      boolean[] wanted = new boolean[program.length()];
      wanted[kink.selector] = true;
      program.addOperands(wanted);
      panels = 0;
      List<Part> finer = new ArrayList<>();
      for (Part part : parts) {
        split(part, kink, samples(part, kink, wanted), finer);
      }
      parts = finer;
    }
    List<Tape.Piece> pieces = new ArrayList<>();
    for (Part part : parts) {
      pieces.add(new Tape.Piece(part.lo, part.hi, tape.frozen(part.signs)));
    }
    return pieces;
  }

  /** Rising points, between neighbours of which the selector changes sign once at most. */
  private List<Double> samples(Part part, Instruction kink, boolean[] wanted) {
    List<Double> points = new ArrayList<>(List.of(part.lo));
    if (program.isOpaque(kink.selector)) {
      for (int i = 1; i <= LAMBDA_SAMPLES; i++) {
        points.add(Math.min(part.hi, part.lo + (part.hi - part.lo) * i / LAMBDA_SAMPLES));
      }
      return points;
    }
    refine(Box.of(new Range(part.lo, part.hi)), part, kink, wanted, 0, points);
    return points;
  }

  private void refine(
      Box panel, Part part, Instruction kink, boolean[] wanted, int depth, List<Double> points) {
    Deadline.poll();
    boolean last = depth == MAX_DEPTH || ++panels > MAX_PANELS || !panel.canHalve(0);
    if (last || isSimple(new SlotModels(program, panel, BASIS, wanted, part.signs), kink)) {
      // The selector may be zero at both ends, as s(s - 1) is, and then only the middle has its
      // sign.
      points.add(panel.side(0).middle());
      points.add(panel.side(0).hi());
    } else {
      refine(panel.half(0, false), part, kink, wanted, depth + 1, points);
      refine(panel.half(0, true), part, kink, wanted, depth + 1, points);
    }
  }

  /** Whether the selector keeps its sign, is monotone, or is lost in rounding. */
  private boolean isSimple(SlotModels models, Instruction kink) {
    Range range = models.range(kink.selector);
    if (!range.straddlesZero()) {
      return true;
    }
    TaylorModel model = models.model(kink.selector);
    double bend = 0;
    for (int k = 2; k <= model.degree(); k++) {
      bend += k * Math.abs(model.term(k));
    }
    double slope = Math.abs(model.term(1));
    Instruction selector = program.instruction(kink.selector);
    boolean sum = selector.op == Op.ADD || selector.op == Op.SUBTRACT;
    return (slope > 2 * bend && model.error() <= SHARP * slope)
        || (sum && range.magnitude() <= NOISE * Math.abs(models.model(selector.left).term(0)));
  }

  private void split(Part part, Instruction kink, List<Double> points, List<Part> parts) {
    double start = part.lo;
    double before = part.lo;
    int sign = 0;
    for (double point : points) {
      Deadline.poll();
      int here = signAt(kink, point);
      if (here * sign < 0) {
        double root = root(kink, before, point, sign);
        if (root >= part.hi) {
          break;
        }
        if (root > start) {
          parts.add(withSign(part, start, root, kink, sign));
          start = root;
        }
      }
      if (here != 0) {
        sign = here;
        before = point;
      }
    }
    parts.add(withSign(part, start, part.hi, kink, sign));
  }

  private static Part withSign(Part part, double lo, double hi, Instruction kink, int sign) {
    byte[] signs = lo == part.lo && hi == part.hi ? part.signs : part.signs.clone();
    signs[kink.slot] = (byte) (sign < 0 ? -1 : 1);
    return new Part(lo, hi, signs);
  }

  /**
   * Bisects down to a zero, or to the nearer of two neighbouring doubles, which leaves no sliver at
   * an end that is the zero rounded.
   */
  private double root(Instruction kink, double from, double to, int signAtFrom) {
    double lo = from;
    double hi = to;
    // Halving would reach 0 only through the underflows of a selector such as s^3.
    double middle = lo < 0 && hi > 0 ? 0 : lo / 2 + hi / 2;
    while (lo < middle && middle < hi) {
      int sign = signAt(kink, middle);
      if (sign == 0) {
        return middle;
      }
      lo = sign == signAtFrom ? middle : lo;
      hi = sign == signAtFrom ? hi : middle;
      middle = lo / 2 + hi / 2;
    }
    return Math.abs(valueAt(kink, lo)) < Math.abs(valueAt(kink, hi)) ? lo : hi;
  }

  private int signAt(Instruction kink, double s) {
    return (int) Math.signum(valueAt(kink, s));
  }

  private double valueAt(Instruction kink, double s) {
    return tape.slotValue(kink.selector, s);
  }
}
