package io.github.extremal.sip.internal.cone;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The longest step along a direction g: the least of z / -g over the index sets.
 *
 * <p>At a contact that is 0/0. Its limit there is one candidate, and is how an order rises.
 * Elsewhere the ratio is (z + delta) / -g, with delta at the rounding error. The mesh gives a first
 * length. Each dip of the slack there gives a shorter one (Dinkelbach's method, which converges
 * quadratically), until a search of the whole set finds none.
 */
final class FunctionRatioTest {
  /** A dip this near a contact, as a share of the index set, is that contact. */
  private static final double SAME = 1e-7;

  /** A length that shrinks by less than this share has converged. */
  private static final double CONVERGED = 64 * Tolerances.EPSILON;

  /** A second dip ties with the first only if the step took this many times the noise from it. */
  private static final double FALLEN = 1e3;

  /** Convergence is only linear towards a contact, where it ends at the noise within this count. */
  private static final int PASSES = 100;

  /** A slack of this many times the noise is real, and the step ends where it is exactly zero. */
  private static final double OVERSHOOT = 16;

  private record Dip(int block, Site site) {}

  private final SipForm form;
  private final List<Touch<Slack>> kept;
  private final double tolerance;
  private final List<SlackFunction> from = new ArrayList<>();
  private final List<SlackFunction> along = new ArrayList<>();
  private final List<List<Site>> held = new ArrayList<>();

  private final List<Dip> dips = new ArrayList<>();
  private double length = Double.POSITIVE_INFINITY;
  private @Nullable Dip blocker;
  private Search.@Nullable Rise rise;
  private int risen = -1;

  FunctionRatioTest(SipSlack slack, SipSlack direction, List<Touch<Slack>> kept, double tolerance) {
    this.form = slack.form();
    this.kept = kept;
    this.tolerance = Math.max(tolerance, Tolerances.ROUNDING);
    for (int k = 0; k < form.blocks().size(); k++) {
      List<SlackFunction> pair = SipSlack.curves(k, List.of(slack, direction));
      from.add(pair.get(0));
      along.add(pair.get(1));
      held.add(new ArrayList<>());
    }
    tryLimits();
    tryMesh();
    for (int pass = 0; pass < PASSES && tryDips(); pass++) {
      polish();
    }
    // Delta has picked the blocker. Where it is negligible, the step need not overshoot by it.
    if (blocker != null && tolerance == 0) {
      SlackFunction z = from.get(blocker.block);
      if (z.at(blocker.site) > OVERSHOOT * Tolerances.ROUNDING * z.sizeAt(blocker.site)) {
        length = z.at(blocker.site) / -along.get(blocker.block).at(blocker.site);
      }
    }
  }

  double length() {
    return length;
  }

  private void tryLimits() {
    for (int i = 0; i < kept.size(); i++) {
      Touch<Slack> touch = kept.get(i);
      PointEvaluation probe = PointEvaluation.of(touch.value());
      int k = probe.block();
      held.get(k).add(probe.site());

      if (touch.kind() == Touch.Kind.ISOLATED) {
        Optional<Search.Rise> limit =
            from.get(k).search().rise(from.get(k), along.get(k), probe.site(), touch.order());
        if (limit.isPresent() && limit.get().step() < length) {
          length = limit.get().step();
          rise = limit.get();
          risen = i;
        }
      }
    }
  }

  private void tryMesh() {
    for (int k = 0; k < from.size(); k++) {
      double[] z = from.get(k).samples();
      double[] g = along.get(k).samples();
      double delta = tolerance * from.get(k).size();
      double noise = along.get(k).noise();
      double least = length;
      int index = -1;
      for (int i = 0; i < z.length; i++) {
        double fall = -g[i] - noise;
        if (fall > 0 && Math.max(0, z[i]) + delta < least * fall) {
          least = (Math.max(0, z[i]) + delta) / fall;
          index = i;
        }
      }
      if (index >= 0) {
        offer(new Dip(k, from.get(k).search().site(index)));
      }
    }
    polish();
  }

