package io.github.extremal.sip.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.function.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Waves that are multiplied out keep their values and derivatives. */
class AngleAdditionTest {
  private static final Expr U = Expr.index(0);
  private static final Expr V = Expr.index(1);
  private static final Expr W = Expr.index(2);

  private static Tape tape(BiFunction<Integer, Integer, Expr> column) {
    List<Expr> columns = new ArrayList<>(List.of(U.times(V).plus(W).exp(), Expr.constant(2)));
    for (int k = 0; k < 30; k++) {
      columns.add(column.apply(k / 6, k % 6));
    }
    return Tape.compile(columns, 3, new double[3], new double[] {1, 1, 1});
  }

  static Stream<Tape> bases() {
    return Stream.of(
        tape((i, j) -> W.minus(U.times(6 * i + j)).plus(1).cos()),
        tape((i, j) -> U.times(i).plus(V.times(j - 2)).minus(W).sin().minus(V.times(W))));
  }

  @ParameterizedTest
  @MethodSource("bases")
  void agreesWithTheTape(Tape tape) {
    Random random = new Random(2);
    double[] s = random.doubles(3).toArray();
    double[] weights = random.doubles(tape.size(), -1, 1).toArray();
    assertThat(tape.factored()).isNotSameAs(tape);
    assertThat(tape.factored().paraboloid(s, weights))
        .containsExactly(tape.paraboloid(s, weights), within(1e-10));
  }

  @Test
  void otherColumnsHaveNoSuchForm() {
    Tape products = tape((i, j) -> U.times(V).times(6 * i + j).cos());
    Tape unrelated =
        tape(
            (i, j) ->
                U.times(Math.sqrt(6 * i + j + 2)).plus(V.times(Math.log(6 * i + j + 2))).cos());
    assertThat(products.factored()).isSameAs(products);
    assertThat(unrelated.factored()).isSameAs(unrelated);
  }
}
