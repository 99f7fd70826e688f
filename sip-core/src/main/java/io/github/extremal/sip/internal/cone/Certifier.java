package io.github.extremal.sip.internal.cone;

import io.github.extremal.Feasibility;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.proof.Proof;
import io.github.extremal.sip.internal.proof.Prover;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.SlackForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Proves that the final point is feasible, after moving it inside by the least that the proof
 * needs.
 */
final class Certifier {
  /**
   * The first margin tried, relative to the slack's terms: about the proof's own rounding error.
   */
  private static final double MARGIN = Tolerances.ROUNDING / 2;

  /** A dip this deep that the search has not seen is a violation, not rounding. */
  private static final double MISSED = 16 * Tolerances.ROUNDING;

  /** Where there is no room to move, the proof settles for a dip of this depth. */
  private static final double SETTLED = 64 * Tolerances.ROUNDING;

  /** Each attempt makes up what the last one lacked, times a factor that doubles. */
  private static final int ATTEMPTS = 10;

  private final SipForm form;
  private final double[] x;
  private final Optional<double[]> interior;

  Certifier(SipForm form, double[] x, Optional<double[]> interior) {
    this.form = form;
    this.x = x;
    this.interior = interior;
  }

  SlackForm.Certificate<Slack> certify(boolean prove) {
    double share = shareForMargin();
    for (int attempt = 1; ; attempt++) {
      double[] point = moved(share);
      SipSlack slack = form.slack(point, 1);
      double least = Double.POSITIVE_INFINITY;
      boolean proved = prove;
      double more = 0;
      for (Inequality inequality : form.stated()) {
        if (inequality.sheet().isEmpty()) {
          continue;
        }
        int k = indexOf(inequality);
        boolean movable = k >= 0 && !form.blocks().get(k).reduced() && interior.isPresent();
        boolean asStated = movable && form.blocks().get(k).inequality() == inequality;
        SlackFunction curve = asStated ? slack.curve(k) : statedCurve(inequality, point);
        double size = curve.size();
        Optional<Proof> proof = prove ? prove(inequality, point, size, movable) : Optional.empty();
        double depth = (movable ? MISSED : Tolerances.DEFAULT.contact()) * size;
        if (k >= 0 && proof.isPresent() && proof.get().leastValue() < -depth) {
          return corrected(k, point, proof.get().at());
        }
        if (proof.isPresent()
            && proof.get().complete()
            && proof.get().lowerBound() >= -Tolerances.DEFAULT.contact() * size) {
          double bound = proof.get().lowerBound();
          least = Math.min(least, bound);
          if (bound < 0 && movable) {
            more = Math.max(more, -bound * (1 << attempt) / room(k, proof.get().at()));
          }
        } else {
          proved = false;
          least = Math.min(least, lowest(curve));
        }
      }
      if (more == 0 || attempt == ATTEMPTS) {
        Feasibility feasibility = new Feasibility(OptionalDouble.of(least), proved);
        return new SlackForm.Certificate<>(Values.of(point), feasibility, Optional.empty());
      }
      share = Math.min(1, share + more);
    }
  }

  /** Whether a direction's slack is nowhere negative, on every semi-infinite constraint. */
  static boolean provesRay(SipForm form, double[] direction, boolean strictlyInside) {
    for (Inequality inequality : form.stated()) {
      Optional<CompiledColumns> sheet = inequality.sheet();
      if (sheet.isPresent() && Vectors.maxAbs(inequality.weights(direction, 0, 0)) > 0) {
        boolean holds =
            sheet.get().tape().isExact()
                ? run(inequality, direction, 0, 0).lowerBound() >= 0
                : strictlyInside;
        if (!holds) {
          return false;
        }
      }
    }
    return true;
  }

  private static Optional<Proof> prove(
      Inequality inequality, double[] point, double size, boolean movable) {
    if (!inequality.sheet().orElseThrow().tape().isExact()) {
      return Optional.empty();
    }
    return Optional.of(run(inequality, point, 1, movable ? 0 : -SETTLED * size));
  }

  private static Proof run(Inequality inequality, double[] point, double t, double target) {
    CompiledColumns sheet = inequality.sheet().orElseThrow();
    // The unit's column takes back whatever rounding added to the constant's weight.
    double[] weights = inequality.weights(point, t, -inequality.weightError(point, t));
    return Prover.prove(sheet.tape(), sheet.shape().region(), weights, target);
  }

  /** The share of the way to the interior point that lifts every dip to the margin. */
  private double shareForMargin() {
    if (interior.isEmpty()) {
      return 0;
    }
    SipSlack slack = form.slack(x, 1);
    SipSlack inside = form.slack(interior.get(), 1);
    double share = 0;
    for (int k = 0; k < form.blocks().size(); k++) {
      SlackFunction z = slack.curve(k);
      for (Site site : z.search().minima(z, MARGIN * z.size())) {
        double margin = MARGIN * z.sizeAt(site);
        double room = inside.curve(k).at(site) - z.at(site);
        if (room > 0) {
          share = Math.max(share, (margin - z.at(site)) / room);
        }
      }
    }
    return Math.min(1, share);
  }

  private double[] moved(double share) {
    double[] point = x.clone();
    interior.ifPresent(inside -> Vectors.addTo(point, share, Vectors.combine(1, inside, -1, x)));
    return point;
  }

  /** The interior point's slack at an index point, in the user's units. */
  private double room(int k, Values at) {
    SlackFunction inside = form.slack(interior.orElseThrow(), 1).curve(k);
    Inequality inequality = form.blocks().get(k).inequality();
    Site site = new Site(inequality.sheet().orElseThrow().tape(), at.toDoubleArray(), 0);
    return Math.max(inside.noise(), inside.at(site)) * inequality.divisorAt(site.at());
  }

  private SlackForm.Certificate<Slack> corrected(int k, double[] point, Values at) {
    List<Block> blocks = new ArrayList<>(form.blocks());
    Block block = blocks.get(k);
    blocks.set(
        k,
        new Block(
            block.inequality(), block.search().refinedAt(at.toDoubleArray()), block.reduced()));
    return new SlackForm.Certificate<>(
        Values.of(point),
        Feasibility.UNKNOWN,
        Optional.of(form.with(blocks, form.equations(), form.notes())));
  }

  private int indexOf(Inequality inequality) {
    return IntStream.range(0, form.blocks().size())
        .filter(k -> form.blocks().get(k).inequality().source() == inequality.source())
        .findFirst()
        .orElse(-1);
  }

  /** An inequality's slack as the user stated it, with no zero taken out. */
  private SlackFunction statedCurve(Inequality inequality, double[] point) {
    CompiledColumns sheet = inequality.sheet().orElseThrow();
    return new SlackFunction(
        form.searchOf(sheet), inequality.weights(point, 1, 0), inequality.constantTerms(point, 1));
  }

  private static double lowest(SlackFunction z) {
    double sampled = Arrays.stream(z.samples()).min().orElseThrow();
    return z.search().minima(z, sampled + z.noise()).stream()
        .mapToDouble(z::at)
        .min()
        .orElse(sampled);
  }
}
