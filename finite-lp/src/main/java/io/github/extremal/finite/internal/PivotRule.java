package io.github.extremal.finite.internal;

import io.github.extremal.finite.internal.model.Labels;
import io.github.extremal.finite.internal.simplex.Pivoting;
import io.github.extremal.finite.internal.simplex.Simplex;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The descent step of a finite linear program: one simplex pivot. */
public final class PivotRule implements DescentRule<List<Double>> {
  @Override
  public Optional<Move<List<Double>>> descend(LocalGeometry<List<Double>> here) {
    if (!(here instanceof Geometry vertex) || vertex.simplex.pivoting().entering() < 0) {
      return Optional.empty();
    }
    Simplex simplex = vertex.simplex;
    Pivoting pivot = simplex.pivoting();
    int entering = pivot.entering();
    if (pivot.isEndless()) {
      double[] edge = simplex.edge(entering, pivot.sign());
      return Optional.of(Move.along(vertex, vertex.program().slacks.direction(edge)));
    }
    Move<List<Double>> move = Move.to("pivot", vertex, reason(vertex.user.labels, pivot));
    if (vertex.touching.showsMatrix()) {
      move = move.blaming(vertex.touching.placeOf(entering, vertex::isPriced));
    }
    simplex.pivot();
    vertex.moved();
    return Optional.of(move);
  }

  private static Supplier<String> reason(Labels labels, Pivoting pivot) {
    int entering = pivot.entering();
    int leaving = pivot.leaving();
    double sign = pivot.sign();
    double side = pivot.leavingSide();
    String rule = pivot.isBland() ? " Bland's rule chose both, so the pivots cannot cycle." : "";
    String ending =
        pivot.isDegenerate()
            ? " blocks the edge at once: the point is degenerate, and only the basis changes."
            : " ends the edge and becomes a contact.";
    return () ->
        "The multiplier of "
            + labels.of(entering, sign)
            + " is negative, so Lemma 2's test fails and that contact is released. The ratio test"
            + " finds that "
            + labels.of(leaving, side)
            + ending
            + rule;
  }
}
