package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.RowMass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves the pool, adds the rows where the slack is most negative, and solves again.
 *
 * <p>The cost is made generic in one of two ways. It is tilted, by a tiny mass on every row of the
 * grid: then no weight of the basis is zero, which lets the bound be proved, and where the optimum
 * is not unique the point with the most slack is taken. If that leaves the cost unbounded, as it
 * does when the optimal set is, the variables are anchored, by a tiny cost on their sizes.
 *
 * <p>Phase 1 is the same method with one more variable: the share of its size by which every row
 * must be lifted.
 */
public final class Exchange {
  /** What is minimised. */
  public enum Aim {
    /**
     * Phase 1. It is anchored and never tilted: most problems let the slacks grow without bound.
     */
    LIFT,
    TILTED_COST,
    ANCHORED_COST
  }

  /** How the exchange, or one solve of its pool, ended. */
  public enum Finding {
    CONVERGED,
    /** No point satisfies the pool. */
    INFEASIBLE,
    /** The variables grow without bound. */
    UNBOUNDED,
    /** It ran out of rounds, or rounding error made the basis singular or the pivots cycle. */
    UNSETTLED
  }

  /**
   * Linear convergence at a tangent contact gains 0.6 digits in a round, and less on a polytope.
   */
  private static final int ROUNDS_PER_DIGIT = 12;

  /** How many rounds the box may hold the point before the cost counts as unbounded. */
  private static final int BOXED_ROUNDS = 8;

  /**
   * Within the tolerance, rounds go on while they cut the violation by this factor each, over two.
   */
  private static final double FAST = 16;

  /** A variable whose term is this many times the data is far out. */
  private static final double FAR = 1e6;

  private final RowSupply supply;
  private final Accuracy accuracy;
  private final boolean phaseOne;
  private final IntConsumer onRound;
  private final int n;
  private final double[] units;
  private final List<RowMass> tilt = new ArrayList<>();
  private final Ball[] limits;
  private final BallSimplex simplex;

  private final List<PoolRow> fresh = new ArrayList<>();

  /** For an atom that is alone at a violated minimum, the fresh row there. */
  private final Map<BallRow, PoolRow> successors = new HashMap<>();

  private Finding finding = Finding.UNSETTLED;

  /** The rows that were fresh at the last solve. */
  private List<PoolRow> last = List.of();

  /**
   * Sets up the pool.
   *
   * @param onRound is told the size of each pool that is solved
   */
  public Exchange(RowSupply supply, Accuracy accuracy, Aim aim, IntConsumer onRound) {
    this.supply = supply;
    this.accuracy = accuracy;
    phaseOne = aim == Aim.LIFT;
    this.onRound = onRound;
    BallProblem problem = supply.problem();
    n = problem.variables();
    units = Arrays.copyOf(supply.units(), phaseOne ? n + 1 : n);
    Ball[] cost = new Ball[units.length];
    Ball[] own = problem.cost();
    Arrays.setAll(cost, j -> phaseOne ? Ball.of(j == n ? 1 : 0, problem.bits()) : own[j].middle());
    Arrays.fill(units, n, units.length, 1);
    Map<BallRow, PoolRow> rows = new LinkedHashMap<>();
    supply.first().forEach(row -> poolRow(row).ifPresent(made -> rows.put(row, made)));
    double[] changes = changes(cost);
    SplittableRandom random = new SplittableRandom(1);
    limits = BallVector.zeros(cost.length);
    if (aim != Aim.TILTED_COST) {
      for (int j = 0; j < n; j++) {
        limits[j] = Ball.of(changes[j] * random.nextDouble(0.5, 1), problem.bits());
      }
    } else {
      rows.values().forEach(row -> tiltBy(row, cost, changes, random.nextDouble(0.5, 1)));
    }
    simplex = new BallSimplex(cost, limits, units, accuracy.finest(), problem.work());
    rows.values().forEach(simplex::add);
    if (phaseOne) {
      Ball one = Ball.of(1, problem.bits());
      simplex.add(
          new PoolRow(PoolRow.Role.INEQUALITY, BallVector.single(n, one), one.negate(), null, 1));
    }
    for (BallRow hint : supply.hints()) {
      if (!rows.containsKey(hint)) {
        add(hint);
      } else {
        fresh.add(rows.get(hint));
      }
    }
  }

