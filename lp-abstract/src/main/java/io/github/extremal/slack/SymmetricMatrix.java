package io.github.extremal.slack;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Spectrum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** A small dense symmetric matrix, for cones that are defined by eigenvalues. Immutable. */
public final class SymmetricMatrix {
  private final double[][] entries;

  private SymmetricMatrix(double[][] entries) {
    this.entries = entries;
  }

  /** The matrix with these entries. Each is asked for once, with its row at most its column. */
  public static SymmetricMatrix of(int order, ToDoubleBiFunction<Integer, Integer> entry) {
    double[][] entries = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = i; j < order; j++) {
        entries[i][j] = entry.applyAsDouble(i, j);
        entries[j][i] = entries[i][j];
      }
    }
    return new SymmetricMatrix(entries);
  }

  /** The number of rows. */
  public int order() {
    return entries.length;
  }

  /** An entry. Rows and columns count from 0. */
  public double get(int row, int column) {
    return entries[row][column];
  }

  /** The sum of a times this matrix and b times another of the same order. */
  public SymmetricMatrix combine(double a, double b, SymmetricMatrix other) {
    if (other.order() != order()) {
      throw new IllegalArgumentException("the orders differ: " + order() + " and " + other.order());
    }
    return of(order(), (i, j) -> a * entries[i][j] + b * other.entries[i][j]);
  }

  /** The product u'Zv, where Z is this matrix. */
  public double between(Values u, Values v) {
    double sum = 0;
    for (int i = 0; i < order(); i++) {
      for (int j = 0; j < order() && u.get(i) != 0; j++) {
        sum += u.get(i) * entries[i][j] * v.get(j);
      }
    }
    return sum;
  }

  /** The largest sum of the sizes of a row's entries, which no eigenvalue's size exceeds. */
  public double norm() {
    return Arrays.stream(entries)
        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
        .max()
        .orElse(0);
  }

  /** Orthonormal eigenvectors, from the least eigenvalue up. That of v is {@code between(v, v)}. */
  public List<Values> eigenvectors() {
    Spectrum spectrum = new Spectrum(entries);
    return IntStream.range(0, order())
        .boxed()
        .sorted(Comparator.comparingDouble(k -> spectrum.values[k]))
        .map(k -> Values.of(spectrum.vectors[k]))
        .toList();
  }
}
