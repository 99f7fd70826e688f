package io.github.extremal.finite;

import static io.github.extremal.finite.Examples.INFINITY;
import static io.github.extremal.finite.Examples.minimising;
import static io.github.extremal.finite.Examples.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.Values;
import java.util.List;
import org.junit.jupiter.api.Test;

class BuilderTest {
  private final FiniteLp.Builder builder = minimising(0, 1, 2);

  @Test
  void aRowIsSortedAndItsRepeatsAreAddedUp() {
    builder.variable("z", -1, 1);
    builder.row("r", new int[] {2, 1, 0, 2, 1}, new double[] {1, 4, 3, 1, -4}, 0, 9);
    assertThat(builder.build().rows())
        .containsExactly(new FiniteLp.Row("r", List.of(0, 2), Values.of(3, 2), 0, 9));
  }

  @Test
  void aProblemIsUntouchedByLaterCalls() {
    FiniteLp lp = builder.sense(Sense.MAXIMIZE).constant(4).build();
    row(builder.cost(0, 9), "r", 0, 1, 1);
    builder.variable("z", 0, 1);
    assertThat(lp.variables()).containsExactly("x0", "x1");
    assertThat(lp.rows()).isEmpty();
    assertThat(lp.objective(new double[] {1, 10})).isEqualTo(25);
  }

  @Test
  void aFaultIsNamedAndChangesNothing() {
    refuses(() -> builder.variable("x0", 0, 1), "variable x0 is declared twice");
    refuses(() -> builder.variable("z", Double.NaN, 1), "variable z has a lower bound of NaN");
    refuses(
        () -> builder.variable("z", 0, -INFINITY), "variable z has an upper bound of -Infinity");
    refuses(() -> builder.cost(1, INFINITY), "the objective gives x1 a coefficient of Infinity");
    refuses(() -> builder.constant(Double.NaN), "the objective's constant is NaN");
    refuses(() -> row(builder, "r", 0, 1, 1, 1, 1), "row r uses variable 2, which is not declared");
    refuses(() -> row(builder, "r", 0, 1, 1, Double.NaN), "row r gives x1 a coefficient of NaN");
    refuses(
        () -> builder.row("r", new int[2], new double[3], 0, 1),
        "row r has 2 variables but 3 coefficients");
    refuses(
        () -> builder.row("r", new int[2], new double[] {1e308, 1e308}, 0, 1),
        "row r gives x0 a coefficient of Infinity");
    row(builder, "r", 0, 1, 0, 5);
    FiniteLp lp = builder.build();
    assertThat(lp.variables()).hasSize(2);
    assertThat(lp.rows()).containsExactly(new FiniteLp.Row("r", List.of(1), Values.of(5), 0, 1));
  }

  private static void refuses(Runnable call, String message) {
    assertThatThrownBy(call::run).isInstanceOf(InputException.class).hasMessage(message);
  }
}
