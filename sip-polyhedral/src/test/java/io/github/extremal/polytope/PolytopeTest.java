package io.github.extremal.polytope;

import static io.github.extremal.polytope.Problems.ONE;
import static io.github.extremal.polytope.Problems.U;
import static io.github.extremal.polytope.Problems.V;
import static io.github.extremal.polytope.Problems.W;
import static io.github.extremal.polytope.Problems.above;
import static io.github.extremal.polytope.Problems.assertSolves;
import static io.github.extremal.polytope.Problems.cube;
import static io.github.extremal.polytope.Problems.filled;
import static io.github.extremal.polytope.Problems.minimax;
import static io.github.extremal.polytope.Problems.monomials;
import static io.github.extremal.polytope.Problems.point;
import static io.github.extremal.polytope.Problems.simplex;
import static io.github.extremal.polytope.Problems.squaredDistance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Index sets: their vertices, and what is refused. */
class PolytopeTest {
  @Test
  void findsTheVerticesOfASetWithNoBounds() {
    double[][] normals = {{1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
    Polytope diamond = Polytope.of(normals, filled(4, 1));
    assertThat(diamond.vertices())
        .containsExactly(Values.of(-1, 0), Values.of(0, -1), Values.of(0, 1), Values.of(1, 0));
    assertThat(diamond.contains(0.5, 0.5)).isTrue();
    assertThat(diamond.contains(0.5, 0.5001)).isFalse();
  }

  @Test
  void anEmptySetIsRefusedWithTheConditionThatEmptiesIt() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> cube(2, 0, 1).named("u", "v").where(point(1, 1), -0.5))
        .withMessageContainingAll("empty", "u + v <= -0.5");
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Polytope.box(point(0, 1), point(1, 0)))
        .withMessageContainingAll("empty", "side 2");
  }

  @Test
  void anUnboundedSetIsRefusedWithADirection() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Polytope.of(new double[][] {{-1, 0}, {1, 0}, {0, -1}}, point(0, 1, 0)))
        .withMessageContainingAll("unbounded", "[0.0, 1.0]");
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Polytope.of(new double[][] {{1, 1}, {-1, -1}}, point(1, 1)))
        .withMessageContaining("unbounded");
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> cube(2, 0, Double.POSITIVE_INFINITY))
        .withMessageContaining("unbounded");
  }

  @Test
  void malformedConditionsAreRefused() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> cube(2, 0, 1).where(point(1), 1))
        .withMessageContaining("2 dimensions");
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> cube(2, 0, 1).where(point(1, Double.NaN), 1))
        .withMessageContaining("finite");
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> cube(9, 0, 1))
        .withMessageContaining("from 1 to 8");
  }

  /** u^2 + v^2 is 0 and 1 on the triangle's vertices, and 1/2 below that plane at (1/2, 1/2). */
  @Test
  void redundantFacesChangeNothing() {
    Polytope redundant =
        simplex(2)
            .where(point(3, 3), 3)
            .where(point(1, 0.5), 1)
            .where(point(-1, -1), 0)
            .where(point(1, 1), 7)
            .where(point(0, 0), 0);
    assertThat(redundant.vertices()).isEqualTo(simplex(2).vertices());
    assertSolves(minimax(redundant, monomials(2, 1), squaredDistance(0, 0)), 0.25);
  }

  /** A plane misses |s|^2 by half the squared radius of the least ball around the set. */
  @Test
  void aFlatTriangleIsAnIndexSet() {
    Polytope flat = simplex(3).where(filled(3, -1), -1);
    assertThat(flat.vertices()).hasSize(3);
    assertSolves(minimax(flat, List.of(U, V, W), squaredDistance(0, 0, 0)), 1.0 / 3);
  }

  @Test
  void aSlantedSegmentIsAnIndexSet() {
    Polytope segment = cube(2, -1, 1).where(point(1, -3), 0).where(point(-1, 3), 0);
    assertThat(segment.vertices()).hasSize(2);
    assertSolves(minimax(segment, monomials(1, 3), V.times(3).pow(4)), 0.125);
  }

  @Test
  void aSinglePointIsAnIndexSet() {
    Polytope corner = cube(2, 0, 1).where(point(-1, -1), -2);
    assertSolves(above(corner, List.of(ONE), U.plus(V).exp(), 1).build(), Math.exp(2));
  }
}
