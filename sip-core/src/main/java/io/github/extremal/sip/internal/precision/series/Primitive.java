package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.sip.internal.precision.ball.Ball;

/**
 * One operation of a {@link BallProgram}. Every other function is written in terms of these.
 *
 * @param x the slot of the first operand
 * @param y the slot of the second operand, or x again
 * @param number an axis, an order, or for a maximum the slot of x - y
 */
record Primitive(Kind kind, int x, int y, int number) {
  enum Kind {
    CONSTANT,
    INDEX,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MAXIMUM,
    /** To the power y, which is a constant. */
    POWER,
    /** The first operand, which is known to be no larger in size than the second. */
    BOUNDED,
    /**
     * A formula that falls to zero where it is undefined. Its number is its place in the program.
     */
    VANISHING,
    /** A quotient whose number is its place among the program's. */
    DEFLATED,
    CUBE_ROOT,
    EXP,
    LOG,
    SIN,
    COS,
    ATAN,
    TANH,
    ERF,
    GAMMA,
    POLYGAMMA,
    BESSEL
  }

  /** About how many multiplications the value of a transcendental function takes. */
  private static final int FUNCTION_COST = 80;

  /** The series of any operation but those that the program does itself. */
  BallSeries apply(BallSeries a, BallSeries b) {
    return switch (kind) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.dividedBy(b);
      case POWER -> a.power(b.value());
      case CUBE_ROOT -> SpecialSeries.cubeRoot(a);
      case EXP -> a.exp();
      case LOG -> a.log();
      case SIN -> a.sinCos()[0];
      case COS -> a.sinCos()[1];
      case ATAN -> a.atan();
      case TANH -> a.tanh();
      case ERF -> a.erf();
      case GAMMA -> SpecialSeries.gamma(a);
      case POLYGAMMA -> SpecialSeries.polygamma(number, a);
      case BESSEL -> SpecialSeries.besselJ(number, a);
      case BOUNDED ->
          a.value().radius() <= b.value().magnitude()
              ? a
              : a.notSmooth(Ball.ZERO.widened(b.value().magnitude()));
      case CONSTANT, INDEX, MAXIMUM, VANISHING, DEFLATED ->
          throw new IllegalStateException(kind + " has no rule");
    };
  }

  /** About how many multiplications {@link #apply} takes. */
  long cost(BallSeries a, BallSeries b) {
    long size = a.size();
    return switch (kind) {
      case CONSTANT, INDEX, MAXIMUM, BOUNDED, VANISHING -> 1;
      case ADD, SUBTRACT -> size;
      case MULTIPLY -> size + (long) a.nonzeros() * b.nonzeros() / (2L * a.basis().dimension());
      case DIVIDE -> 2 * size + size * b.nonzeros() / (2L * a.basis().dimension());
      case GAMMA, POLYGAMMA, BESSEL -> size * (size + 8 * FUNCTION_COST);
      default -> FUNCTION_COST + size * (4 + a.nonzeros());
    };
  }
}
