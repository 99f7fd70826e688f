package io.github.extremal.continuous;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.continuous.internal.model.Sums;
import io.github.extremal.continuous.internal.model.Times;
import java.util.Arrays;

/**
 * Data that vary with time: a function that runs straight between its breaks, and may jump at them.
 * It is defined at all times. Immutable.
 */
public final class Profile {
  /** A straight line, by a point near where it is used, so that late times lose no digits. */
  private record Line(double time, double value, double slope) {
    static Line flat(double value) {
      return new Line(0, value, 0);
    }

    double at(double t) {
      return slope == 0 ? value : Sums.net(value, slope * (t - time));
    }

    Line plus(Line other) {
      double anchor = slope == 0 ? other.time : time;
      return new Line(anchor, Sums.net(at(anchor), other.at(anchor)), Sums.net(slope, other.slope));
    }
  }

  private final double[] breaks;

  /** Line k holds before break k, and the last line after the last break. */
  private final Line[] lines;

  private Profile(double[] breaks, Line... lines) {
    this.breaks = breaks;
    this.lines = lines;
    for (Line line : lines) {
      if (Double.isNaN(line.value) || !Double.isFinite(line.slope + line.time)) {
        throw new InputException("a profile has a value that is undefined, or an infinite slope");
      }
    }
  }

  /** The same value at all times. A bound may be infinite. */
  public static Profile constant(double value) {
    return new Profile(new double[0], Line.flat(value));
  }

  /** The straight line with this value at this time. */
  public static Profile line(double time, double value, double slope) {
    return new Profile(new double[0], new Line(time, value, slope));
  }

  /** Straight lines that join these points, and the first and last value outside them. */
  public static Profile through(double[] times, double... values) {
    require(times, values, times.length);
    return pieces(
        times,
        Arrays.copyOf(values, values.length - 1),
        Arrays.copyOfRange(values, 1, values.length));
  }

  /** Value k from time k to time k + 1, and the first and last value outside the times. */
  public static Profile steps(double[] times, double... values) {
    return pieces(times, values, values);
  }

  /**
   * From time k to time k + 1, a straight line from start k to end k. The first start and the last
   * end hold outside the times.
   */
  public static Profile pieces(double[] times, double[] start, double[] end) {
    int count = times.length - 1;
    require(times, start, count);
    require(times, end, count);
    Line[] lines = new Line[count + 2];
    lines[0] = Line.flat(start[0]);
    for (int k = 0; k < count; k++) {
      double slope = start[k] == end[k] ? 0 : (end[k] - start[k]) / (times[k + 1] - times[k]);
      lines[k + 1] = new Line(times[k], start[k], slope);
    }
    lines[count + 1] = Line.flat(end[count - 1]);
    return new Profile(times.clone(), lines);
  }

  /** The sum of this and another. */
  public Profile plus(Profile other) {
    double[] all = Times.union(breaks, other.breaks);
    Line[] sum = new Line[all.length + 1];
    sum[0] = lines[0].plus(other.lines[0]);
    for (int k = 0; k < all.length; k++) {
      sum[k + 1] = after(all[k]).plus(other.after(all[k]));
    }
    return new Profile(all, sum);
  }

  /** A multiple of this. */
  public Profile times(double factor) {
    Line[] scaled = new Line[lines.length];
    Arrays.setAll(
        scaled, k -> new Line(lines[k].time, factor * lines[k].value, factor * lines[k].slope));
    return new Profile(breaks, scaled);
  }

  /** This between two times, and zero before and after. */
  public Profile within(double from, double to) {
    double[] inside = Arrays.stream(breaks).filter(t -> from < t && t < to).toArray();
    double[] all = Times.union(inside, new double[] {from, to});
    Line[] cut = new Line[all.length + 1];
    Arrays.fill(cut, Line.flat(0));
    for (int k = 0; from < to && k < all.length - 1; k++) {
      cut[k + 1] = after(all[k]);
    }
    return new Profile(all, cut);
  }

  /** The times at which it may bend or jump, in order. */
  public Values breaks() {
    return Values.of(breaks);
  }

  /** Its value. At a jump, that is the later one. */
  public double at(double time) {
    return after(time).at(time);
  }

  /** Its slope. At a break, that is the later one. */
  public double slopeAt(double time) {
    return after(time).slope;
  }

  /** The value at one time of the line that holds at another. It tells a jump's two sides apart. */
  public double at(double time, double inside) {
    return after(inside).at(time);
  }

  private Line after(double time) {
    return lines[Times.countUpTo(breaks, time)];
  }

  private static void require(double[] times, double[] values, int count) {
    if (times.length < 2 || values.length != count) {
      throw new InputException(
          "a profile needs at least 2 times, and with %d times it needs %d values, not %d"
              .formatted(times.length, Math.max(count, 0), values.length));
    }
    for (int k = 0; k < times.length; k++) {
      if (!Double.isFinite(times[k]) || (k > 0 && times[k] <= times[k - 1])) {
        throw new InputException(
            "the times of a profile must be finite and rise, but time %d is %s"
                .formatted(k + 1, times[k]));
      }
    }
  }
}
