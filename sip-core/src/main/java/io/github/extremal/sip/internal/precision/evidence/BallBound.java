package io.github.extremal.sip.internal.precision.evidence;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallElimination;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.model.RowMass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The lower bound that a measure gives. If weights w &gt;= 0 make the rows add up to the cost
 * exactly, no feasible point costs less than sum w b. A computed measure leaves a residual, so the
 * proof encloses a correction of its weights that takes up the residual, and sees that no weight
 * turns negative. With a cost of zero, a positive bound shows that no point is feasible.
 *
 * @param value a ball that holds a bound, or with {@code proved} false, an estimate of one
 */
public record BallBound(Ball value, boolean proved) {
  /**
   * Proves a bound.
   *
   * @param adjustable the atoms whose weights may be corrected
   * @param fixed the others
   */
  public static Optional<BallBound> prove(
      Ball[] cost, List<RowMass> adjustable, List<RowMass> fixed, Work work) {
    List<RowMass> all = new ArrayList<>(adjustable);
    all.addAll(fixed);
    if (!all.stream().allMatch(mass -> mass.row().certain && mass.row().isBounded())) {
      return Optional.empty();
    }
    Ball[] residual = residual(cost, all, work);
    List<BallVector> columns = adjustable.stream().map(mass -> mass.row().a).toList();
    IntToDoubleFunction scales = i -> Math.abs(adjustable.get(i).weight().value());
    Optional<Ball[]> correction =
        new BallElimination(columns, cost.length, scales, true, work).weights(residual);
    if (correction.isEmpty()) {
      return Optional.empty();
    }
    for (int i = 0; i < adjustable.size(); i++) {
      all.set(i, new RowMass(all.get(i).row(), all.get(i).weight().plus(correction.get()[i])));
    }
    Ball bound = sum(all);
    return hasSigns(all) && bound.isBounded()
        ? Optional.of(new BallBound(bound, true))
        : Optional.empty();
  }

  /**
   * Checks a measure that has no proof: each entry of its residual must be lost in the last two
   * thirds of the bits of its terms. The bound is lowered by what the residual is worth at x.
   */
  public static Optional<BallBound> check(Ball[] cost, List<RowMass> measure, Ball[] x, Work work) {
    Ball[] residual = residual(cost, measure, work);
    double[] terms = Arrays.stream(cost).mapToDouble(Ball::magnitude).toArray();
    for (RowMass mass : measure) {
      BallVector a = mass.row().a;
      for (int k = 0; k < a.size(); k++) {
        terms[a.position(k)] += mass.weight().magnitude() * a.entry(k).magnitude();
      }
    }
    Ball bound = sum(measure);
    for (int j = 0; j < cost.length; j++) {
      if (residual[j].magnitude() > Math.scalb(terms[j], -cost[j].bits() / 3)) {
        return Optional.empty();
      }
      bound = bound.widened(residual[j].times(x[j]).magnitude());
    }
    return hasSigns(measure) && bound.isBounded()
        ? Optional.of(new BallBound(bound, false))
        : Optional.empty();
  }

  private static Ball[] residual(Ball[] cost, List<RowMass> measure, Work work) {
    Ball[] residual = cost.clone();
    for (RowMass mass : measure) {
      work.spend(mass.row().a.size());
      mass.row().a.addTo(residual, mass.weight().negate());
    }
    return residual;
  }

  private static Ball sum(List<RowMass> measure) {
    Ball sum = Ball.ZERO;
    for (RowMass mass : measure) {
      sum = sum.plusProduct(mass.weight(), mass.row().b);
    }
    return sum;
  }

  private static boolean hasSigns(List<RowMass> measure) {
    return measure.stream().allMatch(mass -> mass.row().equality || mass.weight().isNonNegative());
  }
}
