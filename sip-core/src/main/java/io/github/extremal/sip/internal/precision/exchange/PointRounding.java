package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.BallRow;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Turns the solution of an exchange into a feasible point in the numbers of an answer.
 *
 * <p>Every row is asked for as much slack as rounding can take from it, and the solution of that
 * programme is rounded. Where that would cost too much, the coarsest variable is first rounded and
 * held, and the others are solved for again, so that they make up for it; and so on.
 */
public final class PointRounding {
  /** Half a spacing for the rounding, and an eighth to spare for the search and the proof. */
  private static final double MARGIN = 5.0 / 8;

  /** Each variable that is held takes a few rounds, so only this many are. */
  private static final int MOST_HELD = 64;

  /** How many searches follow the holding of a variable. The contacts move only a little. */
  private static final int SEARCHES = 2;

  /** A proof in doubles sees a slack of this share of its terms. */
  private static final double SEEN_IN_DOUBLES = 1e-14;

  private final Exchange solved;
  private final AnswerFormat format;
  private final BallProblem problem;
  private final int n;

  /** The variables' sizes times the tolerance. No spacing counts as less. */
  private final double[] floors;

  public PointRounding(Exchange solved, AnswerFormat format) {
    this.solved = solved;
    this.format = format;
    problem = solved.supply().problem();
    n = problem.variables();
    floors = solved.supply().sizes(solved.point());
    Arrays.setAll(floors, j -> floors[j] * solved.accuracy().tolerance());
  }

  /**
   * A point with as much room in every inequality as a given loss pays for, unless that is too
   * little for a proof in doubles to see.
   */
  public Optional<RoundedPoint> roomy(double loss) {
    double share = loss / Vectors.dot(floors, solved.sensitivities());
    return share * solved.accuracy().tolerance() > SEEN_IN_DOUBLES && Double.isFinite(share)
        ? withRoom(solved, Map.of(), row -> true, Vectors.scale(share, floors))
        : Optional.empty();
  }

  /** The most by which the tolerance, and rounding all variables at once, can open the gap. */
  public double worstLoss() {
    return Arrays.stream(losses(solved, Map.of())).sum() + solved.changeOfCost();
  }

  /** The part of that which is due to the tolerance, and not to the format. */
  public double leastLoss() {
    double[] sensitivities = solved.sensitivities();
    return IntStream.range(0, n).mapToDouble(j -> floors[j] * sensitivities[j]).sum()
        + solved.changeOfCost();
  }

  /**
   * A point with room in every inequality, if there is one; or else in the semi-infinite ones.
   *
   * @param negligible a loss that is not worth any work
   */
  public Optional<RoundedPoint> inside(double negligible) {
    double small = Math.max(negligible, 2 * leastLoss());
    return unmoved()
        .or(() -> afterHolding(new HashMap<>(), small))
        .or(() -> afterHolding(exactVariables(), small))
        .or(() -> withRoom(solved, Map.of(), row -> !row.isOrdinary()));
  }

  /** The solution itself, if it is in the format's numbers and its slacks vanish exactly. */
  private Optional<RoundedPoint> unmoved() {
    RoundedPoint point = rounded(solved.point(), Map.of(), floors, true);
    Ball[] x = point.balls();
    boolean fits =
        IntStream.range(0, n).allMatch(j -> x[j].minus(solved.point()[j]).magnitude() <= floors[j])
            && solved.supply().first().stream().allMatch(row -> row.slack(x).isNonNegative())
            && solved.supply().hints().stream().allMatch(row -> row.slack(x).isNonNegative())
            && solved.supply().dips(x, solved.measure()).stream()
                .allMatch(dip -> dip.row().slack(x).isNonNegative());
    return fits ? Optional.of(point) : Optional.empty();
  }

  /** The variables that need no rounding. A slack that only they make up needs no room. */
  private Map<Integer, BigDecimal> exactVariables() {
    Map<Integer, BigDecimal> exact = new HashMap<>();
    Ball[] x = solved.point();
    for (int j = 0; j < n; j++) {
      BigDecimal near = format.nearest(x[j]);
      if (x[j].lessProduct(Ball.of(near, problem.bits()), Ball.ONE).isZero()) {
        exact.put(j, near);
      }
    }
    return exact;
  }

  private Optional<RoundedPoint> afterHolding(Map<Integer, BigDecimal> held, double negligible) {
    return withRoom(hold(held, negligible), held, row -> true);
  }

  /** The solution rounded as it is, for a problem in which no point has room. */
  public RoundedPoint asItIs() {
    return rounded(solved.point(), Map.of(), spacings(solved.point(), Map.of()), false);
  }

  /** For a row with one variable, its bound if that is a number of the format. */
  private Optional<BigDecimal> exactly(BallRow row) {
    Ball bound = row.b.dividedBy(row.a.entry(0));
    return Optional.of(format.nearest(bound))
        .filter(near -> bound.isBounded() && Ball.of(near, problem.bits()).minus(bound).isZero());
  }

