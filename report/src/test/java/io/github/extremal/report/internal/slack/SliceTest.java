package io.github.extremal.report.internal.slack;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.report.internal.view.Snapshot;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.Expr;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The planes through a point of a polytope that are drawn. */
class SliceTest {
  private static final Polytope SIMPLEX =
      Polytope.box(new double[4], new double[] {1, 1, 1, 1}).where(new double[] {1, 1, 1, 1}, 1);

  private static List<List<String>> axes(double... through) {
    Snapshot.Numbered mark =
        new Snapshot.Numbered(1, Contact.atom("f", Values.of(through), 0, 1), -1);
    return Portrait.of("f", SIMPLEX, List.of(new Curve("f", SIMPLEX, Expr.S)), List.of(mark))
        .slices()
        .get(0)
        .maps()
        .stream()
        .map(HeatMap::axes)
        .toList();
  }

  @Test
  void theSamePlanesAreDrawnAsAContactMoves() {
    assertThat(axes(0.1, 0.2, 0.3, 0.15)).hasSize(3).isEqualTo(axes(0.3, 0.1, 0.15, 0.2));
  }

  @Test
  void aSectionThatOnlyRoundingOpensIsNotDrawn() {
    assertThat(Plane.of(SIMPLEX, Values.of(0, 0, 0, 1 - 1e-12), 0, 1).share(SIMPLEX)).isZero();
  }
}
