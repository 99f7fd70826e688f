package io.github.extremal;

/** Which steps the solver may take. Under both, iterates are feasible and the cost never rises. */
public enum Rule {
  /** Whatever is fastest. */
  AUTO,
  /** The paper's steps, one at a time, in the user's coordinates. */
  TEXTBOOK
}
