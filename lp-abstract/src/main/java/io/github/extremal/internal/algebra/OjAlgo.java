package io.github.extremal.internal.algebra;

import org.ojalgo.matrix.store.RawStore;

/** The way from plain arrays to ojAlgo's matrices. */
final class OjAlgo {
  static {
    // Otherwise it prints a notice about the hardware to standard output, among a user's results.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  private OjAlgo() {}

  /** A view of these rows. */
  static RawStore wrap(double[][] rows) {
    return RawStore.wrap(rows);
  }
}
