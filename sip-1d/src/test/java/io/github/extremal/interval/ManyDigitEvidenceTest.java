package io.github.extremal.interval;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.bound.BoundProof;
import io.github.extremal.sip.internal.precision.evidence.BallBound;
import io.github.extremal.sip.internal.precision.evidence.SlackProof;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.RowMass;
import io.github.extremal.sip.internal.precision.series.Numerals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The proofs in balls accept what is true, and nothing that is false by however little. */
class ManyDigitEvidenceTest {
  private static final int BITS = 256;

  /** The least area of a parabola above s^3 - s^4 on [0, 1]. */
  private static final SipProblem PARABOLA =
      SipProblem.builder()
          .variables("x", 3)
          .minimize(6, 3, 2)
          .atLeast("above", Interval.of(0, 1), Expr.S::pow, Expr.S.pow(3))
          .build();

  private static BallProblem inBalls(SipProblem problem) {
    return new BallProblem(problem, Numerals.DOUBLES, BITS, new Work(Long.MAX_VALUE));
  }

  private static Optional<BallBound> prove(double[] places, double[] weights, int adjustable) {
    BallProblem problem = inBalls(PARABOLA);
    List<RowMass> measure = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      Ball[] place = {Ball.of(places[i], BITS)};
      measure.add(new RowMass(problem.parts(0).get(0).rowAt(place), Ball.of(weights[i], BITS)));
    }
    return BallBound.prove(
        problem.cost(),
        measure.subList(0, adjustable),
        measure.subList(adjustable, places.length),
        problem.work());
  }

  @Test
  void simpsonsRuleIsProvedAsItStands() {
    Ball bound = prove(new double[] {0, 0.5, 1}, new double[] {1, 4, 1}, 0).orElseThrow().value();
    assertThat(bound.plus(-1.5).isZero()).isTrue();
  }

  @Test
  void aMeasureThatIsWrongInOneWeightIsNotProved() {
    assertThat(prove(new double[] {0, 0.5, 1}, new double[] {1, Math.nextUp(4.0), 1}, 0)).isEmpty();
    assertThat(prove(new double[] {0, 0.5, 1}, new double[] {1, 4, Math.nextUp(1.0)}, 2)).isEmpty();
  }

  @Test
  void aMeasureThatIsWrongInOnePlaceIsNotProved() {
    assertThat(prove(new double[] {0, Math.nextUp(0.5), 1}, new double[] {1, 4, 1}, 0)).isEmpty();
    // No weights at all make these places add up to the cost: the first would be negative.
    assertThat(prove(new double[] {0, 0.25, 1}, new double[] {1, 4, 1}, 3)).isEmpty();
  }

  /** Radau's rule, with 4.5 at 1/3 and 1.5 at 1, gives the optimum 5/3. */
  @ParameterizedTest
  @CsvSource({"0.3333333333333333, 4.5", "0.34, 4.5", "0.3333333333333333, 4.6", "0.9, 9"})
  void whateverTheMeasureAProvedBoundIsTrue(double place, double weight) {
    List<Contact> measure =
        List.of(
            Contact.atom("above", Values.of(place), 1, weight),
            Contact.atom("above", Values.of(1), 0, 1.5));
    double[] x = {1.0 / 9, -7.0 / 9, 5.0 / 3};
    OptionalDouble bound = new BoundProof(PARABOLA, measure, x).prove(1e-9);
    assertThat(bound.isPresent()).isEqualTo(place < 0.3334);
    bound.ifPresent(found -> assertThat(Math.fma(3, found, -5)).isNotPositive());
  }

  /** Each function's greatest value on [0, 1] is 1. */
  static Stream<Expr> peaks() {
    Expr away = Expr.S.minus(0.3);
    Expr one = Expr.constant(1);
    return Stream.of(
        away.times(7).cos(),
        one.minus(away.abs()),
        one.minus(away.pow(4)),
        one.minus(Expr.S.sqrt()),
        Expr.S.pow(5),
        away.times(1e9).pow(2).plus(1).pow(-1));
  }

  @ParameterizedTest
  @MethodSource("peaks")
  void aSlackIsProvedExactlyIfItIsNotNegative(Expr peak) {
    BallProblem problem =
        inBalls(
            SipProblem.builder()
                .variable("x")
                .atLeast("above", Interval.of(0, 1), j -> Expr.constant(1), peak)
                .build());
    Ball hair = Ball.of(1, BITS).scalb(-120);
    SlackProof above =
        new SlackProof(
            problem.groups().get(0), new Ball[] {hair.plus(1)}, new double[1], true, List.of());
    assertThat(above.leastSlack().orElseThrow()).isBetween(0.0, hair.value());
    SlackProof below =
        new SlackProof(
            problem.groups().get(0),
            new Ball[] {hair.negate().plus(1)},
            new double[1],
            true,
            List.of());
    assertThat(below.leastSlack()).isEmpty();
    assertThat(below.violations()).isNotEmpty();
  }
}
