package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Status;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.internal.pool.PoolSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Seeks a direction in a box that lowers the cost and no slack, by rounds of cuts. */
final class SparseRaySearch {
  /** The room that a direction should leave, as a share of the terms, so that it can be proved. */
  private static final double ROOM = 1e-3;

  /** Each round divides a violation by about four, so more rounds would only chase rounding. */
  private static final int ROUNDS = 30;

  private SparseRaySearch() {}

  /** A direction that passes the test, if one is found from these cuts. */
  static Optional<double[]> find(
      SparseModel model,
      PoolSolver.Provider solvers,
      List<SparseCut> cuts,
      double[] units,
      Predicate<double[]> isRay) {
    Lift none = Lift.none(model, units, 0);
    CutPool pool = new CutPool(model, solvers.create(), none);
    pool.add(cuts.stream().filter(cut -> model.isSearched(cut.source())).toList());
    pool.setBox(1, units);
    Centring centring = new Centring(model, pool, solvers.create(), ROOM);
    for (int round = 0; round < ROUNDS; round++) {
      PoolOptimum steepest = pool.solve();
      double slope = Vectors.dot(model.cost, steepest.x());
      if (steepest.status() != Status.OPTIMAL || !(slope < 0)) {
        break;
      }
      List<SparseCut> more = new ArrayList<>();
      for (double[] found : List.of(steepest.x(), centring.below(slope / 2).orElse(steepest.x()))) {
        double[] direction = pool.withoutNoise(found);
        List<SparseCut> violated = model.separate(direction, none).cuts();
        if (violated.isEmpty() && isRay.test(direction)) {
          return Optional.of(direction);
        }
        more.addAll(violated);
      }
      if (more.isEmpty()) {
        break;
      }
      pool.add(more);
      centring.add(more);
    }
    return Optional.empty();
  }
}
