package io.github.extremal.sip.internal.cone;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.Evaluation;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The value of one inequality's slack at a site, or one of its derivatives. */
public final class PointEvaluation implements Evaluation<Slack> {

  private final Inequality inequality;
  private final Search search;
  private final int block;
  private final Site site;
  private final @Nullable Derivative derivative;

  PointEvaluation(SipForm form, int block, Site site, @Nullable Derivative derivative) {
    this(
        form.blocks().get(block).inequality(),
        form.blocks().get(block).search(),
        block,
        site,
        derivative);
  }

  private PointEvaluation(
      Inequality inequality, Search search, int block, Site site, @Nullable Derivative derivative) {
    this.search = search;
    this.inequality = inequality;
    this.block = block;
    this.site = site;
    this.derivative = derivative;
  }

  public static PointEvaluation of(Functional<Slack> functional) {
    return (PointEvaluation) functional;
  }

  /** The value at another site of the same inequality. */
  public PointEvaluation movedTo(Site other) {
    return new PointEvaluation(inequality, search, block, other, null);
  }

  /** A derivative at this site. */
  public PointEvaluation derivative(Derivative other) {
    return new PointEvaluation(inequality, search, block, site, other);
  }

  /** The contact of the same inequality that a search describes. */
  public Touch<Slack> touch(ContactSite zero) {
    PointEvaluation value = movedTo(zero.site());
    List<Functional<Slack>> functionals = new ArrayList<>(List.of(value));
    zero.derivatives().forEach(d -> functionals.add(value.derivative(d)));
    zero.others().forEach(other -> functionals.add(movedTo(other)));
    return new Touch<>(functionals, zero.order(), zero.kind());
  }

  @Override
  public Touch<Slack> contact(Slack slack, double tolerance) {
    return touch(search.zeroAt(curveOf(slack), site, tolerance));
  }

  /** On the way from -z to z such a derivative passes zero from above, and no other does. */
  @Override
  public boolean turnsDown(Slack slack, int order) {
    SlackFunction z = curveOf(slack);
    return search.rise(z.plus(-2, z), z, site, order).isPresent();
  }

  @Override
  public double[] direction() {
    return derivative().orElseThrow().direction();
  }

  @Override
  public Evaluation<Slack> descend(Slack slack) {
    return movedTo(search.descend(curveOf(slack), site));
  }

  @Override
  public List<Evaluation<Slack>> slopes(Slack slack) {
    List<Evaluation<Slack>> slopes = new ArrayList<>();
    search.tangents(curveOf(slack), site).forEach(tangent -> slopes.add(derivative(tangent)));
    return slopes;
  }

  @Override
  public Evaluation<Slack> slide(List<Evaluation<Slack>> slopes, double[] lengths) {
    double[] step = new double[site.at().length];
    for (int i = 0; i < lengths.length; i++) {
      Vectors.addTo(step, lengths[i], slopes.get(i).direction());
    }
    return movedTo(search.shifted(site, step));
  }

  @Override
  public Evaluation<Slack> towards(Evaluation<Slack> other, double share) {
    double[] step = Vectors.combine(share, of(other).site.at(), -share, site.at());
    return movedTo(search.shifted(site, step));
  }

  @Override
  public double distance(Evaluation<Slack> other) {
    return of(other).block == block
        ? search.distance(site, of(other).site)
        : Double.POSITIVE_INFINITY;
  }

  /** The index of the inequality. */
  public int block() {
    return block;
  }

  public Site site() {
    return site;
  }

  /** The derivative; empty for a value. */
  public Optional<Derivative> derivative() {
    return Optional.ofNullable(derivative);
  }

  /** The inequality's own part of a slack. */
  public SlackFunction curveOf(Slack slack) {
    return SipSlack.of(slack).curve(block);
  }

  private double[] values() {
    return derivative == null ? site.values() : derivative.values();
  }

  double[] row(int n) {
    return inequality.row(values(), n);
  }

  @Override
  public double apply(Slack slack) {
    return Vectors.dot(curveOf(slack).weights(), values()) + ofExtra(slack);
  }

  /** The size of the terms of {@link #apply}. A derivative's is at least the value's per length. */
  @Override
  public double size(Slack slack) {
    SlackFunction curve = curveOf(slack);
    double size = curve.size() + Math.abs(ofExtra(slack));
    if (derivative == null) {
      return size;
    }
    IndexRegion region = inequality.compiled().orElseThrow().shape().region();
    double extent = Vectors.norm(Vectors.combine(1, region.upper(), -1, region.lower()));
    double rate = Math.pow(Vectors.norm(derivative.direction()) / extent, derivative.order());
    return Vectors.absDot(curve.weights(), values()) + Math.abs(ofExtra(slack)) + rate * size;
  }

  private double ofExtra(Slack slack) {
    Optional<Expr> extra = SipSlack.of(slack).extra(block);
    if (extra.isEmpty() || derivative == null) {
      return extra.isEmpty() ? 0 : extra.get().at(site.at());
    }
    Tape tape = inequality.compiled().orElseThrow().with(List.of(extra.get())).tape();
    int order = derivative.order();
    double value = tape.taylor(site.at(), derivative.direction(), order)[order][0];
    for (int k = 2; k <= order; k++) {
      value *= k;
    }
    return value;
  }

  @Override
  public double divisor() {
    return inequality.divisorAt(site.at()) * inequality.chartDivisorAt(site.at());
  }

  @Override
  public String constraint() {
    return inequality.name();
  }

  @Override
  public Values at() {
    return inequality.placeOf(site.at());
  }
}
