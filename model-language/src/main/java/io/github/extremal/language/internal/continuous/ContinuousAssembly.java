package io.github.extremal.language.internal.continuous;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.Tolerances;
import io.github.extremal.continuous.ContinuousLp;
import io.github.extremal.continuous.Profile;
import io.github.extremal.continuous.Terms;
import io.github.extremal.language.internal.expand.ExpandedModel;
import io.github.extremal.language.internal.expand.UnknownFunction;
import io.github.extremal.language.internal.region.IntegrationDomain;
import io.github.extremal.language.internal.value.FunctionTerm;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.expression.BrokenLine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a {@link ContinuousLp} from a model, or says what in it lies outside that class. */
public final class ContinuousAssembly {
  private record Period(double lower, double upper) {}

  private final ExpandedModel model;
  private final Period horizon;
  private final ContinuousLp.Builder builder;

  /** The declaration in hand: how a message begins, and its offset. */
  private String subject = "";

  private int at;

  private ContinuousAssembly(ExpandedModel model) {
    this.model = model;
    UnknownFunction first = model.functions().get(0);
    about("variable " + first.name(), first.at());
    horizon = period(first.set());
    if (!(horizon.lower() < horizon.upper()
        && Double.isFinite(horizon.upper() - horizon.lower()))) {
      throw fault("a function of time needs an interval that is finite and has a length");
    }
    builder = ContinuousLp.builder(horizon.lower(), horizon.upper());
  }

  /** The problem of a model whose variables are functions of time. */
  public static ContinuousLp build(ExpandedModel model) {
    if (!model.columns().isEmpty()) {
      ExpandedModel.Column column = model.columns().get(0);
      throw model.error(
          column.at(),
          "variable "
              + column.name()
              + ": an ordinary variable beside functions of time is not supported; make it a parameter, or a defined variable");
    }
    ContinuousAssembly assembly = new ContinuousAssembly(model);
    model.functions().forEach(assembly::function);
    model.rows().forEach(assembly::row);
    ExpandedModel.Objective objective = model.objective();
    assembly.about("objective " + objective.name(), objective.at());
    Terms cost = assembly.terms(objective.terms(), null);
    try {
      assembly.builder.constant(Scalars.number(objective.terms().constant()));
      return (objective.sense() == Sense.MINIMIZE
              ? assembly.builder.minimize(cost)
              : assembly.builder.maximize(cost))
          .build();
    } catch (InputException e) {
      throw e.constraint().isPresent() ? e : model.error(objective.at(), e.reason());
    }
  }

  private void function(UnknownFunction function) {
    about("variable " + function.name(), function.at());
    Period own = period(function.set());
    if (own.lower() != horizon.lower() || own.upper() != horizon.upper()) {
      throw fault(
          "all functions of time must share the interval of "
              + model.functions().get(0).name()
              + "; bound this one by 0 where it is not wanted");
    }
    Profile lower = Profile.constant(0);
    Profile upper = Profile.constant(0);
    for (UnknownFunction.Bounds bounds : function.bounds()) {
      Period part = period(bounds.set());
      lower =
          lower.plus(
              profile(bounds.lower(), 0, part, "its lower bound")
                  .within(part.lower(), part.upper()));
      upper =
          upper.plus(
              profile(bounds.upper(), 0, part, "its upper bound")
                  .within(part.lower(), part.upper()));
    }
    Terms value = new Terms().value(builder.function(function.name(), lower, upper), 1);
    for (UnknownFunction.Bounds bounds : function.bounds()) {
      Period part = period(bounds.set());
      if (part.lower() == part.upper()) {
        during(function.name(), part, value, bounds.lower(), bounds.upper());
      }
    }
  }

  private void row(ExpandedModel.Row row) {
    about("constraint " + row.name(), row.at());
    IndexSet set = row.set();
    if (set == null) {
      builder.condition(
          row.name(),
          terms(row.terms(), null),
          Scalars.number(row.lower()),
          Scalars.number(row.upper()));
    } else {
      Period times = period(set);
      during(
          row.name(),
          times,
          terms(row.terms(), times),
          Scalars.function(row.lower()),
          Scalars.function(row.upper()));
    }
  }

