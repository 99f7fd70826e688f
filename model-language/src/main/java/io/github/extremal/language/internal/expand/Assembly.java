package io.github.extremal.language.internal.expand;

import io.github.extremal.Problem;
import io.github.extremal.Sense;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.language.internal.expand.ExpandedModel.Column;
import io.github.extremal.language.internal.expand.ExpandedModel.Row;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.LinearExpr;
import io.github.extremal.sip.SipBuilder;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.List;

/** Builds the problem of a model that has only ordinary variables. */
public final class Assembly {
  private Assembly() {}

  /** A finite LP, or a semi-infinite one if some row ranges over an interval. */
  public static Problem<?> build(ExpandedModel model) {
    return model.isSemiInfinite() ? semiInfinite(model) : finite(model);
  }

  private static Problem<?> finite(ExpandedModel model) {
    LinearForm cost = model.objective().terms();
    FiniteLp.Builder builder =
        FiniteLp.builder()
            .sense(model.objective().sense())
            .constant(Scalars.number(cost.constant()));

    for (Column column : model.columns()) {
      model.spend();
      builder.variable(
          column.name(), Scalars.number(column.lower()), Scalars.number(column.upper()));
    }
    for (int i = 0; i < cost.size(); i++) {
      builder.cost(cost.variableAt(i), Scalars.number(cost.factorAt(i)) + 0.0);
    }
    for (Row row = model.rows().poll(); row != null; row = model.rows().poll()) {
      int[] variables = new int[row.terms().size()];
      double[] factors = new double[variables.length];
      for (int i = 0; i < variables.length; i++) {
        variables[i] = row.terms().variableAt(i);
        factors[i] = Scalars.number(row.terms().factorAt(i));
      }
      model.spend();
      builder.row(
          row.name(), variables, factors, Scalars.number(row.lower()), Scalars.number(row.upper()));
    }
    return builder.build();
  }

  private static Problem<?> semiInfinite(ExpandedModel model) {
    SipBuilder builder = SipProblem.builder();
    for (Column column : model.columns()) {
      builder.addVariable(
          column.name(), Scalars.function(column.lower()), Scalars.function(column.upper()));
    }
    LinearForm cost = model.objective().terms();
    LinearExpr objective = cost.terms().plus(Scalars.function(cost.constant()));
    if (model.objective().sense() == Sense.MINIMIZE) {
      builder.minimize(objective);
    } else {
      builder.maximize(objective);
    }
    while (!model.rows().isEmpty()) {
      List<Row> parts = new ArrayList<>(List.of(model.rows().remove()));
      while (!model.rows().isEmpty() && model.rows().element().name().equals(parts.get(0).name())) {
        parts.add(model.rows().remove());
      }
      for (Row row : model.isExact() ? parts : SinglePoints.absorbed(parts)) {
        model.spend();
        add(row, builder);
      }
    }
    return builder.build();
  }

  private static void add(Row row, SipBuilder builder) {
    LinearExpr terms = row.terms().terms();
    IndexSet set = row.set();
    if (set == null) {
      builder.row(row.name(), terms, Scalars.function(row.lower()), Scalars.function(row.upper()));
      return;
    }
    if (row.hasLower()) {
      builder.atLeast(row.name(), set, terms, Scalars.function(row.lower()));
    }
    if (row.hasUpper()) {
      builder.atMost(row.name(), set, terms, Scalars.function(row.upper()));
    }
  }
}
