package io.github.extremal.continuous.internal.descent;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.github.extremal.continuous.internal.model.Costates;
import io.github.extremal.continuous.internal.model.Epoch;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.continuous.internal.model.Times;
import io.github.extremal.finite.internal.warm.IncrementalLp.Finding;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Pullan's bound (1993) on the pieces of a point. Each piece is halved, and the first half's
 * amounts pay the costs of the piece's start, the second half's those of its end. The duals of that
 * linear program are prices that run straight on each piece. The bound meets the cost exactly when
 * the point is optimal; otherwise the halves' rates lead downhill.
 */
public final class PullanBound {
  private final Schedule schedule;
  private final GridLp grid;
  private final Optional<Costates> costates;

  /**
   * Solves the program.
   *
   * @param capped whether rates stay below the ceiling. If that holds one back, the prices are no
   *     evidence.
   */
  public PullanBound(Schedule schedule, boolean capped) {
    this.schedule = schedule;
    grid = new GridLp(schedule.form);
    for (int half = 0; half < 2 * schedule.pieces(); half++) {
      addHalf(
          half / 2, half % 2, capped ? schedule.allowances.ceiling() : Double.POSITIVE_INFINITY);
    }
    grid.solve();
    double[][] prices = grid.prices();
    costates =
        grid.finding() == Finding.OPTIMAL
            ? Optional.of(new Costates(schedule.breaks, halves(prices, 0), halves(prices, 1)))
            : Optional.empty();
  }

  private double[][] halves(double[][] cells, int half) {
    return IntStream.range(0, schedule.pieces())
        .mapToObj(n -> cells[2 * n + half])
        .toArray(double[][]::new);
  }

  public GridLp grid() {
    return grid;
  }

  /** The prices, if the program has an optimum. */
  public Optional<Costates> costates() {
    return costates;
  }

  /** Offers each half's rates at its end of the piece. Empty if they do not pay. */
  public Optional<Schedule> patch() {
    if (costates.isPresent()) {
      grid.solveThriftily();
    }
    if (grid.finding() != Finding.OPTIMAL) {
      return Optional.empty();
    }
    double[][] changes = grid.changes();
    ListMultimap<Integer, Mode> offers = ArrayListMultimap.create();
    for (int half = 0; half < changes.length; half++) {
      Mode old = schedule.modes.get(half / 2);
      Mode mode = new Mode(old.tableau, Vectors.combine(1, old.values, 1, changes[half]));
      if (!mode.isSameAs(old)) {
        offers.put(half, mode);
      }
    }
    return Slide.admit(schedule, offers);
  }

  /**
   * If the program is unbounded, a direction in which the problem is. Each half's amounts are moved
   * within a short time at its end of the piece, so that they pay nearly what the program charged.
   */
  public Flow ray() {
    double[][] changes = grid.changes();
    SeparatedForm form = schedule.form;
    Flow ray = squeezed(changes, 1);
    // The cost is linear in the share, and is the program's at a share of 0.
    double whole = ray.cost(form);
    double limit = 2 * squeezed(changes, 0.5).cost(form) - whole;
    return whole <= limit / 2 ? ray : squeezed(changes, limit / 2 / (limit - whole));
  }

  private Flow squeezed(double[][] changes, double share) {
    Sequence sequence = new Sequence(schedule.form);
    for (int n = 0; n < schedule.pieces(); n++) {
      PieceTableau tableau = schedule.modes.get(n).tableau;
      double length = share * schedule.length(n) / 2;
      double end = schedule.breaks[n + 1];
      sequence.add(
          new Mode(tableau, Vectors.scale(1 / share, changes[2 * n])), schedule.breaks[n] + length);
      sequence.add(new Mode(tableau, new double[schedule.form.size]), end - length);
      sequence.add(new Mode(tableau, Vectors.scale(1 / share, changes[2 * n + 1])), end);
    }
    Flow flow = sequence.tidied(false).flow();
    return new Flow(0, flow.breaks, flow.values);
  }

  private void addHalf(int piece, int half, double ceiling) {
    SeparatedForm form = schedule.form;
    Mode mode = schedule.modes.get(piece);
    Epoch epoch = mode.epoch();
    double length = schedule.length(piece) / 2;
    double[] lower = new double[form.size];
    double[] upper = new double[form.size];
    for (int q = 0; q < form.firstLevel; q++) {
      double most = q < form.rates ? ceiling : Double.POSITIVE_INFINITY;
      double least = Double.isFinite(epoch.lower[q]) ? epoch.lower[q] : -most;
      most = Double.isFinite(epoch.upper[q]) ? epoch.upper[q] : most;
      lower[q] = Math.min(0, (least - mode.values[q]) * length);
      upper[q] = Math.max(0, (most - mode.values[q]) * length);
    }
    double time = half == 0 ? Times.middle(schedule.breaks, piece) : schedule.breaks[piece + 1];
    for (int q = form.firstLevel; q < form.size; q++) {
      double level = schedule.levels[piece][q] + (half + 1) * length * mode.values[q];
      int sides = half == 0 ? schedule.sides(piece, q) : schedule.sidesAt(piece + 1, q);
      lower[q] =
          (sides & RatesLp.LOWER) != 0 ? 0 : Math.min(0, form.lowerAt(epoch, q, time) - level);
      upper[q] =
          (sides & RatesLp.UPPER) != 0 ? 0 : Math.max(0, form.upperAt(epoch, q, time) - level);
    }
    grid.add(epoch, length, schedule.breaks[piece + half], lower, upper);
    if (!schedule.isMixture(piece)) {
      grid.propose(mode.tableau.nonbasic, lower, upper);
    }
  }
}
