package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.sip.internal.expression.Deflation;
import io.github.extremal.sip.internal.precision.ball.Ball;

/** The series of f(a + d) / d^m, where f has a zero of order m at a. */
final class DeflatedSeries {
  /** Near the zero, where the quotient would cancel, this many more terms of f's series serve. */
  private static final int MORE_TERMS = 24;

  private final BallProgram program;
  private final int slot;
  private final Ball place;
  private final int m;
  private BallSeries atPlace;

  DeflatedSeries(Deflation deflation, Lowering lowering, int bits) {
    slot = lowering.slot(deflation.kernel());
    program = lowering.program();
    place = Ball.of(deflation.place(), bits);
    m = deflation.order();
    atPlace = kernel(place, m);
  }

  private BallSeries kernel(Ball centre, int order) {
    return program
        .about(new Ball[] {centre}, new Ball[] {Ball.ONE}, order, program.freeBranches())[slot];
  }

  /** The quotient, as a function of a series of distances. */
  BallSeries of(BallSeries distance) {
    Ball d = distance.value();
    if (d.magnitude() < Math.scalb(1.0, -place.bits() / MORE_TERMS)) {
      return near(distance, d.isZero() ? 0 : MORE_TERMS);
    } else if (d.mayBeZero()) {
      return near(distance, 0);
    }
    int order = distance.order();
    BallSeries t = BallSeries.variable(1, order, 0, d, Ball.ONE);
    BallSeries quotient = kernel(place.plus(d), order);
    for (int k = 0; k < m; k++) {
      quotient = quotient.minus(t.constant(atPlace.term(k))).dividedBy(t);
    }
    return distance.composed(quotient);
  }

  /** By Taylor's theorem, with the last coefficient enclosed between the zero and the distance. */
  private BallSeries near(BallSeries distance, int more) {
    int last = m + distance.order() + more;
    if (atPlace.order() < last) {
      atPlace = kernel(place, last);
    }
    Ball stretch = Ball.hull(place, place.plus(distance.value()));
    BallSeries sum = distance.constant(kernel(stretch, last).term(last));
    for (int k = last - 1; k >= m; k--) {
      sum = distance.times(sum).plus(distance.constant(atPlace.term(k)));
    }
    return sum;
  }
}
