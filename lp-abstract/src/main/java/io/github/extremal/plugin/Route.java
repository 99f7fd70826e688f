package io.github.extremal.plugin;

import java.util.Optional;

/**
 * The programs that one solve hands to the driver in turn: usually phase 1, then the user's own. A
 * route takes no steps. It sets up each stage, and checks the evidence that the stage leaves.
 *
 * @param <X> the points of the space
 */
public interface Route<X> {
  /** The first stage; empty if the answer is plain without one. */
  Optional<Stage<X>> first();

  /** The stage after one that ended so; empty when the answer is known. */
  Optional<Stage<X>> after(Ending<X> ending);

  /** The answer, once there is no further stage. */
  Answer answer();

  /** What the answer has no place for, such as a point that is not a list of numbers. */
  default Supplement<X> supplement() {
    return Supplement.none();
  }
}
