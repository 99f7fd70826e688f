package io.github.extremal.sip.internal.interval;

/** A product of intervals. */
public final class Box {
  private final Range[] sides;

  private Box(Range[] sides) {
    this.sides = sides;
  }

  public static Box of(double[] lower, double[] upper) {
    Range[] sides = new Range[lower.length];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = new Range(lower[i], upper[i]);
    }
    return new Box(sides);
  }

  public static Box of(Range side) {
    return new Box(new Range[] {side});
  }

  public int dimension() {
    return sides.length;
  }

  public Range side(int axis) {
    return sides[axis];
  }

  /** This box with another interval on one axis. */
  public Box with(int axis, Range side) {
    Range[] changed = sides.clone();
    changed[axis] = side;
    return new Box(changed);
  }

  /** Whether there is a double between the ends of a side. */
  public boolean canHalve(int axis) {
    double middle = sides[axis].middle();
    return sides[axis].lo() < middle && middle < sides[axis].hi();
  }

  /** Of some axes, the one with the largest share of a whole box that can be halved, or -1. */
  public int widestAxis(Box whole, boolean[] axes) {
    int widest = -1;
    double most = 0;
    for (int axis = 0; axis < sides.length; axis++) {
      double share = sides[axis].radius() / whole.sides[axis].radius();
      if (axes[axis] && share > most && canHalve(axis)) {
        most = share;
        widest = axis;
      }
    }
    return widest;
  }

  public Box half(int axis, boolean upper) {
    Range side = sides[axis];
    double middle = side.middle();
    return with(axis, upper ? new Range(middle, side.hi()) : new Range(side.lo(), middle));
  }

  /** The point of this box that stands for a point of [-1, 1]^p. */
  public double[] point(double[] t) {
    double[] s = new double[sides.length];
    for (int i = 0; i < s.length; i++) {
      Range side = sides[i];
      s[i] = Math.max(side.lo(), Math.min(side.hi(), Math.fma(t[i], side.radius(), side.middle())));
    }
    return s;
  }
}
