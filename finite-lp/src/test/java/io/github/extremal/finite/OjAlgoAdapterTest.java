package io.github.extremal.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.InputException;
import io.github.extremal.Result;
import io.github.extremal.Sense;
import io.github.extremal.Solver;
import io.github.extremal.inspect.Inspection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

class OjAlgoAdapterTest {
  private final ExpressionsBasedModel model = new ExpressionsBasedModel();
  private final Variable chairs = model.addVariable("chairs").lower(0).weight(3);
  private final Variable tables = model.addVariable("tables").lower(0).upper(6).weight(5);

  OjAlgoAdapterTest() {
    model.addExpression("wood").upper(18).set(chairs, 3).set(tables, 2);
    model.addExpression("lathe").upper(4).set(chairs, 1);
  }

  @Test
  void aModelIsSolvedAndInspected() {
    FiniteLp lp = OjAlgoAdapter.convert(model, Sense.MAXIMIZE);
    Result result = Solver.create().solve(lp);
    assertThat(result.variables()).containsExactly(entry("chairs", 2.0), entry("tables", 6.0));
    assertThat(lp.duals(result)).containsExactly(entry("lathe", 0.0), entry("wood", 1.0));
    assertThat(Inspection.of(lp, 2, 6).optimal()).contains(true);
    assertThat(Inspection.of(lp, 0, 6).optimal()).contains(false);
  }

  @ParameterizedTest
  @CsvSource({"MINIMIZE, false", "MAXIMIZE, false", "MINIMIZE, true", "MAXIMIZE, true"})
  void weightedExpressionsRangesAndFixedVariablesAgreeWithOjAlgo(
      Sense sense, boolean solvedBefore) {
    Variable fixed = model.addVariable("fixed").level(2).weight(7);
    Variable free = model.addVariable("free");
    model.addExpression("link").level(1).set(free, 1).set(chairs, -1).set(fixed, 2);
    model.addExpression("both").lower(1).upper(5).weight(-2).set(tables, 1).set(free, 1);
    model.addExpression("idle").set(free, 1000);
    FiniteLp lp = OjAlgoAdapter.convert(model, sense);
    double expected = (sense == Sense.MINIMIZE ? model.minimise() : model.maximise()).getValue();
    Result result = Solver.create().solve(solvedBefore ? OjAlgoAdapter.convert(model, sense) : lp);
    assertThat(result.objective().orElseThrow()).isCloseTo(expected, within(1e-9));
  }

  @Test
  void aRepeatedNameIsToldApart() {
    model.addVariable("chairs");
    assertThat(OjAlgoAdapter.convert(model, Sense.MINIMIZE).variables())
        .containsExactly("chairs", "tables", "chairs#2");
  }

  @Test
  void anIntegerVariableIsRefusedUnlessTheModelIsRelaxed() {
    tables.integer(true);
    assertThatThrownBy(() -> OjAlgoAdapter.convert(model, Sense.MINIMIZE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("integer", "tables");
    model.relax(true);
    assertThat(OjAlgoAdapter.convert(model, Sense.MINIMIZE).variables()).hasSize(2);
  }

  @Test
  void aQuadraticExpressionIsRefused() {
    model.addExpression("risk").weight(1).set(chairs, tables, 1);
    assertThatThrownBy(() -> OjAlgoAdapter.convert(model, Sense.MINIMIZE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("quadratic", "risk");
  }

  @Test
  void aFixedIntegerVariableMustBeFixedAtAnInteger() {
    tables.integer(true).level(2);
    assertThat(OjAlgoAdapter.convert(model, Sense.MINIMIZE).lower(1)).isEqualTo(2);
    tables.level(1.5);
    assertThatThrownBy(() -> OjAlgoAdapter.convert(model, Sense.MINIMIZE))
        .hasMessageContainingAll("integer", "tables");
    model.relax(true);
    assertThat(OjAlgoAdapter.convert(model, Sense.MINIMIZE).lower(1)).isEqualTo(1.5);
  }
}
