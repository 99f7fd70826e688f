package io.github.extremal.language.internal.region;

import io.github.extremal.InputException;
import io.github.extremal.interval.Interval;
import io.github.extremal.sip.Expr;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The integral of a known function, which may depend on the indices outside the integral. */
public final class Quadrature {
  /** The most points of a Gauss rule that is written out, each of which copies the integrand. */
  private static final int MOST_POINTS = 64;

  /** How closely, beside the size of its terms, such a rule must match the integral. */
  private static final double ROUNDING = 2e-14;

  private final Expr integrand;
  private final IntegrationDomain domain;
  private final IndexStack indices;

  private Quadrature(Expr integrand, IntegrationDomain domain, IndexStack indices) {
    this.integrand = integrand;
    this.domain = domain;
    this.indices = indices;
  }

  /**
   * The integral, as a function of the outer indices.
   *
   * @param exact whether it must hold to more digits than doubles have
   * @throws InputException with no place, if it diverges or is of a kind that is not supported
   */
  public static Expr integrate(
      Expr integrand, IntegrationDomain domain, IndexStack indices, boolean exact) {
    Part part = domain.part();
    Quadrature quadrature = new Quadrature(integrand, domain, indices);
    boolean simple = part.dimension() == 1 && part.isBounded();
    if (part.isFlat() && !domain.moves()) {
      return Expr.constant(0);
    } else if (simple && !indices.mentions(integrand, domain.first(), indices.size())) {
      return integrand.times(domain.to().minus(domain.from()));
    } else if (!domain.moves() && !indices.mentions(integrand, 0, domain.first())) {
      return quadrature.at(new double[domain.first()]).integral(part.closure());
    } else if (exact) {
      throw unsupported("under --digits");
    } else if (!simple || !indices.isBounded()) {
      throw unsupported("over several intervals, or where an interval is unbounded");
    }
    return quadrature.byGaussRule();
  }

  /** The smallest Gauss rule, written out as a formula, that is right at sample outer indices. */
  private Expr byGaussRule() {
    GaussIntegratorFactory rules = new GaussIntegratorFactory();
    GaussIntegrator largest = rules.legendre(MOST_POINTS);
    List<double[]> samples = indices.samples();
    double[] values = new double[samples.size()];
    double size = 0;
    for (int k = 0; k < values.length; k++) {
      double[] outer = samples.get(k);
      double from = domain.from().at(outer);
      double to = domain.to().at(outer);
      Expr function = at(outer);

      double half = (to - from) / 2;
      if (half > 0) {
        values[k] = Affine.number(function.integral(Interval.of(from, to)));
        size =
            Math.max(
                size, half * largest.integrate(s -> Math.abs(function.at(from + half * (1 + s)))));
      }
    }

    // At an alias one value is sampled, but the formula must be right around it too.
    for (int points = indices.hasAlias() ? MOST_POINTS : 1; points <= MOST_POINTS; points *= 2) {
      Expr rule = formula(rules.legendre(points));
      int k = 0;
      while (k < values.length
          && Math.abs(rule.at(samples.get(k)) - values[k]) <= ROUNDING * size) {
        k++;
      }
      if (k == values.length) {
        return rule;
      }
    }
    throw unsupported("where the integrand has a kink, a pole or many waves");
  }

  private Expr formula(GaussIntegrator rule) {
    Expr length = domain.to().minus(domain.from());
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < rule.getNumberOfPoints(); i++) {
      Expr place = domain.from().plus(length.times((1 + rule.getPoint(i)) / 2));
      terms.add(indices.substitute(integrand, domain.first(), place).times(rule.getWeight(i) / 2));
    }
    return Expr.sum(terms).times(length);
  }

  /** The integrand at given outer indices, with its own indices numbered from 0. */
  private Expr at(double[] outer) {
    List<Expr> replacements = new ArrayList<>();
    for (int i = 0; i < indices.size(); i++) {
      replacements.add(
          i < domain.first() ? Expr.constant(outer[i]) : Expr.index(i - domain.first()));
    }
    return domain.first() == 0 ? integrand : integrand.substitute(replacements);
  }

  private static InputException unsupported(String where) {
    return new InputException(
        "an integral that depends on an outer index is not supported " + where);
  }
}
