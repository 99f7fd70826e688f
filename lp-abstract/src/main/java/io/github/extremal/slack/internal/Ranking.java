package io.github.extremal.slack.internal;

import io.github.extremal.Status;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Answer;

/** Which of two answers to one problem serves the user better. */
final class Ranking {
  private Ranking() {}

  /** Whether the first does: it has a point that is as well proved, and more settled or cheaper. */
  static boolean prefers(Answer first, Answer second, double[] cost) {
    if (first.point().isEmpty()
        || (second.feasibility().proved() && !first.feasibility().proved())) {
      return false;
    }
    return isSettled(first) == isSettled(second)
        ? cost(first, cost) < cost(second, cost)
        : isSettled(first);
  }

  private static boolean isSettled(Answer answer) {
    Status status = answer.outcome().status();
    return status == Status.OPTIMAL || status == Status.UNBOUNDED;
  }

  private static double cost(Answer answer, double[] cost) {
    return Vectors.dot(cost, answer.point().orElseThrow().toDoubleArray());
  }
}
