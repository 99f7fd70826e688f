package io.github.extremal.language.internal.expand;

import io.github.extremal.InputException;
import io.github.extremal.io.Limits;
import io.github.extremal.language.internal.evaluate.Checks;
import io.github.extremal.language.internal.evaluate.Evaluator;
import io.github.extremal.language.internal.evaluate.Loops;
import io.github.extremal.language.internal.evaluate.Region;
import io.github.extremal.language.internal.evaluate.Store;
import io.github.extremal.language.internal.region.IntegrationDomain;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.text.Hints;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Evaluates each declaration for each member of its indexing, into an {@link ExpandedModel}. */
public final class Expansion {
  private final ParsedModel model;
  private final Store store;
  private final Evaluator evaluator;
  private final ExpandedModel expanded;
  private final Relations relations;
  private @Nullable String objective;

  private Expansion(Store store) {
    this.store = store;
    this.evaluator = store.evaluator();
    this.model = evaluator.model;
    this.expanded = new ExpandedModel(model);
    this.relations = new Relations(evaluator, expanded);
  }

  public static ExpandedModel of(Store store) {
    Expansion expansion = new Expansion(store);
    ParsedModel model = expansion.model;
    for (Declaration declaration : model.declarations) {
      if (!declaration.afterSolve) {
        expansion.expand(declaration);
      }
    }
    int end = model.source.text().stripTrailing().length();
    if (expansion.expanded.columns().isEmpty() && expansion.expanded.functions().isEmpty()) {
      throw model.error(
          end,
          end == 0
              ? "the file is empty, so the model has no variables"
              : "the model has no variables, and "
                  + Hints.unsupported("scripts that only compute and print"));
    } else if (expansion.objective == null) {
      model.warnings.add(
          model.source.name() + ": the model has no objective, so any feasible point is optimal");
    }
    return expansion.expanded;
  }

  private void expand(Declaration declaration) {
    switch (declaration.role) {
      case SET, PARAMETER -> store.verify(declaration);
      case COMMAND ->
          Checks.run(
              evaluator, Objects.requireNonNull(declaration.command), declaration.newFrame());
      case VARIABLE -> variables(declaration);
      case DEFINED_VARIABLE -> {}
      case OBJECTIVE -> objective(declaration);
      case CONSTRAINT -> constraints(declaration);
    }
  }

  private void variables(Declaration variable) {
    Object[] frame = variable.newFrame();
    try (Region region = new Region(evaluator, variable.domain, frame)) {
      for (Loops.Cursor each =
              evaluator.loops.over(region.finite(), frame, Limits.VARIABLES, "variables");
          each.next(); ) {
        int count = expanded.columns().size() + expanded.functions().size();
        ReadingBudget.require(count + 1, Limits.VARIABLES, "variables", model.source, variable.at);
        if (variable.intervals.isEmpty()) {
          column(variable, each.key(), frame);
        } else {
          function(variable, each.key(), region, frame);
        }
      }
    }
  }

  private void column(Declaration variable, Object key, Object[] frame) {
    String name = name(variable, key);
    Object lower = bound(variable, name, Operator.AT_LEAST, frame);
    Object upper = bound(variable, name, Operator.AT_MOST, frame);
    Double start = variable.definition == null ? null : evaluator.number(variable.body(), frame);
    if (start != null && start.isInfinite()) {
      throw model.error(variable.body().at(), "the start of " + name + " must be finite");
    }
    store.number(variable, key, expanded.columns().size());
    expanded.add(new ExpandedModel.Column(name, lower, upper, start, variable.at));
  }

  private void function(Declaration variable, Object key, Region region, Object[] frame) {
    String name = name(variable, key);
    List<UnknownFunction.Bounds> bounds = new ArrayList<>();
    IntegrationDomain whole =
        region.forEachPart(
            () -> {
              Expr lower = Scalars.function(bound(variable, name, Operator.AT_LEAST, frame));
              Expr upper = Scalars.function(bound(variable, name, Operator.AT_MOST, frame));
              bounds.add(
                  new UnknownFunction.Bounds(region.domain().part().closure(), lower, upper));
            });
    if (whole != null) {
      store.number(variable, key, expanded.functions().size());
      expanded.add(
          new UnknownFunction(name, whole.part().closure(), variable.measure, bounds, variable.at));
    }
  }

  /** The tightest of a variable's bounds on one side, which is infinite if it has none. */
  private Object bound(Declaration variable, String name, Operator side, Object[] frame) {
    double none = side == Operator.AT_LEAST ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    Object tightest = none;
    for (Link bound : variable.restrictions) {
      if (bound.operator() != side && bound.operator() != Operator.EQUAL) {
        continue;
      }
      Object value = evaluator.numeric(bound.operand(), frame);
      if (value.equals(-none)) {
        throw model.error(
            bound.at(),
            "no value of " + name + " is " + bound.operator().sign + " " + Symbols.text(value));
      } else if (!value.equals(none)) {
        Operator tighter = side == Operator.AT_LEAST ? Operator.MAX : Operator.MIN;
        tightest = tightest.equals(none) ? value : Scalars.apply(tighter, tightest, value);
      }
    }
    return tightest;
  }

  private void objective(Declaration declaration) {
    Object[] frame = declaration.newFrame();
    for (Loops.Cursor each = evaluator.loops.over(declaration.domain, frame); each.next(); ) {
      String name = name(declaration, each.key());
      if (objective != null) {
        model.warn(
            model.source,
            declaration.at,
            "only the first objective, " + objective + ", counts; " + name + " is ignored");
        return;
      }
      objective = name;
      try {
        LinearForm cost =
            relations.finite(evaluator.numeric(declaration.body(), frame), declaration.at);
        if (!Double.isFinite(Scalars.number(cost.constant()))) {
          throw model.error(declaration.at, "the constant term is not finite");
        }
        expanded.objective(
            new ExpandedModel.Objective(name, declaration.sense, cost, declaration.at));
      } catch (InputException e) {
        throw within("objective " + name, e);
      }
    }
  }

  private void constraints(Declaration constraint) {
    Object[] frame = constraint.newFrame();
    try (Region region = new Region(evaluator, constraint.domain, frame)) {
      for (Loops.Cursor each =
              evaluator.loops.over(region.finite(), frame, Limits.CONSTRAINTS, "constraints");
          each.next(); ) {
        String name = name(constraint, each.key());
        try {
          if (constraint.intervals.isEmpty()) {
            relations.add(constraint, name, null, frame);
          } else {
            region.forEachPart(() -> relations.add(constraint, name, region, frame));
          }
        } catch (InputException e) {
          throw within("constraint " + name, e);
        }
      }
    }
  }

  private String name(Declaration declaration, Object key) {
    String name = Symbols.subscripted(declaration.name, key);
    model.spend(name.length() / Long.SIZE, declaration.at);
    return name;
  }

  private static InputException within(String what, InputException fault) {
    return fault.place().isEmpty()
        ? fault
        : new InputException(fault.place().get(), what + ": " + fault.reason());
  }
}
