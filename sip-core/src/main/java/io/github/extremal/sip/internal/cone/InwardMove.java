package io.github.extremal.sip.internal.cone;

import io.github.extremal.Feasibility;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.verdict.Statement.Margin;
import java.util.List;
import java.util.Optional;

/**
 * Moves the last point towards an interior point, by the least that its proof needs. A violation
 * that the proof locates and the search missed is handed back, for the search to use.
 */
final class InwardMove {
  /**
   * The first margin tried, relative to the slack's terms: about the proof's own rounding error.
   */
  private static final double MARGIN = Tolerances.ROUNDING / 2;

  /** A dip this deep that the search has not seen is a violation, not rounding. */
  private static final double MISSED = 16 * Tolerances.ROUNDING;

  /** Each attempt makes up what the last one lacked, times a factor that doubles. */
  private static final int ATTEMPTS = 10;

  private final SipForm form;
  private final double[] x;
  private final Optional<double[]> interior;

  InwardMove(SipForm form, double[] x, Optional<double[]> interior) {
    this.form = form;
    this.x = x;
    this.interior = interior;
  }

  /** The moved point. How feasible it is, the verifier will say. */
  SlackForm.Certificate<Slack> certify(boolean prove) {
    double share = shareForMargin();
    for (int attempt = 1; prove && attempt < ATTEMPTS; attempt++) {
      double[] point = moved(share);
      List<SipStatement.Finding> findings =
          form.statement(true).findingsAt(point, stated -> !isMovable(form.blockOf(stated)));
      double more = 0;
      for (int i = 0; i < findings.size(); i++) {
        int k = form.blockOf(form.stated().get(i));
        Margin margin = findings.get(i).margin();
        if (k < 0 || margin.at().isEmpty() || !findings.get(i).proved()) {
          continue;
        }
        double depth = MISSED * margin.largestTerms();
        if (findings.get(i).seen() < -depth && form.blocks().get(k).isNewTo(margin.at())) {
          return new SlackForm.Certificate<>(
              Values.of(point), Feasibility.UNKNOWN, Optional.of(form.refinedAt(k, margin.at())));
        }
        if (margin.least() < 0 && isMovable(k)) {
          more = Math.max(more, -margin.least() * (1 << attempt) / room(k, margin.at()));
        }
      }
      if (more == 0 || share == 1) {
        break;
      }
      share = Math.min(1, share + more);
    }
    return new SlackForm.Certificate<>(
        Values.of(moved(share)), Feasibility.UNKNOWN, Optional.empty());
  }

  private boolean isMovable(int block) {
    return block >= 0 && !form.blocks().get(block).reduced() && interior.isPresent();
  }

  /** The share of the way to the interior point that lifts every dip to the margin. */
  private double shareForMargin() {
    if (interior.isEmpty()) {
      return 0;
    }
    SipSlack inside = form.slack(interior.get(), 1);
    SipSlack slack = form.slack(x, 1);
    double share = 0;
    for (int k = 0; k < form.blocks().size(); k++) {
      SlackFunction z = slack.curve(k);
      for (Site site : z.minima(MARGIN * z.size())) {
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
    Site site = new Site(inequality.compiled().orElseThrow().tape(), at.toDoubleArray(), 0);
    return Math.max(inside.noise(), inside.at(site)) * inequality.divisorAt(site.at());
  }
}
