package io.github.extremal.laws;

/** A statement that holds in every problem class. */
public enum Law {
  /** B(xi) is a subspace, and holds exactly the directions that go both ways in the cone. */
  TWO_SIDED("B(xi)", "LocalGeometry.twoSided, or the contacts that it rests on"),
  /** A point is extreme exactly when it is not the midpoint of two feasible points. */
  LEMMA_1("Lemma 1", "LocalGeometry.isExtreme or freeDirection, or the contacts that they rest on"),
  /** At an extreme point, an element of D(xi) splits in one way into B(xi) and N(A). */
  SPLITTING("D(xi)", "LocalGeometry.domain, project or isDegenerate"),
  /** The reduced cost is zero on B(xi), and is c.x - c.xi at a feasible x. */
  REDUCED_COST("reduced cost", "ReducedCost.apply"),
  /** An extreme point is optimal exactly when its reduced cost is positive. */
  LEMMA_2("Lemma 2", "ReducedCost.isPositive or witness"),
  /**
   * Purification stays feasible, raises no cost, and takes at most dim N(A) steps if that is
   * finite.
   */
  THEOREM_5("Theorem 5", "LocalGeometry.advance"),
  /** The longest step ends in the cone, and a longer one does not. */
  RATIO_TEST("ratio test", "PositiveCone.longestStep"),
  /** Under both rules, every point after phase 1 is feasible and the cost never rises. */
  DESCENT("descent", "DescentRule.descend"),
  /** A functional that the cone calls violated is negative there, and nowhere on the cone. */
  FUNCTIONALS("functionals", "PositiveCone.violated"),
  /** An optimal answer is feasible, no point beats its bound, and its measure gives the cost. */
  EVIDENCE("evidence", "Route.answer"),
  /** A form's unit is an interior point of the cone. */
  UNIT("unit", "SlackForm.unit"),
  /**
   * A form's samples are not negative on the cone, and see every direction that changes the slack.
   */
  SAMPLES("samples", "SlackForm.samples"),
  /** A form's rows agree with its slack. */
  ROWS("rows", "SlackForm.row");

  private final String title;

  private final String method;

  Law(String title, String method) {
    this.method = method;
    this.title = title;
  }

  /** A short name for a table or a test. */
  public String title() {
    return title;
  }

  /** What to look at when it fails. */
  String method() {
    return method;
  }
}
