package io.github.extremal.sip.internal.interval;

/**
 * Bounds a quadratic with uncertain coefficients from below on the box [-1, 1]^p, by completing one
 * square after another. Both the proof in doubles and the one in balls end here at a contact.
 */
public final class QuadraticForm {
  private QuadraticForm() {}

  /** A lower bound on [y 1] Q [y 1]', for a symmetric Q of order p + 1, which is overwritten. */
  public static double least(Range[][] q) {
    double best = termwise(q);
    while (eliminate(q)) {
      best = Math.max(best, termwise(q));
    }
    return best;
  }

  private static double termwise(Range[][] q) {
    int p = q.length - 1;
    double loss = 0;
    for (int i = 0; i < p; i++) {
      loss = Rounding.addUp(loss, Math.max(0, -q[i][i].lo()));
      for (int k = i + 1; k <= p; k++) {
        loss = Rounding.addUp(loss, 2 * q[i][k].magnitude());
      }
    }
    return Rounding.addDown(q[p][p].lo(), -loss);
  }

  /** Minimises over the variable with the largest positive square, if there is one. */
  private static boolean eliminate(Range[][] q) {
    int p = q.length - 1;
    int pivot = 0;
    for (int i = 1; i < p; i++) {
      pivot = q[i][i].lo() > q[pivot][pivot].lo() ? i : pivot;
    }
    double square = q[pivot][pivot].lo();
    if (!(square > 0)) {
      return false;
    }
    Range[] row = q[pivot].clone();
    for (int i = 0; i <= p; i++) {
      for (int k = i; k <= p; k++) {
        // Multiplying first is more often exact, and dividing first does not underflow on a tiny
        // box.
        Range exact = row[i].times(row[k]).dividedBy(square);
        Range taken = exact.clampedTo(row[i].dividedBy(square).times(row[k]));
        q[i][k] = i == pivot || k == pivot ? Range.ZERO : q[i][k].minus(taken);
        q[k][i] = q[i][k];
      }
    }
    return true;
  }
}
