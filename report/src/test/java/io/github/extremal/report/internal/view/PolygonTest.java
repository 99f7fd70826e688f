package io.github.extremal.report.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import java.util.List;
import org.junit.jupiter.api.Test;

class PolygonTest {
  private static final Polygon SQUARE = Polygon.box(0, 1, 0, 1);

  @Test
  void anEqualityLeavesASegmentDespiteRounding() {
    for (int k = 1; k < 20; k++) {
      Polygon segment = SQUARE.where(0.1 * k, 0.7, 0.3).where(-0.1 * k, -0.7, -0.3);
      assertThat(segment.corners()).hasSize(2);
    }
  }

  @Test
  void aSliverCountsAsFlat() {
    assertThat(SQUARE.where(1, 1, 1).where(-1, -1, 1e-9 - 1).isFlat()).isTrue();
  }

  @Test
  void aPathThatMovesOnlyByRoundingDoesNotSetTheWindow() {
    FiniteLp.Builder builder = FiniteLp.builder();
    builder.variable("x", 0, 1);
    builder.variable("y", 1e6, 1e6);
    FeasibleRegion region =
        FeasibleRegion.of(
            builder.build(), List.of(Values.of(0, 1e6), Values.of(1, Math.nextUp(1e6))));
    assertThat(region.upper().get(1) - region.lower().get(1)).isGreaterThan(1);
  }
}
