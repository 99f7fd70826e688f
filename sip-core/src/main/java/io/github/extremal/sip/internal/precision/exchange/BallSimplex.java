package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.exchange.Exchange.Finding;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.RowMass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The dual simplex method for: minimise c.x + sum limit_j |x_j| over a pool of rows. The weights
 * stay feasible, so rows may be added and right-hand sides moved between solves at little cost. It
 * has no rule against cycling: its callers make the cost generic.
 */
final class BallSimplex {

  /** The box is 2^300 units wide, which is as good as infinite and leaves doubles some range. */
  private static final int BOX = 300;

  /** A solve that is not cycling takes a few pivots for each variable. */
  private static final int PIVOTS_PER_VARIABLE = 200;

  /** A new basis is worth its factors if it saves this many pivots, and one in as many rows. */
  private static final int FEWEST_AT_ONCE = 3;

  private record Candidate(PoolRow row, double violation) {}

  private static final Comparator<Candidate> WORST_FIRST =
      Comparator.comparingDouble(candidate -> -Math.abs(candidate.violation));

  private final int n;
  private final Ball[] limits;
  private final double finest;
  private final Work work;
  private final List<PoolRow> pool;

  /** For each anchor outside the basis, the sign of its weight, which is at a limit. */
  private final int[] sides;

  private final Ball[] weights;
  private BallBasis basis;
  private Ball[] x;
  private ToDoubleFunction<PoolRow> margins = row -> 0;

  /** From earlier points to x, in doubles. */
  private final IdentityHashMap<Ball[], double[]> moves = new IdentityHashMap<>();

  /**
   * Starts from the corner of the box that the cost points to.
   *
   * @param units the size that is expected of each variable
   * @param finest a violation below this share of a row's terms is none
   */
  BallSimplex(Ball[] cost, Ball[] limits, double[] units, double finest, Work work) {
    this.n = cost.length;
    this.limits = limits;
    this.finest = finest;
    this.work = work;
    pool = new ArrayList<>();
    sides = new int[n];
    weights = new Ball[n];
    x = BallVector.zeros(n);
    PoolRow[] first = new PoolRow[n];
    for (int j = 0; j < n; j++) {
      Ball one = Ball.of(1, cost[j].bits());
      Ball far = Ball.of(-units[j], one.bits()).scalb(BOX);
      PoolRow anchor =
          new PoolRow(PoolRow.Role.ANCHOR, BallVector.single(j, one), Ball.ZERO, null, units[j]);
      PoolRow above = new PoolRow(PoolRow.Role.BOX, anchor.a, far, null, units[j]);
      PoolRow below =
          new PoolRow(PoolRow.Role.BOX, BallVector.single(j, one.negate()), far, null, units[j]);
      pool.addAll(List.of(anchor, above, below));
      Ball excess = cost[j].abs().minus(limits[j]).middle();
      sides[j] = excess.signum() > 0 ? cost[j].signum() : 0;
      first[j] = sides[j] == 0 ? anchor : sides[j] > 0 ? above : below;
      weights[j] = sides[j] == 0 ? cost[j].middle() : excess;
    }
    basis = BallBasis.of(first, work).orElseThrow();
  }

  /** A copy, which goes its own way. */
  BallSimplex(BallSimplex other) {
    n = other.n;
    limits = other.limits;
    finest = other.finest;
    work = other.work;
    pool = new ArrayList<>(other.pool);
    sides = other.sides.clone();
    weights = other.weights.clone();
    basis = other.basis;
    x = other.x;
    margins = other.margins;
  }

  void add(PoolRow row) {
    pool.add(row);
  }

  int size() {
    return pool.size();
  }

  /** Asks each of the user's inequalities for this much slack. */
  void setMargins(ToDoubleFunction<PoolRow> value) {
    margins = value;
  }

  /** The point of the last solve. Nobody may change it. */
  Ball[] point() {
    return x;
  }

