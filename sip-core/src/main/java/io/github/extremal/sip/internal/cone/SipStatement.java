package io.github.extremal.sip.internal.cone;

import io.github.extremal.Feasibility;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.Cores;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.sip.internal.proof.Proof;
import io.github.extremal.sip.internal.proof.Prover;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.verdict.RowMeasure;
import io.github.extremal.slack.internal.verdict.Statement;
import io.github.extremal.slack.internal.verdict.Statement.Margin;
import io.github.extremal.slack.internal.verdict.UserRow;
import io.github.extremal.slack.internal.verdict.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A semi-infinite problem as its user stated it, for the verifier. Rows come from the user's own
 * functions, and slacks are bounded by the proof.
 */
public final class SipStatement implements Statement {
  /**
   * Where there is no room to move inside, the proof settles for a dip of this share of the terms.
   */
  private static final double SETTLED = 64 * Tolerances.ROUNDING;

  /** About the multiplications of the shortest proof, by which {@link Cores} decides on threads. */
  private static final long PROOF_WORK = 10_000;

  /**
   * What is known of one inequality's slack.
   *
   * @param margin its lower bound
   * @param seen the lowest value at any point, which is at the margin's place, in the chart's
   *     coordinate
   * @param proved whether the bound is rigorous
   * @param complete false if the proof ran out of time or work
   */
  public record Finding(Margin margin, double seen, boolean proved, boolean complete) {}

  private final double[] cost;
  private final List<Inequality> inequalities;
  private final List<SlackForm.Equation> equations;
  private final Function<CompiledColumns, Search> searches;
  private final boolean prove;

  /** The move inside and the verifier ask about the same points, and a proof is dear. */
  private final Map<Values, List<Finding>> known = new HashMap<>();

  SipStatement(
      double[] cost,
      List<Inequality> inequalities,
      List<SlackForm.Equation> equations,
      Function<CompiledColumns, Search> searches,
      boolean prove) {
    this.cost = cost;
    this.inequalities = inequalities;
    this.equations = equations;
    this.searches = searches;
    this.prove = prove;
  }

  @Override
  public double[] cost() {
    return cost;
  }

  /** The row of one of the problem's inequalities at a point; empty if that is outside its set. */
  public static Optional<UserRow> read(Inequality inequality, double[] at) {
    Optional<CompiledColumns> columnSet = inequality.compiled();
    if (columnSet.isEmpty()) {
      return Optional.of(
          UserRow.exact(
              inequality.name(),
              Values.of(),
              false,
              inequality.variables(),
              inequality.entries(new double[] {1, 1})));
    }
    IndexRegion region = columnSet.get().shape().region();
    double[] lower = region.lower();
    double[] upper = region.upper();
    if (at.length != lower.length
        || IntStream.range(0, at.length).anyMatch(i -> !(lower[i] <= at[i] && at[i] <= upper[i]))
        || !region.contains(at)) {
      return Optional.empty();
    }
    Tape tape = columnSet.get().tape();
    double[] values = new double[tape.size()];
    double[] errors = new double[tape.size()];
    tape.values(at, values);
    Range[] ranges = tape.enclose(at, at);
    for (int j = 0; j < errors.length; j++) {
      double error = Math.max(ranges[j].hi() - values[j], values[j] - ranges[j].lo());
      // A lambda has no enclosure. Its values are what the user means by it.
      errors[j] = Double.isFinite(error) || tape.isExact() ? error : 0;
    }
    return Optional.of(row(inequality, tape, at, values, errors));
  }

  /** The row of an inequality whose columns have these values, with these errors, at a point. */
  static UserRow row(
      Inequality inequality, Columns columns, double[] at, double[] values, double[] errors) {
    IndexRegion region = inequality.compiled().orElseThrow().shape().region();
    double divisor = inequality.chartDivisorAt(at);
    double[] wider = new double[errors.length];
    Arrays.setAll(wider, j -> errors[j] + (divisor == 1 ? 0 : Math.ulp(values[j])));
    return new UserRow(
        inequality.name(),
        inequality.placeOf(at),
        false,
        inequality.variables(),
        inequality.entries(Vectors.scale(divisor, values)),
        inequality.entries(Vectors.scale(divisor, wider)),
        share ->
            inequality.entries(Vectors.scale(divisor, drift(columns, region, at, values, share))));
  }

  /** How much each column changes if each coordinate moves by a share of its size. */
  private static double[] drift(
      Columns columns, IndexRegion region, double[] at, double[] values, double share) {
    double[] total = new double[values.length];
    double[] there = new double[values.length];
    double[] lower = region.lower();
    double[] upper = region.upper();
    for (int i = 0; i < at.length; i++) {
      // A place near zero was found by steps across the set, and keeps their rounding error.
      double size = Math.max(Math.abs(at[i]), Math.min(1, upper[i] - lower[i]));
      boolean end = at[i] <= lower[i] || at[i] >= upper[i];
      double step = end ? Tolerances.ROUNDING * Math.abs(at[i]) : share * size;
      for (int side = -1; side <= 1; side += 2) {
        double[] moved = at.clone();
        moved[i] = Math.max(lower[i], Math.min(upper[i], at[i] + side * step));
        columns.values(moved, there);
        Arrays.setAll(total, j -> Math.max(total[j], Math.abs(there[j] - values[j])));
      }
    }
    return total;
  }

