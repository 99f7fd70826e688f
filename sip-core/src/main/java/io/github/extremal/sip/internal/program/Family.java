package io.github.extremal.sip.internal.program;

/** Instructions with one operand in common, which a recurrence evaluates together. */
public interface Family {
  /** How much of the work array, past the program's own part, the family uses. */
  int tableSize();

  /**
   * Writes each member's value into its slot.
   *
   * @param table where the family's own part of the work array starts
   * @param slopes where a wave's derivative by its angle goes, as an offset from its slot, or 0
   */
  void evaluate(double x, double[] work, int table, int slopes);
}
