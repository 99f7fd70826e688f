package io.github.extremal.finite.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.finite.internal.sparse.Factorisation.Use;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForrestTomlinTest {
  private static final int M = 70;
  private static final int N = 200;

  private final SplittableRandom random = new SplittableRandom(1);
  private final SparseMatrix columns = new SparseMatrix(0, 0);
  private final Factorisation factors = new ForrestTomlin(M);

  /** Column 1 repeats column 0. */
  ForrestTomlinTest() {
    for (int j = 0; j < N + M; j++) {
      SplittableRandom own = new SplittableRandom(Math.max(1, j));
      if (j < N) {
        own.ints(0, M).distinct().limit(4).forEach(i -> columns.add(i, own.nextDouble(0.5, 2)));
      } else {
        columns.add(j - N, -1);
      }
      columns.endLine();
    }
  }

  @Test
  void solvesStayAccurateThroughUpdates() {
    int[] head = IntStream.range(N, N + M).toArray();
    factors.factor(columns, head);
    int updated = 0;
    for (int step = 0; step < 300; step++) {
      int j = random.nextInt(N + M);
      SparseVector column = new SparseVector(M);
      IntStream.range(columns.start[j], columns.start[j + 1])
          .forEach(k -> column.put(columns.index[k], columns.value[k]));
      factors.solve(column, Use.PIVOT);
      int slot =
          IntStream.range(0, M)
              .reduce(0, (a, b) -> Math.abs(column.value[b]) > Math.abs(column.value[a]) ? b : a);
      SparseVector row = new SparseVector(M);
      row.put(slot, 1);
      factors.solveTransposed(row, Use.PIVOT);
      head[slot] = j;
      if (factors.replace(slot, j, column.value[slot])) {
        updated++;
      } else {
        factors.factor(columns, head);
      }
      checkSolves(columns, factors, head);
    }
    assertThat(updated).isGreaterThan(250);
  }

  @Test
  void aDependentColumnGivesWayToAUnitColumn() {
    int[] head = IntStream.range(0, M).toArray();
    factors.factor(columns, head);
    assertThat(Math.max(head[0], head[1])).isGreaterThanOrEqualTo(N);
    assertThat(head).doesNotHaveDuplicates();
    checkSolves(columns, factors, head);
  }

  /** A diagonal, bordered by rows and columns that are half full. The last column repeats one. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBorderOfLongLinesIsFactored(boolean singular) {
    int m = 3000;
    int border = 4;
    SparseMatrix arrow = new SparseMatrix(0, 0);
    for (int j = 0; j < m; j++) {
      SplittableRandom own = new SplittableRandom(singular && j == m - 1 ? j - 1 : j);
      boolean full = j >= m - border;
      if (!full) {
        arrow.add(j, own.nextDouble(1, 2));
      }
      for (int i = full ? 0 : m - border; i < m; i++) {
        if (own.nextBoolean()) {
          arrow.add(i, own.nextDouble(-1, 1));
        }
      }
      arrow.endLine();
    }
    for (int i = 0; i < m; i++) {
      arrow.add(i, -1);
      arrow.endLine();
    }
    int[] head = IntStream.range(0, m).toArray();
    Factorisation lu = new ForrestTomlin(m);
    lu.factor(arrow, head);
    assertThat(Arrays.stream(head).filter(j -> j >= m).count()).isEqualTo(singular ? 1 : 0);
    checkSolves(arrow, lu, head);
  }

  private void checkSolves(SparseMatrix columns, Factorisation factors, int[] head) {
    int m = head.length;
    double[] given = random.doubles(m, -1, 1).toArray();
    SparseVector x = new SparseVector(m);
    SparseVector y = new SparseVector(m);
    for (int i = 0; i < m; i++) {
      x.put(i, given[i]);
      y.put(i, given[i]);
    }
    factors.solve(x, Use.PLAIN);
    factors.solveTransposed(y, Use.PLAIN);
    double[] product = new double[m];
    for (int slot = 0; slot < m; slot++) {
      for (int k = columns.start[head[slot]]; k < columns.start[head[slot] + 1]; k++) {
        product[columns.index[k]] += columns.value[k] * x.value[slot];
      }
    }
    assertThat(product).containsExactly(given, within(1e-9));
    assertThat(Arrays.stream(head).mapToDouble(j -> columns.dot(j, y.value)).toArray())
        .containsExactly(given, within(1e-9));
  }
}
