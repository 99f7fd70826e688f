package io.github.extremal.continuous.internal.descent;

import io.github.extremal.Tolerances;
import io.github.extremal.continuous.internal.model.Epoch;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.internal.algebra.NearestPoint;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The best breakpoints for a given sequence of modes. The levels are linear in the breakpoints, and
 * the cost is a sum of one quadratic in each, so this is a nearest-point problem.
 *
 * <p>A breakpoint's curvature is the fall of the drift across it. Where that is zero, a small one
 * holds it to its last place, and the solve is repeated (the proximal point method). Where it is
 * negative, its size stands in: the step then still lowers the cost, but is not {@link #isExact}.
 */
final class BreakpointQp {
  /** A curvature below this share of its natural size would make the target too far to resolve. */
  private static final double FLAT = 1e-9;

  /** The most solves in which flat breakpoints move on. Each starts warm, and is cheap. */
  private static final int PROXIMAL_ROUNDS = 64;

  /** The natural curvature is that of the jump in the rates, but a smaller jump counts as this. */
  private static final double LEAST_JUMP = 1e-2;

  /** A shift counts as a move from this share of the horizon on, at the natural curvature. */
  private static final double MOVE = 1e-11;

  /** A level may miss a bound by this share of its terms: the rounding error of a long sum. */
  private static final double NOISE = 16 * Tolerances.EPSILON;

  /** A level's bound at a break, with the factor that turns its face's weight into a multiplier. */
  private record LevelBound(int at, int level, double factor) {}

  private static final LevelBound LENGTH = new LevelBound(0, 0, 0);

  private final SeparatedForm form;
  private final Sequence sequence;
  private final double[] breaks;

  /** For each break, the index of its variable, or -1 if it cannot move. */
  private final int[] variable;

  /** For each variable, the shift of its break for a unit step: its curvature to the power -1/2. */
  private final double[] reach;

  /** For each variable, the step from which it counts as a move. */
  private final double[] notable;

  private final NearestPoint<LevelBound> polyhedron;

  /** The variables that have no curvature of their own. */
  private final BitSet flat = new BitSet();

  private double[] step;
  private boolean exact = true;

  /**
   * Solves the program.
   *
   * @param damping the curvature, as a share of the natural one, of a breakpoint that has none
   */
  BreakpointQp(SeparatedForm form, Sequence sequence, double damping) {
    this.form = form;
    this.sequence = sequence;
    breaks = sequence.breaks();
    variable = new int[breaks.length];
    int count = 0;
    for (int at = 0; at < breaks.length; at++) {
      variable[at] = sequence.isInner(at) ? count++ : -1;
    }
    reach = new double[count];
    notable = new double[count];
    double[] target = target(damping);
    polyhedron = new NearestPoint<>(count, List.of());
    addLengths();
    addLevels();
    step = nearest(target);
    double settled = Tolerances.ROUNDING / damping * form.span() + form.instant();
    boolean moving = !flat.isEmpty();
    for (int round = 0; moving && round < PROXIMAL_ROUNDS; round++) {
      double[] last = step;
      double[] shifted = target.clone();
      flat.stream().forEach(v -> shifted[v] += last[v]);
      double[] next = nearest(shifted);
      moving = flat.stream().anyMatch(v -> Math.abs(next[v] - last[v]) * reach[v] > settled);
      step = next;
    }
    exact &= !moving;
    // Curvatures of very different sizes cost digits, which one step of refinement wins back.
    double[] misses =
        polyhedron.active().stream().mapToDouble(face -> -polyhedron.distance(face)).toArray();
    Vectors.addTo(step, 1, polyhedron.span().solve(misses));
  }

  /** Whether no further solve can do better. */
  boolean isExact() {
    return exact;
  }

  /** Whether some breakpoint moved by more than rounding error. */
  boolean hasMoved() {
    return IntStream.range(0, step.length).anyMatch(v -> Math.abs(step[v]) > notable[v]);
  }

  /** The modes between the new breakpoints. */
  Sequence solution() {
    double[] moved = breaks.clone();
    for (int at = 1; at < moved.length; at++) {
      int v = variable[at];
      if (v >= 0) {
        double end = sequence.mode(at).epoch().end;
        moved[at] = Math.max(moved[at - 1], Math.min(end, breaks[at] + reach[v] * step[v]));
      }
    }
    return sequence.at(moved);
  }

  /** By piece and quantity, the sum of the level's multipliers at the breaks after its start. */
  double[][] prices() {
    double[][] prices = new double[sequence.size()][form.size];
    for (NearestPoint.Face<LevelBound> face : polyhedron.active()) {
      LevelBound bound = face.label();
      for (int n = 0; n < bound.at(); n++) {
        prices[n][bound.level()] += bound.factor() * face.weight();
      }
    }
    return prices;
  }

  private double[] nearest(double[] target) {
    double distance = Vectors.norm(target);
    double[] direction = distance > 0 ? Vectors.scale(1 / distance, target) : target;
    double[] nearest =
        polyhedron.solve(direction, distance, () -> Deadline.current().reason().isPresent());
    Deadline.poll();
    return nearest;
  }

  /** Sets the curvatures, and returns the step that would be best if nothing held it back. */
  private double[] target(double damping) {
    double[] target = new double[reach.length];
    for (int at = 0; at < breaks.length; at++) {
      int v = variable[at];
      if (v >= 0) {
        Mode before = sequence.mode(at - 1);
        Mode after = sequence.mode(at);
        double[] jump = Vectors.combine(1, before.values, -1, after.values);
        double natural =
            Math.max(LEAST_JUMP, Vectors.maxAbs(Arrays.copyOf(jump, form.rates))) / form.span();
        double fall = before.epoch().driftOf(jump);
        flat.set(v, Math.abs(fall) <= FLAT * natural + before.driftNoise(after));
        exact &= flat.get(v) || fall > 0;
        reach[v] = 1 / Math.sqrt(flat.get(v) ? damping * natural : Math.abs(fall));
        notable[v] = (MOVE * form.span() + form.instant()) * Math.sqrt(natural);
        target[v] = -before.epoch().costOf(jump, breaks[at]) * reach[v];
      }
    }
    return target;
  }

  /** No piece may have a negative length. */
  private void addLengths() {
    for (int n = 0; n < sequence.size(); n++) {
      double[] normal = new double[reach.length];
      if (variable[n] >= 0) {
        normal[variable[n]] = -reach[variable[n]];
      }
      if (variable[n + 1] >= 0) {
        normal[variable[n + 1]] = reach[variable[n + 1]];
      }
      add(LENGTH, normal, breaks[n + 1] - breaks[n], 0);
    }
  }

  /** A level keeps its bounds if it does so wherever its slack stops falling. */
  private void addLevels() {
    Flow flow = sequence.flow();
    double[][] levels = flow.integrals();
    double[] throughputs = flow.throughputs();
    for (int q = form.firstLevel; q < form.size; q++) {
      Deadline.poll();
      double[] past = new double[reach.length];
      for (int at = 1; at < breaks.length; at++) {
        Epoch epoch = sequence.mode(at - 1).epoch();
        double before = flow.values[at - 1][q];
        int v = variable[at];
        for (int sign = 1; sign >= -1; sign -= 2) {
          double bound =
              sign > 0 ? form.lowerAt(epoch, q, breaks[at]) : form.upperAt(epoch, q, breaks[at]);
          double own = sign > 0 ? epoch.lowerAt(q, breaks[at]) : epoch.upperAt(q, breaks[at]);
          double slope = sign > 0 ? epoch.lowerSlope[q] : epoch.upperSlope[q];
          boolean falls = sign * (before - slope) < -noise(before);
          boolean least =
              v < 0
                  ? falls || bound != own
                  : falls && sign * (flow.values[at][q] - slope) >= -noise(flow.values[at][q]);
          bound = v < 0 ? bound : own;
          if (least && Double.isFinite(bound)) {
            double[] normal = Vectors.scale(sign, past);
            if (v >= 0) {
              normal[v] = sign * (before - slope) * reach[v];
            }
            double slack = sign * (levels[at][q] - bound);
            add(new LevelBound(at, q, sign), normal, slack, NOISE * throughputs[q]);
          }
        }
        if (v >= 0 && Math.abs(before - flow.values[at][q]) > noise(before)) {
          past[v] = (before - flow.values[at][q]) * reach[v];
        }
      }
    }
  }

  private static double noise(double slope) {
    return 4 * NOISE * (1 + Math.abs(slope));
  }

  private void add(LevelBound bound, double[] normal, double slack, double noise) {
    double length = Vectors.norm(normal);
    if (length > 0) {
      NearestPoint.Face<LevelBound> face =
          new NearestPoint.Face<>(
              new LevelBound(bound.at(), bound.level(), bound.factor() / length),
              Vectors.scale(1 / length, normal));
      face.place(slack / length, noise / length);
      polyhedron.add(face);
    }
  }
}
