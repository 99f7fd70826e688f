package org.example.bangbang;

import io.github.extremal.Values;
import io.github.extremal.slack.SymmetricMatrix;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Moves y until the control that its switching function calls for meets the rows: the optimum. */
final class NewtonRule implements DescentRule<Control> {
  private static final int STEPS = 12;

  @Override
  public Optional<Move<Control>> descend(LocalGeometry<Control> here) {
    ControlProgram program = ((ControlGeometry) here).program;
    Optional<SwitchingFunction> prices =
        ((ControlGeometry) here).pricing().map(GridOptimum::prices);
    for (int step = 0; step < STEPS; step++) {
      prices = prices.map(known -> improved(program, known));
    }
    return prices
        .map(SwitchingFunction::bangBang)
        .filter(u -> program.unmetEquations(u).isEmpty() && program.cost(u) < here.cost())
        .map(
            u ->
                Move.to(
                    "slide",
                    program.geometryAt(u),
                    () -> "All switches move to zeros of the switching function."));
  }

  /** A change dy moves a switch by dy.f / |slope|, and the rows by f times that. */
  private static SwitchingFunction improved(ControlProgram program, SwitchingFunction prices) {
    ControlProblem problem = program.problem();
    double[] y = prices.y().toDoubleArray();
    Map<Double, Double> zeros = prices.zeros();
    SymmetricMatrix jacobian =
        SymmetricMatrix.of(
            y.length,
            (i, j) ->
                zeros.entrySet().stream()
                    .mapToDouble(
                        z ->
                            problem.value(i + 1, z.getKey())
                                * problem.value(j + 1, z.getKey())
                                / Math.abs(z.getValue()))
                    .sum());
    Control u = prices.bangBang();
    for (Values v : jacobian.eigenvectors()) {
      double rate = jacobian.between(v, v);
      double lack =
          IntStream.range(0, y.length)
              .mapToDouble(i -> v.get(i) * program.shortfall(i + 1, u))
              .sum();
      if (rate > program.tolerances().rank() * jacobian.norm()) {
        Arrays.setAll(y, i -> y[i] + lack / rate * v.get(i));
      }
    }
    return new SwitchingFunction(problem, Values.of(y));
  }

  @Override
  public int rank() {
    return -1;
  }
}
