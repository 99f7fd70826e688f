package io.github.extremal.theory;

import io.github.extremal.Rule;
import java.util.Optional;

/**
 * A way to leave an extreme point whose reduced cost is not positive.
 *
 * <p>The driver asks its rules in order and takes the first move. Solves share a rule, so it keeps
 * no state of its own. It is asked in phase 1 too, whose program has its own cost and may have more
 * variables than the user's, so it should build its points from the geometry's.
 *
 * @param <X> the points of the space
 */
public interface DescentRule<X> {
  /** A move to a feasible point that costs no more, or none if this rule does not apply. */
  Optional<Move<X>> descend(LocalGeometry<X> here);

  /**
   * A first move from a stage's start, before that is purified, as a crash basis saves the simplex
   * method its first pivots. Only the rule that is asked first gets this chance.
   */
  default Optional<Move<X>> crash(LocalGeometry<X> start) {
    return Optional.empty();
  }

  /** Whether to use this rule under the user's choice. */
  default boolean serves(Rule rule) {
    return true;
  }

  /** Rules are asked from the lowest rank up, and in the order of binding within a rank. */
  default int rank() {
    return 0;
  }
}