  private double[] spacings(Ball[] x, Map<Integer, BigDecimal> held) {
    double[] spacings = new double[n];
    Arrays.setAll(
        spacings,
        j -> held.containsKey(j) ? 0 : Math.max(floors[j], format.spacing(Math.abs(x[j].value()))));
    return spacings;
  }

  private double[] losses(Exchange exchange, Map<Integer, BigDecimal> held) {
    double[] losses = spacings(exchange.point(), held);
    double[] sensitivities = exchange.sensitivities();
    Arrays.setAll(losses, j -> losses[j] * sensitivities[j]);
    return losses;
  }

  /** Rounds and holds one variable after another, each to the side that costs less. */
  private Exchange hold(Map<Integer, BigDecimal> held, double negligible) {
    Exchange exchange = new Exchange(solved);
    for (Map.Entry<Integer, BigDecimal> variable : held.entrySet()) {
      exchange.fix(variable.getKey(), Ball.of(variable.getValue(), problem.bits()));
    }
    Set<Integer> tried = new HashSet<>(held.keySet());

    while (tried.size() < n && held.size() < Math.min(MOST_HELD, n - 1)) {
      double[] losses = losses(exchange, held);

      if (Arrays.stream(losses).sum() < negligible) {
        break;
      }
      int j =
          IntStream.range(0, n)
              .filter(k -> !tried.contains(k))
              .reduce((k, other) -> losses[other] > losses[k] ? other : k)
              .orElseThrow();
      tried.add(j);
      Ball value = snapped(exchange.point()[j], j);
      Exchange best = null;
      Set<BigDecimal> neighbours = new TreeSet<>(List.of(format.below(value), format.above(value)));
      for (BigDecimal near : neighbours) {
        Exchange trial = new Exchange(exchange);
        trial.fix(j, Ball.of(near, problem.bits()));
        // A variable that is already a number of the format moves no contact.
        if (settles(trial, neighbours.size() == 1 ? 0 : SEARCHES)
            && (best == null || trial.objective().compareMiddles(best.objective()) < 0)) {
          best = trial;
          held.put(j, near);
        }
      }
      exchange = best == null ? exchange : best;
    }
    return exchange;
  }

  /** The value, or the number of the format from which only the tolerance parts it. */
  private Ball snapped(Ball value, int j) {
    Ball near = Ball.of(format.nearest(value), problem.bits());
    boolean same = near.minus(value).magnitude() < floors[j] / 2 && near.radius() == 0;
    return value.magnitude() < floors[j] / 2 ? Ball.ZERO : same ? near : value;
  }

  private static boolean settles(Exchange trial, int searches) {
    for (int search = 0; trial.solvePool() == Exchange.Finding.CONVERGED; search++) {
      if (search == searches || trial.addViolated() <= trial.accuracy().tolerance()) {
        return true;
      }
    }
    return false;
  }

  /** Solves with margins on some rows, until the search finds that the rounded point has room. */
  private Optional<RoundedPoint> withRoom(
      Exchange start, Map<Integer, BigDecimal> held, Predicate<BallRow> needsRoom) {
    return withRoom(start, held, needsRoom, spacings(start.point(), held));
  }

  private Optional<RoundedPoint> withRoom(
      Exchange start,
      Map<Integer, BigDecimal> held,
      Predicate<BallRow> needsRoom,
      double[] spacings) {
    Exchange exchange = new Exchange(start);
    double[] sizes = Arrays.stream(start.point()).mapToDouble(Ball::magnitude).toArray();
    Set<BallRow> bounds = new HashSet<>(problem.rows());
    // Rounding cannot carry a variable past a number of the format.
    bounds.removeIf(row -> row.a.size() != 1 || exactly(row).isEmpty());
    exchange
        .simplex()
        .setMargins(
            row ->
                row.source == null || bounds.contains(row.source) || !needsRoom.test(row.source)
                    ? 0
                    : MARGIN * row.source.a.size(spacings) + 2 * row.source.error(sizes));

    for (int round = 0; round < exchange.mostRounds(); round++) {
      if (exchange.solvePool() != Exchange.Finding.CONVERGED || exchange.lift().signum() > 0) {
        break;
      }
      double[] needed = spacings(exchange.point(), held);
      if (IntStream.range(0, n).anyMatch(j -> needed[j] > spacings[j])) {
        Arrays.setAll(spacings, j -> Math.max(spacings[j], needed[j]));

        continue;
      }
      RoundedPoint point = rounded(exchange.point(), held, spacings, true);
      Ball[] x = point.balls();
      List<MinimumSearch.Dip> dips = exchange.supply().dips(x, exchange.measure());
      dips.removeIf(dip -> !dip.row().slack(x).isNegative());
      if (dips.isEmpty()) {
        return Optional.of(point);
      }

      dips.forEach(exchange::add);
    }
    return Optional.empty();
  }

  private RoundedPoint rounded(
      Ball[] x, Map<Integer, BigDecimal> held, double[] spacings, boolean inside) {
    List<BigDecimal> variables = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      variables.add(held.containsKey(j) ? held.get(j) : format.nearest(snapped(x[j], j)));
    }
    return new RoundedPoint(variables, problem.bits(), spacings, inside);
  }
}
