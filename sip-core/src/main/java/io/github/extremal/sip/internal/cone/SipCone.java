package io.github.extremal.sip.internal.cone;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The slacks that are nowhere negative. It is the same for every kind of index set. */
public final class SipCone implements SlackCone<Slack> {
  /** The number of waves in a random function. */
  private static final int WAVES = 3;

  @Override
  public Slack combine(double a, Slack y, double b, Slack z) {
    return SipSlack.of(y).combine(a, b, SipSlack.of(z));
  }

  @Override
  public double norm(Slack z) {
    return SipSlack.of(z).norm();
  }

  @Override
  public double size(Slack z, Functional<Slack> functional) {
    return PointEvaluation.of(functional).size(z);
  }

  @Override
  public List<Functional<Slack>> violated(Slack z, double tolerance) {
    SipSlack slack = SipSlack.of(z);
    return tolerance == 0 ? slack.violated(() -> dips(slack, 0)) : dips(slack, tolerance);
  }

  private static List<Functional<Slack>> dips(SipSlack slack, double tolerance) {
    List<Functional<Slack>> violated = new ArrayList<>();
    for (int k = 0; k < slack.form().blocks().size(); k++) {
      SlackFunction curve = slack.whole(k);
      double level = -tolerance * curve.size();
      for (Site site : curve.minima(level)) {
        if (curve.at(site) < Math.min(level, -Tolerances.ROUNDING * curve.sizeAt(site))) {
          violated.add(new PointEvaluation(slack.form(), k, site, null));
        }
      }
    }
    return violated;
  }

  @Override
  public List<Touch<Slack>> contacts(Slack z, double tolerance) {
    SipSlack slack = SipSlack.of(z);
    List<Touch<Slack>> touches = new ArrayList<>();
    for (int k = 0; k < slack.form().blocks().size(); k++) {
      SlackFunction curve = slack.whole(k);
      for (ContactSite zero : curve.search().zeros(curve, tolerance)) {
        touches.add(new PointEvaluation(slack.form(), k, zero.site(), null).touch(zero));
      }
    }
    return touches;
  }

  @Override
  public double longestStep(Slack from, Slack direction, double tolerance) {
    return new FunctionRatioTest(SipSlack.of(from), SipSlack.of(direction), List.of(), tolerance)
        .length();
  }

  @Override
  public Optional<Advance<Slack>> advance(
      Slack slack, Slack direction, List<Touch<Slack>> kept, Tolerances tolerances) {
    FunctionRatioTest test =
        new FunctionRatioTest(SipSlack.of(slack), SipSlack.of(direction), kept, 0);
    return Double.isInfinite(test.length())
        ? Optional.empty()
        : Optional.of(new Advance<>(test.length(), test.contacts(tolerances.contact())));
  }

  /** A few random waves on each index set, and a random number for each ordinary inequality. */
  @Override
  public Slack sample(Slack unit, RandomGenerator random) {
    SipForm form = SipSlack.of(unit).form();
    Map<Integer, Expr> extras = new HashMap<>();
    for (int k = 0; k < form.blocks().size(); k++) {
      List<Expr> terms = new ArrayList<>(List.of(Expr.constant(random.nextGaussian())));
      Optional<CompiledColumns> columnSet = form.blocks().get(k).inequality().compiled();
      for (int wave = 1; columnSet.isPresent() && wave <= WAVES; wave++) {
        terms.add(wave(columnSet.get().shape().region(), wave, random));
      }
      extras.put(k, Expr.sum(terms).times(form.balance().unit(k)));
    }
    return new SipSlack(form, new double[form.cost().length], 0, 0, extras);
  }

  private static Expr wave(IndexRegion region, int number, RandomGenerator random) {
    Expr angle = Expr.constant(random.nextDouble(2 * Math.PI));
    double[] lower = region.lower();
    double[] upper = region.upper();
    for (int i = 0; i < lower.length; i++) {
      if (upper[i] > lower[i]) {
        double rate = number * random.nextGaussian() / (upper[i] - lower[i]);
        angle = angle.plus(Expr.index(i).minus(lower[i]).times(rate));
      }
    }
    return angle.cos().times(random.nextGaussian());
  }
}
