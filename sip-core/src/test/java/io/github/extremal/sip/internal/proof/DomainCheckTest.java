package io.github.extremal.sip.internal.proof;

import static io.github.extremal.sip.Expr.S;
import static io.github.extremal.sip.internal.proof.IndexRegion.interval;
import static io.github.extremal.sip.internal.proof.ProverTest.cube;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.extremal.InputException;
import io.github.extremal.sip.Expr;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DomainCheckTest {
  private static final Expr V = Expr.index(1);
  private static final Expr ONE = Expr.constant(1);
  private static final IndexRegion UNIT = interval(0, 1);
  private static final IndexRegion TRIANGLE = cube(2, 0, 1, new double[] {1, 1, 1});

  /** The message, or an empty string if the function is accepted. */
  static String fault(Expr function, IndexRegion region) {
    try {
      return DomainCheck.find(ProverTest.tape(region, function), region, "c")
          .map(fault -> fault.describe(List.of("s", "v")))
          .orElse("");
    } catch (InputException e) {
      assertThat(e.constraint()).hasValue("c");
      return e.reason();
    }
  }

  static Stream<Arguments> faults() {
    Expr near = S.minus(0.123456789).pow(2);
    return Stream.of(
        arguments(ONE.dividedBy(S.minus(0.3)), UNIT, "1/(s - 0.3) has a pole", "s = 0.3"),
        arguments(ONE.dividedBy(near), UNIT, "has a pole", "s = 0.123456789"),
        arguments(ONE.dividedBy(S.pow(2).minus(2)), interval(0, 2), "pole", "s = 1.41421356"),
        arguments(ONE.dividedBy(S.cos().pow(2)), interval(0, 2), "pole", "s = 1.57079633"),
        arguments(ONE.dividedBy(S.pow(2)), interval(-1, 2), "has a pole", "s = 0"),
        arguments(S.sin().dividedBy(S), interval(-1, 2), "division by zero", "s = 0"),
        arguments(S.pow(-0.5), UNIT, "a negative power of zero", "s = 0"),
        arguments(S.pow(S.minus(1)), UNIT, "a negative power of zero", "s = 0"),
        arguments(S.tan(), interval(0, 2), "tan(s) has a pole", "s = 1.57079633"),
        arguments(S.tan(), interval(0, Math.PI / 2), "tan(s) has a pole", "s = 1.57079633"),
        arguments(S.times(Math.PI).tan(), interval(-10.6, -10), "has a pole", "s = -10.5"),
        arguments(S.times(S.log()), UNIT, "log(s) is undefined", "s = 0"),
        arguments(S.log().times(0), UNIT, "log(s) is undefined", "s = 0"),
        arguments(near.log10(), UNIT, "is not positive", "s = 0.123456789"),
        arguments(near.minus(1e-13).sqrt(), UNIT, "is negative", "s = 0.123456789"),
        arguments(S.pow(2.5), interval(-1, 1), "its base is negative", "s = -1"),
        arguments(S.times(1.000001).acos(), UNIT, "outside [-1, 1]", "s = 1"),
        arguments(S.gamma(), interval(-1.5, -0.5), "gamma(s) has a pole", "s = -1"),
        arguments(S.gamma(), UNIT, "gamma(s) has a pole", "s = 0"),
        arguments(S.atanh(), UNIT, "not between -1 and 1", "s = 1"),
        arguments(S.acosh(), interval(0.5, 2), "is below 1", "s = 0.5"),
        arguments(S.negate().log1p(), UNIT, "not above -1", "s = 1"),
        arguments(Expr.besselj(0, S), interval(0, 2e4), "cannot be computed", "s = 10000"),
        arguments(S.exp(), interval(0, 1000), "exp(s) overflows", "s = 1000"),
        arguments(ONE.minus(S).minus(V).sqrt(), cube(2, 0, 1), "is negative", "s = 1, v = 1"),
        arguments(ONE.dividedBy(S.plus(V)), TRIANGLE, "has a pole", "s = 0, v = 0"),
        arguments(near.plus(V.minus(0.7).pow(2)).log(), TRIANGLE, "log(", "0.123456789, v = 0.7"),
        arguments(ONE.minus(S).minus(V).log(), TRIANGLE, "not positive", "s = 0.5, v = 0.5"),
        arguments(S.plus(ONE.dividedBy(0)), UNIT, "a constant is infinite", "domain"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesTheCauseAndThePoint(Expr function, IndexRegion region, String cause, String point) {
    assertThat(fault(function, region)).contains(cause).endsWith(point);
  }

  @Test
  void aSliverOfAWideIntervalIsFound() {
    String[] parts = fault(S.sqrt(), interval(-1e-3, 1e12)).split(" at s = ", -1);
    assertThat(parts[0]).contains("sqrt(s) is undefined");
    assertThat(Double.parseDouble(parts[1])).isNegative().isGreaterThanOrEqualTo(-1e-3);
  }

  /** ProverTest has more, whose minima it goes on to prove. */
  static Stream<Arguments> touchy() {
    return Stream.of(
        arguments(Expr.constant(0.09).minus(S.pow(2)).sqrt(), interval(-0.3, 0.3)),
        arguments(S.times(Math.PI).sin().sqrt(), interval(2, 3)),
        arguments(S.times(S.times(Math.PI).sin()).sqrt(), interval(-1, 1)),
        arguments(S.pow(2).minus(S.times(0.6)).plus(0.09).sqrt(), UNIT),
        arguments(S.times(2).minus(13).dividedBy(7).acos(), interval(3, 10)),
        arguments(S.acosh().plus(S.minus(1).cbrt()).plus(S.gamma()), interval(1, 100)),
        arguments(S.sin().asin(), interval(0, 10)),
        arguments(S.tan(), interval(-1.57079632679, 1.57079632679)),
        arguments(ONE.dividedBy(S.pow(2).minus(S.times(2)).plus(1 + 1e-12)), interval(0, 3)),
        arguments(ONE.dividedBy(S.negate().exp().minus(S.times(-2).exp())), interval(1, 200)),
        arguments(S.minus(S.pow(2)).log(), interval(1e-40, 0.5)),
        arguments(ONE.dividedBy(S.cosh().pow(2)), interval(-1000, 1000)),
        arguments(S.pow(V), cube(2, 0, 1)),
        arguments(Expr.constant(1.000001).minus(S).minus(V).log(), TRIANGLE),
        arguments(Expr.of(s -> s).log(), UNIT));
  }

  @ParameterizedTest
  @MethodSource("touchy")
  void acceptsWhatOnlyTouchesTheEdgeOfADomain(Expr function, IndexRegion region) {
    assertThat(fault(function, region)).isEmpty();
  }
}
