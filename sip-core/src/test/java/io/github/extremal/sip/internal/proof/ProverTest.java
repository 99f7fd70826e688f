package io.github.extremal.sip.internal.proof;

import static io.github.extremal.sip.Expr.S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.Formula;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.function.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProverTest {
  private static final Expr U = Expr.index(0);
  private static final Expr V = Expr.index(1);
  private static final Expr W = Expr.index(2);
  private static final Expr ONE = Expr.constant(1);
  private static final double[] ALONE = {1};
  private static final int TRIALS = 24;

  /** A function whose least value is known from theory. */
  record Known(Expr function, IndexRegion region, double least) {
    @Override
    public String toString() {
      return function.toString();
    }
  }

  /** The cube [lo, hi]^p, cut by rows that each hold a normal and then an offset. */
  static IndexRegion cube(int p, double lo, double hi, double[]... cuts) {
    return new IndexRegion(
        IntStream.range(0, p).mapToDouble(i -> lo).toArray(),
        IntStream.range(0, p).mapToDouble(i -> hi).toArray(),
        Arrays.stream(cuts).map(cut -> Arrays.copyOf(cut, p)).toArray(double[][]::new),
        Arrays.stream(cuts).mapToDouble(cut -> cut[p]).toArray());
  }

  static Tape tape(IndexRegion region, Expr... columns) {
    return Tape.compile(List.of(columns), region.dimension(), region.lower(), region.upper());
  }

  private static Proof prove(Expr function, IndexRegion region, double target) {
    return Prover.prove(tape(region, function), region, ALONE, target);
  }

  static Stream<Known> minima() {
    IndexRegion unit = IndexRegion.interval(0, 1);
    IndexRegion both = IndexRegion.interval(-1, 1);
    IndexRegion triangle = cube(2, 0, 1, new double[] {1, 1, 1});
    IndexRegion flat = cube(3, 0, 1, new double[] {1, 1, 1, 1}, new double[] {-1, -1, -1, -1});
    Expr slanted = Expr.constant(2.1).minus(U.times(3)).minus(V.times(7));
    Expr squares = U.pow(2).plus(V.pow(2));
    return Stream.of(
        new Known(S.exp().minus(S), both, 1),
        new Known(S.minus(0.3).pow(4).times(S.cos()), both, 0),
        new Known(S.sin().pow(2).plus(S.cos().pow(2)), IndexRegion.interval(0, 7), 1),
        new Known(ONE.minus(S.pow(2)).sqrt().plus(S.abs()), both, 1),
        new Known(S.times(S.log()), IndexRegion.interval(1e-9, 1), -1 / Math.E),
        new Known(S.sqrt().minus(S), unit, 0),
        new Known(S.pow(0.1).minus(S), unit, 0),
        new Known(S.pow(2.5).minus(S.pow(3)).plus(S.pow(0)), unit, 1),
        new Known(S.pow(S), unit, Math.exp(-1 / Math.E)),
        new Known(S.acos().plus(S), both, 1),
        new Known(S.minus(0.1).abs().sqrt().plus(S.minus(0.1).times(0.5)), both, 0),
        new Known(ONE.dividedBy(S.pow(2).times(25).plus(1)).negate(), both, -1),
        new Known(S.tan().minus(S.times(2)), IndexRegion.interval(0, 1.570796), 1 - Math.PI / 2),
        new Known(S.plus(ONE.dividedBy(S)), IndexRegion.interval(1e-6, 1e6), 2),
        new Known(ONE.dividedBy(S.exp().plus(1)).negate(), IndexRegion.interval(0, 1000), -0.5),
        new Known(Expr.chebyshev(100, S), both, -1),
        new Known(Expr.legendre(51, S), both, -1),
        new Known(S.sin(), IndexRegion.interval(0.5, 0.5), Math.sin(0.5)),
        new Known(squares.sqrt().minus(U.times(0.5)), cube(2, -1, 1), 0),
        new Known(squares.minus(0.5).pow(2), cube(2, -1, 1), 0),
        new Known(U.minus(V.times(0.7)).abs().max(V.minus(0.2).abs()).exp(), cube(2, -1, 1), 1),
        new Known(U.times(V).sqrt().minus(U.times(V)), cube(2, 0, 1), 0),
        new Known(
            U.plus(1).log().negate().max(V.exp().minus(2)).minus(V.times(0.5)),
            cube(2, 0, 1),
            -Math.log(2) - Math.log(2 - Math.log(2)) / 2),
        new Known(U.sqrt().times(V.pow(0.3)).times(V.exp()).minus(U.times(V)), cube(2, 0, 1), 0),
        new Known(
            U.times(V.sqrt()).dividedBy(U.plus(1)).minus(U.times(V).times(0.4)), cube(2, 0, 1), 0),
        new Known(
            U.sqrt().times(V.pow(0.3)).negate().plus(U).plus(V),
            cube(2, 0, 1),
            -0.2 * Math.pow(0.5, 2.5) * Math.pow(0.3, 1.5)),
        new Known(U.pow(1.5).times(V.exp()).minus(U), cube(2, 0, 1), -4.0 / 27),
        new Known(
            ONE.minus(U).minus(V).pow(1.5).plus(U.times(2)).plus(V.times(2)).negate(),
            triangle,
            -2),
        new Known(U.times(V).negate(), triangle, -0.25),
        new Known(ONE.minus(U).minus(V).sqrt().plus(U).plus(V), triangle, 1),
        new Known(
            slanted.sqrt().minus(slanted.times(U)), cube(2, 0, 1, new double[] {3, 7, 2.1}), 0),
        new Known(U.times(V).times(W).negate(), flat, -1.0 / 27),
        new Known(U.exp().plus(V.exp()).plus(W.exp()), flat, 3 * Math.exp(1.0 / 3)),
        new Known(V.plus(W).times(U.plus(1).log().plus(0.1)), cube(3, 0, 1), 0),
        new Known(
            U.times(V).cos().plus(W.minus(Expr.index(3)).cosh()), cube(4, 0, 1), Math.cos(1) + 1));
  }

  @ParameterizedTest
  @MethodSource("minima")
  void provesATargetJustBelowTheMinimumAndNoneAbove(Known known) {
    assertThat(DomainCheck.find(tape(known.region, known.function), known.region, "c")).isEmpty();
    Proof below = prove(known.function, known.region, known.least - 1e-14);
    assertThat(below.complete()).isTrue();
    assertThat(below.lowerBound()).isBetween(known.least - 1e-14, Math.nextUp(known.least));
    Proof above = prove(known.function, known.region, known.least + 1e-12);
    assertThat(above.complete()).isTrue();
    assertThat(above.lowerBound()).isBetween(known.least - 1e-12, Math.nextUp(known.least));
  }

  /**
   * A planted minimum: g^2 times a positive function, plus a multiple of each cut's slack, where g
   * and the slacks are zero at one point. The least value is zero but for the rounding of g there.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void neverPassesAPlantedMinimum(int p) {
    Random random = new Random(p);
    for (int trial = 0; trial < TRIALS / p; trial++) {
      double[] at = random.ints(p, 0, 9).mapToDouble(k -> k / 8.0).toArray();
      double[][] cuts = new double[random.nextInt(p)][p + 1];
      List<Expr> terms = new ArrayList<>();
      for (double[] cut : cuts) {
        Expr slack = Expr.constant(0);
        for (int i = 0; i < p; i++) {
          cut[i] = random.nextInt(15) - 7;
          cut[p] += cut[i] * at[i];
          slack = slack.plus(Expr.constant(at[i]).minus(Expr.index(i)).times(cut[i]));
        }
        terms.add(slack.times(positive(random, p)));
      }
      for (int i = 0; i < p; i++) {
        Expr g = Expr.index(i).minus(at[i]).plus(V.minus(at[p > 1 ? 1 : 0]).times(p > 1 ? 0.3 : 0));
        terms.add((random.nextInt(4) == 0 ? g.abs() : g.sin().pow(2)).times(positive(random, p)));
      }
      IndexRegion region = cube(p, 0, 1, cuts);
      Proof proof = prove(Expr.sum(terms), region, 1e-13);
      assertThat(proof.complete()).as("%s on %s", terms, region).isTrue();
      assertThat(proof.lowerBound()).as("%s on %s", terms, region).isBetween(-1e-13, 0.0);
    }
  }

  private static Expr positive(Random random, int p) {
    return Expr.index(random.nextInt(p)).times(random.nextGaussian()).exp();
  }

  /** Many boxes near the edge of this wedge meet each of its faces, and yet have no point of it. */
  @Test
  void provesAMinimumWhereAKinkMeetsASlantedFace() {
    Expr v = V.minus(0.875);
    Expr face = W.times(7).minus(U).minus(V).times(V.exp());
    Expr kink = W.minus(0.125).plus(v.times(0.3)).abs().times(V.negate().exp());
    Expr bowl = U.plus(v.times(0.3)).sin().pow(2).plus(v.sin().pow(2).times(U.exp()));
    IndexRegion region = cube(3, 0, 1, new double[] {1, 1, -7, 0});
    assertThat(prove(face.plus(kink).plus(bowl), region, 1e-13).lowerBound())
        .isBetween(-1e-13, 0.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void boundsRandomFunctionsTightlyAndFromBelow(int p) {
    Random random = new Random(p);
    for (int done = 0; done < TRIALS / p; ) {
      Formula f = Formula.random(random, p, 2).with(Op.ADD, Formula.random(random, p, 2));
      double lo = random.nextGaussian();
      IndexRegion region = cube(p, lo, lo + random.nextDouble());
      List<double[]> points = new ArrayList<>(List.of(region.lower(), region.upper()));
      for (int i = 0; i < 20; i++) {
        points.add(region.box().point(random.doubles(p, -1, 1).toArray()));
      }
      if (points.stream().allMatch(f::isTame)
          && DomainCheckTest.fault(f.expr(), region).isEmpty()) {
        assertSharp(f, region, points);
        done++;
      }
    }
  }

  /** Each proof aims at the lowest value so far, and so comes eight times nearer the minimum. */
  private static void assertSharp(Formula f, IndexRegion region, List<double[]> points) {
    Expr expr = f.expr();
    double sampled = points.stream().mapToDouble(expr::at).min().orElseThrow();
    Proof proof = prove(expr, region, sampled + 1e-3);
    for (int i = 0; i < 20 && proof.leastValue() - proof.lowerBound() > 1e-14; i++) {
      assertThat(proof.lowerBound()).as("%s on %s", f, region).isLessThan(sampled + 1e-11);
      proof = prove(expr, region, proof.leastValue());
    }
    double[] at = proof.at().toDoubleArray();
    if (f.isTame(at)) {
      assertThat(Formula.isBetween(proof.lowerBound(), f.exact(at), Double.POSITIVE_INFINITY))
          .as("%s on %s has %s", f, region, proof)
          .isTrue();
      assertThat(proof.lowerBound())
          .as("%s on %s", f, region)
          .isCloseTo(proof.leastValue(), within(1e-10 * (1 + Math.abs(proof.leastValue()))));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-9, 1e-13})
  void findsAViolationThatAGridMisses(double width) {
    double centre = 0.3141592653;
    Expr distance = S.minus(centre).dividedBy(width).pow(2);
    Expr slack = S.sin().plus(0.5).minus(distance.negate().exp());
    assertThat(IntStream.rangeClosed(0, 1000)).allMatch(i -> slack.at(i / 1e3) >= 0.5);
    Proof proof = prove(slack, IndexRegion.interval(0, 1), 0);
    assertThat(proof.leastValue()).isNegative();
    assertThat(proof.at().get(0)).isCloseTo(centre, within(width));
    assertThat(proof.lowerBound()).isBetween(-0.25, Math.sin(centre) - 0.5);

    Expr pit = distance.plus(V.minus(0.6).dividedBy(width).pow(2)).negate().exp();
    proof = prove(U.plus(0.1).minus(pit), cube(2, 0, 1, new double[] {1, 1, 1}), 0);
    assertThat(proof.leastValue()).isNegative();
    assertThat(proof.at().get(1)).isCloseTo(0.6, within(2 * width));
  }

  /** Fejer's kernel has a double zero between each pair of its 200 lobes. */
  @Test
  void provesALongCosineSumAtAllItsZeros() {
    int n = 200;
    IndexRegion region = IndexRegion.interval(0, Math.PI);
    Expr[] waves = IntStream.range(0, n).mapToObj(k -> S.times(k).cos()).toArray(Expr[]::new);
    double[] weights = IntStream.range(0, n).mapToDouble(k -> k == 0 ? n : 2 * (n - k)).toArray();
    double rounding = 1e-15 * n * n;
    Proof proof = Prover.prove(tape(region, waves), region, weights, -rounding);
    assertThat(proof.lowerBound()).isBetween(-rounding, 0.0);
  }

  @Test
  void exactArithmeticProvesAZeroItself() {
    IndexRegion region = IndexRegion.interval(0, 1);
    assertThat(prove(S.minus(S.pow(2)), region, 0).lowerBound()).isZero();
    assertThat(prove(S.pow(2).minus(S).plus(0.25), region, 0).lowerBound()).isZero();
    assertThat(prove(S.pow(2).minus(S.times(1e-30)), region, 0).lowerBound()).isNegative();
  }

  @Test
  void weightsThatCancelLoseNothing() {
    IndexRegion region = IndexRegion.interval(0, 1);
    Tape tape = tape(region, S.tan().plus(S), S.tan(), ONE);
    Proof proof = Prover.prove(tape, region, new double[] {1e20, -1e20, 1e-20}, 0);
    assertThat(proof.lowerBound()).isBetween(0.0, 1e-20);
  }

  @Test
  void aSpentBudgetLeavesATrueBoundAndSaysSo() {
    IndexRegion region = cube(2, -1, 1);
    Expr angle = U.pow(2).plus(V.pow(2)).times(3);
    Tape tape = tape(region, angle.sin().plus(angle.cos()));
    double least = -Math.sqrt(2);
    for (long operations = 1; operations < 1_000_000; operations *= 5) {
      Proof proof = Prover.prove(tape, region, ALONE, least - 1e-14, new WorkBudget(operations));
      assertThat(proof.complete()).isFalse();
      assertThat(proof.lowerBound()).isLessThanOrEqualTo(least);
    }
  }

  @Test
  void whatCannotBeEnclosedIsNotProved() {
    IndexRegion region = IndexRegion.interval(0, 1);
    Tape tape = tape(region, Expr.of(s -> 1), S.plus(1));
    assertThat(Prover.prove(tape, region, new double[] {1, 1}, 0).complete()).isFalse();
    assertThat(Prover.prove(tape, region, new double[] {0, 1}, 0).complete()).isTrue();
    for (double weight : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
      Proof proof = Prover.prove(tape, region, new double[] {0, weight}, 0);
      assertThat(proof.lowerBound()).isEqualTo(Double.NEGATIVE_INFINITY);
      assertThat(proof.complete()).isFalse();
    }
    assertThat(prove(U, cube(2, 0, 1, new double[] {1, 1, -1e-300}), 0).complete()).isFalse();
  }

  @Test
  void aProofEndsWithTheBoundItHasWhenTheDeadlinePasses() {
    IndexRegion region = IndexRegion.interval(0, 3000);
    Expr kinked = S.sin().pow(2).plus(S.cos().abs().pow(2));
    for (int patience : new int[] {0, 100, 100_000}) {
      AtomicInteger asked = new AtomicInteger();
      Proof proof =
          Deadline.of(
                  () ->
                      Optional.of("Time is up.").filter(why -> asked.incrementAndGet() > patience))
              .during(() -> prove(kinked, region, 1 - 1e-14));
      assertThat(proof.complete()).isEqualTo(asked.get() <= patience);
      assertThat(proof.lowerBound()).isLessThanOrEqualTo(1);
      assertThat(patience > 100 || !proof.complete()).isTrue();
    }
  }
}
