package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;

/**
 * An order of growth as a distance u falls to zero: the function u^power (-log u)^logs
 * exp(exponent).
 *
 * @param exponent zero, or an expression that goes to plus or minus infinity faster than log u
 */
record Growth(double power, double logs, Node exponent) {
  /** That of a function with a finite limit other than zero. */
  static final Growth NONE = of(0, 0);

  /** A sum of exponents this close to a whole number, as 1/3 + 2/3 is, is that number. */
  private static final double WHOLE = 0x1p-48;

  Growth {
    power = tidied(power);
    logs = tidied(logs);
  }

  private static double tidied(double exponent) {
    return (Math.abs(exponent - Math.rint(exponent)) < WHOLE ? Math.rint(exponent) : exponent)
        + 0.0;
  }

  static Growth of(double power, double logs) {
    return new Growth(power, logs, Nodes.ZERO);
  }

  boolean isExponential() {
    return !exponent.is(0);
  }

  boolean isNone() {
    return power == 0 && logs == 0 && !isExponential();
  }

  Growth times(Growth other) {
    return new Growth(
        power + other.power, logs + other.logs, Algebra.plus(exponent, other.exponent));
  }

  Growth over(Growth other) {
    Node difference =
        exponent.equals(other.exponent) ? Nodes.ZERO : Algebra.minus(exponent, other.exponent);
    return new Growth(power - other.power, logs - other.logs, difference);
  }

  /** This to a power, given as a constant and as a double. */
  Growth raised(Node constant, double value) {
    return new Growth(
        power * value,
        logs * value,
        isExponential() ? Algebra.times(constant, exponent) : exponent);
  }
}
