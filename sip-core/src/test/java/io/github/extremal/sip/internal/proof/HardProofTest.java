package io.github.extremal.sip.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.function.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Planted zeros that the proof reaches within a budget only with each of its heuristics. */
class HardProofTest {
  /** A sum of terms that are not negative on a polytope, and that all vanish at one point of it. */
  private static final class Planted {
    private final Random random;
    private final Expr[] x;
    private final List<Expr> terms = new ArrayList<>();
    private final IndexRegion region;

    Planted(int seed) {
      random = new Random(seed * 7919L);
      int p = seed % 4 == 3 && random.nextInt(3) > 0 ? 2 : 1 + seed % 4;
      double width = new double[] {1, 1, 1, 0x1p-20, 1024, 1}[random.nextInt(6)];
      double[] at = random.ints(p, 0, 9).mapToDouble(k -> k / 8.0).toArray();
      double[][] cuts = new double[p == 1 ? 0 : random.nextInt(4)][p + 1];
      boolean flat = cuts.length >= 2 && random.nextInt(2) == 0;
      x = new Expr[p];
      Arrays.setAll(x, i -> Expr.index(i).times(1 / width).minus(at[i]));
      for (int j = 0; j < cuts.length; j++) {
        Expr slack = Expr.constant(0);
        for (int i = 0; i < p; i++) {
          cuts[j][i] = flat && j == 1 ? -cuts[0][i] : (random.nextInt(15) - 7) / width;
          cuts[j][p] += cuts[j][i] * at[i] * width;
          slack = slack.minus(x[i].times(cuts[j][i] * width));
        }
        int kind = random.nextInt(8);
        if (flat && j < 2) {
          terms.add(slack.times(positive()).times(random.nextGaussian()));
        } else if (kind > 1) {
          terms.add((kind == 2 && p == 2 ? slack.sqrt() : slack).times(positive()));
        }
      }
      for (int i = 0; i < p; i++) {
        addValley(i, at[i] == 0);
      }
      region = ProverTest.cube(p, 0, width, cuts);
    }

    private void addValley(int axis, boolean atEnd) {
      Expr g = x[axis];
      Expr next = x[(axis + 1) % x.length];
      if (x.length > 1) {
        g = g.plus(random.nextBoolean() ? next.times(0.375) : next.pow(2).times(0.75));
      }
      int kind = random.nextInt(12);
      Expr valley =
          switch (kind) {
            case 0 -> g.abs();
            case 1 -> g.pow(x.length < 3 ? 4 : 2);
            case 2 -> Expr.constant(1).minus(g.cos());
            case 3 -> g.exp().minus(1).minus(g);
            case 4 -> g.sin().max(g.times(-0.5));
            case 5 -> atEnd ? x[axis].sqrt() : g.pow(2);
            case 6 -> g.pow(2).plus(1).log();
            case 7 -> g.times(9).sin().pow(2);
            default -> g.pow(2);
          };
      // With one valley left out, the zeros form a curve.
      if (kind <= 9 || axis > 0 || x.length == 1 || x.length == 4) {
        terms.add(valley.times(positive()));
      }
    }

    private Expr positive() {
      Expr y = x[random.nextInt(x.length)].times(random.nextGaussian());
      return switch (random.nextInt(6)) {
        case 0 -> y.atan().plus(2);
        case 1 -> Expr.constant(1).dividedBy(y.pow(2).plus(0.1));
        case 2 -> Expr.constant(1);
        case 3 -> y.pow(2).plus(1.5).log();
        default -> y.exp();
      };
    }

    double target() {
      return new double[] {1e-13, -1e-14, 0, 0, 1e-3}[random.nextInt(5)];
    }
  }

  /** Each budget, in thousands of operations, is two to three times what the proof takes. */
  @ParameterizedTest
  @CsvSource({
    "1, 1000",
    "2, 1000",
    "5, 100",
    "10, 1000",
    "18, 800",
    "22, 7000",
    "29, 3000",
    "47, 500",
    "99, 20000",
    "135, 800",
    "166, 2000",
    "319, 300",
    "326, 300",
    "365, 900",
    "375, 100",
    "439, 600",
    "441, 5000",
    "445, 80",
    "470, 30000"
  })
  void reachesAPlantedZeroWithinItsBudget(int seed, long thousands) {
    Planted planted = new Planted(seed);
    double target = planted.target();
    Tape tape = ProverTest.tape(planted.region, Expr.sum(planted.terms));
    WorkBudget budget = new WorkBudget(1000 * thousands);
    Proof proof = Prover.prove(tape, planted.region, new double[] {1}, target, budget);
    assertThat(proof.complete()).isTrue();
    assertThat(proof.lowerBound()).isBetween(-1e-13 - Math.abs(target), 0.0);
  }
}
