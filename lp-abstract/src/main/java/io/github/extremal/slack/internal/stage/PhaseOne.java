package io.github.extremal.slack.internal.stage;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Run;
import io.github.extremal.plugin.Stage;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.geometry.ActiveRows;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.relaxation.Gap;
import io.github.extremal.slack.internal.step.Descent;
import io.github.extremal.slack.internal.step.Iterate;
import io.github.extremal.theory.Functional;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The search for an interior point: minimise t, where the slack plus t times the cone's unit
 * element lies in the cone. A negative t is a margin, a positive bound on t is Farkas's
 * certificate, and an optimum of zero means that all feasible points share a contact.
 */
public final class PhaseOne<Z> {
  /** What the search found. */
  enum Finding {
    INTERIOR,
    BOUNDARY,
    INFEASIBLE,
    NOTHING
  }

  /** A direction counts as leading inside if it raises every slack by this share of the mean. */
  private static final double INWARD = 1.0 / 32;

  /** A margin below this share of the problem's scale is too thin to stop at. */
  private static final double THIN = 1e-6;

  /** The form with the variable t. */
  private record Lifted<Z>(SlackForm<Z> base, SlackCone<Z> cone, Z unit) implements SlackForm<Z> {
    @Override
    public double[] cost() {
      double[] cost = new double[base.cost().length + 1];
      cost[cost.length - 1] = 1;
      return cost;
    }

    @Override
    public Z slack(double[] x, double t) {
      return cone.combine(1, base.slack(Arrays.copyOf(x, x.length - 1), t), x[x.length - 1], unit);
    }

    @Override
    public List<Equation> equations() {
      return base.equations().stream()
          .map(
              e ->
                  new Equation(
                      e.constraint(),
                      e.at(),
                      Values.of(with(e.row().toDoubleArray(), 0)),
                      e.value()))
          .toList();
    }

    @Override
    public double[] row(Functional<Z> functional) {
      double[] row = base.row(functional);
      double[] lifted = with(row, row[row.length - 1]);
      lifted[row.length - 1] = functional.apply(unit);
      return lifted;
    }

    @Override
    public List<Functional<Z>> samples(boolean all) {
      return base.samples(all);
    }
  }

  private final SlackProgram<Z> base;
  private final double[] origin;

  /** The slack of each sample at the origin, in its unit. */
  private final double[] sampled;

  /** The least of those. */
  private final double leastSampled;

  private double scale;

  /** The value of t at which the search begins. */
  private double height;

  private final Run run;
  private final Referee<Z> referee;
  private double[] point;
  private @Nullable Gap<Z> gap;

  /** Prepares a search from a point that meets the equations. */
  PhaseOne(SlackProgram<Z> base, double[] origin, Run run, Referee<Z> referee) {
    this.run = run;
    this.referee = referee;
    this.base = base;
    this.origin = origin;
    this.point = origin;
    List<Cut<Z>> samples = base.samples();
    this.sampled = new double[samples.size()];
    double least = samples.isEmpty() ? -depth() : Double.POSITIVE_INFINITY;
    for (int i = 0; i < sampled.length; i++) {
      sampled[i] = samples.get(i).slack(origin) / samples.get(i).unit();
      least = Math.min(least, sampled[i]);
    }
    this.leastSampled = least;
    double length = base.frame().length(origin);
    double typical = typicalSlack();
    // A start that is all but zero says nothing about the scale.
    boolean telling =
        -leastSampled > base.tolerances().contact() * typical || length > THIN * typical;
    this.scale = telling ? Math.max(-leastSampled, length) : typical;
  }

  /** How far the slack at the origin is outside the cone, in units. */
  private double depth() {
    Z slack = base.slack(origin);
    double depth = 0;
    for (Functional<Z> functional : base.slackCone().violated(slack, 0)) {
      depth = Math.max(depth, -functional.apply(slack) / functional.apply(base.unit()));
    }
    return depth;
  }

  private double typicalSlack() {
    double[] sizes = new double[sampled.length];
    int count = 0;
    for (double slack : sampled) {
      if (Math.abs(slack) > 0) {
        sizes[count++] = Math.abs(slack);
      }
    }
    if (count > 0) {
      Arrays.sort(sizes, 0, count);
      return sizes[count / 2];
    }
    double size = base.slackCone().norm(base.slack(origin)) / base.slackCone().norm(base.unit());
    return size > 0 ? size : 1;
  }

  /** A typical length in the frame. */
  double scale() {
    return scale;
  }

  /** After a finding of BOUNDARY, a form without the contacts that all feasible points share. */
  Optional<SlackForm<Z>> reduce(SlackForm<Z> form) {
    if (base.equations().size() == base.frame().dimension()) {
      return Optional.empty(); // The equations leave one point, so there is nothing to gain.
    }
    Map<Functional<Z>, Double> shared = new LinkedHashMap<>();
    for (DualMeasure.Atom<Z> atom : masses()) {
      atom.cut().functional().ifPresent(functional -> shared.put(functional, atom.weight()));
    }
    return form.reduce(point, shared);
  }

  /** Whether the point that was found is feasible, if not strictly. */
  boolean isFeasible() {
    return base.isFeasible(point);
  }

  /** The point that was found. */
  public double[] point() {
    return point;
  }

  /** That point without the drift off the equations that its steps have left. */
  double[] pointOnEquations() {
    return Equalities.meet(base, point);
  }

