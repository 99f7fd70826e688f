package io.github.extremal.polytope;

import static io.github.extremal.polytope.Problems.ONE;
import static io.github.extremal.polytope.Problems.SOLVER;
import static io.github.extremal.polytope.Problems.U;
import static io.github.extremal.polytope.Problems.V;
import static io.github.extremal.polytope.Problems.above;
import static io.github.extremal.polytope.Problems.assertSolves;
import static io.github.extremal.polytope.Problems.cube;
import static io.github.extremal.polytope.Problems.linear;
import static io.github.extremal.polytope.Problems.minimax;
import static io.github.extremal.polytope.Problems.monomials;
import static io.github.extremal.polytope.Problems.simplex;
import static io.github.extremal.polytope.Problems.squaredDistance;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Values;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random problems whose optimum is known, because a measure and a slack were planted in them. */
class PlantedProblemTest {
  /** A function above which the basis must lie, with contacts on random faces of a simplex. */
  private record Planted(List<Expr> basis, Expr function, Values cost, double optimum) {
    static Planted of(int dimension, Random random) {
      List<Expr> basis = monomials(dimension, dimension <= 2 ? 3 : 1);
      double[] cost = new double[basis.size()];
      Expr slack = ONE;
      List<double[]> contacts = new ArrayList<>();
      for (int k = 0; k < 2; k++) {
        double[] at = onRandomFace(dimension, random);
        contacts.add(at);
        slack = slack.times(squaredDistance(at));
        Arrays.setAll(cost, j -> cost[j] + basis.get(j).at(at));
      }
      Expr best = Expr.sum(basis.stream().map(a -> a.times(random.nextGaussian())).toList());
      Expr function = best.minus(slack.times(linear(random.doubles(dimension).toArray()).exp()));
      return new Planted(
          basis, function, Values.of(cost), contacts.stream().mapToDouble(best::at).sum());
    }

    /** Sixty-fourths, so that a point of the slanted face lies on it exactly. */
    private static double[] onRandomFace(int dimension, Random random) {
      int[] vertices = random.ints(1 + random.nextInt(dimension + 2), 0, dimension + 1).toArray();
      double[] at = new double[dimension + 1];
      for (int share = 0; share < 64; share++) {
        at[vertices[random.nextInt(vertices.length)]] += 1.0 / 64;
      }
      return Arrays.copyOf(at, dimension);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "2, 3", "2, 4", "2, 5", "2, 6", "3, 7", "3, 8", "4, 9"})
  void findsThePlantedOptimum(int dimension, int seed) {
    Planted planted = Planted.of(dimension, new Random(seed));
    SipProblem problem =
        above(simplex(dimension), planted.basis, planted.function, planted.cost.toDoubleArray())
            .build();
    assertSolves(problem, planted.optimum);
  }

  /** With s = M t + shift, the condition d.s <= f becomes (d M).t <= f - d.shift. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void anAffineChangeOfTheIndexVariablesLeavesTheOptimum(int seed) {
    Random random = new Random(1000L * seed + 7);
    int p = seed % 4 == 0 ? 3 : 2;
    Polytope set = seed % 3 == 0 ? simplex(p) : cube(p, 0, 1);
    double[] scales = random.ints(p, -4, 5).mapToDouble(k -> Math.pow(10, k)).toArray();
    List<Expr> s = new ArrayList<>();
    for (int i = 0; i < p; i++) {
      double[] row = random.doubles(p, -0.9, 0.9).toArray();
      row[i] = 1;
      Arrays.setAll(row, k -> row[k] * scales[k]);
      s.add(linear(row).plus(random.nextGaussian()));
    }
    double[][] normals = new double[set.normals().size()][p];
    double[] offsets = set.offsets().toDoubleArray();
    for (int j = 0; j < normals.length; j++) {
      Expr side = linear(set.normals().get(j).toDoubleArray()).substitute(s);
      double shift = side.at(new double[p]);
      offsets[j] -= shift;
      for (int k = 0; k < p; k++) {
        double[] step = new double[p];
        step[k] = 1 / scales[k];
        normals[j][k] = (side.at(step) - shift) * scales[k];
      }
    }
    List<Expr> basis = monomials(p, p == 2 ? 2 : 1);
    Expr function = linear(random.doubles(p, 1, 3).toArray()).sin().times(U.times(V).exp());
    Result plain = SOLVER.solve(minimax(set, basis, function), Options.defaults().withProof(false));
    List<Expr> changed = basis.stream().map(a -> a.substitute(s)).toList();
    assertSolves(
        minimax(Polytope.of(normals, offsets), changed, function.substitute(s)),
        Options.defaults().withProof(p == 2),
        plain.objective().orElseThrow());
  }
}
