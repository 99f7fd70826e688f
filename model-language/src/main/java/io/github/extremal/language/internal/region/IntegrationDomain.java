package io.github.extremal.language.internal.region;

import io.github.extremal.sip.Expr;

/**
 * What an integral ranges over.
 *
 * @param first the position of its first index: the part's coordinate i is {@code Expr.index(first
 *     + i)}. The positions before it are the indices of what holds the integral, so it is 0 in an
 *     objective or an ordinary row, and 1 in a constraint over one interval.
 * @param part the set. If its ends move, this is all that they sweep.
 * @param from the lower end, if there is one index. It may depend on the earlier positions.
 * @param to the upper end, likewise
 */
public record IntegrationDomain(int first, Part part, Expr from, Expr to) {
  /** Whether the ends depend on an index outside the integral. */
  public boolean moves() {
    return from.constantValue().isEmpty() || to.constantValue().isEmpty();
  }

  /** The share of this domain that lies in a smaller part. */
  public IntegrationDomain within(Part smaller) {
    return moves()
        ? new IntegrationDomain(first, smaller, clamp(from, smaller), clamp(to, smaller))
        : new IntegrationDomain(first, smaller, smaller.from(), smaller.to());
  }

  private Expr clamp(Expr end, Part smaller) {
    Expr raised = smaller.from().equals(part.from()) ? end : end.max(smaller.from());
    return smaller.to().equals(part.to()) ? raised : raised.min(smaller.to());
  }
}
