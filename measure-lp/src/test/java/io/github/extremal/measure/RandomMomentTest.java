package io.github.extremal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.interval.Interval;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Random moment problems around a planted distribution, on sets and in units of very different
 * sizes. Each seed fails, or crawls, without the part of the method that stands beside it.
 */
class RandomMomentTest {
  enum Support {
    INTERVAL,
    UNBOUNDED,
    SQUARE
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource({
    "INTERVAL, 10, the pool of earlier minima",
    "INTERVAL, 23, windows and shells",
    "INTERVAL, 26, faded atoms are dropped",
    "INTERVAL, 38, Newton's last step",
    "INTERVAL, 65, a floor under the terms",
    "INTERVAL, 73, an atom stays on its kink",
    "INTERVAL, 94, multipliers that are noise become zero",
    "INTERVAL, 202, an inequality keeps the sign of its multiplier",
    "UNBOUNDED, 12, a tail is proved as it is written",
    "UNBOUNDED, 16, equations are scaled by their terms",
    "UNBOUNDED, 20, sizes ignore the horizon",
    "UNBOUNDED, 22, samples at every scale",
    "UNBOUNDED, 84, the horizon leaves room for squares",
    "UNBOUNDED, 96, zero multipliers are tried",
    "SQUARE, 25, a larger lift is tried"
  })
  void theBoundIsMetAndThePlantedDistributionDoesNotPassIt(Support support, int seed, String part) {
    Planted planted = plant(support, new Random(seed * 7919L + 1));
    Result result = Moments.SOLVER.solve(planted.problem);
    if (result.status() != Status.OPTIMAL) {
      assertThat(result.notes().get(0)).as(part).startsWith("The bound is met only in a limit");
    }
    assertThat(planted.problem.sense().sign() * (result.bound().orElseThrow() - planted.value))
        .isLessThanOrEqualTo(1e-9 * Math.abs(planted.value) + 1e-14);
    assertThat(result.boundProved()).as(part).isTrue();
    assertThat(result.iterations()).as(part).isLessThan(support == Support.INTERVAL ? 30 : 200);
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource({
    "INTERVAL, 180, tiny multipliers stay on a bounded set",
    "INTERVAL, 187, a remote place has a lower floor",
    "UNBOUNDED, 22, a flat stretch is not infinity",
    "UNBOUNDED, 144, nor is an atom far out",
    "UNBOUNDED, 160, a positive cost lifts the reduced cost",
    "SQUARE, 55, the search leaves room for the proof"
  })
  void theOptimumIsAttained(Support support, int seed, String part) {
    Planted planted = plant(support, new Random(seed * 7919L + 1));
    assertThat(Moments.SOLVER.solve(planted.problem).status()).as(part).isEqualTo(Status.OPTIMAL);
  }

  @ParameterizedTest(name = "{3}")
  @CsvSource({
    "UNBOUNDED, 88, 15, the first basis is near",
    "SQUARE, 225, 45, the bulk is more than one place"
  })
  void fewStepsAreTaken(Support support, int seed, int most, String part) {
    Planted planted = plant(support, new Random(seed * 7919L + 1));
    assertThat(Moments.SOLVER.solve(planted.problem).iterations()).as(part).isLessThan(most);
  }

  /** The atom must be brought inside a corner of the open face, and still count as on that face. */
  @Test
  void aLimitAtASlantedFaceIsNotTakenForAnOptimum() {
    Result result = Moments.SOLVER.solve(plant(Support.SQUARE, new Random(40 * 7919L + 1)).problem);
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.notes().get(0)).contains("one side");
    assertThat(result.iterations()).isLessThan(40);
  }

  @Test
  void newtonsMethodLeavesNoAtomThatIsRoundingError() {
    Result result =
        Moments.SOLVER.solve(plant(Support.INTERVAL, new Random(78 * 7919L + 1)).problem);
    assertThat(result.boundProved()).isTrue();
    assertThat(Moments.atoms(result)).allMatch(atom -> atom.mass() > 1e-14);
  }

  private record Planted(MeasureProblem problem, double value) {}

  private static Planted plant(Support support, Random random) {
    random.nextDouble(); // Neighbouring seeds give nearly the same first number.
    boolean square = support == Support.SQUARE;
    double unit = random.nextInt(3) == 0 ? Math.pow(10, random.nextInt(13) - 6) : 1;
    double width =
        support == Support.UNBOUNDED
            ? Moments.INFINITY
            : random.nextInt(3) == 0 ? Math.pow(10, 1 + random.nextInt(square ? 2 : 12)) : 1;
    double upper = 3 * unit * width;
    double lower = random.nextBoolean() ? 0 : -upper;
    IndexSet set =
        square
            ? Polytope.box(new double[] {lower, lower}, new double[] {upper, upper})
            : Interval.of(lower, upper);
    double[][] places = new double[1 + random.nextInt(square ? 12 : 7)][square ? 2 : 1];
    double[] masses = new double[places.length];
    double total = 0;
    for (int k = 0; k < places.length; k++) {
      Arrays.setAll(
          places[k],
          i -> unit * (lower == 0 ? 3 * random.nextDouble() : 6 * random.nextDouble() - 3));
      masses[k] = 0.1 + random.nextDouble();
      total += masses[k];
    }
    for (int k = 0; k < places.length; k++) {
      masses[k] /= total;
    }
    int degree = 1 + random.nextInt(square ? 3 : 6);
    Expr u = Expr.S;
    Expr v = square ? Expr.index(1) : u;
    Expr x = (square ? u.plus(v.times(0.7)) : u).dividedBy(unit);
    double strike = 2 * random.nextDouble();
    int kind = random.nextInt(6);
    Expr cost =
        List.of(
                x.minus(strike).max(Expr.constant(0)),
                x.minus(strike).abs(),
                x.pow(2).plus(1).pow(-1),
                x.pow(2).plus(strike + 0.1).sqrt(),
                x.minus(strike).pow(2).negate().exp(),
                Expr.constant(1))
            .get(kind);
    IndexSet part =
        kind < 5
            ? set
            : square
                ? ((Polytope) set).where(new double[] {-1, -0.7}, -strike * unit)
                : Interval.of(strike * unit, upper);
    MeasureBuilder builder = MeasureProblem.builder().measure("p", set);
    if (random.nextBoolean()) {
      builder.maximize(MeasureExpr.integral("p", part, cost));
    } else {
      builder.minimize(MeasureExpr.integral("p", part, cost));
    }
    for (int i = 0; i <= degree; i++) {
      for (int j = 0; j <= (square ? degree - i : 0); j++) {
        Expr power = u.pow(i).times(v.pow(j));
        double scale = random.nextInt(4) == 0 ? Math.pow(10, random.nextInt(21) - 10) : 1;
        double moment = scale * integral(power, set, places, masses);
        int relation = i + j == 0 ? 0 : random.nextInt(8);
        double room = relation == 7 ? 0.1 * Math.abs(moment) : 0;
        builder.row(
            "moment" + i + j,
            Moments.mean(power.times(scale)),
            relation == 5 ? -Moments.INFINITY : moment - room,
            relation == 6 ? Moments.INFINITY : moment + room);
      }
    }
    return new Planted(builder.build(), integral(cost, part, places, masses));
  }

  private static double integral(Expr function, IndexSet part, double[][] places, double[] masses) {
    double sum = 0;
    for (int k = 0; k < places.length; k++) {
      sum += part.contains(places[k]) ? masses[k] * function.at(places[k]) : 0;
    }
    return sum;
  }
}