  /** The masses that show infeasibility, or name the shared contacts. */
  public List<DualMeasure.Atom<Z>> masses() {
    return Objects.requireNonNull(gap).measure().orElseThrow().atoms();
  }

  /**
   * Tries for an interior point without a search: the origin itself, or a point along the direction
   * that best raises all slacks alike. Most models have one, such as a minimax fit's error.
   */
  Optional<double[]> guess() {

    if (leastSampled > THIN * scale && base.isInsideBy(base.slack(origin), leastSampled / 2)) {
      return Optional.of(origin);
    }
    return liftingVariable().flatMap(this::along).or(() -> liftingFit().flatMap(this::along));
  }

  /**
   * A variable that is in no equation and raises every sample, scaled to raise them by 1 on
   * average.
   */
  private Optional<double[]> liftingVariable() {
    for (int j = origin.length - 1; j >= 0 && sampled.length > 0; j--) {
      double[] inward = new double[origin.length];
      inward[j] = 1 / meanLift(j);
      if (Double.isFinite(inward[j]) && raisesSamples(inward)) {
        return Optional.of(inward);
      }
    }
    return Optional.empty();
  }

  /** How much a variable raises the samples on average; 0 unless it moves them all one way. */
  private double meanLift(int variable) {
    double sum = 0;
    for (Cut<Z> cut : base.samples()) {
      double lift = cut.a()[variable] / cut.unit();
      if (lift == 0 || lift * sum < 0) {
        return 0;
      }
      sum += lift;
    }
    for (SlackForm.Equation equation : base.form().equations()) {
      sum = equation.row().get(variable) == 0 ? sum : 0;
    }
    return sum / sampled.length;
  }

  /** The direction that keeps the equations and comes nearest to raising every sample by 1. */
  private Optional<double[]> liftingFit() {
    RowSpace equations = new ActiveRows<>(base).space();
    double[] inward =
        base.frame().direction(equations.nullPart(equations.rotate(base.fit(cut -> 1))));
    return Optional.of(inward).filter(this::raisesSamples);
  }

  private boolean raisesSamples(double[] way) {
    for (Cut<Z> cut : base.samples()) {
      if (!(Vectors.dot(cut.a(), way) >= INWARD * cut.unit())) {
        return false;
      }
    }
    return sampled.length > 0;
  }

  private Optional<double[]> along(double[] inward) {
    double first = Math.max(0, -leastSampled) + scale;
    for (double t = first; t < 8 * first / INWARD; t *= 2) {
      double[] x = Vectors.combine(1, origin, t, inward);
      if (base.isInsideBy(base.slack(x), t * INWARD / 2)) {
        return Optional.of(x);
      }
    }
    return Optional.empty();
  }

  /** The search, for the driver. It stops at a margin that is at least half the best possible. */
  Stage<Point<Z>> stage(Stage.Purpose purpose) {
    // The samples may have missed the deepest violation.
    double depth = depth();
    scale = Math.max(scale, depth);
    height = depth + scale;
    SlackForm<Z> lifted = new Lifted<>(base.form(), base.slackCone(), base.unit());
    SlackProgram<Z> program = new SlackProgram<>(base.context(), lifted, base.frame().extended());
    double[] start = with(origin, height);
    Descent<Z> descent = new Descent<>(program, run, start, true, scale, -scale, measure -> true);
    Gap<Z> bounds = descent.gap();
    gap = bounds;
    return new Stage<>(
        purpose,
        descent.geometryAt(start, List.of()),
        here ->
            here.cost() <= -scale
                || showsInfeasible(bounds, Iterate.of(here).x())
                || (here.cost() < -THIN * scale && bounds.from(here.cost()) <= -here.cost()));
  }

  /** Reads the end of the search. */
  Finding conclude(Ending<Point<Z>> ending) {
    Iterate<Z> last = Iterate.of(ending.at());
    if (ending.cause() == Ending.Cause.POSITIVE) {
      last.offerContactMasses();
    }
    double[] end = last.x();
    int n = origin.length;
    if (ending.ray().isPresent()) {
      double[] ray = ending.ray().get().variables().toDoubleArray();
      end = Vectors.combine(1, end, (end[n] + scale) / -ray[n], ray);
    }
    if (end[n] < -scale) {
      // A moderate point serves the look-ahead step better than a deep one far away.
      double share = (height + scale) / (height - end[n]);
      end = Vectors.combine(1 - share, with(origin, height), share, end);
    }
    point = Arrays.copyOf(end, n);
    Gap<Z> bounds = Objects.requireNonNull(gap);
    if (showsInfeasible(bounds, end)) {
      return Finding.INFEASIBLE;
    }
    double terms = bounds.measure().isPresent() ? bounds.terms(end) : scale;
    if (end[n] < -4 * Gap.ALLOWANCE * terms) {
      return Finding.INTERIOR;
    }
    double zero = base.tolerances().contact() * terms;
    boolean settled = end[n] <= zero && bounds.from(0) <= zero && ending.limit().isEmpty();
    return settled ? Finding.BOUNDARY : Finding.NOTHING;
  }

  private boolean showsInfeasible(Gap<Z> bounds, double[] x) {
    return bounds.bound().orElse(0) > 0
        && (RaySearch.isRecession(base.form())
            || referee.isContradiction(base, masses(), Arrays.copyOf(x, origin.length)));
  }

  private static double[] with(double[] x, double last) {
    double[] longer = Arrays.copyOf(x, x.length + 1);
    longer[x.length] = last;
    return longer;
  }
}
