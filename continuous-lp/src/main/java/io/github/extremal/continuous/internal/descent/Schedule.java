package io.github.extremal.continuous.internal.descent;

import io.github.extremal.continuous.internal.model.Epoch;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.continuous.internal.model.Times;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A point of the problem: a sequence of modes, each for a stretch of time, with the bounds that
 * each piece holds throughout. Immutable.
 */
public final class Schedule {
  final Allowances allowances;
  final SeparatedForm form;
  final double[] breaks;
  final List<Mode> modes = new ArrayList<>();

  /** By break and quantity, the level. */
  final double[][] levels;

  /** For each level, the size of its terms. */
  private final double[] sizes;

  /** By piece and quantity, the sides at which it is held from the piece's start to its end. */
  private final byte[][] held;

  /** The pieces that fail the rank test. */
  private final BitSet mixtures = new BitSet();

  private final Flow flow;
  private boolean feasible = true;

  /** Puts each mode exactly on the bounds that it holds, with those quantities nonbasic. */
  Schedule(Allowances allowances, Sequence sequence) {
    this.allowances = allowances;
    form = allowances.form();
    breaks = sequence.breaks();
    sizes = sequence.flow().throughputs();
    levels = new double[breaks.length][];
    levels[0] = new double[form.size];
    held = new byte[breaks.length - 1][];
    for (int n = 0; n < held.length; n++) {
      Deadline.poll();
      add(sequence.mode(n));
    }
    flow = new Flow(1, breaks, modes.stream().map(mode -> mode.values).toArray(double[][]::new));
  }

  /** The schedule of a sequence, unless it misses a bound by more than the contact tolerance. */
  static Optional<Schedule> ifFeasible(Allowances allowances, Sequence sequence) {
    return Optional.of(new Schedule(allowances, sequence)).filter(Schedule::isFeasible);
  }

  /** The schedule with the rates of a vector, which should be feasible. */
  public static Schedule of(Allowances allowances, Flow flow) {
    Sequence sequence = new Sequence(allowances.form());
    PieceTableau tableau = null;
    for (int n = 0; n < flow.values.length; n++) {
      Epoch epoch = allowances.form().epochAt(flow.breaks[n]);
      if (tableau == null || tableau.epoch.index != epoch.index) {
        tableau = PieceTableau.of(epoch);
      }
      sequence.add(new Mode(tableau, epoch.complete(flow.values[n])), flow.breaks[n + 1]);
    }
    return new Schedule(allowances, sequence.tidied(false));
  }

  public Allowances allowances() {
    return allowances;
  }

  public Flow flow() {
    return flow;
  }

  /** Whether it keeps all bounds, to the contact tolerance. */
  public boolean isFeasible() {
    return feasible;
  }

  public int pieces() {
    return modes.size();
  }

  /** Lemma 1: whether on every piece the bounds that are held leave the rates no freedom. */
  public boolean isExtreme() {
    return mixtures.isEmpty();
  }

  /** Whether a quantity is at a bound from the start of a piece to its end. */
  public boolean isHeld(int piece, int quantity) {
    return held[piece][quantity] != 0;
  }

  /** Whether a level is at a bound at a break. */
  public boolean touches(int at, int level) {
    return sidesAt(at, level) != 0;
  }

  /** The first rate that has reached the ceiling on a piece, or -1. */
  public int impulse(int piece) {
    double[] values = modes.get(piece).values;
    for (int j = 0; j < form.rates; j++) {
      if (allowances.isAtCeiling(values[j]) && held[piece][j] == 0) {
        return j;
      }
    }
    return -1;
  }

  /** The quantities that have the given nonbasic ones, by the basis that holds at a time. */
  public double[] complete(double time, double[] given) {
    double[] values = given.clone();
    modes.get(Times.pieceAt(breaks, time)).tableau.solve(values);
    return values;
  }

  /**
   * How many quantities are held on a piece. More than there are rates make its basis degenerate.
   */
  public int heldCount(int piece) {
    return (int) IntStream.range(0, form.size).filter(q -> isHeld(piece, q)).count();
  }

  boolean isMixture(int piece) {
    return mixtures.get(piece);
  }

  int sides(int piece, int quantity) {
    return held[piece][quantity];
  }

