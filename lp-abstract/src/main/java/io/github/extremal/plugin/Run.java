package io.github.extremal.plugin;

import io.github.extremal.Options;
import java.util.Optional;

/** One solve, as a problem class sees it. */
public interface Run {
  /** The user's options. */
  Options options();

  /**
   * Why the solve must stop now, if time is up or it was cancelled. A long step should ask as it
   * goes, and return the best that it has.
   */
  Optional<String> interruption();
}
