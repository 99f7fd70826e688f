package io.github.extremal.language.internal.expand;

import io.github.extremal.language.internal.evaluate.Region;
import io.github.extremal.language.internal.evaluate.Store;
import io.github.extremal.language.internal.evaluate.Loops;
import io.github.extremal.language.internal.evaluate.Evaluator;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.language.internal.text.Hints;
import io.github.extremal.InputException;
import io.github.extremal.io.Limits;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.sip.IndexSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Evaluates each declaration for each member of its indexing, into an {@link ExpandedModel}. */
public final class Expansion {
  private final ParsedModel model;
  private final Store store;
  private final Evaluator evaluator;
  private final Evaluator geometry;
  private final ExpandedModel assembly;
  private @Nullable String objective;

  private Expansion(ParsedModel model) {
    this.model = model;
    this.store = new Store(model);
    this.evaluator = store.evaluator();
    this.geometry = new Evaluator(model, store, true);
    this.assembly = new ExpandedModel(model);
  }

  public static ExpandedModel of(ParsedModel model) {
    Expansion expansion = new Expansion(model);
    for (Declaration declaration : model.declarations) {
      if (!declaration.afterSolve) {
        expansion.expand(declaration);
      }
    }
    int end = model.source.text().stripTrailing().length();
    if (expansion.assembly.variables() == 0) {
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
    return expansion.assembly;
  }

  private void expand(Declaration declaration) {
    switch (declaration.role) {
      case SET, PARAMETER -> store.verify(declaration);
      case CHECK -> check(declaration);
      case VARIABLE -> variables(declaration);
      case OBJECTIVE -> objective(declaration);
      case CONSTRAINT -> constraints(declaration);
    }
  }

  private void check(Declaration check) {
    Object[] frame = check.newFrame();
    for (Loops.Cursor each = evaluator.loops.over(check.domain, frame); each.next(); ) {
      if (!evaluator.conditions.holds(check.body(), frame)) {
        throw model.error(
            check.at,
            "this check fails" + (check.arity() == 0 ? "" : " for " + Symbols.member(each.key())));
      }
    }
  }

  private void variables(Declaration variable) {
    Object[] frame = variable.newFrame();
    for (Loops.Cursor each =
            evaluator.loops.over(variable.domain, frame, Limits.VARIABLES, "variables");
        each.next(); ) {
      ReadingBudget.require(
          assembly.variables() + 1, Limits.VARIABLES, "variables", model.source, variable.at);
      Object key = each.key();
      store.number(variable, key, assembly.variables());
      variable(variable, name(variable, key), frame);
    }
  }

  private void variable(Declaration variable, String name, Object[] frame) {
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    for (Link bound : variable.restrictions) {
      double value = evaluator.number(bound.operand(), frame);
      lower = bound.operator() == Operator.AT_MOST ? lower : Math.max(lower, value);
      upper = bound.operator() == Operator.AT_LEAST ? upper : Math.min(upper, value);
      if (lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
        throw model.error(
            bound.at(),
            "no value of " + name + " is " + bound.operator().sign + " " + Symbols.text(value));
      }
    }
    Double start = variable.definition == null ? null : evaluator.number(variable.body(), frame);
    if (start != null && start.isInfinite()) {
      throw model.error(variable.body().at(), "the start of " + name + " must be finite");
    }
    assembly.variable(name, lower, upper, start);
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
            finite(LinearForm.of(evaluator.numeric(declaration.body(), frame)), declaration.at);
        if (!Double.isFinite((Double) cost.constant())) {
          throw model.error(declaration.at, "the constant term is not finite");
        }
        assembly.objective(declaration.sense, cost);
      } catch (InputException e) {
        throw within("objective " + name, e);
      }
    }
  }

  private void constraints(Declaration constraint) {
    Object[] frame = constraint.newFrame();
    Region region = new Region(geometry, constraint.domain, frame);
    for (Loops.Cursor each =
            evaluator.loops.over(region.finite(), frame, Limits.CONSTRAINTS, "constraints");
        each.next(); ) {
      String name = name(constraint, each.key());
      try {
        IndexSet set = region.isContinuous() ? region.indexSet(frame) : null;
        if (set != null || !region.isContinuous()) {
          for (ExpandedModel.Row row : rows(name, (Chain) constraint.body(), set, frame)) {
            assembly.add(row, constraint.at);
          }
        }
      } catch (InputException e) {
        throw within("constraint " + name, e);
      }
    }
  }

  private List<ExpandedModel.Row> rows(
      String name, Chain relation, @Nullable IndexSet set, Object[] frame) {
    Link link = relation.links().get(0);
    Object first = evaluator.numeric(relation.first(), frame);
    Object second = evaluator.numeric(link.operand(), frame);
    if (relation.links().size() == 1) {
      return List.of(oneSided(name, set, first, link, second));
    }
    Link last = relation.links().get(1);
    Object third = evaluator.numeric(last.operand(), frame);
    if (first instanceof LinearForm || third instanceof LinearForm) {
      if (set == null) {
        // An ordinary row has one dual value under its name, so it cannot stand for two.
        throw model.error(
            first instanceof LinearForm ? relation.at() : last.operand().at(),
            "a two-sided constraint may have variables only in the middle; write two constraints");
      }
      // Each row uses up its left side, so the middle must be the left side last.
      return List.of(
          oneSided(name, set, first, link, second), oneSided(name, set, second, last, third));
    }
    Operator sense = link.operator();
    LinearForm body = finite(LinearForm.of(second), link.at());
    Object lower = side(sense == Operator.AT_MOST ? first : third, body, link.at());
    Object upper = side(sense == Operator.AT_MOST ? third : first, body, last.at());
    return List.of(checked(new ExpandedModel.Row(name, set, body, lower, upper), link.at()));
  }

  private ExpandedModel.Row oneSided(
      String name, @Nullable IndexSet set, Object left, Link link, Object right) {
    LinearForm body = finite(LinearForm.of(left).add(Operator.MINUS, right), link.at());
    Object side = side(0.0, body, link.at());
    Object lower = link.operator() == Operator.AT_MOST ? null : side;
    Object upper = link.operator() == Operator.AT_LEAST ? null : side;
    return checked(new ExpandedModel.Row(name, set, body, lower, upper), link.at());
  }

  /** A bound on the body's terms, once its constant has gone to the other side. */
  private Object side(Object bound, LinearForm body, int at) {
    Object side = Scalars.apply(Operator.MINUS, bound, body.constant());
    if (side instanceof Double number && number.isNaN()) {
      throw model.error(at, "the constant term is undefined");
    }
    return side;
  }

  private ExpandedModel.Row checked(ExpandedModel.Row row, int at) {
    if (Objects.equals(row.lower(), Double.POSITIVE_INFINITY)
        || Objects.equals(row.upper(), Double.NEGATIVE_INFINITY)) {
      throw model.error(at, "no point can meet this infinite bound");
    }
    return row;
  }

  /** The form with each variable once, if its factors are finite. */
  private LinearForm finite(LinearForm form, int at) {
    LinearForm merged = form.merged();
    for (int i = 0; i < merged.size(); i++) {
      if (merged.factorAt(i) instanceof Double factor && !Double.isFinite(factor)) {
        throw model.error(
            at, "the coefficient of " + assembly.name(merged.variableAt(i)) + " is not finite");
      }
    }
    return merged;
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
