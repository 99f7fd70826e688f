package io.github.extremal.slack.internal.step;

import io.github.extremal.Rule;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Run;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.internal.geometry.ContactMatrix;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.relaxation.Gap;
import io.github.extremal.slack.internal.relaxation.Relaxation;
import io.github.extremal.theory.Functional;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A program while the driver descends on it. Beside the geometry it holds what the steps share: an
 * interior point, the pool of cuts and the best bound.
 */
public final class Descent<Z> extends SlackProgram<Z> {
  /** The ratio test converges quadratically, so this many passes are plenty. */
  private static final int PASSES = 40;

  private final Run run;
  private final double[] anchor;
  private final Z anchorSlack;
  private final boolean strict;
  private final double scale;
  private final Gap<Z> gap;
  private final LookAhead<Z> lookAhead;
  private final Relaxation<Z> pool;
  private final Map<Class<?>, Object> memories = new HashMap<>();

  /**
   * Prepares a descent.
   *
   * @param anchor a feasible point, towards which a point that is not feasible is drawn back
   * @param strict whether the anchor is an interior point
   * @param scale a typical length in the frame
   * @param target a cost that is low enough to take at once
   * @param holds the verifier's word on a measure
   */
  public Descent(
      SlackProgram<Z> program,
      Run run,
      double[] anchor,
      boolean strict,
      double scale,
      double target,
      Predicate<DualMeasure<Z>> holds) {
    super(program);
    this.run = run;
    this.anchor = anchor;
    this.anchorSlack = program.slack(anchor);
    this.strict = strict;
    this.scale = Math.max(scale, program.frame().length(anchor));
    this.gap = new Gap<>(program, this.scale, holds);
    this.pool = new Relaxation<>(program);
    this.lookAhead = new LookAhead<>(this, target);
  }

  @Override
  protected Iterate<Z> geometry(Point<Z> point, ContactMatrix<Z> matrix, boolean fresh) {
    return new Iterate<>(this, point, matrix, fresh);
  }

  @Override
  protected boolean purifiesInUserCoordinates() {
    return run.options().rule() == Rule.TEXTBOOK;
  }

  /** Newton's method needs contacts that can move, and is none of the paper's steps. */
  boolean usesNewton() {
    return context().isOnIndexSets() && run.options().rule() == Rule.AUTO;
  }

  Run run() {
    return run;
  }

  /** A strictly feasible point, if one is known. */
  public Optional<double[]> interior() {
    return strict ? Optional.of(anchor) : Optional.empty();
  }

  /** A typical length in the frame. */
  public double scale() {
    return scale;
  }

  public Gap<Z> gap() {
    return gap;
  }

  public LookAhead<Z> lookAhead() {
    return lookAhead;
  }

  Relaxation<Z> pool() {
    return pool;
  }

  /** Adds a cut to the pool. */
  public void remember(Cut<Z> cut) {
    pool.add(cut);
  }

  /** What a rule remembers from step to step. Solves share the rule, so it is kept here. */
  public <T> T memory(Class<T> type, Supplier<T> fresh) {
    return type.cast(memories.computeIfAbsent(type, unused -> fresh.get()));
  }

  /** The ratio test on the segment from x to the anchor: its first feasible point. */
  public double[] feasibleNear(double[] x) {
    double[] point = x;
    for (int pass = 0; pass < PASSES && !(strict && Arrays.equals(point, anchor)); pass++) {
      double share = cutOff(slack(point));
      if (share == 0) {
        return point;
      }
      point = towardsAnchor(point, share);
    }
    return anchor;
  }

  /**
   * Adds a slack's violations to the pool.
   *
   * @return the share of the way to the anchor that would mend them
   */
  double cutOff(Z slack) {
    double share = 0;
    for (Functional<Z> functional : slackCone().violated(slack, 0)) {
      remember(cut(functional));
      double violation = -functional.apply(slack);
      double room = Math.max(0, functional.apply(anchorSlack));
      share = Math.max(share, violation > 0 ? violation / (violation + room) : 0);
    }
    return share;
  }

  double[] towardsAnchor(double[] x, double share) {
    return Vectors.combine(1 - share, x, share, anchor);
  }
}
