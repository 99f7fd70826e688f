package org.example.semidefinite;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** One symmetric block of a matrix. Its entries are never changed. */
final class Block {
  final String name;
  final double[][] entries;

  /** The size of the terms that were added up to make it, which may have cancelled. */
  final double size;

  Block(String name, double[][] entries, double size) {
    this.name = name;
    this.entries = entries;
    this.size = size;
  }

  Block combine(double a, double b, Block other) {
    double[][] sum = new double[entries.length][entries.length];
    for (int i = 0; i < sum.length; i++) {
      for (int j = 0; j < sum.length; j++) {
        sum[i][j] = a * entries[i][j] + b * other.entries[i][j];
      }
    }
    return new Block(name, sum, Math.abs(a) * size + Math.abs(b) * other.size);
  }

  /** The product u'Zv. */
  double between(Values u, Values v) {
    double sum = 0;
    for (int i = 0; i < entries.length; i++) {
      for (int j = 0; j < entries.length && u.get(i) != 0; j++) {
        sum += u.get(i) * entries[i][j] * v.get(j);
      }
    }
    return sum;
  }

  /** A relative tolerance in this block's units, and no less than its rounding error. */
  double allowance(double tolerance) {
    return Math.max(tolerance, Tolerances.ROUNDING) * size;
  }

  /** Orthonormal eigenvectors, from the least eigenvalue up. */
  List<Values> eigenvectors() {
    return Arrays.stream(Matrices.eigenvectors(entries))
        .map(Values::of)
        .sorted(Comparator.comparingDouble(v -> between(v, v)))
        .toList();
  }
}
