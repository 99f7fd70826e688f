package io.github.extremal.slack.internal.geometry;

import java.util.List;

/** A form whose contacts lie in a continuum, so that an atom of a measure can be moved a little. */
public interface MovableAtoms<Z> {
  /** Atoms beside these whose rows come nearer to a target. The slack says how each may move. */
  List<DualMeasure.Atom<Z>> refit(
      SlackProgram<Z> program, double[] target, List<DualMeasure.Atom<Z>> atoms, Z slack);
}
