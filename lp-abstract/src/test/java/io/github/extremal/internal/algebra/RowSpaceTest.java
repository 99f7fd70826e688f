package io.github.extremal.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowSpaceTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void keepsItsFactorisationWhileRowsComeAndGo(int seed) {
    Random random = new Random(seed);
    int n = 2 + seed;
    RowSpace space = new RowSpace(n);
    List<double[]> rows = new ArrayList<>();
    for (int change = 0; change < 50; change++) {
      double[] v = random.doubles(n, -1, 1).toArray();
      if (rows.size() == n || (!rows.isEmpty() && random.nextInt(3) == 0)) {
        int index = random.nextInt(rows.size());
        double[] follower = space.rotate(v);
        space.remove(index, follower);
        rows.remove(index);
        assertThat(follower).containsExactly(space.rotate(v), within(1e-12));
      } else {
        assertThat(space.add(v, 1e-9)).isTrue();
        rows.add(v);
      }
      check(space, rows, random.doubles(n, -1, 1).toArray());
    }
  }

  private static void check(RowSpace space, List<double[]> rows, double[] v) {
    double[] rotated = space.rotate(v);
    double[] sum = space.nullPart(rotated);
    double[] solution = space.solve(v);
    for (int k = 0; k < rows.size(); k++) {
      assertThat(Vectors.dot(rows.get(k), space.nullPart(rotated))).isCloseTo(0, within(1e-12));
      assertThat(Vectors.dot(rows.get(k), solution)).isCloseTo(v[k], within(1e-9));
      Vectors.addTo(sum, space.weights(rotated)[k], rows.get(k));
    }
    assertThat(sum).containsExactly(v, within(1e-9));
  }

  @Test
  void refusesADependentRow() {
    RowSpace space = new RowSpace(3);
    space.add(new double[] {1, 2, 3}, 1e-12);
    space.add(new double[] {0, 1, 1}, 1e-12);
    assertThat(space.add(new double[] {2, 3, 5}, 1e-12)).isFalse();
    assertThat(space.nullity()).isEqualTo(1);
  }
}