  private void during(String name, Period times, Terms terms, Expr lower, Expr upper) {
    String what = "the part without variables";
    builder.during(
        name,
        times.lower(),
        times.upper(),
        terms,
        profile(lower, 0, times, what),
        profile(upper, 0, times, what));
  }

  /** The terms of a constraint that holds at these times; or with null, of one that holds once. */
  private Terms terms(LinearForm form, @Nullable Period times) {
    Terms terms = new Terms();
    for (FunctionTerm term : form.functionTerms()) {
      String name = model.functions().get(term.unknown()).name();
      Expr argument = term.arguments().get(0);
      IntegrationDomain domain = term.domain();
      if (domain != null) {
        if (domain.part().dimension() != 1 || !argument.equals(Expr.index(domain.first()))) {
          throw fault(
              "under an integral, "
                  + name
                  + " must be read at the integral's own index; delays are not supported");
        }
        Period range = times == null ? period(domain.part().closure()) : past(domain, times, name);
        Profile weight =
            profile(
                term.factor(), domain.first(), range, "the weight of " + name + " in the integral");
        terms.integral(term.unknown(), weight.within(range.lower(), range.upper()));
      } else if (term.factor().constantValue().isEmpty()) {
        throw fault("the coefficient of " + name + " varies with time, which is not supported");
      } else if (argument.constantValue().isPresent()) {
        terms.valueAt(
            term.unknown(), argument.constantValue().getAsDouble(), Scalars.number(term.factor()));
      } else if (argument.equals(Expr.S)) {
        terms.value(term.unknown(), Scalars.number(term.factor()));
      } else {
        throw fault(
            name
                + " must be read at the constraint's own time, or at a given time; delays are not supported");
      }
    }
    return terms;
  }

  /** The fixed range whose part before the time t is what an integral ranges over at t. */
  private Period past(IntegrationDomain domain, Period times, String name) {
    Profile from = profile(domain.from(), 0, times, "the lower end of the integral of " + name);
    Profile to = profile(domain.to(), 0, times, "the upper end of the integral of " + name);
    double first = from.at(times.upper());
    double last = Math.max(first, to.at(times.upper()));
    double noise = Tolerances.DEFAULT.contact() * (horizon.upper() - horizon.lower());
    List<Double> corners = new ArrayList<>(List.of(times.lower(), times.upper(), first, last));
    corners.addAll(from.breaks());
    corners.addAll(to.breaks());
    corners.removeIf(t -> t < times.lower() || t > times.upper());
    for (double t : corners) {
      if (to.at(t) > Math.max(t, from.at(t)) + noise) {
        throw fault(
            "the integral of "
                + name
                + " reaches beyond the constraint's own time; a constraint may look only back in time");
      }
      double end = Math.max(first, Math.min(last, t));
      if (Math.abs(from.at(t) - first) > noise
          || Math.abs(Math.max(first, to.at(t)) - end) > noise) {
        throw fault(
            "the integral of "
                + name
                + " must run from a given time to the constraint's own time; delays and moving windows are not supported");
      }
    }
    return new Period(first, last);
  }

  private Profile profile(Expr function, int position, Period range, String what) {
    double from = range.lower();
    if (function.constantValue().isPresent() || from == range.upper()) {
      return Profile.constant(function.constantValue().orElseGet(() -> function.at(from, from)));
    }
    return BrokenLine.of(function, position, from, range.upper())
        .map(line -> Profile.pieces(line.times(), line.starts(), line.ends()))
        .orElseThrow(
            () ->
                fault(
                    what
                        + (position > 0 && !function.derivative(0).equals(Expr.constant(0))
                            ? " depends on the constraint's own time, which is not supported"
                            : " is not piecewise linear in time. Smooth data are not supported; write them as straight pieces, with min, max or if")));
  }

  private Period period(IndexSet set) {
    if (set.lower().size() == 1) {
      return new Period(set.lower().get(0), set.upper().get(0));
    }
    throw fault(
        "it ranges over several intervals, but a model with functions of time has only one time");
  }

  private void about(String declaration, int offset) {
    subject = declaration;
    at = offset;
  }

  private InputException fault(String reason) {
    return model.error(at, subject + ": " + reason);
  }
}
