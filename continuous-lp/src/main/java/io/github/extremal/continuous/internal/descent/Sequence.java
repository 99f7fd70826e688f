package io.github.extremal.continuous.internal.descent;

import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Modes in order, each with the time at which it ends. Some may have no length. It only grows. */
final class Sequence {
  /**
   * A piece of this share of the horizon is what the rounding of a slide leaves of an empty one.
   */
  private static final double EMPTY = 2e-13;

  private final SeparatedForm form;
  private final List<Mode> modes = new ArrayList<>();
  private final List<Double> times = new ArrayList<>();

  Sequence(SeparatedForm form) {
    this.form = form;
    times.add(form.times[0]);
  }

  /** These modes between these breaks. */
  Sequence(SeparatedForm form, List<Mode> modes, double[] breaks) {
    this(form);
    IntStream.range(0, modes.size()).forEach(n -> add(modes.get(n), breaks[n + 1]));
  }

  void add(Mode mode, double end) {
    modes.add(mode);
    times.add(end);
  }

  /** Adds another's pieces from one break to another. */
  void addAll(Sequence other, int first, int last) {
    modes.addAll(other.modes.subList(first, last));
    times.addAll(other.times.subList(first + 1, last + 1));
  }

  int size() {
    return modes.size();
  }

  Mode mode(int piece) {
    return modes.get(piece);
  }

  double[] breaks() {
    return times.stream().mapToDouble(Double::doubleValue).toArray();
  }

  Flow flow() {
    return new Flow(1, breaks(), modes.stream().map(mode -> mode.values).toArray(double[][]::new));
  }

  /** Whether a break lies inside an epoch, and so can move. */
  boolean isInner(int at) {
    return at > 0 && at < size() && mode(at - 1).epoch().index == mode(at).epoch().index;
  }

  /** This with a piece's time given to a neighbour in its epoch, which it must have. */
  Sequence without(int piece) {
    Sequence rest = new Sequence(form);
    for (int n = 0; n < size(); n++) {
      boolean takesOver = n == piece - 1 && isInner(piece);
      if (n != piece) {
        rest.add(mode(n), times.get(takesOver ? n + 2 : n + 1));
      }
    }
    return rest;
  }

  /** The same modes between other breaks. */
  Sequence at(double[] breaks) {
    return new Sequence(form, modes, breaks);
  }

  /**
   * This without empty pieces, and with equal neighbours joined.
   *
   * @param pooling whether to replace neighbours by their mean where that is cheaper, which it is
   *     if the drift rises. The mean is feasible, since its levels are chords of the old ones.
   */
  Sequence tidied(boolean pooling) {
    Sequence tidy = new Sequence(form);
    for (int n = 0; n < size(); n++) {
      double start = tidy.times.get(tidy.size());
      double end = times.get(n + 1);
      Mode mode = mode(n);
      boolean opens = start == mode.epoch().start;
      boolean closes = !isInner(n + 1);
      if (end - times.get(n) > Math.max(form.instant(), EMPTY * form.span()) || (opens && closes)) {
        tidy.append(mode, end, pooling);
      } else if (closes) {
        tidy.times.set(tidy.size(), end);
      }
    }
    return tidy;
  }

  private void append(Mode mode, double end, boolean pooling) {
    add(mode, end);
    for (int at = size() - 1; isInner(at); at--) {
      Mode earlier = mode(at - 1);
      Mode later = mode(at);
      if (!earlier.isSameAs(later)
          && !(pooling && later.drift() - earlier.drift() > later.driftNoise(earlier))) {
        return;
      }
      double share = (end - times.get(at)) / (end - times.get(at - 1));
      modes.remove(at);
      times.remove(at);
      modes.set(at - 1, earlier.mixedWith(later, share));
    }
  }
}