  /** The user's rows in the basis, with their weights. */
  List<RowMass> measure() {
    List<RowMass> measure = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      BallRow source = basis.row(i).source;
      if (source != null) {
        measure.add(new RowMass(source, weights[i]));
      }
    }
    return measure;
  }

  /**
   * Pivots until no row is violated. Each pass over the pool lists the worst rows, and the pivots
   * that follow price only those.
   *
   * @param likely rows to try before the first pass
   */
  Finding solve(List<PoolRow> likely) {

    locate();
    List<PoolRow> listed = likely;
    for (int pivots = 0; pivots < PIVOTS_PER_VARIABLE * (n + 1); pivots++) {
      List<Candidate> violated = violated(listed);
      if (violated.isEmpty()) {
        violated = peaks(violated(pool));
        violated.sort(WORST_FIRST);
        listed = violated.stream().limit(2L * n + 2).map(Candidate::row).toList();
      }
      if (violated.isEmpty()) {
        boolean boxed = basis.rows().stream().anyMatch(row -> row.role == PoolRow.Role.BOX);
        return boxed ? Finding.UNBOUNDED : Finding.CONVERGED;
      }
      Candidate worst = Collections.min(violated, WORST_FIRST);
      Finding end = pivot(worst.row, worst.violation > 0 ? 1 : -1);
      if (end != null) {
        return end;
      }
    }
    return Finding.UNSETTLED;
  }

  /**
   * Puts each successor in the place of its row of the basis, all at once as Remez does, if the
   * weights stay feasible. That costs about as much as a few pivots.
   */
  void exchangeAll(Map<BallRow, PoolRow> successors) {
    if (successors.size() < Math.max(FEWEST_AT_ONCE, n / FEWEST_AT_ONCE)) {
      return;
    }
    PoolRow[] rows = new PoolRow[n];
    Ball[] cost = BallVector.zeros(n);
    for (int i = 0; i < n; i++) {
      PoolRow old = basis.row(i);
      rows[i] = successors.getOrDefault(old.source, old);
      old.a.takeFrom(cost, weights[i].negate());
    }
    BallBasis next = BallBasis.of(rows, work).orElse(basis);
    Ball[] moved = next.weights(cost);
    for (int i = 0; i < n; i++) {
      boolean feasible =
          switch (rows[i].role) {
            case INEQUALITY, BOX -> moved[i].signum() > 0;
            case EQUALITY -> true;
            case ANCHOR -> moved[i].abs().compareMiddles(limits[rows[i].a.position(0)]) <= 0;
          };
      if (!feasible) {
        return;
      }
    }

    basis = next;
    System.arraycopy(moved, 0, weights, 0, n);
  }

  /** The rows whose weight should rise, with a positive violation, or fall, with a negative one. */
  private List<Candidate> violated(List<PoolRow> rows) {
    Set<PoolRow> basic = new HashSet<>(basis.rows());
    List<Candidate> violated = new ArrayList<>();
    for (PoolRow row : rows) {
      double shortfall =
          basic.contains(row) ? 0 : -row.slack(x, this::moveFrom, margin(row), finest, work);
      boolean moves =
          switch (row.role) {
            case INEQUALITY, BOX -> shortfall > 0;
            case EQUALITY -> shortfall != 0;
            case ANCHOR ->
                shortfall * sides[row.a.position(0)] < 0 && limits[row.a.position(0)].signum() > 0;
          };
      if (moves) {
        violated.add(new Candidate(row, shortfall / row.norm));
      }
    }
    return violated;
  }

  /** Rows that follow each other are often neighbours on a grid, and one pivot serves them all. */
  private static List<Candidate> peaks(List<Candidate> violated) {
    List<Candidate> peaks = new ArrayList<>();
    for (int k = 0; k < violated.size(); k++) {
      double own = Math.abs(violated.get(k).violation);
      if ((k == 0 || Math.abs(violated.get(k - 1).violation) < own)
          && (k + 1 == violated.size() || Math.abs(violated.get(k + 1).violation) <= own)) {
        peaks.add(violated.get(k));
      }
    }
    return peaks;
  }

  private double[] moveFrom(Ball[] earlier) {
    double[] move = moves.get(earlier);
    if (move == null) {
      work.spend(n);
      move = IntStream.range(0, n).mapToDouble(j -> x[j].minus(earlier[j]).value()).toArray();
      moves.put(earlier, move);
    }
    return move;
  }

  private double margin(PoolRow row) {
    return row.role == PoolRow.Role.INEQUALITY ? margins.applyAsDouble(row) : 0;
  }

  private void locate() {
    Ball[] values = new Ball[n];
    Arrays.setAll(values, i -> basis.row(i).b.plus(margin(basis.row(i))).middle());
    x = basis.point(values);
    moves.clear();
  }

  /** Moves a row's weight in a direction until another meets its limit. Null means: go on. */
  private @Nullable Finding pivot(PoolRow entering, int direction) {

    Ball[] dense = BallVector.zeros(n);
    entering.a.addTo(dense, Ball.ONE);
    Ball[] alpha = basis.weights(dense);
    boolean anchor = entering.role == PoolRow.Role.ANCHOR;
    Ball start = anchor ? limits[entering.a.position(0)].times(-direction) : Ball.ZERO;
    Ball length = anchor ? start.abs().scalb(1) : null;
    int leaving = -1;
    for (int i = 0; i < n; i++) {
      Ball room = room(i, direction * alpha[i].signum());
      if (room != null) {
        Ball ratio = room.over(alpha[i].abs());
        if (length == null || ratio.compareMiddles(length) < 0) {
          length = ratio;
          leaving = i;
        }
      }
    }
    if (length == null) {
      return Finding.INFEASIBLE;
    }
    Ball move = direction > 0 ? length : length.negate();
    for (int i = 0; i < n; i++) {
      weights[i] = weights[i].lessProduct(move, alpha[i]);
    }
    if (leaving < 0) {
      sides[entering.a.position(0)] = direction;
      return null;
    } else if (basis.row(leaving).role == PoolRow.Role.ANCHOR) {
      sides[basis.row(leaving).a.position(0)] = -direction * alpha[leaving].signum();
    }
    weights[leaving] = start.plus(move).middle();
    Optional<BallBasis> next = basis.exchanged(leaving, entering, alpha);
    if (next.isEmpty()) {
      return Finding.UNSETTLED;
    }
    basis = next.get();
    locate();
    return null;
  }

  /** How far a basic weight can fall, for the sign 1, or rise; null if there is no limit. */
  private @Nullable Ball room(int position, int sign) {
    PoolRow row = basis.row(position);
    Ball room;
    if (sign != 0 && row.role == PoolRow.Role.ANCHOR) {
      room = limits[row.a.position(0)].lessProduct(weights[position], Ball.of(-sign));
    } else if (sign > 0 && row.role != PoolRow.Role.EQUALITY) {
      room = weights[position];
    } else {
      return null;
    }
    return room.signum() < 0 ? Ball.ZERO : room;
  }
}
