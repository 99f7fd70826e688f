package io.github.extremal.slack.internal.verdict;

import io.github.extremal.Feasibility;
import io.github.extremal.Values;
import java.util.List;

/** A problem as its user stated it, in the form in which the verifier reads it. */
public interface Statement {
  /**
   * How well a point meets one constraint.
   *
   * @param constraint its name
   * @param at where the slack is least
   * @param least the least slack, or a lower bound on it, which may be minus infinity
   * @param terms the size of the slack's terms at that place
   * @param largestTerms their size where they are largest
   * @param data the size of its right-hand side
   */
  record Margin(
      String constraint, Values at, double least, double terms, double largestTerms, double data) {}

  /**
   * What is known of a point's slacks.
   *
   * @param margins at least those that are negative, and those of the constraints on index sets
   * @param feasibility the summary for the result
   * @param ranOut whether the proof ran out of time or work
   */
  record Margins(List<Margin> margins, Feasibility feasibility, boolean ranOut) {}

  /** The cost c, which is minimised. Not to be changed. */
  double[] cost();

  /** A point's slacks: proved where the user asks for that and it can be done, else searched. */
  Margins marginsAt(double[] x);

  /**
   * Whether a measure's rows must add up to rounding error, and not only to the residual tolerance.
   */
  default boolean isExacting() {
    return true;
  }

  /** Whether a direction keeps the equations, and its slack is certainly in the cone. */
  boolean recedes(double[] direction);
}
