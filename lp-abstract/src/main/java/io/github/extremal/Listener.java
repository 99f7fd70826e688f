package io.github.extremal;

/** Sees each step of a solve, on the solving thread. */
@FunctionalInterface
public interface Listener {
  /** Called after each step. */
  void onStep(Step step);
}
