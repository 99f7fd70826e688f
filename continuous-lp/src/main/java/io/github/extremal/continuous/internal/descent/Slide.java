package io.github.extremal.continuous.internal.descent;

import com.google.common.collect.ListMultimap;
import io.github.extremal.continuous.internal.model.Times;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The outcome of moving all breakpoints at once to their best places.
 *
 * @param schedule the new point
 * @param moved whether it differs from the old one by more than rounding error
 * @param prices by piece and quantity, what the breakpoints' multipliers make a level worth
 */
public record Slide(Schedule schedule, boolean moved, List<double[]> prices) {
  /**
   * The curvatures of flat breakpoints in successive solves. Large ones magnify rounding error
   * least, and settle most slides. Small ones follow a gentle slope to its end.
   */
  private static final double[] DAMPING = {1e-2, 1e-4, 1e-6};

  /** Slides until the breakpoints stand still. Empty if no breakpoints make the modes feasible. */
  public static Optional<Slide> of(Schedule from) {
    return of(from.allowances, from.sequence());
  }

  static Optional<Slide> of(Allowances allowances, Sequence from) {
    Sequence sequence = from.tidied(true);
    boolean moved = sequence.size() < from.size();
    for (int round = 0; ; round++) {
      BreakpointQp qp = new BreakpointQp(allowances.form(), sequence, DAMPING[round]);
      Sequence solved = qp.solution();
      double[] breaks = solved.breaks();
      moved |= qp.hasMoved();
      sequence = solved.tidied(true);
      if (qp.isExact() || !qp.hasMoved() || round == DAMPING.length - 1) {
        double[][] prices = qp.prices();
        double[] kept = sequence.breaks();
        List<double[]> carried =
            IntStream.range(0, sequence.size())
                .mapToObj(n -> prices[Times.pieceAt(breaks, Times.middle(kept, n))])
                .toList();
        boolean changed = moved;
        return Schedule.ifFeasible(allowances, sequence).map(to -> new Slide(to, changed, carried));
      }
    }
  }

  /**
   * Offers new modes a place in a schedule, with no length, and slides once.
   *
   * @param offers the modes for the start of piece n under the key 2n, and for its end under 2n + 1
   * @return the cheaper point; empty if no breakpoint moved
   */
  static Optional<Schedule> admit(Schedule from, ListMultimap<Integer, Mode> offers) {
    if (offers.isEmpty()) {
      return Optional.empty();
    }
    Sequence sequence = new Sequence(from.form);
    for (int n = 0; n < from.pieces(); n++) {
      offer(sequence, offers.get(2 * n), from.breaks[n]);
      sequence.add(from.modes.get(n), from.breaks[n + 1]);
      offer(sequence, offers.get(2 * n + 1), from.breaks[n + 1]);
    }
    BreakpointQp qp = new BreakpointQp(from.form, sequence, DAMPING[0]);
    return qp.hasMoved()
        ? Schedule.ifFeasible(from.allowances, qp.solution().tidied(true))
        : Optional.empty();
  }

  /** Adds modes in the order of an optimum, each once, since the work is cubic in their number. */
  private static void offer(Sequence sequence, List<Mode> modes, double time) {
    for (Mode mode : modes.stream().sorted(Comparator.comparingDouble(m -> -m.drift())).toList()) {
      if (sequence.size() == 0 || !mode.isSameAs(sequence.mode(sequence.size() - 1))) {
        sequence.add(mode, time);
      }
    }
  }
}
