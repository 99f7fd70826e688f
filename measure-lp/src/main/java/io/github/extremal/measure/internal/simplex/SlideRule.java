package io.github.extremal.measure.internal.simplex;

import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.Activity;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/**
 * Ends a descent by Newton's method. Pivots approach an atom inside its set only from both sides,
 * halving the distance each time. The slide is taken only if it ends at an optimum, so a failure
 * costs nothing but time.
 */
public final class SlideRule implements DescentRule<Atoms> {

  private static final String REASON =
      "Atoms that close in on one place are merged. Newton's method moves all places, masses and"
          + " multipliers together, until the reduced cost touches zero at each atom.";

  @Override
  public Optional<Move<Atoms>> descend(LocalGeometry<Atoms> geometry) {
    AtomGeometry here = (AtomGeometry) geometry;
    if (!(here.pricing() instanceof Priced.Negative found)) {
      return Optional.empty();
    }
    MeasureProgram program = here.program();
    return AtomClusters.slide(here, found, here.history().slideBelow())
        .filter(end -> isOptimal(program, end))
        .findFirst()
        .map(
            end ->
                new AtomGeometry(
                    program,
                    end.masses(),
                    program.spanningBasis(),
                    here.history().afterSlide(end.prices())))
        .map(next -> Move.to("slide", next, () -> REASON));
  }

  private static boolean isOptimal(MeasureProgram program, NewtonSystem.End end) {
    Activity point = program.activity(end.masses());
    return end.masses().entrySet().stream()
            .allMatch(atom -> atom.getValue() > 0 || atom.getKey().sign() == MassColumn.Sign.FREE)
        && point.unmet(program.form().limits(), program.tolerances().residual()).isEmpty()
        && program.certifies(end.prices(), point);
  }

  @Override
  public int rank() {
    return -1;
  }
}
