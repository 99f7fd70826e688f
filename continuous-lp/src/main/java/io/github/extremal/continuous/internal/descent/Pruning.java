package io.github.extremal.continuous.internal.descent;

import io.github.extremal.continuous.internal.model.SeparatedForm;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Takes needless pieces out of an optimum that has ties, at no cost. */
public final class Pruning {
  /** A piece of less than this share of the horizon may be the rounding error of a tie. */
  private static final double SHORT = 1e-9;

  /**
   * Each trial is a slide, whose work is cubic. Beyond this many pieces only short ones are tried.
   */
  private static final int FEW = 100;

  /** Costs are the same if they differ by this share of the natural cost. */
  private static final double SAME_COST = 1e-14;

  private Pruning() {}

  /** A schedule that costs no more, is extreme if this one is, and may have fewer pieces. */
  public static Schedule of(Schedule schedule) {
    Predicate<Schedule> isAsExtreme = other -> other.isExtreme() || !schedule.isExtreme();
    Schedule best = MixtureParting.shorten(schedule).filter(isAsExtreme).orElse(schedule);
    for (int n = best.pieces() - 1; n >= 0; n = Math.min(n, best.pieces()) - 1) {
      best = without(best, n).filter(isAsExtreme).orElse(best);
    }
    return best;
  }

  /** The schedule without a piece, if the others can do its work. */
  private static Optional<Schedule> without(Schedule schedule, int piece) {
    SeparatedForm form = schedule.form;
    Sequence all = schedule.sequence();
    boolean movable = all.isInner(piece) || all.isInner(piece + 1);
    boolean tied =
        IntStream.of(piece, piece + 1)
            .anyMatch(at -> all.isInner(at) && all.mode(at - 1).tiesWith(all.mode(at)));
    if (!movable
        || !(schedule.length(piece) < SHORT * form.span() || (tied && all.size() <= FEW))) {
      return Optional.empty();
    }
    double cost = schedule.flow().cost(form);
    double most =
        cost + SAME_COST * (Math.abs(cost - form.fixedCost()) + form.costUnit() * form.span());
    return Slide.of(schedule.allowances, all.without(piece))
        .map(Slide::schedule)
        .filter(rest -> rest.flow().cost(form) <= most);
  }
}
