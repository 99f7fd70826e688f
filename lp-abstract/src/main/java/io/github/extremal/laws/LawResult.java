package io.github.extremal.laws;

/**
 * How one law fared on one problem.
 *
 * @param law the law
 * @param verdict whether it holds
 * @param cases how many cases were decided, up to the first that failed
 * @param detail for a failure, the law, the seed and a counterexample; for a law that does not
 *     apply, the reason; otherwise what was checked
 */
public record LawResult(Law law, Verdict verdict, int cases, String detail) {
  /** Whether a law holds. */
  public enum Verdict {
    /** It was put to at least one case, and none contradicted it. */
    HOLDS,
    /** There is a counterexample. */
    FAILS,
    /** There was no case to put it to. That is not a pass. */
    NOT_APPLICABLE
  }
}