  @Override
  public Margins marginsAt(double[] x) {
    List<Finding> findings = findingsAt(x, inequality -> false);
    List<Margin> margins = new ArrayList<>();
    for (int k = 0; k < findings.size(); k++) {
      Margin own = findings.get(k).margin;
      Values place = inequalities.get(k).placeOf(own.at().toDoubleArray());
      margins.add(
          new Margin(
              own.constraint(), place, own.least(), own.terms(), own.largestTerms(), own.data()));
    }

    double extent = Vectors.maxAbs(x);
    equations.forEach(equation -> margins.add(UserRow.of(equation).marginAt(x, 1, extent)));
    List<Finding> onSets =
        findings.stream().filter(finding -> !finding.margin.at().isEmpty()).toList();
    boolean proved = onSets.stream().allMatch(Finding::proved);
    OptionalDouble least =
        onSets.stream()
            .mapToDouble(f -> proved ? f.margin.least() : f.proved ? f.margin.least() : f.seen)
            .min();
    return new Margins(
        margins, new Feasibility(least, proved), !findings.stream().allMatch(Finding::complete));
  }

  /**
   * One finding for each inequality.
   *
   * @param cramped whether an inequality has a zero that no move can lift
   */
  public List<Finding> findingsAt(double[] x, Predicate<Inequality> cramped) {
    double extent = Vectors.maxAbs(x);
    // Searches and lambdas are not made for two threads at once.
    boolean shared =
        prove
            && inequalities.stream()
                .flatMap(i -> i.compiled().stream())
                .allMatch(columnSet -> columnSet.tape().isExact());
    return known.computeIfAbsent(
        Values.of(x),
        unused ->
            Cores.map(
                inequalities.size(),
                shared ? PROOF_WORK * inequalities.size() : 0,
                k -> examine(inequalities.get(k), x, extent, cramped.test(inequalities.get(k)))));
  }

  private Finding examine(Inequality inequality, double[] x, double extent, boolean cramped) {
    if (inequality.compiled().isEmpty()) {
      Margin margin = read(inequality, new double[0]).orElseThrow().marginAt(x, 1, extent);
      return new Finding(margin, margin.least(), true, true);
    }
    SlackFunction z = slackOf(inequality, x, 1);
    if (!prove || !inequality.compiled().orElseThrow().tape().isExact()) {
      Site lowest = lowest(z);
      return new Finding(
          margin(inequality, x, z, lowest.at(), z.at(lowest)), z.at(lowest), false, true);
    }
    Proof proof =
        prove(
            inequality, x, 1, cramped ? -Math.min(SETTLED * z.size(), Verifier.NEGLIGIBLE / 2) : 0);
    boolean late = !proof.complete() && Deadline.current().reason().isPresent();
    double least =
        late && proof.lowerBound() < 0 && proof.leastValue() >= -SETTLED * z.size()
            ? Double.NEGATIVE_INFINITY
            : proof.lowerBound();
    return new Finding(
        margin(inequality, x, z, proof.at().toDoubleArray(), least),
        proof.leastValue(),
        Double.isFinite(least),
        proof.complete());
  }

  private static Margin margin(
      Inequality inequality, double[] x, SlackFunction z, double[] at, double least) {
    double[] values = new double[z.weights().length];
    inequality.compiled().orElseThrow().tape().values(at, values);
    double[] sizes = inequality.entries(z.search().columnSizes());
    double data = Math.abs(sizes[sizes.length - 1]);
    double terms = Vectors.absDot(z.weights(), values) + inequality.constantTerms(x, 1);
    return new Margin(inequality.name(), Values.of(at), least, terms, z.size(), data);
  }

  @Override
  public boolean recedes(double[] direction) {
    return Verifier.keeps(equations, direction)
        && inequalities.stream().allMatch(inequality -> recedes(inequality, direction));
  }

  private boolean recedes(Inequality inequality, double[] direction) {
    if (inequality.compiled().isEmpty()) {
      Margin margin = read(inequality, new double[0]).orElseThrow().marginAt(direction, 0, 0);
      return margin.least() >= -RowMeasure.CANCELLED * margin.terms();
    }
    if (Vectors.maxAbs(inequality.weights(direction, 0, 0)) == 0) {
      return true;
    }
    SlackFunction z = slackOf(inequality, direction, 0);
    double lowest = z.at(lowest(z));
    // A lambda cannot be proved, so its slack must be positive by a margin.
    return inequality.compiled().orElseThrow().tape().isExact()
        ? lowest >= -z.noise() && prove(inequality, direction, 0, 0).lowerBound() >= 0
        : lowest > Tolerances.DEFAULT.contact() * z.size();
  }

  /** Bounds the slack Lx - t b of a semi-infinite inequality from below, aiming at a target. */
  public static Proof prove(Inequality inequality, double[] x, double t, double target) {
    CompiledColumns columnSet = inequality.compiled().orElseThrow();
    double[] weights = inequality.provableWeights(x, t);
    return Prover.prove(columnSet.tape(), columnSet.shape().region(), weights, target);
  }

  private SlackFunction slackOf(Inequality inequality, double[] x, double t) {
    return new SlackFunction(
        searches.apply(inequality.compiled().orElseThrow()),
        inequality.weights(x, t, 0),
        inequality.constantTerms(x, t));
  }

  private static Site lowest(SlackFunction z) {
    double[] samples = z.samples();
    int index =
        IntStream.range(0, samples.length)
            .reduce((i, j) -> samples[j] < samples[i] ? j : i)
            .orElseThrow();
    return z.search().minima(z, samples[index] + z.noise()).stream()
        .min(Comparator.comparingDouble(z::at))
        .orElseGet(() -> z.search().site(index));
  }
}
