package io.github.extremal.language.internal.value;

import io.github.extremal.Description;
import io.github.extremal.language.internal.region.IntegrationDomain;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.sip.Expr;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A term in an unknown function or measure: {@code factor * unknown[arguments]}, or its integral.
 *
 * @param unknown its position among the model's unknown functions
 * @param arguments the subscripts that lie in intervals, each a constant or a function of indices
 * @param factor a function of the indices, those of the integral included
 * @param domain what the term is integrated over; null if it is not
 */
public record FunctionTerm(
    int unknown, List<Expr> arguments, Expr factor, @Nullable IntegrationDomain domain) {
  FunctionTerm scaled(Operator operator, Object scalar) {
    Expr scaled = Scalars.function(Scalars.apply(operator, factor, scalar));
    return new FunctionTerm(unknown, arguments, scaled, domain);
  }

  /** The integral of this term. */
  public FunctionTerm over(IntegrationDomain set) {
    return new FunctionTerm(unknown, arguments, factor, set);
  }

  /** The value of this integral, whose indices are the first, where the unknown has these atoms. */
  public double valueAt(List<Description.Mass> atoms) {
    double sum = 0;
    for (Description.Mass atom : atoms) {
      double[] place = atom.at().toDoubleArray();
      sum +=
          Objects.requireNonNull(domain).part().contains(place)
              ? atom.mass() * factor.at(place)
              : 0;
    }
    return sum;
  }
}
