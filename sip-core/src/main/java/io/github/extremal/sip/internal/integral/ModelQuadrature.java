package io.github.extremal.sip.internal.integral;

import io.github.extremal.Tolerances;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.enclosure.SlotModels;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.integral.Integrals.Estimate;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.interval.Wide;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.PriorityQueue;

/**
 * Integrates Taylor models over an interval, halving the panel with the largest error until only
 * rounding is left. The errors are bounds, so no spike is missed.
 */
final class ModelQuadrature {
  private static final Monomials BASIS = Monomials.of(1, 20);

  /** About a second of work, and enough for some ten thousand waves. */
  private static final int MAX_HALVINGS = 50_000;

  /** Halving that leaves more than this share of the error has not shrunk it. */
  private static final double PROGRESS = 0.75;

  private record Panel(Box box, Estimate estimate) implements Comparable<Panel> {
    @Override
    public int compareTo(Panel other) {
      return Double.compare(other.estimate.error(), estimate.error());
    }
  }

  private final Program program;
  private final PriorityQueue<Panel> open = new PriorityQueue<>();
  private Estimate settled = Estimate.ZERO;

  private ModelQuadrature(Program program) {
    this.program = program;
  }

  /** The integral of a tape's one column. */
  static Estimate of(Tape tape, Range range) {
    ModelQuadrature quadrature = new ModelQuadrature(tape.program());
    for (Tape.Piece piece : tape.pieces(range.lo(), range.hi())) {
      quadrature.open.add(quadrature.panel(Box.of(new Range(piece.lo(), piece.hi()))));
    }
    return quadrature.run();
  }

  private Estimate run() {
    for (int i = 0; i < MAX_HALVINGS && !open.isEmpty(); i++) {
      Deadline.poll();
      if (open.element().estimate.error() * open.size()
          <= Tolerances.EPSILON / 8 * settled.size()) {
        break;
      }
      Panel panel = open.remove();
      Estimate whole = panel.estimate;
      if (isWithin(whole, Tolerances.EPSILON) || !panel.box.canHalve(0)) {
        settled = settled.plus(whole);
        continue;
      }
      Panel left = panel(panel.box.half(0, false));
      Panel right = panel(panel.box.half(0, true));
      Estimate halves = left.estimate.plus(right.estimate);
      if (halves.error() > PROGRESS * whole.error() && isWithin(halves, Integrals.NOISE)) {
        settled = settled.plus(halves);
      } else {
        open.add(left);
        open.add(right);
      }
    }
    for (Panel panel : open) {
      settled = settled.plus(panel.estimate);
    }
    return settled;
  }

  private static boolean isWithin(Estimate estimate, double share) {
    return estimate.error() <= share * estimate.size() && Double.isFinite(estimate.error());
  }

  private Panel panel(Box box) {
    SlotModels models = new SlotModels(program, box, BASIS, program.allSlots(), SlotModels.FREE);
    TaylorModel model = models.model(program.slotOf(0));
    Range side = box.side(0);
    double radius = side.radius();

    // The model's own interval passes each end of the panel by a rounding error.
    double pastLo = radius - (side.middle() - side.lo());
    double pastHi = radius - (side.hi() - side.middle());
    Wide mean = Wide.of(0);
    double excess = 0;
    for (int k = model.degree(); k >= 0; k--) {
      mean = k % 2 == 0 ? mean.plus(Wide.of(model.term(k)).dividedBy(k + 1)) : mean;
      excess += model.term(k) * (pastHi + (k % 2 == 0 ? pastLo : -pastLo));
    }
    double scale = program.scaleOf(0);
    double weight = 2 * radius * Math.abs(scale);
    Wide value = mean.times(2 * radius).plus(Wide.of(-excess)).times(scale);
    return new Panel(box, new Estimate(value, weight * model.error(), weight * size(models)));
  }

  /** The size of the column's terms before they cancel. */
  private double size(SlotModels models) {
    double[] sizes = new double[program.length()];
    for (Instruction step : program.code) {
      TaylorModel model = models.model(step.slot);
      sizes[step.slot] =
          switch (step.op) {
            case ADD, SUBTRACT -> sizes[step.left] + sizes[step.right];
            case SCALE -> Math.abs(step.number) * sizes[step.left];
            default -> Math.abs(model.term(0)) + model.variation();
          };
    }
    return sizes[program.slotOf(0)];
  }
}