  /** The sides at which a level is at a break. */
  int sidesAt(int at, int level) {
    Epoch epoch = modes.get(Math.max(0, at - 1)).epoch();

    return sides(
        levels[at][level],
        form.lowerAt(epoch, level, breaks[at]),
        form.upperAt(epoch, level, breaks[at]),
        margin(level));
  }

  /** The sides at which a level with this value meets an epoch's own bounds. */
  int sidesIn(Epoch epoch, int level, double value, double time) {
    return sides(value, epoch.lowerAt(level, time), epoch.upperAt(level, time), margin(level));
  }

  /** The same at a break. */
  int sidesIn(Epoch epoch, int level, int at) {
    return sidesAt(at, level) & near(epoch, level, levels[at][level], breaks[at]);
  }

  double length(int piece) {
    return breaks[piece + 1] - breaks[piece];
  }

  Sequence sequence() {
    return new Sequence(form, modes, breaks);
  }

  /**
   * Fixes each quantity that the program's point holds at a bound, if it runs on from these levels
   * at this time.
   *
   * @return their sides
   */
  byte[] hold(RatesLp lp, double[] from, double time) {
    Epoch epoch = lp.tableau().epoch;
    byte[] sides = new byte[form.size];
    for (int q = 0; q < form.size; q++) {
      boolean level = q >= form.firstLevel;
      // A slope that is exactly the bound's says more than the level's last digits do.
      int near = level ? near(epoch, q, from[q], time) : RatesLp.BOTH;
      double lower = level ? epoch.lowerSlope[q] : epoch.lower[q];
      double upper = level ? epoch.upperSlope[q] : epoch.upper[q];
      // A level may be near a bound and yet move towards it, on a very short piece.
      boolean low =
          (near & RatesLp.LOWER) != 0
              && allowances.meets(lp.values[q], lower, 1)
              && (!level || allowances.meets(lp.values[q], lower, -1));
      boolean high =
          (near & RatesLp.UPPER) != 0
              && allowances.meets(lp.values[q], upper, -1)
              && (!level || allowances.meets(lp.values[q], upper, 1));
      if (low || high) {
        sides[q] = (byte) ((low ? RatesLp.LOWER : 0) | (high ? RatesLp.UPPER : 0));
        lp.values[q] = low ? lower : upper;
        lp.fix(q);
      }
    }
    return sides;
  }

  /** Appends a mode, put exactly on the bounds that it holds, with those quantities nonbasic. */
  private void add(Mode mode) {
    int n = modes.size();
    Epoch epoch = mode.epoch();
    RatesLp lp = new RatesLp(allowances, mode);
    held[n] = hold(lp, levels[n], breaks[n]);
    mixtures.set(n, !lp.exposeFixed());
    if (mixtures.get(n)) {
      for (int q = form.firstLevel; q < form.size; q++) {
        int near = near(epoch, q, levels[n][q], breaks[n]);
        lp.keepInside(q, near & lp.leaves(q), true);
        lp.keepInside(q, near & ~lp.leaves(q), false);
      }
      if (lp.dropTraces(allowances.trace(length(n)))) {
        lp = new RatesLp(allowances, lp.mode());
        held[n] = hold(lp, levels[n], breaks[n]);
        mixtures.set(n, !lp.exposeFixed());
      }
    }
    double miss = lp.solve();
    modes.add(lp.mode());
    levels[n + 1] = Vectors.combine(1, levels[n], length(n), lp.values);
    feasible &= miss <= allowances.contact();
    for (int q = form.firstLevel; q < form.size; q++) {
      double level = levels[n + 1][q];
      feasible &=
          level >= form.lowerAt(epoch, q, breaks[n + 1]) - allowed(q)
              && level <= form.upperAt(epoch, q, breaks[n + 1]) + allowed(q);
    }
  }

  /** The slack of a level that counts as none. */
  private double margin(int level) {
    return (allowances.sharpness() + form.instant() / form.span()) * sizes[level];
  }

  /** The most by which a level may be off. */
  private double allowed(int level) {
    return allowances.contact() * sizes[level] + margin(level);
  }

  /** The sides at which a level is as near to an epoch's own bounds as it may be off. */
  private int near(Epoch epoch, int level, double value, double time) {
    return sides(value, epoch.lowerAt(level, time), epoch.upperAt(level, time), allowed(level));
  }

  private static int sides(double value, double lower, double upper, double margin) {
    return (value - lower <= margin ? RatesLp.LOWER : 0)
        | (upper - value <= margin ? RatesLp.UPPER : 0);
  }
}
