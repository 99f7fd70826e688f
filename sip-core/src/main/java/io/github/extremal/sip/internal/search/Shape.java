package io.github.extremal.sip.internal.search;

import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.slack.Point;

/** An index set, as the solver uses it. Equal shapes let constraints share a search. */
public interface Shape {
  /** An interval. It can be cut into parts, and its ends may be infinite until it has been. */
  interface Line extends Shape {
    /** Another interval. */
    Line part(double from, double to);
  }

  /** The set, for the proof. */
  IndexRegion region();

  /** The class of a problem with such a set. */
  ProblemClass<Point<Slack>> problemClass();

  /** Of several kinds of set in one problem, the most general one decides the class. */
  int generality();
}
