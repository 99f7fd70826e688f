package io.github.extremal.interval.internal.step;

import io.github.extremal.interval.internal.IntervalSearch;
import io.github.extremal.interval.internal.Jet;
import io.github.extremal.interval.internal.Span;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.slack.internal.textbook.BasicContact;
import io.github.extremal.slack.internal.textbook.Motions;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The track on which some or all of one contact's zeros leave its place. It ends where one of them
 * reaches an end, a kink or the next contact, with which it merges.
 */
final class Parting implements Motions.Track<Slack> {
  /** A contact that leaves, and the signed distance that it goes per unit of length. */
  record Mover(int order, int speed) {}

  /** Where a mover must stop, and the contact that is there, if any. */
  private record Limit(double place, Optional<BasicContact<Slack>> contact) {}

  private final IntervalSearch search;
  private final PointEvaluation origin;
  private final Span span;
  private final double start;
  private final List<Mover> movers;
  private final double guess;
  private final List<Limit> limits;

  Parting(BasicContact<Slack> contact, IntervalSearch search, List<Mover> movers, double guess) {
    this.search = search;
    this.origin = PointEvaluation.of(contact.row(0));
    this.span = search.spanOf(origin.site());
    this.start = origin.site().at()[0];
    this.movers = movers;
    this.guess = guess;
    this.limits =
        movers.stream().map(mover -> limit(contact, Integer.signum(mover.speed()))).toList();
  }

  private Limit limit(BasicContact<Slack> contact, int way) {
    Limit limit = new Limit(way > 0 ? span.upper() : span.lower(), Optional.empty());
    for (BasicContact<Slack> other : contact.neighbours()) {
      Site site = PointEvaluation.of(other.row(0)).site();
      double place = site.at()[0];
      if (site.part() == origin.site().part()
          && way * (place - start) > 0
          && way * (limit.place() - place) >= 0) {
        limit = new Limit(place, Optional.of(other));
      }
    }
    return limit;
  }

  private double reach(int mover) {
    return (limits.get(mover).place() - start) / movers.get(mover).speed();
  }

  @Override
  public double end() {
    return IntStream.range(0, movers.size()).mapToDouble(this::reach).min().orElseThrow();
  }

  @Override
  public double guess() {
    return guess < end() ? guess : end();
  }

  @Override
  public double grain() {
    return Math.ulp(Math.max(Math.abs(span.lower()), Math.abs(span.upper()))) / 2;
  }

  @Override
  public List<Motions.Part<Slack>> at(double length) {
    return IntStream.range(0, movers.size()).mapToObj(i -> part(i, length)).toList();
  }

  private Motions.Part<Slack> part(int i, double length) {
    Mover mover = movers.get(i);
    boolean arrived = length >= reach(i);
    double place = arrived ? limits.get(i).place() : start + mover.speed() * length;
    Optional<BasicContact<Slack>> met = limits.get(i).contact().filter(unused -> arrived);
    int order = met.map(other -> other.order() + 1).orElse(0) + mover.order();
    Site site = search.siteAt(origin.site().part(), place);
    site.series(order + 2);
    List<Derivative> derivatives =
        IntStream.rangeClosed(1, order).mapToObj(k -> Jet.derivative(span, site, k)).toList();
    // Each row changes at the rate of the next, which is zero for all but the last, times the speed
    // of the mean of the contact's zeros.
    double speed = mover.speed() * (mover.order() + 1.0) / (order + 1);
    PointEvaluation next = origin.movedTo(site).derivative(Jet.derivative(span, site, order + 1));
    return new Motions.Part<>(
        origin.touch(ContactSite.isolated(site, order, derivatives)),
        met,
        slack -> {
          double[] rates = new double[order + 1];
          rates[order] = speed * next.apply(slack);
          return rates;
        });
  }
}