  /** A copy, which goes its own way. */
  Exchange(Exchange other) {
    supply = other.supply;
    accuracy = other.accuracy;
    phaseOne = other.phaseOne;
    onRound = other.onRound;
    n = other.n;
    units = other.units;
    limits = other.limits;
    simplex = new BallSimplex(other.simplex);
  }

  /** By how much each entry of the cost may be changed. One that is zero goes by the others. */
  private double[] changes(Ball[] cost) {
    double least =
        IntStream.range(0, cost.length)
            .mapToDouble(j -> Math.abs(cost[j].value()) * units[j])
            .filter(size -> size > 0)
            .min()
            .orElse(1);
    double[] changes = new double[cost.length];
    Arrays.setAll(changes, j -> cost[j].signum() == 0 ? least / units[j] : cost[j].magnitude());
    Arrays.setAll(changes, j -> changes[j] * accuracy.perturbation());
    return changes;
  }

  private void tiltBy(PoolRow row, Ball[] cost, double[] changes, double share) {
    double most = Double.POSITIVE_INFINITY;
    for (int k = 0; k < row.a.size(); k++) {
      most = Math.min(most, changes[row.a.position(k)] / row.a.entry(k).magnitude());
    }
    BallRow source = Objects.requireNonNull(row.source);
    if (!source.equality && source.certain && Double.isFinite(most)) {
      Ball mass = Ball.of(share * most, accuracy.bits());
      tilt.add(new RowMass(source, mass));
      row.a.takeFrom(cost, mass);
    }
  }

  /** Empty for a row that says nothing. */
  private Optional<PoolRow> poolRow(BallRow row) {
    BallVector a = row.a.middles();
    Ball b = row.b.mayBeZero() ? Ball.ZERO : row.b.middle();
    double norm = norm(row);
    if (!row.isBounded() || (a.size() == 0 && b.signum() == 0) || !(norm >= Double.MIN_NORMAL)) {
      return Optional.empty();
    }
    PoolRow.Role role = row.equality ? PoolRow.Role.EQUALITY : PoolRow.Role.INEQUALITY;
    boolean lifted = phaseOne && !row.equality;
    return Optional.of(
        new PoolRow(role, lifted ? a.with(n, Ball.of(norm, accuracy.bits())) : a, b, row, norm));
  }

  /** The size of a row, of which the lift is a share. */
  public double norm(BallRow row) {
    return row.terms(units);
  }

  /** Puts a row in the pool. */
  void add(BallRow row) {
    poolRow(row).ifPresent(this::add);
  }

  private void add(PoolRow row) {
    simplex.add(row);
    fresh.add(row);
  }

  /** Puts rows in the pool that the search has missed, and in every later one. */
  public void addMissed(List<BallRow> rows) {
    supply.hints().addAll(rows);
    rows.forEach(this::add);
  }

  /** Keeps the rows that made the pool infeasible for later exchanges, which may not find them. */
  public void keepConflict() {
    Stream.concat(measure().stream().map(RowMass::row), last.stream().map(row -> row.source))
        .filter(row -> row != null && !row.isOrdinary())
        .forEach(supply.hints()::add);
  }

  /** Holds a variable at a value. */
  void fix(int variable, Ball value) {
    BallVector a = BallVector.single(variable, Ball.of(1, accuracy.bits()));
    add(new PoolRow(PoolRow.Role.EQUALITY, a, value.middle(), null, units[variable]));
  }

  /** Solves the pool as it is. */
  Finding solvePool() {

    simplex.exchangeAll(successors);
    successors.clear();
    Finding end = simplex.solve(List.copyOf(fresh));
    last = List.copyOf(fresh);
    fresh.clear();
    onRound.accept(simplex.size() - 3 * units.length);

    return end;
  }

  /** Goes on until the search finds no violation beyond the tolerance. */
  public Exchange converge() {
    finding = rounds();
    return this;
  }

  /** How {@link #converge} last ended. */
  public Finding finding() {
    return finding;
  }

  private Finding rounds() {
    double before = Double.POSITIVE_INFINITY;
    double earlier = Double.POSITIVE_INFINITY;
    for (int round = 0; round < mostRounds(); round++) {
      Finding end = solvePool();
      if (end != Finding.CONVERGED && (end != Finding.UNBOUNDED || round >= BOXED_ROUNDS)) {
        return end;
      }
      double worst = addViolated();
      boolean enough = accuracy.alternating() || worst * FAST * FAST > earlier;
      if (fresh.isEmpty() || (worst <= accuracy.tolerance() && enough)) {
        return end;
      }
      earlier = before;
      before = worst;
    }
    return Finding.UNSETTLED;
  }

