package io.github.extremal.sip.internal.proof;

import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Range;
import java.util.ArrayList;
import java.util.List;

/** Bounds a weighted sum of a tape's columns from below on a region, rigorously. */
public final class Prover {
  private Prover() {}

  /**
   * Proves that the sum of weights[j] f_j is at least the target, or finds how far short it falls.
   * The bound holds wherever the functions are defined, and {@link DomainCheck} sees that they are.
   * The same arguments always give the same result, unless the thread's deadline passes: then the
   * proof is incomplete, with the bound that it has.
   */
  public static Proof prove(Tape tape, IndexRegion region, double[] weights, double target) {
    return prove(tape, region, weights, target, new WorkBudget(WorkBudget.OPERATIONS));
  }

  static Proof prove(
      Tape tape, IndexRegion region, double[] weights, double target, WorkBudget budget) {
    Combination function = Combination.ofColumns(tape.program(), weights);
    BoxSearch search = new BoxSearch(function, region, target, budget);
    return search.run(smoothParts(tape, region.box()));
  }

  /** Cuts an interval at its kinks, if there is time. */
  private static List<Box> smoothParts(Tape tape, Box box) {
    if (box.dimension() > 1 || !tape.isExact()) {
      return List.of(box);
    }
    try {
      List<Box> parts = new ArrayList<>();
      for (Tape.Piece piece : tape.pieces(box.side(0).lo(), box.side(0).hi())) {
        parts.add(Box.of(new Range(piece.lo(), piece.hi())));
      }
      return parts;
    } catch (Deadline.Passed e) {
      return List.of(box);
    }
  }
}
