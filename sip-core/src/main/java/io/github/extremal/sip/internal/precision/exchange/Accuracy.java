package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;

/**
 * How finely one attempt works.
 *
 * @param digits to how many digits of its terms a constraint must hold
 * @param alternating whether each contact is expected to have one atom, as in a minimax fit
 */
public record Accuracy(int digits, boolean alternating) {
  /**
   * Where two atoms close in on a tangent contact, the violation is the square of the error in the
   * variables. That doubles the digits, and the share that is kept for rounding adds the rest.
   */
  private static final double DIGITS_CARRIED = 2.8;

  /** With one atom at each contact, only the share for rounding is added. */
  private static final double DIGITS_CARRIED_ALTERNATING = 1.5;

  /** Digits for a badly conditioned basis, whatever the accuracy. */
  private static final int GUARD_DIGITS = 12;

  /** The share of the bits in which a violation is believed. */
  private static final double BELIEVED = 0.7;

  /** The length of the arithmetic. */
  public int bits() {
    double carried = alternating ? DIGITS_CARRIED_ALTERNATING : DIGITS_CARRIED;
    double length = (carried * digits + GUARD_DIGITS) * Math.log(10) / Math.log(2);
    return Math.min(Ball.MOST_BITS, (int) length);
  }

  /** The next to try, which has about twice the bits. */
  public Accuracy finer() {
    return new Accuracy(alternating ? digits : 2 * digits, false);
  }

  /** The share of its terms by which a constraint may be violated at the end. */
  public double tolerance() {
    return Math.pow(10, -digits);
  }

  /** The least share of its terms by which a constraint can be seen to be violated. */
  double finest() {
    return Math.scalb(1.0, (int) (-BELIEVED * bits()));
  }

  /** By how much the cost is changed to make it generic. There are thousands of such changes. */
  double perturbation() {
    return tolerance() / 1e4;
  }
}
