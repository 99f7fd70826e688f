package io.github.extremal.language.internal.region;

import io.github.extremal.InputException;
import io.github.extremal.sip.Expr;

/** The integral of a known function. */
public final class Quadrature {
  /** What one integral is charged, in steps of the reading. */
  public static final int STEPS = 100;

  private Quadrature() {}

  /** The integral, which is a function of the indices outside it. */
  public static Expr integrate(Expr integrand, IntegrationDomain domain, IndexStack indices) {
    if (domain.part().dimension() == 1
        && !indices.mentions(integrand, domain.first(), domain.first() + 1)) {
      return integrand.times(domain.to().minus(domain.from()));
    }
    throw new InputException("integrals of known functions are not supported");
  }
}
