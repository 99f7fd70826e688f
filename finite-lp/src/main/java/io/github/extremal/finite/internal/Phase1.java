package io.github.extremal.finite.internal;

import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.simplex.Simplex;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The program of phase 1, in which each violated bound is approached from its wrong side, at a
 * cost. It changes whenever a violation ends, and is built only when it is asked for.
 */
final class Phase1 {
  private final FiniteProgram user;
  private final Simplex simplex;
  private @Nullable FiniteProgram program;
  private long revision;

  Phase1(FiniteProgram user, Simplex simplex) {
    this.user = user;
    this.simplex = simplex;
  }

  FiniteProgram program() {
    if (program == null || revision != simplex.costRevision()) {
      program = violationsTurnedRound();
      revision = simplex.costRevision();
    }
    return program;
  }

  private FiniteProgram violationsTurnedRound() {
    LpModel model = user.model;
    double[] lower = model.lower.clone();
    double[] upper = model.upper.clone();
    double[] cost = new double[model.n];
    for (int j : IntStream.range(0, model.size()).filter(j -> simplex.charge(j) != 0).toArray()) {
      boolean above = simplex.charge(j) > 0;
      lower[j] = above ? model.upper[j] : Double.NEGATIVE_INFINITY;
      upper[j] = above ? Double.POSITIVE_INFINITY : model.lower[j];
      model.addGradient(j, simplex.charge(j), cost);
    }
    return user.with(lower, upper, cost);
  }
}
