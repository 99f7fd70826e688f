package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.evidence.BallBound;
import io.github.extremal.sip.internal.precision.exchange.Accuracy;
import io.github.extremal.sip.internal.precision.exchange.Exchange;
import io.github.extremal.sip.internal.precision.exchange.RowSupply;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.RowMass;
import io.github.extremal.sip.internal.precision.series.Numerals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Proves a bound near that of a measure in doubles. It tries the cheapest way first:
 *
 * <ol>
 *   <li>correcting the weights, in doubles, with each tangent atom parted if there are too few;
 *   <li>the same in balls, which keep a sparse measure sparse and bear any conditioning;
 *   <li>where the optimum is not unique, no correction on the measure's own atoms will do. A tilted
 *       programme on them and a grid then gives a measure that has room in every direction.
 * </ol>
 */
public final class BoundProof {
  /** Enough bits for a bound that is right to the last digit of a double. */
  private static final Accuracy ACCURACY = new Accuracy(13);

  /** The multiplications that any proof may take: some hundredths of a second. */
  private static final long WORK = 400_000;

  /** And so many more for each constraint and each variable, which the solve had to visit too. */
  private static final long WORK_PER_PART = 1_000;

  /** A dense inverse is made up to this size, where it takes seconds, as the solve then does. */
  private static final int LARGEST_DENSE = 1_500;

  /** Up to this size a dense inverse is cheap even if the rows are sparse. */
  private static final int SMALL = 300;

  /** Parting may lower the bound by this share of the objective. */
  private static final double PARTING_LOSS = 1e-12;

  /** A variable's bounds take up its residual if they are within this many times its size, or 1. */
  private static final double NARROW = 1e3;

  private final BallProblem problem;
  private final StatedMeasure measure;
  private final double[] x;
  private final Ball cost;
  private final double gap;

  /** The sizes of the atoms' terms, and of their right-hand sides, summed with their weights. */
  private double terms;

  private double data;

  /** How many entries the atoms' rows have. */
  private long entries;

  /**
   * Prepares a proof.
   *
   * @param x the point that the measure belongs to
   * @param gap by how much the bound may be below the point's cost, beside rounding error
   * @throws OnlyInDoubles if an atom lies on a constraint that has a lambda
   */
  public BoundProof(SipProblem stated, List<Contact> atoms, double[] x, double gap) {
    long parts = (long) stated.constraints().size() + stated.rows().size() + x.length;
    Work work = new Work(WORK + WORK_PER_PART * parts);
    this.problem = new BallProblem(stated, Numerals.DOUBLES, ACCURACY.bits(), work);
    this.measure = new StatedMeasure(stated, problem, atoms, x);
    this.x = x.clone();
    this.cost = problem.costOf(Arrays.stream(x).mapToObj(Ball::of).toArray(Ball[]::new));
    this.gap = gap;
    for (PlacedMass atom : measure.atoms()) {
      EnclosedRow row = measure.enclosed(atom);
      terms += Math.abs(atom.weight()) * row.terms(x);
      data += Math.abs(atom.weight()) * row.b().magnitude();
      entries += row.support().length;
    }
  }

  /** The sum of the sizes of the bound's terms. */
  public double data() {
    return data + problem.constant().magnitude();
  }

  /** Whether the point violates an ordinary inequality, by however little. */
  public boolean breaksRow() {
    Ball[] point = Arrays.stream(x).mapToObj(Ball::of).toArray(Ball[]::new);
    return problem.rows().stream().anyMatch(row -> !row.equality && row.slack(point).isNegative());
  }

  /** The point's cost, with its constant. */
  public Ball cost() {
    return cost;
  }

  /**
   * A ball that holds a bound on the cost with its constant; empty if no proof came near enough.
   */
  public Optional<Ball> prove() {
    List<PlacedMass> atoms = measure.atoms();
    Ball floor =
        cost.plus(-Math.max(gap, Double.isFinite(terms) ? Tolerances.ROUNDING * terms : 0));
    int n = x.length;
    boolean dense = n <= SMALL || (n <= LARGEST_DENSE && entries >= (long) n * SMALL / 4);
    Optional<Ball> bound = dense ? inDoubles(atoms, floor) : Optional.empty();
    if (bound.isPresent()) {
      return bound;
    }
    List<PlacedMass> parted = measure.parted(Math.min(gap / 4, PARTING_LOSS * cost.magnitude()));
    try {
      return (dense && parted.size() > atoms.size() ? inDoubles(parted, floor) : bound)
          .or(() -> inBalls(parted, floor))
          .or(() -> tilted(parted, floor));
    } catch (Work.Exhausted tooDear) {
      return Optional.empty();
    }
  }

  private Optional<Ball> inDoubles(List<PlacedMass> atoms, Ball floor) {
    if (!atoms.stream().allMatch(measure::isCertain)) {
      return Optional.empty();
    }
    OptionalDouble excess =
        DenseCorrection.excess(
            Arrays.stream(problem.cost()).mapToDouble(Ball::value).toArray(),
            atoms.stream().map(measure::enclosed).toList(),
            atoms.stream().mapToDouble(PlacedMass::weight).toArray(),
            x);
    return excess.isEmpty() ? Optional.empty() : above(cost.plus(-excess.getAsDouble()), floor);
  }

  private Optional<Ball> inBalls(List<PlacedMass> atoms, Ball floor) {
    List<RowMass> masses =
        atoms.stream().map(atom -> new RowMass(atom.row(problem), Ball.of(atom.weight()))).toList();
    return proved(masses, List.of(), ranges(), floor);
  }

  private Optional<Ball> tilted(List<PlacedMass> atoms, Ball floor) {
    // Each pivot takes the square of the number of variables, and there are as many pivots.
    problem.work().spend((long) x.length * x.length * x.length);
    RowSupply supply =
        new RowSupply(problem, atoms.stream().map(atom -> atom.row(problem)).toList());
    Exchange exchange = new Exchange(supply, ACCURACY, false, Optional.empty(), rows -> {});
    return exchange.solvePool() == Exchange.Finding.CONVERGED
        ? proved(exchange.measure(), exchange.tilt(), Map.of(), floor)
        : Optional.empty();
  }

  private Optional<Ball> proved(
      List<RowMass> adjustable, List<RowMass> fixed, Map<Integer, Ball> ranges, Ball floor) {
    return BallBound.prove(problem.cost(), adjustable, fixed, ranges, problem.work())
        .flatMap(bound -> above(bound.value().plus(problem.constant()), floor));
  }

  private static Optional<Ball> above(Ball bound, Ball floor) {
    return Optional.of(bound).filter(any -> bound.minus(floor).isNonNegative());
  }

  /** For each variable between two near bounds, a ball that holds both. */
  private Map<Integer, Ball> ranges() {
    Map<Integer, Ball> lower = new HashMap<>();
    Map<Integer, Ball> upper = new HashMap<>();
    for (BallRow row : problem.rows()) {
      if (row.a.size() == 1) {
        Ball end = row.b.dividedBy(row.a.entry(0));
        (row.a.entry(0).signum() > 0 ? lower : upper).put(row.a.position(0), end);
      }
    }
    lower.keySet().retainAll(upper.keySet());
    lower.replaceAll((j, end) -> Ball.hull(end, upper.getOrDefault(j, Ball.UNKNOWN)));
    lower
        .entrySet()
        .removeIf(range -> range.getValue().radius() > NARROW * (1 + Math.abs(x[range.getKey()])));
    return lower;
  }
}
