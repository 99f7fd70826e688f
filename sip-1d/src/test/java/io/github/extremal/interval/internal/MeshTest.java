package io.github.extremal.interval.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.function.Tape;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The mesh is refined where that shows more of a function, and nowhere else. */
class MeshTest {
  private static Mesh mesh(Expr column, double lower, double upper, Double... marks) {
    Tape tape =
        Tape.compile(
            List.of(column, Expr.constant(1)), 1, new double[] {lower}, new double[] {upper});
    return new Mesh(
        tape, List.of(new Span(lower, upper, tape, 0)), List.of(marks), Mesh.MOST_PANELS);
  }

  @Test
  void theNoiseOfTermsThatCancelIsNotChased() {
    assertThat(mesh(Expr.S.exp().minus(1).minus(Expr.S), 0, 1e-3).panels()).hasSizeLessThan(8);
  }

  @Test
  void norIsTheRoundingOfPointsFarFromTheOrigin() {
    assertThat(mesh(Expr.S.sin(), 1e12, 1e12 + 3).panels()).hasSizeLessThan(8);
  }

  @Test
  void wideEnclosuresLeaveRoomForWhatTheSamplesShow() {
    Expr wave = Expr.S.times(3).sin();
    Expr none = wave.minus(Expr.S.times(-3).sin().negate()).times(1e9).tanh();
    assertThat(mesh(none, 0, 1).panels()).hasSizeLessThan(Mesh.MOST_PANELS / 8);
  }

  @Test
  void aDipThatTheProofFoundGetsPanelsAsFineAsDoublesAllow() {
    assertThat(mesh(Expr.S, 1000, 1001, 1000.3).panels())
        .allMatch(panel -> panel.upper() > panel.lower())
        .anyMatch(panel -> panel.upper() - panel.lower() < 1e-10);
  }
}
