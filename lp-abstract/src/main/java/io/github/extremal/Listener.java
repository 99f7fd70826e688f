package io.github.extremal;

/** Sees each step of a solve, on the solving thread. */
@FunctionalInterface
public interface Listener {
  /** Called after each step. */
  void onStep(Step step);

  /** Called after each step, with its point whole: measures and functions too. */
  default void onStep(Step step, Description point) {
    onStep(step);
  }
}