  /** Searches the whole of every set at the present length. True if that shortens it. */
  private boolean tryDips() {
    dips.clear();
    for (int k = 0; k < from.size(); k++) {
      SlackFunction end = Double.isInfinite(length) ? along.get(k) : end(k);
      for (Site site : end.search().minima(end, Double.isInfinite(length) ? 0 : end.noise())) {
        if (!isHeld(k, site)) {
          dips.add(new Dip(k, site));
        }
      }
    }
    double before = length;
    for (Dip dip : dips) {
      // A dip that is no deeper than the noise would only trade one blocker for its equal.
      if (Double.isInfinite(before) || isDeep(dip, before)) {
        offer(dip);
      }
    }
    return length < before;
  }

  private boolean isDeep(Dip dip, double step) {
    SlackFunction z = from.get(dip.block);
    SlackFunction g = along.get(dip.block);
    double value = Math.max(0, z.at(dip.site)) + step * g.at(dip.site);
    return value < -(tolerance * z.size() + z.noise() / 2 + 1.5 * step * g.noise());
  }

  /** Follows the blocking dip as the length shrinks. */
  private void polish() {
    for (int pass = 0; pass < PASSES && blocker != null; pass++) {
      int k = blocker.block;
      double before = length;
      Dip dip = new Dip(k, from.get(k).search().descend(end(k), blocker.site));
      // The last move changes the length by nothing, but puts the contact where its slope is zero.
      if (!offer(dip) && ratio(dip) <= length + end(k).noise() / -along.get(k).at(dip.site)) {
        blocker = dip;
      }
      if (before - length <= CONVERGED * before) {
        return;
      }
    }
  }

  private boolean offer(Dip dip) {
    double ratio = ratio(dip);
    if (!(ratio < length)) {
      return false;
    }
    length = ratio;
    blocker = dip;
    return true;
  }

  private double ratio(Dip dip) {
    SlackFunction z = from.get(dip.block);
    SlackFunction g = along.get(dip.block);
    double fall = isHeld(dip.block, dip.site) ? 0 : -g.at(dip.site) - g.noise();
    return fall > 0
        ? (Math.max(0, z.at(dip.site)) + tolerance * z.size()) / fall
        : Double.POSITIVE_INFINITY;
  }

  private boolean isHeld(int k, Site site) {
    Search search = from.get(k).search();
    for (Site other : held.get(k)) {
      if (search.distance(site, other) <= SAME) {
        return true;
      }
    }
    return false;
  }

  private SlackFunction end(int k) {
    return from.get(k).plus(length, along.get(k));
  }

  /** The contacts at the end of the step: those that were kept, and those that ended it. */
  List<Touch<Slack>> contacts(double contactTolerance) {
    List<Touch<Slack>> touches = new ArrayList<>(kept);
    if (blocker != null) {
      touches.add(touch(blocker, contactTolerance));
    } else if (rise != null) {
      Touch<Slack> old = kept.get(risen);
      List<Functional<Slack>> rows = new ArrayList<>(old.functionals());
      rise.added()
          .get()
          .forEach(derivative -> rows.add(PointEvaluation.of(old.value()).derivative(derivative)));
      touches.set(risen, new Touch<>(rows, rise.order(), old.kind()));
    }
    for (Dip dip : dips) {
      SlackFunction end = end(dip.block);
      if (!isHeld(dip.block, dip.site)
          && end.at(dip.site) <= end.noise()
          && -length * along.get(dip.block).at(dip.site) > FALLEN * end.noise()) {
        touches.add(touch(dip, contactTolerance));
      }
    }
    return touches;
  }

  private Touch<Slack> touch(Dip dip, double contactTolerance) {
    held.get(dip.block).add(dip.site);
    SlackFunction end = end(dip.block);
    return new PointEvaluation(form, dip.block, dip.site, null)
        .touch(end.search().zeroAt(end, dip.site, contactTolerance));
  }
}
