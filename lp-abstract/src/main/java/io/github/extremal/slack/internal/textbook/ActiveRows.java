package io.github.extremal.slack.internal.textbook;

import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Independent rows under the equations, and the moves in the frame that bring them to zero. */
final class ActiveRows<Z> {
  private final SlackProgram<Z> program;
  private final RowSpace space;
  private final List<Cut<Z>> cuts;

  ActiveRows(SlackProgram<Z> program) {
    this.program = program;
    this.space = program.equationSpace();
    this.cuts = new ArrayList<>(program.equations());
  }

  /** Adds a row, unless it lies within this distance of the others. */
  boolean add(Cut<Z> cut, double tolerance) {
    return space.add(cut.normal(), tolerance) && cuts.add(cut);
  }

  RowSpace space() {
    return space;
  }

  /** An orthonormal basis of the directions in the frame that keep the rows. */
  double[][] free() {
    return IntStream.range(0, space.nullity())
        .mapToObj(i -> space.nullVector(i).clone())
        .toArray(double[][]::new);
  }

  /** The point near x at which the rows are zero. Any further rows of the space do not change. */
  double[] meet(double[] x) {
    double[] misses = new double[space.rank()];
    for (int i = 0; i < cuts.size(); i++) {
      misses[i] = -cuts.get(i).slack(x) / cuts.get(i).norm();
    }
    return Vectors.combine(1, x, 1, program.frame().direction(space.solve(misses)));
  }
}
