package io.github.extremal.sip.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Directed rounding against exact decimal arithmetic, from underflow to overflow. */
class IntervalTest {
  private static final int[] EXPONENTS = {0, 0, 0, -60, 510, -480, -530, -960, -1060, 1015};
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Random random = new Random(1);

  private double number() {
    double digits = random.nextBoolean() ? random.nextInt(9) - 4 : random.nextGaussian();
    return Math.scalb(digits, EXPONENTS[random.nextInt(EXPONENTS.length)] + random.nextInt(6));
  }

  private Range interval() {
    double a = number();
    double b = number();
    return new Range(Math.min(a, b), Math.max(a, b));
  }

  private static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }

  /** Whether the interval holds the quotient, which need not have a finite decimal form. */
  private static boolean holds(Range range, BigDecimal value, double divisor) {
    BigDecimal top = divisor < 0 ? value.negate() : value;
    BigDecimal bottom = exact(Math.abs(divisor));
    return (range.lo() == -INFINITY || exact(range.lo()).multiply(bottom).compareTo(top) <= 0)
        && (range.hi() == INFINITY || exact(range.hi()).multiply(bottom).compareTo(top) >= 0);
  }

  @Test
  void arithmeticEnclosesTheExactResults() {
    for (int trial = 0; trial < 1500; trial++) {
      Range x = interval();
      Range y = interval();
      BigDecimal a = exact(random.nextBoolean() ? x.lo() : x.hi());
      double b = random.nextBoolean() ? y.lo() : y.hi();
      assertThat(
              new boolean[] {
                holds(x.plus(y), a.add(exact(b)), 1),
                holds(x.minus(y), a.subtract(exact(b)), 1),
                holds(x.times(y), a.multiply(exact(b)), 1),
                holds(Elementary.power(x, 3), a.pow(3), 1),
                holds(Range.around(x.middle(), x.radius()), a, 1),
                b == 0 || holds(x.dividedBy(y), a, b)
              })
          .as("%s and %s", x, y)
          .containsOnly(true);
    }
  }

  @Test
  void exactResultsStayExactAndOthersWidenByOneUlp() {
    assertThat(Range.of(1.5).times(Range.of(4)).plus(Range.ONE).dividedBy(7)).isEqualTo(Range.ONE);
    assertThat(Elementary.sqrt(Range.of(2.25))).isEqualTo(Range.of(1.5));
    assertThat(Range.ONE.dividedBy(3)).isEqualTo(new Range(1.0 / 3, Math.nextUp(1.0 / 3)));
    assertThat(Elementary.sqrt(Range.of(2)))
        .isEqualTo(new Range(Math.nextDown(Math.sqrt(2)), Math.sqrt(2)));
  }

  @Test
  void whatIsUnknownIsTheWholeLine() {
    assertThat(Range.of(Double.NaN)).isEqualTo(Range.WHOLE);
    assertThat(Range.WHOLE.minus(Range.WHOLE)).isEqualTo(Range.WHOLE);
    assertThat(Range.ONE.dividedBy(Range.UNIT)).isEqualTo(Range.WHOLE);
    assertThat(Elementary.power(Range.UNIT, -1)).isEqualTo(Range.WHOLE);
    assertThat(Elementary.tan(new Range(1, 2))).isEqualTo(Range.WHOLE);
    assertThat(Elementary.sin(Range.WHOLE)).isEqualTo(Range.UNIT);
  }

  @Test
  void overflowAndUnderflowKeepTheirSides() {
    assertThat(Elementary.exp(Range.of(1000)).lo()).isFinite().isPositive();
    assertThat(Elementary.exp(Range.of(-1000)).lo()).isZero();
    assertThat(Elementary.exp(Range.of(-1000)).hi()).isPositive();
    assertThat(Range.of(1e-200).times(-1e-200).lo()).isNegative();
  }

  @Test
  void aWaveFarFromZeroKeepsItsCrests() {
    for (double turns = 1; turns < 1e15; turns *= 7) {
      double crest = 2 * Math.PI * turns;
      Range near = Range.around(crest, 2 * Math.ulp(crest));
      assertThat(Elementary.cos(near).hi()).isEqualTo(1);
    }
  }

  @Test
  void wideArithmeticKeepsItsErrorBound() {
    for (int trial = 0; trial < 300; trial++) {
      Wide x = Wide.of(random.nextGaussian()).dividedBy(7);
      Wide y = Wide.of(random.nextGaussian()).dividedBy(3);
      double c = random.nextGaussian();
      double size = Math.abs(x.high());
      assertThat(error(x.plus(y), 1, sum(x).add(sum(y))))
          .isLessThan(Wide.ERROR * (size + Math.abs(y.high())));
      assertThat(error(x.times(c), 1, sum(x).multiply(exact(c))))
          .isLessThan(Wide.ERROR * size * Math.abs(c));
      assertThat(error(x.dividedBy(c), c, sum(x))).isLessThan(Wide.ERROR * size);
    }
  }

  private static BigDecimal sum(Wide x) {
    return exact(x.high()).add(exact(x.low()));
  }

  private static double error(Wide result, double factor, BigDecimal expected) {
    return sum(result).multiply(exact(factor)).subtract(expected).abs().doubleValue();
  }
}
