package io.github.extremal.report.internal.view;

import io.github.extremal.Values;
import java.util.List;
import java.util.Optional;

/**
 * The part of a report that depends on the problem's class. Records that it returns become JSON.
 */
public interface View {
  /** The name under which the page's script knows this view. */
  String name();

  /** What all pictures share, given the points that the solve went through. */
  default Optional<Record> scenery(List<Values> path) {
    return Optional.empty();
  }

  /** The pictures of one point. */
  default List<? extends Record> pictures(Snapshot snapshot) {
    return List.of();
  }

  /** A table of what changed between two points, or unless it has {@code moved}, of one alone. */
  default Optional<Record> compare(Snapshot before, Snapshot after, boolean moved) {
    return Optional.empty();
  }

  /** Sentences on what the pictures leave out. */
  default List<String> omissions() {
    return List.of();
  }
}
