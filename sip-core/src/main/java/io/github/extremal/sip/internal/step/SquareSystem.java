package io.github.extremal.sip.internal.step;

import io.github.extremal.internal.algebra.DenseLu;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * As many cuts as variables, factorised in the user's own variables: one step of Remez's method.
 */
final class SquareSystem {
  private final SlackProgram<Slack> program;
  private final List<Cut<Slack>> cuts;
  private final double[] scales;
  private final DenseLu lu;

  SquareSystem(SlackProgram<Slack> program, List<Cut<Slack>> cuts) {
    this.program = program;
    this.cuts = cuts;
    // Partial pivoting minds the scales of the rows, though not those of the variables.
    this.scales =
        cuts.stream()
            .mapToDouble(cut -> 1 / (cut.isEquation() ? cut.norm() : program.unitOf(cut)))
            .toArray();
    double[][] rows = new double[cuts.size()][];
    Arrays.setAll(rows, i -> Vectors.scale(scales[i], cuts.get(i).a()));
    this.lu = new DenseLu(rows);
  }

  /** The move from x to the point at which every cut is met exactly. */
  double[] shiftOnto(double[] x) {
    double[] misses = new double[scales.length];
    Arrays.setAll(misses, i -> -scales[i] * cuts.get(i).slack(x));
    return lu.solve(misses);
  }

  /** The masses with which the rows add up to the cost. */
  List<DualMeasure.Atom<Slack>> masses() {
    double[] weights = lu.solveTransposed(program.costVector());
    return IntStream.range(0, weights.length)
        .mapToObj(i -> new DualMeasure.Atom<>(cuts.get(i), scales[i] * weights[i]))
        .toList();
  }
}
