package org.example.semidefinite;

import io.github.extremal.plugin.Deadline;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Checks a ray on the boundary of the cone, where only exact arithmetic can tell. */
final class Rays {
  private Rays() {}

  /** Whether d[1] F[1] + ... + d[n] F[n] has no negative eigenvalue. */
  static boolean recedes(List<Block> pencil, double[] direction) {
    int order = pencil.get(0).matrix().order();
    BigDecimal[][] sum = new BigDecimal[order][order];
    for (int i = 0; i < order; i++) {
      Arrays.fill(sum[i], BigDecimal.ZERO);
      for (int j = i; j < order; j++) {
        Deadline.poll();
        for (int k = 0; k < direction.length; k++) {
          BigDecimal entry = new BigDecimal(pencil.get(k + 1).matrix().get(i, j));
          sum[i][j] = sum[i][j].add(entry.multiply(new BigDecimal(direction[k])));
        }
      }
    }
    return isSemidefinite(sum);
  }

  /** Bareiss's elimination, whose divisions are exact, on the upper triangle. */
  private static boolean isSemidefinite(BigDecimal[][] a) {
    BigDecimal last = BigDecimal.ONE;
    for (int k = 0; k < a.length; k++) {
      if (a[k][k].signum() > 0) {
        for (int i = k + 1; i < a.length; i++) {
          for (int j = i; j < a.length; j++) {
            Deadline.poll(); // The entries grow to thousands of digits.
            a[i][j] = a[i][j].multiply(a[k][k]).subtract(a[k][i].multiply(a[k][j])).divide(last);
          }
        }
        last = a[k][k];
      } else if (Arrays.stream(a[k], k, a.length).anyMatch(entry -> entry.signum() != 0)) {
        return false;
      }
    }
    return true;
  }
}
