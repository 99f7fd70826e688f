package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.sip.internal.precision.ball.Ball;
import java.util.List;

/**
 * A program's functions on a box, by Taylor's theorem with Lagrange's remainder. The remainder's
 * coefficients are enclosed over the whole box once, and serve an expansion about any of its
 * points.
 *
 * <p>An operation that is not smooth on the box is frozen: it counts as an unknown constant within
 * its range. At each point of the box, some such constant gives the true function's value.
 */
public final class BoxExpansion {
  private final BallProgram program;
  private final Ball[] steps;
  private final int order;
  private final byte[] branches;
  private final BallSeries[] wide;
  private final boolean[] frozen;
  private boolean smooth = true;

  /**
   * Encloses the series at all points of a box.
   *
   * @param steps the index moves by these for a unit of the series' variables
   * @param chosen the branches that are imposed
   */
  public BoxExpansion(BallProgram program, Ball[] box, Ball[] steps, int order, byte[] chosen) {
    this.program = program;
    this.steps = steps;
    this.order = order;
    branches = chosen.clone();
    wide = new BallSeries[program.length()];
    frozen = new boolean[wide.length];
    for (int slot = 0; slot < wide.length; slot++) {
      wide[slot] = program.step(slot, wide, box, steps, order, branches[slot]);
      if (!wide[slot].isBounded()) {
        wide[slot] = wide[slot].constant(wide[slot].value());
        frozen[slot] = true;
        smooth = false;
      }
    }
    for (int kink : program.kinks()) {
      if (branches[kink] == 0) {
        branches[kink] = (byte) BallProgram.sign(wide[program.selector(kink)].value());
      }
    }
  }

  /** Every slot's series, with coefficients that hold for all points of the box. */
  public BallSeries[] overBox() {
    return wide;
  }

  /** Whether nothing is frozen, so that the series also bound the derivatives. */
  public boolean isSmooth() {
    return smooth;
  }

  /** The kinks that may take either branch in the box. */
  public List<Integer> undecidedKinks() {
    return program.kinks().stream().filter(kink -> branches[kink] == 0).toList();
  }

  /**
   * Every slot's series about a point of the box. With its last terms taken from {@link #overBox},
   * a series holds its function's value at every point of the box.
   */
  public BallSeries[] about(Ball[] point) {
    BallSeries[] series = new BallSeries[wide.length];
    for (int slot = 0; slot < wide.length; slot++) {
      series[slot] =
          frozen[slot]
              ? wide[slot]
              : program.step(slot, series, point, steps, order, branches[slot]);
    }
    return series;
  }
}
