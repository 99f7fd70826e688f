package io.github.extremal.sip;

/**
 * The slack z of a semi-infinite program: a function on each constraint's index set, and a number
 * for each ordinary inequality. It belongs to the program that made it, and to one thread.
 */
public interface Slack {
  /**
   * This slack with a function added on one constraint, which takes a point off the affine set.
   *
   * @param constraint an index into {@link SipProblem#constraints()}
   */
  Slack plus(int constraint, Expr function);
}
