package io.github.extremal.sip;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** One coefficient for each variable, of which only the nonzeros are stored. Immutable. */
final class SparseCoefficients extends AbstractList<Expr> implements RandomAccess {
  private static final Expr ZERO = Expr.constant(0);

  private final int size;
  private final LinearExpr terms;

  /** The coefficients of the terms, among so many variables. The constant term is ignored. */
  SparseCoefficients(int size, LinearExpr terms) {
    this.size = size;
    this.terms = terms;
  }

  static SparseCoefficients copyOf(List<Expr> coefficients) {
    if (coefficients instanceof SparseCoefficients sparse) {
      return sparse;
    }
    int[] all = new int[coefficients.size()];
    Arrays.setAll(all, j -> j);
    return new SparseCoefficients(all.length, LinearExpr.of(all, List.copyOf(coefficients), ZERO));
  }

  int[] support() {
    return terms.variables.clone();
  }

  @Override
  public Expr get(int index) {
    int k = Arrays.binarySearch(terms.variables, Objects.checkIndex(index, size));
    return k < 0 ? ZERO : terms.coefficients[k];
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparseCoefficients sparse
        ? size == sparse.size
            && Arrays.equals(terms.variables, sparse.terms.variables)
            && Arrays.equals(terms.coefficients, sparse.terms.coefficients)
        : super.equals(other);
  }

  /** The hash that {@link List} prescribes, without visiting the zeros. */
  @Override
  public int hashCode() {
    int hash = 1;
    int next = 0;
    for (int k = 0; k < terms.variables.length; k++) {
      hash = 31 * afterZeros(hash, terms.variables[k] - next) + terms.coefficients[k].hashCode();
      next = terms.variables[k] + 1;
    }
    return afterZeros(hash, size - next);
  }

  /** A zero maps a hash h to 31 h + z. This applies the map so many times, by squaring it. */
  private static int afterZeros(int hash, int count) {
    int result = hash;
    int factor = 31;
    int addend = ZERO.hashCode();
    for (int left = count; left > 0; left >>= 1) {
      result = (left & 1) == 0 ? result : factor * result + addend;
      addend += factor * addend;
      factor *= factor;
    }
    return result;
  }
}
