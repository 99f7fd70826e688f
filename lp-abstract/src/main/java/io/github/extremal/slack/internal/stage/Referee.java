package io.github.extremal.slack.internal.stage;

import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.List;

/** The questions that a stage puts to the verifier, to know whether it may stop searching. */
public interface Referee<Z> {
  /** Whether masses on a program's cuts, found near this point, show that no point is feasible. */
  boolean isContradiction(SlackProgram<Z> program, List<DualMeasure.Atom<Z>> masses, double[] near);

  /** Whether a measure's rows add up to the cost, as it is or once it has been refined. */
  boolean isBound(SlackProgram<Z> program, DualMeasure<Z> measure);

  /** Whether the cost falls along a direction that stays feasible for ever. */
  boolean isRay(double[] direction);
}
