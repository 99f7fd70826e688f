package io.github.extremal.sip.internal.precision.ball;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each operation's ball holds the exact result, which BigDecimal gives, for the operands' ends. */
class BallTest {
  private static final MathContext FINE = new MathContext(400);

  private static Ball random(SplittableRandom random) {
    Ball exact =
        Ball.of(random.nextDouble(-1, 1), 64 + random.nextInt(200))
            .dividedBy(1 + random.nextInt(7))
            .middle()
            .scalb(random.nextInt(4) == 0 ? random.nextInt(-400, 400) : 0);
    return random.nextBoolean()
        ? exact
        : exact.widened(Math.scalb(exact.magnitude(), 1 - random.nextInt(90)));
  }

  private static BigDecimal end(Ball ball, boolean upper) {
    return ball.toBigDecimal().add(new BigDecimal(upper ? ball.radius() : -ball.radius()));
  }

  private static void assertHolds(Ball ball, BigDecimal value) {
    if (ball.isBounded()) {
      assertThat(value).isBetween(end(ball, false), end(ball, true));
    }
  }

  @Test
  void operationsHoldTheirExactResults() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 1500; i++) {
      Ball a = random(random);
      Ball b = random(random);
      BigDecimal x = end(a, random.nextBoolean());
      BigDecimal y = end(b, random.nextBoolean());
      assertHolds(a.minus(b), x.subtract(y));
      assertHolds(a.plusProduct(a, b), x.add(x.multiply(y)));
      assertHolds(a.dividedBy(b), y.signum() == 0 ? x : x.divide(y, FINE));
      assertHolds(Ball.hull(a, b), x);
      assertHolds(Ball.of(x, 70), x);
      assertThat(x).isBetween(new BigDecimal(a.doubleBelow()), new BigDecimal(a.doubleAbove()));
      assertThat(x.abs()).isLessThanOrEqualTo(new BigDecimal(a.magnitude()));
      if (x.signum() >= 0) {
        Ball root = BallMath.power(a, Ball.of(0.5));
        assertThat(x)
            .isBetween(end(root, false).max(BigDecimal.ZERO).pow(2), end(root, true).pow(2));
      }
    }
  }

  /** The proofs assume this much of big-math. Apfloat is the independent judge. */
  @ParameterizedTest
  @CsvSource({
    "-689.96875, 64",
    "-3.5, 200",
    "-0.78125, 960",
    "0.03125, 500",
    "0.5, 64",
    "97.25, 960"
  })
  void theTableHoldsTheTrueValues(double node, int bits) {
    Apfloat x = new Apfloat(new BigDecimal(node), 330);
    assertHolds(
        FunctionTable.EXP.at(Ball.of(node), bits), new BigDecimal(ApfloatMath.exp(x).toString()));
    assertHolds(
        FunctionTable.PI.at(Ball.ZERO, bits), new BigDecimal(ApfloatMath.pi(330).toString()));
    if (Math.abs(node) < 1) {
      assertHolds(
          FunctionTable.SIN.at(Ball.of(node), bits), new BigDecimal(ApfloatMath.sin(x).toString()));
      assertHolds(
          FunctionTable.COS.at(Ball.of(node), bits), new BigDecimal(ApfloatMath.cos(x).toString()));
    }
  }

  @Test
  void whatIsExactStaysExact() {
    Ball three = Ball.of(3, 100);
    assertThat(three.times(three).dividedBy(three).plus(-3).isZero()).isTrue();
    assertThat(BallMath.exp(Ball.ZERO).plus(-1).isZero()).isTrue();
    assertThat(BallMath.log(Ball.ONE).isZero()).isTrue();
    assertThat(BallMath.sinCos(Ball.ZERO)[0].isZero()).isTrue();
  }

  @Test
  void noExponentOverflows() {
    Ball small = Ball.of(0.5);
    Ball large = Ball.of(2);
    for (int i = 0; i < 40; i++) {
      small = small.times(small);
      large = large.times(large);
    }
    assertThat(small.magnitude()).isBetween(Double.MIN_VALUE, 1e-300);
    assertThat(large.isBounded()).isFalse();
    assertThat(Ball.of(new BigDecimal("1e-999999999"), 64).magnitude()).isLessThan(1e-300);
  }

  @Test
  void aDivisorThatMayBeZeroGivesNothing() {
    assertThat(Ball.ONE.dividedBy(Ball.ONE.widened(1)).isBounded()).isFalse();
    assertThat(Ball.UNKNOWN.isNonNegative()).isFalse();
  }
}
