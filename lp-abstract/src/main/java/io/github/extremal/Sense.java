package io.github.extremal;

/** Whether the objective is to be small or large. */
public enum Sense {
  MINIMIZE,
  MAXIMIZE;

  /** The factor that turns the objective into a cost to minimise, and back. */
  public double sign() {
    return this == MINIMIZE ? 1 : -1;
  }
}
