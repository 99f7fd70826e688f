package io.github.extremal.measure.internal.simplex;

import io.github.extremal.internal.Words;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/**
 * The simplex pivot: an atom enters where the reduced cost is least, and grows until one leaves.
 */
public final class AtomPivotRule implements DescentRule<Atoms> {
  /** Pivots for each equation. A place takes about 50, one for each bit, so more is no descent. */
  private static final int PIVOTS = 500;

  @Override
  public Optional<Move<Atoms>> descend(LocalGeometry<Atoms> geometry) {
    AtomGeometry here = (AtomGeometry) geometry;
    int equations = here.basis().columns().size() + 1;
    if (!(here.pricing() instanceof Priced.Negative found)
        || here.history().pivots() > PIVOTS * equations) {
      return Optional.empty();
    }
    MassColumn entering = found.entering();
    double reducedCost = found.prices().reducedCost(entering);
    StandardForm form = here.program().form();
    boolean slack = entering.location().unknown() >= form.slack(0).unknown();
    String place = form.describe(entering.location());
    String reason =
        "The reduced cost of %s%s is %s, so by Lemma 2 the point is not optimal. It enters, and grows until another mass is zero."
            .formatted(slack ? "the slack of " : "", place, Words.number(reducedCost));
    return Optional.of(
        here.step(found.edge(), found.basis(), here.history().afterPivot(found))
            .map(next -> Move.to("pivot", next, () -> reason))
            .orElseGet(() -> Move.along(here, found.edge())));
  }
}
