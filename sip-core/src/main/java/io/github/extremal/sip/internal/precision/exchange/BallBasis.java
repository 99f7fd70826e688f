package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallElimination;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.ball.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The rows of a basis, factored, and the exchanges since in product form. Immutable. */
final class BallBasis {
  /** The row at a position was replaced by this combination of the rows before. */
  private record Eta(int position, Ball pivot, BallVector others) {}

  private final PoolRow[] rows;
  private final BallElimination factors;
  private final List<Eta> etas;
  private final long size;
  private final Work work;

  private BallBasis(PoolRow[] rows, BallElimination factors, List<Eta> etas, long size, Work work) {
    this.rows = rows;
    this.factors = factors;
    this.etas = etas;
    this.size = size;
    this.work = work;
  }

  /** Factors some rows; empty if they depend on each other. */
  static Optional<BallBasis> of(PoolRow[] rows, Work work) {
    List<BallVector> columns = Arrays.stream(rows).map(row -> row.a).toList();

    BallElimination factors =
        new BallElimination(columns, rows.length, i -> 1 / rows[i].norm, false, work);
    return factors.isRegular()
        ? Optional.of(new BallBasis(rows, factors, List.of(), factors.size(), work))
        : Optional.empty();
  }

  List<PoolRow> rows() {
    return Arrays.asList(rows);
  }

  PoolRow row(int position) {
    return rows[position];
  }

  /** The weights with which the rows add up to a vector. */
  Ball[] weights(Ball[] sum) {
    work.spend(size);
    Ball[] w = factors.weights(sum).orElseThrow();
    for (Eta eta : etas) {
      w[eta.position] = w[eta.position].over(eta.pivot);
      eta.others.takeFrom(w, w[eta.position]);
    }
    return w;
  }

  /** The point at which the rows have these values. */
  Ball[] point(Ball[] values) {
    work.spend(size);
    Ball[] b = values.clone();
    for (int e = etas.size() - 1; e >= 0; e--) {
      Eta eta = etas.get(e);
      b[eta.position] = eta.others.shortfall(b[eta.position], b).over(eta.pivot);
    }
    return factors.point(b);
  }

  /**
   * The basis with one row replaced. It is factored afresh once the exchanges cost as much in a
   * solve as the factors do.
   *
   * @param weights those with which the present rows add up to the new one
   */
  Optional<BallBasis> exchanged(int position, PoolRow row, Ball[] weights) {
    PoolRow[] next = rows.clone();
    next[position] = row;
    Ball[] others = weights.clone();
    others[position] = Ball.ZERO;
    BallVector sparse = BallVector.of(others).middles();
    long longer = size + sparse.size() + 1;
    if (longer > 2 * factors.size() + rows.length) {
      return of(next, work);
    }
    List<Eta> more = new ArrayList<>(etas);
    more.add(new Eta(position, weights[position], sparse));
    return Optional.of(new BallBasis(next, factors, more, longer, work));
  }
}
