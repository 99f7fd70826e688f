package io.github.extremal.measure.internal.form;

import static com.google.common.base.Suppliers.memoize;

import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.interval.Interval;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.chart.Chart;
import io.github.extremal.sip.internal.proof.Proof;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Proves the sign of a reduced cost on a cell that is one chart of a larger set, by the proof of
 * the semi-infinite modules.
 *
 * @param rewritten whether a tail's functions differ from the user's in how they are written
 * @param stated the user's own functions on the whole set, from which a tail is charted afresh
 */
public record SignProof(
    CellFunctions functions, Chart chart, boolean rewritten, List<Expr> stated, IndexSet whole) {

  /** The proof cannot see below 2^-100 of its largest terms, so a shell's span only this factor. */
  private static final double SHELL = 0x1p20;

  /** The boxes halve at most this often, which leads from the horizon to far below 1. */
  private static final int HALVINGS = 160;

  /** Whether there is a proof: no function involves a lambda. */
  public boolean isProvable() {
    return functions.tape().isExact();
  }

  /** Proves that the reduced cost is at least a target on a zone, or finds how far short it is. */
  public Proof prove(Zone zone, Prices prices, double target) {
    double[] weights = functions.onTape(prices.weights());
    Supplier<Function<Zone, Proof>> tailProof = memoize(() -> tailProof(zone, weights, target));
    Proof lowest = null;
    for (Zone shell : shells(zone, prices.weights())) {
      // Short of infinity, a tail's functions are tried as they are written, which is simpler.
      boolean plain = !rewritten && !shell.isEndless(1) && !shell.isEndless(-1);
      Proof floor = plain ? Proof.on(shell.closure(), functions.tape(), weights, target) : null;
      if (floor == null || (chart.isTail() && !(floor.lowerBound() >= target))) {
        floor = tailProof.get().apply(shell);
      }
      lowest = lowest == null || !(floor.lowerBound() >= lowest.lowerBound()) ? floor : lowest;
      if (!(lowest.lowerBound() >= target)) {
        break;
      }
    }
    return Objects.requireNonNull(lowest);
  }

  /** A tail is divided by the fastest growth among the functions that the reduced cost does use. */
  private Function<Zone, Proof> tailProof(Zone zone, double[] weights, double target) {
    int[] active = IntStream.range(0, weights.length).filter(j -> weights[j] != 0).toArray();
    if (active.length == 0) {
      return shell -> new Proof(0, 0, Values.of(shell.centre()), true);
    }
    int way = zone.centre()[0] > 0 ? 1 : -1;
    try {
      List<Chart> charts =
          Chart.cover(Arrays.stream(active).mapToObj(stated::get).toList(), whole, "");
      Chart own = charts.get(way > 0 ? charts.size() - 1 : 0);
      double[] start = way > 0 ? own.region().lower() : own.region().upper();
      if (way * own.place(start)[0] <= way * zone.origin()[0]) {
        double[] packed = Arrays.stream(active).mapToDouble(j -> weights[j]).toArray();
        return shell -> onTail(own, shell, packed, target);
      }
    } catch (InputException unsettled) {
      // By themselves these functions have no known growth, so the cell's own chart must serve.
    }
    return shell -> onTail(chart, shell, weights, target);
  }

  /**
   * The proof in a tail's own coordinate, which reaches infinity. A dip that is allowed at the
   * shell's inner end may grow as the functions do, while it stays rounding error beside them.
   */
  private static Proof onTail(Chart tail, Zone shell, double[] weights, double target) {
    int way = shell.centre()[0] > 0 ? 1 : -1;
    double inner = tail.coordinate(shell.vertices().get(way > 0 ? 0 : 1))[0];
    double outer =
        shell.isEndless(way) ? 0 : tail.coordinate(shell.vertices().get(way > 0 ? 1 : 0))[0];
    // The coordinate is rounded, so the stretch is made to overlap its inner neighbour.
    inner -= 2 * way * Math.ulp(inner);
    double divisor = tail.divisor(new double[] {inner});
    double[] leading = new double[weights.length];
    tail.tape().values(new double[] {outer}, leading);
    double rounding = Tolerances.DEFAULT.residual() * Vectors.absDot(weights, leading);
    double goal = target < 0 ? Math.max(target / divisor, -rounding) : target;
    Proof floor =
        Proof.on(
            Interval.of(Math.min(inner, outer), Math.max(inner, outer)),
            tail.tape(),
            weights,
            goal);
    return new Proof(
        floor.lowerBound() >= goal ? target : Double.NEGATIVE_INFINITY,
        floor.leastValue() * divisor,
        Values.of(tail.place(floor.at().toDoubleArray())),
        floor.complete());
  }

  /** A zone cut by nested boxes around its origin, so that each part's terms are of like size. */
  private List<Zone> shells(Zone zone, double[] weights) {
    double[] origin = zone.origin();
    double[] ones = new double[origin.length];
    Arrays.fill(ones, 1);
    List<Zone> shells = new ArrayList<>();
    Zone core = zone;
    double outer = largestTerms(zone, weights);
    double radius =
        zone.vertices().stream()
            .mapToDouble(v -> Vectors.maxAbs(Vectors.combine(1, v, -1, origin)))
            .max()
            .orElseThrow();
    double least = Math.max(Vectors.absDot(weights, functions.at(origin)), Double.MIN_NORMAL);
    for (int k = 0; k < HALVINGS && outer > SHELL * least; k++) {
      radius /= 2;
      List<Wall> box =
          Wall.box(
              Vectors.combine(1, origin, -radius, ones), Vectors.combine(1, origin, radius, ones));
      Zone inner = core.within(box).orElse(core);
      double terms = largestTerms(inner, weights);
      if (outer > SHELL * terms) {
        shells.addAll(core.without(box));
        core = inner;
        outer = terms;
      }
    }
    shells.add(core);
    return shells;
  }

  private double largestTerms(Zone zone, double[] weights) {
    return zone.vertices().stream()
        .mapToDouble(vertex -> Vectors.absDot(weights, functions.at(vertex)))
        .max()
        .orElseThrow();
  }
}
