package io.github.extremal.sip.internal.proof;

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
   * The same arguments always give the same result.
   */
  public static Proof prove(Tape tape, IndexRegion region, double[] weights, double target) {
    return prove(tape, region, weights, target, new WorkBudget(WorkBudget.OPERATIONS));
  }

  static Proof prove(
      Tape tape, IndexRegion region, double[] weights, double target, WorkBudget budget) {
    Combination function = Combination.ofColumns(tape.program(), weights);
    BoxSearch search = new BoxSearch(function, region, target, budget);
    List<Box> start = new ArrayList<>();
    Box box = region.box();
    if (region.dimension() == 1 && tape.isExact()) {
      for (Tape.Piece piece : tape.pieces(box.side(0).lo(), box.side(0).hi())) {
        start.add(Box.of(new Range(piece.lo(), piece.hi())));
      }
    } else {
      start.add(box);
    }
    return search.run(start);
  }
}
