package io.github.extremal.sip.internal.step;

import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.step.Iterate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The paper's x(t), the solution of A-hat(t) x = b-hat(t), along a track. The held rows are
 * factored once, so a trial solves a system only as large as the rows that move.
 */
final class Interpolation implements DescentPath {
  /** A second solve takes out what the first one's rounding left, which a long move makes large. */
  private static final int SOLVES = 2;

  private final SlackProgram<Slack> program;
  private final double[] start;
  private final Track track;
  private final ActiveRows held;
  private final double[][] free;

  Interpolation(Iterate<Slack> here, Track track) {
    this.program = here.program();
    this.start = here.x();
    this.track = track;
    this.held = new ActiveRows(program);
    track.held().forEach(row -> held.add(here.matrix().cut(row), 0));
    this.free = held.free();
  }

  @Override
  public double end() {
    return track.end();
  }

  @Override
  public double guess() {
    return track.guess();
  }

  @Override
  public double grain() {
    return track.grain();
  }

  @Override
  public Optional<Trial> at(double length) {
    Track.Stance stance = track.at(length);
    List<Cut<Slack>> cuts = stance.rows().stream().map(r -> program.cut(r.functional())).toList();
    RowSpace system = new RowSpace(free.length);
    for (Cut<Slack> cut : cuts) {
      double[] row = Arrays.stream(free).mapToDouble(v -> Vectors.dot(v, cut.normal())).toArray();
      if (!system.add(row, program.tolerances().rank())) {
        return Optional.empty();
      }
    }
    double[] x = start;
    for (int pass = 0; pass < SOLVES; pass++) {
      double[] y = held.meet(x);
      double[] misses = cuts.stream().mapToDouble(cut -> -cut.slack(y) / cut.norm()).toArray();
      x = Vectors.combine(1, y, 1, program.frame().direction(solve(system, misses)));
    }
    // The cost of this tangent is -lambda . rates, so its sign is that of the multiplier.
    Slack slack = program.slack(x);
    double[] rates = new double[cuts.size()];
    Arrays.setAll(
        rates, i -> -stance.rows().get(i).rate().applyAsDouble(slack) / cuts.get(i).norm());
    return Optional.of(Trial.of(program, length, x, solve(system, rates), stance.contacts()))
        .filter(trial -> Double.isFinite(trial.slope()));
  }

  private double[] solve(RowSpace system, double[] values) {
    return Vectors.combination(system.solve(values), free);
  }
}
