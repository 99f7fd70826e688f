package io.github.extremal.sip.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.enclosure.SlotModels;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.program.Compiler;
import io.github.extremal.sip.internal.structure.AngleAddition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The proof of sums with structure, whose least values theory gives. */
class StructuredProofTest {
  private static final Expr U = Expr.index(0);
  private static final Expr V = Expr.index(1);
  private static final Expr W = Expr.index(2);

  private static IndexRegion cube(int dimension, double from, double to, double[]... faces) {
    double[] lower = new double[dimension];
    double[] upper = new double[dimension];
    Arrays.fill(lower, from);
    Arrays.fill(upper, to);
    return new IndexRegion(
        lower,
        upper,
        Arrays.stream(faces).map(face -> Arrays.copyOf(face, dimension)).toArray(double[][]::new),
        Arrays.stream(faces).mapToDouble(face -> face[dimension]).toArray());
  }

  private static Proof prove(Expr function, IndexRegion region, double target, long operations) {
    Tape tape = Tape.compile(List.of(function), region.dimension(), region.lower(), region.upper());
    return Prover.prove(tape, region, new double[] {1}, target, new WorkBudget(operations));
  }

  /** Within a budget, a target just below the least value is proved, and one just above refuted. */
  private static void assertLeast(
      Expr function, IndexRegion region, double least, double gap, long operations) {
    Proof below = prove(function, region, least - gap, operations);
    assertThat(below.complete()).isTrue();
    assertThat(below.lowerBound()).isBetween(least - gap, least + gap / 8);

    Proof above = prove(function, region, least + gap, operations);
    assertThat(above.complete()).isTrue();
    assertThat(above.lowerBound()).isBetween(least - gap, least + gap / 8);
    assertThat(above.leastValue()).isLessThan(least + gap);
    assertThat(function.at(above.at().toDoubleArray())).isCloseTo(least, within(2 * gap));
  }

