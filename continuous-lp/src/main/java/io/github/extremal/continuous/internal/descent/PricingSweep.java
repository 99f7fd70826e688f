package io.github.extremal.continuous.internal.descent;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.github.extremal.continuous.internal.model.Costates;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lemma 2 by the pieces' own bases. It goes back in time from the end, as a costate is integrated,
 * and finds the prices and the reduced costs at both ends of each piece.
 *
 * <p>While a level is off its bounds, its price is the slide's. While it is held at its lower bound
 * the basis gives the price, which must not fall as the sweep goes back. Each reduced cost of the
 * wrong sign is a pivot to a neighbouring mode. A pivot that lifts a level off its bound comes with
 * a later one that brings it back, where its price was highest.
 */
public final class PricingSweep {
  /**
   * The most pivots that a step offers: so many, and one for every third piece. Few are taken, and
   * the work of a slide is cubic in the number of pieces and offers.
   */
  private static final int OFFERS = 20;

  private static final int PIECES_PER_OFFER = 3;

  /** Pivots that pay only together, with an estimate of their gain. */
  private record Proposal(double gain, List<Pivot> pivots) {}

  /** A pivot at one end of a piece. Ends are numbered as {@link Slide#admit} does. */
  private record Pivot(int end, RatesLp lp, RatesLp.Edge edge) {}

  /** A place where a held level was priced by a basis, and the way back to its bound: 1 or -1. */
  private record Return(int end, RatesLp lp, int sign) {}

  private final Schedule schedule;
  private final SeparatedForm form;
  private final Costates costates;
  private final List<Proposal> proposals = new ArrayList<>();

  /** For each quantity, its price at the place that the sweep has reached. */
  private final double[] price;

  /** For each level, the basis that set its price; null if the slide did. */
  private final @Nullable Return[] source;

  /** Prices the point at which a slide has ended. */
  public PricingSweep(Slide slide) {
    schedule = slide.schedule();
    form = schedule.form;
    int pieces = schedule.pieces();
    costates =
        new Costates(
            schedule.breaks, Vectors.matrix(pieces, form.size), Vectors.matrix(pieces, form.size));
    price = new double[form.size];
    source = new Return[form.size];
    for (int n = pieces - 1; n >= 0; n--) {
      Deadline.poll();
      leaveBounds(n, slide.prices().get(n));
      RatesLp last = priceEnd(n, 1, schedule.modes.get(n), costates.end()[n]);
      priceEnd(n, 0, last.mode(), costates.start()[n]);
    }
  }

  /** The prices. They are dual feasible if no reduced cost has the wrong sign. */
  public Costates costates() {
    return costates;
  }

  /** At how many places a reduced cost has the wrong sign. */
  public int violations() {
    return proposals.size();
  }

  /** Offers the most promising pivots at once, each for as long as it pays. Empty if none does. */
  public Optional<Schedule> descend() {
    Set<Pivot> pivots = new LinkedHashSet<>();
    for (Proposal proposal :
        proposals.stream().sorted(Comparator.comparingDouble(each -> -each.gain())).toList()) {
      if (pivots.size() < OFFERS + schedule.pieces() / PIECES_PER_OFFER) {
        pivots.addAll(proposal.pivots());
      }
    }
    ListMultimap<Integer, Mode> offers = ArrayListMultimap.create();
    pivots.forEach(pivot -> offers.put(pivot.end(), pivot.lp().across(pivot.edge())));
    return Slide.admit(schedule, offers);
  }

  /** Gives the slide's price to each level that is not held on this piece. */
  private void leaveBounds(int piece, double[] slid) {
    for (int q = form.firstLevel; q < form.size; q++) {
      if (!schedule.isHeld(piece, q)) {
        Return back = source[q];
        if (back != null
            && schedule.sidesAt(piece + 1, q) != RatesLp.BOTH
            && RatesLp.counts(
                Math.max(0, back.sign() * (slid[q] - price[q])), Math.abs(price[q]))) {
          // The level should reach its bound later. The slide lifts it, so one pivot is enough.
          bringBack(q)
              .ifPresent(
                  pivot -> proposals.add(new Proposal(Double.POSITIVE_INFINITY, List.of(pivot))));
        }
        price[q] = slid[q];
        source[q] = null;
      }
    }
  }

