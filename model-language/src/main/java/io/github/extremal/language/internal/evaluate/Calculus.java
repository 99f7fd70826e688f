package io.github.extremal.language.internal.evaluate;

import io.github.extremal.InputException;
import io.github.extremal.language.internal.region.IndexStack;
import io.github.extremal.language.internal.region.IntegrationDomain;
import io.github.extremal.language.internal.region.Quadrature;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Call;
import io.github.extremal.language.internal.syntax.Syntax.Dummy;
import io.github.extremal.language.internal.syntax.Syntax.Iterated;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.value.FunctionTerm;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Integrals, derivatives and limits. Each acts on a linear form term by term. */
final class Calculus {
  /** What one integral is charged: it takes some hundreds of values of its integrand. */
  private static final int STEPS_PER_INTEGRAL = 300;

  private final Evaluator evaluator;
  private final ParsedModel model;
  private final IndexStack indices;

  Calculus(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.model = evaluator.model;
    this.indices = evaluator.indices;
  }

  Object integral(Iterated integral, Object[] frame) {
    LinearForm total = LinearForm.of(0.0);
    try (Region region = new Region(evaluator, integral.indexing(), frame, true)) {
      for (Loops.Cursor each = evaluator.loops.over(region.finite(), frame); each.next(); ) {
        Map<IntegrationDomain, List<FunctionTerm>> parts = new LinkedHashMap<>();
        IntegrationDomain whole =
            region.forEachPart(
                () -> {
                  LinearForm body =
                      evaluator.arithmetic.linear(evaluator.numeric(integral.body(), frame));
                  IntegrationDomain domain = region.domain();
                  total.add(Operator.PLUS, body.map(f -> integrate(f, domain, integral.at())));
                  parts.put(domain, body.functionTerms());
                });
        if (whole != null) {
          addUnknownFunctions(parts, whole, total, integral.at());
        }
      }
    }
    return total.hasUnknowns() ? total : total.constant();
  }

  Object derivative(Call call, Object[] frame) {
    Syntax body = call.arguments().get(0);
    Dummy index = (Dummy) call.arguments().get(1);
    if (!index.continuous()) {
      throw model.error(index.at(), "a derivative is taken in the index of an interval");
    }
    int position = ownPosition(index.slot(), frame);
    return position >= 0
        ? termwise(evaluator.numeric(body, frame), f -> f.derivative(position), call.at())
        : throughAlias(body, index.slot(), frame, true);
  }

  /** The limit of an expression as the index in a slot tends to the value that it has. */
  Object limit(Syntax body, int slot, Object[] frame) {
    return throughAlias(body, slot, frame, false);
  }

  /** Evaluates with a new index in a slot, perhaps differentiates, and puts the slot's value in. */
  private Object throughAlias(Syntax body, int slot, Object[] frame, boolean differentiate) {
    Object value = frame[slot];
    Expr argument = Scalars.function(value);
    try (IndexStack.Level alias = indices.alias(argument)) {
      int position = alias.first();
      frame[slot] = Expr.index(position);
      return termwise(
          evaluator.numeric(body, frame),
          f -> put(differentiate ? f.derivative(position) : f, position, argument, body.at()),
          body.at());
    } finally {
      frame[slot] = value;
    }
  }

  private Expr put(Expr function, int position, Expr argument, int at) {
    Expr value = indices.substitute(function, position, argument);
    if (Scalars.isNumber(value) && !Double.isFinite(Scalars.number(value))) {
      double place = Scalars.isNumber(argument) ? Scalars.number(argument) : Double.NaN;
      double limit = indices.substitute(function, position, Expr.S).at(place);
      if (!Double.isFinite(limit)) {
        throw model.error(at, "this has no finite value or limit at " + Symbols.text(place));
      }
      return Expr.constant(limit);
    }
    return value;
  }

  /** The position of the plain index in a slot, if no other slot depends on it; otherwise -1. */
  private int ownPosition(int slot, Object[] frame) {
    int position = indices.size() - 1;
    while (position >= 0 && !Expr.index(position).equals(frame[slot])) {
      position--;
    }
    for (int other = 0; other < frame.length && position >= 0; other++) {
      if (other != slot
          && frame[other] instanceof Expr function
          && indices.mentions(function, position, position + 1)) {
        return -1;
      }
    }
    return position;
  }

  private Object termwise(Object value, UnaryOperator<Expr> operation, int at) {
    LinearForm form = evaluator.arithmetic.linear(value);
    if (!form.functionTerms().isEmpty()) {
      throw model.error(
          at, "derivatives of unknown functions are not supported; write the state as an integral");
    }
    LinearForm result =
        form.map(f -> evaluator.arithmetic.scalar(operation.apply(Scalars.function(f))));
    return result.hasUnknowns() ? result : result.constant();
  }

  private Object integrate(Object integrand, IntegrationDomain domain, int at) {
    try {
      Expr value = Quadrature.integrate(Scalars.function(integrand), domain, indices, model.exact);
      model.spend(STEPS_PER_INTEGRAL, at);
      return evaluator.arithmetic.scalar(value);
    } catch (InputException e) {
      throw model.placed(e, at);
    }
  }

  /**
   * Adds the terms of each part. A term that all parts have becomes one integral over the whole, so
   * that a condition on other terms does not cut the set of its unknown.
   */
  private void addUnknownFunctions(
      Map<IntegrationDomain, List<FunctionTerm>> parts,
      IntegrationDomain whole,
      LinearForm total,
      int at) {
    for (FunctionTerm term : List.copyOf(parts.values().iterator().next())) {
      boolean everywhere = parts.size() > 1;
      for (List<FunctionTerm> terms : parts.values()) {
        everywhere = everywhere && terms.contains(term);
      }
      if (everywhere) {
        parts.values().forEach(terms -> terms.remove(term));
        addIntegral(term, whole, total, at);
      }
    }
    parts.forEach((domain, terms) -> terms.forEach(term -> addIntegral(term, domain, total, at)));
  }

  private void addIntegral(FunctionTerm term, IntegrationDomain domain, LinearForm total, int at) {
    if (term.domain() != null) {
      throw model.error(
          at,
          "an unknown function inside two integrals is not supported; write one integral over both indices");
    }
    Solution solution = evaluator.store.solution;
    total.add(
        Operator.PLUS,
        solution == null
            ? LinearForm.term(term.over(domain))
            : sumOverAtoms(term, domain, solution, at));
  }

  /** The integral against a solved measure. */
  private Object sumOverAtoms(
      FunctionTerm term, IntegrationDomain domain, Solution solution, int at) {
    boolean plain = domain.first() == 0 && term.arguments().size() == domain.part().dimension();
    for (int i = 0; i < term.arguments().size(); i++) {
      plain &= term.arguments().get(i).equals(Expr.index(i));
    }
    if (!plain) {
      throw model.error(
          at,
          "a measure's subscripts must be the indices of its integral, and no others may be in force");
    }
    double sum = term.over(domain).valueAt(solution.atoms(term.unknown()));
    if (!Double.isFinite(sum)) {
      throw model.error(at, "the integrand is not finite at an atom of the measure");
    }
    return sum;
  }
}
