package io.github.extremal.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.InputException;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The functions that Hipparchus's fields lack, against Apfloat. {@link Formula} has the others. */
class SpecialFunctionsTest {
  private static final Expr S = Expr.S;

  static Stream<Reference> functions() {
    UnaryOperator<Apfloat> digamma = ApfloatMath::digamma;
    return Stream.of(
        new Reference(S.erf(), -3, 3, ApfloatMath::erf),
        new Reference(S.erfc(), -2, 6, ApfloatMath::erfc),
        new Reference(S.gamma(), 0.2, 12, ApfloatMath::gamma),
        new Reference(S.gamma(), -2.9, -2.1, ApfloatMath::gamma),
        new Reference(
            S.gamma().derivative(0), 1, 3, x -> ApfloatMath.gamma(x).multiply(digamma.apply(x))),
        new Reference(Expr.besselj(0, S), -10, 30, x -> bessel(0, x)),
        new Reference(Expr.besselj(-3, S.pow(2)), 0, 3, x -> bessel(-3, x.multiply(x))),
        new Reference(Expr.besselj(12, S), -20, 1, x -> bessel(12, x)));
  }

  private static Apfloat bessel(int order, Apfloat x) {
    return ApfloatMath.besselJ(new Apfloat(order), x);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void enclosuresHoldTheValuesOfAnotherLibrary(Reference reference) {
    reference.assertEnclosed(reference.function(), reference.lo(), reference.hi(), 8);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void theSeriesIsThatOfTheSymbolicDerivatives(Reference reference) {
    double s = reference.lo() + (reference.hi() - reference.lo()) * new Random(1).nextDouble();
    Expr f = reference.function();
    double[][] series =
        Reference.tape(f, reference.lo(), reference.hi())
            .taylor(new double[] {s}, new double[] {1}, 3);
    for (int k = 1; k <= 3; k++) {
      f = f.derivative(0).dividedBy(k);
      assertThat(series[k][0]).isCloseTo(f.at(s), within(1e-12 * (1 + Math.abs(f.at(s)))));
    }
  }

  @Test
  void knownValuesAreExact() {
    assertThat(List.of(S.log2().at(0x1p29), S.cbrt().at(-27), S.gamma().at(6), S.acosh().at(1)))
        .containsExactly(29.0, -3.0, 120.0, 0.0);
    assertThat(S.asinh().at(-1e300)).isCloseTo(-Math.log(2e300), within(1e-12));
  }

  @Test
  void aBesselFunctionOfHugeOrderIsRefused() {
    assertThatThrownBy(() -> Expr.besselj(201, S))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("order of besselj");
  }
}
