package io.github.extremal.plugin;

import io.github.extremal.Options;
import java.util.Optional;
import java.util.OptionalDouble;

/** One solve, as a problem class sees it. */
public interface Run {
  /** The user's options. */
  Options options();

  /**
   * Why the solve must stop now, if time is up or it was cancelled. A long step should ask as it
   * goes, and return the best that it has.
   */
  Optional<String> interruption();

  /**
   * Counts one solve of a relaxation, for the result, the trace and the progress report.
   *
   * @param cuts how many constraints it had
   * @param cost the least cost of a feasible point so far
   * @param bound the best lower bound on the cost so far
   */
  default void round(int cuts, OptionalDouble cost, OptionalDouble bound) {}
}