  /** Fejér's kernel of order n, which is zero at n - 1 places in each turn and positive between. */
  private static List<Expr> fejer(int n, Expr angle) {
    return IntStream.range(0, n)
        .mapToObj(k -> angle.times(k).cos().times(k == 0 ? 1 : 2.0 * (n - k) / n))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 128})
  void boundsALongSumOfWaves(int n) {
    assertLeast(Expr.sum(fejer(n, U.plus(0.5))), cube(1, 0, 3), 0, n * 1e-14, 100_000_000);
  }

  /**
   * The modulus of 1 + z/2 + z^2/4 + ... is largest at z = 1, at an angle that is no node of any
   * box. The budget is too small for boxes in the plane.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void boundsAModulusInOneDimensionFewer(int angle) {
    Expr a = Expr.index(angle);
    Expr w = Expr.index(1 - angle);
    List<Expr> waves = new ArrayList<>();
    for (int k = 0; k < 12; k++) {
      Expr turned = a.minus(w.times(k));
      waves.add(turned.cos().times(0.6).plus(turned.sin().times(0.8)).times(Math.scalb(1.0, -k)));
    }
    IndexRegion region = cube(2, -1, 2 * Math.PI - 1);

    assertLeast(Expr.sum(waves), region, Math.scalb(1.0, -11) - 2, 1e-13, 300_000);
  }

  @Test
  void anAngleMayBeAGroupOfItsOwn() {
    assertLeast(
        U.pow(2).plus(V.cos().times(3)).plus(V.sin().times(4)),
        cube(2, 0, 2 * Math.PI),
        -5,
        1e-13,
        1_000_000);
  }

  @Test
  void lessThanAFullTurnIsNoModulus() {
    Expr wave = V.cos().times(U.plus(1)).plus(V.sin().times(U.pow(2)));

    assertLeast(wave, cube(2, 0, 1), Math.cos(1), 1e-13, 10_000_000);
  }

  /** On any box, wide or narrow, the model of many waves holds their exact sum. */
  @Test
  void theModelOfManyWavesEnclosesThem() {
    Random random = new Random(5);
    for (int trial = 0; trial < 200; trial++) {
      List<Expr> waves = new ArrayList<>();
      for (int k = 0; k < 12; k++) {
        Expr angle = U.times(random.nextGaussian() * 40).plus(random.nextGaussian());
        waves.add(k % 2 == 0 ? angle.cos() : angle.sin());
      }
      double[] weights = random.doubles(waves.size(), -1, 1).toArray();
      double centre = random.nextInt(4096) / 64.0;
      double radius = Math.scalb(1.0, -random.nextInt(30));
      Tape tape =
          Tape.compile(waves, 1, new double[] {centre - radius}, new double[] {centre + radius});
      Combination sum = Combination.ofColumns(tape.program(), weights);
      Monomials basis = Monomials.of(1, 20);
      SlotModels models =
          new SlotModels(
              tape.program(),
              Box.of(Range.around(centre, radius)),
              basis,
              sum.needed(),
              SlotModels.FREE);
      TaylorModel model =
          new FactoredSum(sum, FactoredSum.entireSlots(tape.program())).model(models, basis, false);
      for (double t : new double[] {-1, 0, 0.5, 1}) {
        double[] s = {centre + t * radius};
        Range[] columns = tape.enclose(s, s);
        Range exact = Range.ZERO;
        for (int k = 0; k < columns.length; k++) {
          exact = exact.plus(columns[k].times(weights[k]));
        }
        Range claimed = model.substitute(0, t, 0).range();
        assertThat(claimed.lo()).isLessThanOrEqualTo(exact.hi());
        assertThat(claimed.hi()).isGreaterThanOrEqualTo(exact.lo());
      }
    }
  }

  /** The product of two kernels, term by term, is greatest at the origin. */
  @Test
  void boundsATensorBasis() {
    List<Expr> terms = new ArrayList<>();
    for (Expr inU : fejer(16, U)) {
      for (int j = 0; j < 16; j++) {
        terms.add(inU.times(V.times(j).cos()).negate());
      }
    }
    assertLeast(Expr.sum(terms), cube(2, -1, 2), -256, 1e-11, 100_000_000);
  }

  /** The modulus of the sum of 24 terms exp(i k (w - 1)) is greatest, and 24, at w = 1. */
  @Test
  void boundsAModulusThatIsWrittenOverAllAngles() {
    Expr sum =
        Expr.sum(
            IntStream.range(0, 24)
                .mapToObj(k -> U.minus(V.minus(1).times(k)).plus(0.25).cos())
                .toList());
    assertLeast(sum, cube(2, 0, 2 * Math.PI), -24, 1e-12, 50_000_000);
  }

  @Test
  void expandedWavesHaveTheSameValues() {
    Random random = new Random(3);
    for (Expr angle :
        List.of(
            U.minus(V.times(3)),
            Expr.constant(2).minus(U.plus(V).dividedBy(3)),
            U.exp().plus(W).minus(V.plus(W.pow(2))).times(-0.7),
            U.plus(V).minus(U).plus(0.1),
            U.times(V).plus(W))) {
      for (Expr wave : List.of(angle.sin(), angle.cos().times(U).minus(V))) {
        Node expanded = new AngleAddition().expand(Nodes.treeOf(wave));
        double[] s = random.doubles(3).toArray();
        assertThat(Compiler.compile(List.of(expanded)).valueAt(s))
            .isCloseTo(wave.at(s), within(1e-14));
      }
    }
  }

  /** It has 5^7 least points, which no search over boxes in eight dimensions could visit. */
  @Test
  void boundsASumOfFunctionsOfSeparateVariables() {
    List<Expr> terms = new ArrayList<>(List.of(Expr.index(7).minus(0.3).abs(), Expr.constant(3)));
    IntStream.range(0, 7).forEach(i -> terms.add(Expr.chebyshev(9, Expr.index(i)).times(i + 1)));
    assertLeast(Expr.sum(terms), cube(8, -1, 1), -25, 1e-12, 10_000_000);
  }

  /** The face u + v >= 1 keeps the two squares from being least apart. */
  @Test
  void aSlantedFaceJoinsVariables() {
    Expr sum = U.pow(2).plus(V.pow(2)).plus(W.times(5).sin());
    assertLeast(sum, cube(3, 0, 1, new double[] {-1, -1, 0, -1}), -0.5, 1e-13, 10_000_000);
  }

  /** It is least along both sides of the band, which small square boxes would have to cover. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.75})
  void boundsAFunctionOnAThinBand(double slope) {
    double width = 0x1p-16;
    IndexRegion band = cube(2, 0, 1, new double[] {-slope, 1, 0}, new double[] {slope, -1, width});
    Expr across = U.times(slope).minus(V).dividedBy(width);
    assertLeast(across.minus(across.pow(2)).times(U.exp()), band, 0, 1e-9, 10_000_000);
  }

  @Test
  void boundsAFunctionOnAThinRod() {
    double width = 0x1p-16;
    IndexRegion rod =
        cube(
            3,
            0,
            1,
            new double[] {-1, 1, 0, 0},
            new double[] {-1, 0, 1, 0},
            new double[] {2, -1, -1, width});
    Expr across = U.times(2).minus(V).minus(W).dividedBy(width);
    assertLeast(across.times(U.times(3).sin()).negate(), rod, -1, 1e-9, 50_000_000);
  }

  /** The tangent of exp at 1 touches it on a whole hyperplane. */
  @ParameterizedTest
  @ValueSource(ints = {3, 6})
  void boundsAFunctionThatBendsAlongOneDirection(int p) {
    Expr height =
        Expr.sum(IntStream.range(0, p).mapToObj(i -> Expr.index(i).times(0.3 + 0.1 * i)).toList());
    assertLeast(height.minus(1).exp().minus(height), cube(p, 0, 1), 0, 1e-13, 200_000_000);
  }

  /** A parallel stream runs in the pool of the thread that starts it. */
  @Test
  void oneCoreGivesTheSameProofAsSeveral() {
    Expr waves = U.times(9).plus(V.pow(2)).sin().times(V.times(11).plus(U.times(V)).cos());
    List<Proof> proofs = new ArrayList<>();
    for (int cores : new int[] {1, 4}) {
      ForkJoinPool pool = new ForkJoinPool(cores);
      proofs.add(
          pool.submit(() -> prove(waves, cube(2, 0, 2), -0.999, WorkBudget.OPERATIONS)).join());
      pool.shutdown();
    }
    assertThat(proofs.get(0).lowerBound()).isBetween(-1.001, -1.0);
    assertThat(proofs.get(1)).isEqualTo(proofs.get(0));
  }
}
