package org.example.semidefinite;

import io.github.extremal.Tolerances;
import io.github.extremal.slack.SymmetricMatrix;

/**
 * One block of a slack.
 *
 * @param size the size of the terms that were added up to make it, which may have cancelled
 */
record Block(String name, SymmetricMatrix matrix, double size) {
  Block(String name, SymmetricMatrix matrix) {
    this(name, matrix, matrix.norm());
  }

  Block combine(double a, double b, Block other) {
    double terms = Math.abs(a) * size + Math.abs(b) * other.size;
    return new Block(name, matrix.combine(a, b, other.matrix), terms);
  }

  /** A relative tolerance in this block's units, and no less than its rounding error. */
  double allowance(double tolerance) {
    return Math.max(tolerance, Tolerances.ROUNDING) * size;
  }
}
