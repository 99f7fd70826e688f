package io.github.extremal.laws;

/** A statement that holds in every problem class. */
public enum Law {
  /** B(xi) is a subspace, and holds exactly the directions that go both ways in the cone. */
  TWO_SIDED("B(xi)"),
  /** A point is extreme exactly when it is not the midpoint of two feasible points. */
  LEMMA_1("Lemma 1"),
  /** At an extreme point, an element of D(xi) splits in one way into B(xi) and N(A). */
  SPLITTING("D(xi)"),
  /** The reduced cost is zero on B(xi), and is c.x - c.xi at a feasible x. */
  REDUCED_COST("reduced cost"),
  /** An extreme point is optimal exactly when its reduced cost is positive. */
  LEMMA_2("Lemma 2"),
  /** Purification stays feasible, raises no cost, and takes at most dim N(A) steps. */
  THEOREM_5("Theorem 5"),
  /** The longest step ends in the cone, and a longer one does not. */
  RATIO_TEST("ratio test"),
  /** Under both rules, every point after phase 1 is feasible and the cost never rises. */
  DESCENT("descent");

  private final String title;

  Law(String title) {
    this.title = title;
  }

  /** A short name for a table or a test. */
  public String title() {
    return title;
  }
}
