package io.github.extremal.finite.internal.sparse;

/** Solves with a square matrix B whose columns, one in each slot, are replaced one at a time. */
public interface Factorisation {
  /** Makes factorisations. The problem class binds one. */
  interface Factory {
    /** A factorisation with room for m rows. */
    Factorisation create(int m);
  }

  /** What a solve is for. */
  enum Use {
    /** It gives the column or the row of the next {@link #replace}. */
    PIVOT,
    /** The same, and no entry is dropped, however small. */
    EXACT_PIVOT,
    /** Nothing is kept. */
    PLAIN,
    /** Nothing is kept, and no entry is dropped. */
    EXACT;

    public boolean isPivot() {
      return this == PIVOT || this == EXACT_PIVOT;
    }

    public boolean isExact() {
      return this == EXACT || this == EXACT_PIVOT;
    }
  }

  /**
   * Factors B.
   *
   * @param columns all columns, of which the last m are minus the identity
   * @param head the column in each of the m slots. One that depends on the others is overwritten
   *     with a column of the identity.
   */
  void factor(SparseMatrix columns, int[] head);

  /** Overwrites v, indexed by row, with the solution of B x = v, indexed by slot. */
  void solve(SparseVector v, Use use);

  /** Overwrites v, indexed by slot, with the solution of y B = v, indexed by row. */
  void solveTransposed(SparseVector v, Use use);

  /**
   * Puts a column in a slot. It follows a {@link Use#PIVOT} solve with that column, and a
   * transposed one with the slot's unit vector.
   *
   * @param pivot the slot's entry in the first of those solutions
   * @return false if B must be factored anew before the next solve
   */
  boolean replace(int slot, int column, double pivot);
}
