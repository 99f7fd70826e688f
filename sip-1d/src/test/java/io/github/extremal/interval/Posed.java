package io.github.extremal.interval;

import static io.github.extremal.interval.Traces.multipliers;
import static io.github.extremal.sip.Expr.S;

import io.github.extremal.Values;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipBuilder;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A problem posed so that x = 0 has chosen contacts, orders and multipliers. Its rows are powers of
 * s on [-1, 1], its slack at 0 is a product of the zeros, and its cost is lambda times A-hat.
 */
record Posed(List<Zero> zeros) {
  /** A contact, with one multiplier for each of its rows. */
  record Zero(double at, Values multipliers) {
    int order() {
      return multipliers.size() - 1;
    }
  }

  static Zero zero(double at, double... multipliers) {
    return new Zero(at, Values.of(multipliers));
  }

  static Posed of(Zero... zeros) {
    return new Posed(List.of(zeros));
  }

  /** Up to eight rows, at the ends or inside, with multipliers of which about half are zero. */
  static Posed random(long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    while (true) {
      List<Zero> zeros = new ArrayList<>();
      for (double at :
          new double[] {-1, random.nextDouble(-0.8, -0.2), random.nextDouble(0.2, 0.8), 1}) {
        int rows = Math.abs(at) == 1 ? random.nextInt(6) : 2 * random.nextInt(4);
        if (rows > 0) {
          double[] lambda = new double[rows];
          Arrays.setAll(
              lambda, j -> random.nextBoolean() ? 0 : random.nextGaussian() * Math.pow(0.1, j));
          lambda[0] = random.nextDouble(-0.1, 1);
          zeros.add(zero(at, lambda));
        }
      }
      Posed posed = new Posed(zeros);
      if (posed.rows() >= 2 && posed.rows() <= 8) {
        return posed;
      }
    }
  }

  /** The number of rows of A-hat. */
  int rows() {
    return zeros.stream().mapToInt(zero -> zero.multipliers.size()).sum();
  }

  /** The slack at x = 0. */
  Expr slack() {
    Expr slack = S.times(0.25).exp();
    for (Zero zero : zeros) {
      Expr distance = zero.at == 1 ? S.negate().plus(1) : S.minus(zero.at);
      slack = slack.times(distance.pow(zero.order() + 1));
    }
    return slack;
  }

  /** The j-th derivative of s^power. */
  static double derivative(int power, int j, double s) {
    return j == 0 ? Math.pow(s, power) : power == 0 ? 0 : power * derivative(power - 1, j - 1, s);
  }

  double cost(int power) {
    double cost = 0;
    for (Zero zero : zeros) {
      for (int j = 0; j <= zero.order(); j++) {
        cost += zero.multipliers.get(j) * derivative(power, j, zero.at);
      }
    }
    return cost;
  }

  /** The problem in n variables, each within a bound, so that every step has an end. */
  SipProblem problem(int n, double bound) {
    SipBuilder builder = SipProblem.builder();
    IntStream.range(0, n).forEach(j -> builder.variable("x" + j, -bound, bound));
    return builder
        .minimize(this::cost)
        .atLeast("above", Interval.of(-1, 1), S::pow, slack().negate())
        .build();
  }

  /** The problem in which A-hat is square. */
  SipProblem problem() {
    return problem(rows(), 100);
  }

  /** Theorem 7's condition. */
  boolean isOptimal() {
    return zeros.stream()
        .allMatch(
            z -> z.multipliers.get(0) >= 0 && z.multipliers.stream().skip(1).allMatch(m -> m == 0));
  }
}
