package io.github.extremal.internal;

import io.github.extremal.Step;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.LocalGeometry.FreeDirection;
import io.github.extremal.theory.Move;
import java.util.Optional;

/**
 * Purification: from any feasible point to an extreme one that costs no more. Each step takes a
 * dimension from the meet of B(xi) and N(A), so there are at most dim N(A) of them (Theorem 5).
 */
public final class Purification {
  private static final String STEP =
      "By Lemma 1 the point was not extreme: a direction kept every contact and was feasible both"
          + " ways. Following it as far as the ratio test allows adds a contact or raises an order"
          + " (Theorem 5).";
  private static final String LINE =
      "A direction of zero cost has no end either way, so the feasible set holds a line and has no"
          + " extreme point. The line is factored out.";

  private Purification() {}

  /** One step; empty when none is left. */
  public static <X> Optional<Move<X>> step(LocalGeometry<X> here) {
    Optional<FreeDirection<X>> free = here.freeDirection();
    if (free.isEmpty()) {
      return Optional.empty();
    }
    X direction = free.get().vector();
    Optional<LocalGeometry<X>> next = here.advance(direction);
    if (next.isEmpty() && !free.get().level()) {
      return Optional.of(Move.along(here, direction));
    }
    if (next.isEmpty()) {
      next = here.advance(here.program().space().scale(-1, direction));
    }
    return Optional.of(
        next.isPresent()
            ? Move.to(Step.PURIFY, next.get(), () -> STEP)
            : Move.to(Step.PURIFY, here.withoutLine(direction), () -> LINE));
  }
}