  int mostRounds() {
    return ROUNDS_PER_DIGIT * accuracy.digits();
  }

  /** Adds the violated minima, and gives the worst violation as a share of its row's terms. */
  double addViolated() {
    Ball[] x = point();
    double[] sizes = supply.sizes(x);

    double worst = 0;
    for (MinimumSearch.Dip dip : supply.dips(x, measure())) {
      BallRow row = dip.row();
      Ball slack = row.slack(x).plus(lift().times(norm(row)));
      double depth = -slack.value() - 2 * slack.radius();
      if (depth > 2 * accuracy.finest() * row.terms(sizes)) {
        worst = Math.max(worst, depth / row.terms(sizes));
        add(dip);
      }
    }
    return worst;
  }

  void add(MinimumSearch.Dip dip) {
    Optional<PoolRow> row = poolRow(dip.row());
    row.ifPresent(this::add);
    if (row.isPresent() && dip.atoms().size() == 1) {
      successors.put(dip.atoms().get(0).row(), row.get());
    }
    dip.bracket().forEach(this::add);
  }

  /** The variables at the last solve. */
  public Ball[] point() {
    return Arrays.copyOf(simplex.point(), n);
  }

  /** In phase 1, the lift at the last solve; otherwise zero. */
  public Ball lift() {
    return phaseOne ? simplex.point()[n] : Ball.ZERO;
  }

  /** What is minimised, at the last solve. */
  Ball objective() {
    return phaseOne ? lift() : supply.problem().costOf(point());
  }

  /** The rows of the basis with their weights. */
  public List<RowMass> measure() {
    return simplex.measure();
  }

  /** Those whose weight is not merely due to the change of the cost. */
  public List<RowMass> heavyAtoms() {
    double[] sums = sensitivities();
    Ball[] cost = supply.problem().cost();
    List<RowMass> measure = measure();
    double largest = 0;
    for (RowMass mass : measure) {
      largest = Math.max(largest, mass.weight().magnitude() * norm(mass.row()));
    }
    double light = Math.sqrt(accuracy.perturbation());
    List<RowMass> heavy = new ArrayList<>();
    for (RowMass mass : measure) {
      double weight = mass.weight().magnitude();
      boolean matters = weight * norm(mass.row()) > light * largest;
      BallVector a = mass.row().a;
      for (int k = 0; k < a.size() && !phaseOne; k++) {
        int j = a.position(k);
        matters |= cost[j].signum() != 0 && weight * a.entry(k).magnitude() > light * sums[j];
      }
      if (matters) {
        heavy.add(mass);
      }
    }
    return heavy;
  }

  /** The masses of the tilt, which belong to the measure too. */
  public List<RowMass> tilt() {
    return tilt;
  }

  /** Whether only its anchor keeps some variable from growing, far beyond the size of the data. */
  public boolean isFarOut() {
    Ball[] x = point();
    return IntStream.range(0, n)
        .anyMatch(j -> limits[j].signum() > 0 && x[j].magnitude() > FAR * units[j]);
  }

  /** The most that the tilt or the anchors are worth at the last solve. */
  public double changeOfCost() {
    double[] sizes = Arrays.stream(point()).mapToDouble(Ball::magnitude).toArray();
    return IntStream.range(0, n).mapToDouble(j -> limits[j].magnitude() * sizes[j]).sum()
        + tilt.stream().mapToDouble(mass -> mass.weight().value() * mass.row().terms(sizes)).sum();
  }

  /** For each variable, how fast the optimum would rise if every row allowed for its error. */
  public double[] sensitivities() {
    double[] sums = new double[n];
    for (RowMass mass : measure()) {
      BallVector a = mass.row().a;
      for (int k = 0; k < a.size(); k++) {
        sums[a.position(k)] += mass.weight().magnitude() * a.entry(k).magnitude();
      }
    }
    return sums;
  }

  BallSimplex simplex() {
    return simplex;
  }

  RowSupply supply() {
    return supply;
  }

  Accuracy accuracy() {
    return accuracy;
  }
}
