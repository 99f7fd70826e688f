package io.github.extremal.finite;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.structure.Access1D;
import org.ojalgo.structure.Structure1D.IntIndex;

/** Turns ojAlgo's models into {@link FiniteLp}s. */
public final class OjAlgoAdapter {
  private OjAlgoAdapter() {}

  /**
   * A copy of a linear model, which is left as it was. Variables keep their order, and rows are
   * sorted by name. A variable's name that is already taken gets {@code #} and its index.
   *
   * @param sense whether the model is meant for {@code minimise()} or for {@code maximise()}
   * @throws InputException that names an integer variable or a quadratic expression
   */
  public static FiniteLp convert(ExpressionsBasedModel model, Sense sense) {
    FiniteLp.Builder builder = FiniteLp.builder().sense(sense);
    addVariables(model, builder);
    model.getExpressions().stream()
        .filter(expression -> expression.isConstraint() || expression.isObjective())
        .sorted(Comparator.comparing(Expression::getName))
        .forEachOrdered(expression -> addExpression(expression, builder));
    Expression objective = model.objective();
    objective
        .getLinearEntrySet()
        .forEach(term -> builder.cost(term.getKey().index, term.getValue().doubleValue()));
    List<BigDecimal> origin = Collections.nCopies(model.countVariables(), BigDecimal.ZERO);
    return builder.constant(objective.evaluate(Access1D.wrap(origin)).doubleValue()).build();
  }

  private static void addVariables(ExpressionsBasedModel model, FiniteLp.Builder builder) {
    boolean relaxed = isRelaxed(model);
    Set<String> taken = new HashSet<>();
    for (Variable variable : model.getVariables()) {
      String name = String.valueOf(variable.getName());
      boolean whole = lower(variable) == upper(variable) && lower(variable) % 1 == 0;
      if (variable.isInteger() && !relaxed && !whole) {
        throw new InputException("integer variables are not supported, and " + name + " is one");
      }
      while (!taken.add(name)) {
        name += "#" + variable.getIndex().index;
      }
      builder.variable(name, lower(variable), upper(variable));
    }
  }

  /** The model tells this only by denying that it has an integer variable that is free to move. */
  private static boolean isRelaxed(ExpressionsBasedModel model) {
    if (model.getVariables().stream().noneMatch(Variable::isInteger)) {
      return true;
    }
    ExpressionsBasedModel probe = model.copy();
    probe.addVariable().integer(true);
    return !probe.isAnyVariableInteger();
  }

  private static void addExpression(Expression expression, FiniteLp.Builder builder) {
    if (expression.isAnyQuadraticFactorNonZero()) {
      throw new InputException(
          "quadratic terms are not supported, and " + expression.getName() + " has some");
    }
    if (expression.isConstraint()) {
      List<Map.Entry<IntIndex, BigDecimal>> terms = List.copyOf(expression.getLinearEntrySet());
      builder.row(
          expression.getName(),
          terms.stream().mapToInt(term -> term.getKey().index).toArray(),
          terms.stream().mapToDouble(term -> term.getValue().doubleValue()).toArray(),
          lower(expression),
          upper(expression));
    }
  }

  private static double lower(ModelEntity<?> entity) {
    return entity.getLowerLimit(false, Double.NEGATIVE_INFINITY);
  }

  private static double upper(ModelEntity<?> entity) {
    return entity.getUpperLimit(false, Double.POSITIVE_INFINITY);
  }
}