  /** Prices the start (0) or the end (1) of a piece, and proposes the pivot that gains fastest. */
  private RatesLp priceEnd(int piece, int end, Mode mode, double[] prices) {
    RatesLp lp = new RatesLp(schedule.allowances, mode);

    double[] cost = new double[form.size];
    for (int j = 0; j < form.rates; j++) {
      cost[j] = mode.epoch().costAt(j, schedule.breaks[piece + end]);
    }
    for (int q = form.firstLevel; q < form.size; q++) {
      cost[q] = -price[q];
      // A short piece at this end must take no level across a bound.
      int held = schedule.sides(piece, q);
      lp.keepInside(
          q,
          held != 0 ? held : schedule.sidesIn(mode.epoch(), q, piece + end),
          held == 0 && end == 1);
    }
    double[] reduced = lp.tableau().reducedCosts(cost);
    RatesLp.Edge best = null;
    for (int degenerate = 0; degenerate <= 2 * form.size; degenerate++) {
      best = bestEdge(lp, cost, reduced);
      if (best == null || best.length() > 0) {
        break;
      }
      lp.take(best);
      reduced = lp.tableau().reducedCosts(cost);
    }
    if (best != null && best.length() > 0) {
      propose(new Pivot(2 * piece + end, lp, best), Math.abs(reduced[best.column()]));
    }
    for (int c = 0; c < reduced.length; c++) {
      int q = lp.tableau().nonbasic[c];
      if (q >= form.firstLevel && schedule.isHeld(piece, q)) {
        reprice(q, reduced[c], 2 * piece + end, lp);
      } else if (q >= form.rates && schedule.isHeld(piece, q)) {
        prices[q] = reduced[c];
      }
    }
    System.arraycopy(price, form.firstLevel, prices, form.firstLevel, form.size - form.firstLevel);
    return lp;
  }

  /** Changes a held level's price by its reduced cost, if the price may change that way here. */
  private void reprice(int level, double reduced, int end, RatesLp lp) {
    int sides = schedule.sides(end / 2, level);
    int back = sides == RatesLp.LOWER ? -1 : 1;
    if (lp.lower[level] == lp.upper[level] || back * reduced < 0) {
      price[level] += reduced;
      source[level] = sides == RatesLp.BOTH ? null : new Return(end, lp, back);
    }
  }

  /**
   * Proposes a pivot, with those that bring back the levels that it lifts. It pays until the drift
   * has used up its advantage, or for the whole piece.
   */
  private void propose(Pivot pivot, double reducedCost) {
    int piece = pivot.end() / 2;
    RatesLp.Edge edge = pivot.edge();
    double[] change = pivot.lp().direction(edge.column(), edge.sign());
    List<Pivot> pivots = new ArrayList<>(List.of(pivot));
    for (int q = form.firstLevel; q < form.size; q++) {
      if (schedule.isHeld(piece, q) && Math.abs(change[q]) > RatesLp.PIVOT) {
        bringBack(q).ifPresent(pivots::add);
      }
    }
    double drift = Math.abs(pivot.lp().tableau().epoch.driftOf(change));
    double length = Math.min(schedule.length(piece), reducedCost / drift);
    proposals.add(new Proposal(reducedCost * edge.length() * length, pivots));
  }

  /** An edge of no length that changes the basis, or else the one that gains most, or null. */
  private static RatesLp.@Nullable Edge bestEdge(RatesLp lp, double[] cost, double[] reduced) {
    RatesLp.Edge best = null;
    double most = 0;
    for (int c = 0; c < reduced.length; c++) {
      RatesLp.Edge edge = lp.downhill(cost, reduced, c);
      if (edge != null && edge.length() == 0) {
        return edge;
      } else if (edge != null && edge.length() * Math.abs(reduced[c]) > most) {
        most = edge.length() * Math.abs(reduced[c]);
        best = edge;
      }
    }
    return best;
  }

  /** The pivot that returns a level to its bound where its price was set, if a basis set it. */
  private Optional<Pivot> bringBack(int level) {
    Return back = source[level];
    if (back == null) {
      return Optional.empty();
    }
    RatesLp.Edge edge =
        back.lp().edge(back.lp().tableau().columnOf(level), back.sign(), Double.POSITIVE_INFINITY);
    return edge.length() > 0
        ? Optional.of(new Pivot(back.end(), back.lp(), edge))
        : Optional.empty();
  }
}
