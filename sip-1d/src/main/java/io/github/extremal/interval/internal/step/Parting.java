package io.github.extremal.interval.internal.step;

import io.github.extremal.interval.internal.IntervalSearch;
import io.github.extremal.interval.internal.Jet;
import io.github.extremal.interval.internal.Span;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.ContactSite;
import io.github.extremal.sip.internal.search.Derivative;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.step.ContactBasis;
import io.github.extremal.sip.internal.step.Track;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The track on which some or all of one contact's zeros leave its place. It ends where one of them
 * reaches an end, a kink or the next contact, with which it merges.
 */
final class Parting implements Track {
  /** A contact that leaves, and the signed distance that it goes per unit of length. */
  record Mover(int order, int speed) {}

  /** Where a mover must stop, and the contact that is there, if any. */
  private record Limit(double place, Optional<Touch<Slack>> contact) {}

  /** The first trial goes at most this share of the way, so as not to jump the first minimum. */
  private static final double FIRST = 0.25;

  private final IntervalSearch search;
  private final PointEvaluation origin;
  private final Span span;
  private final double start;
  private final List<Mover> movers;
  private final double guess;
  private final List<Functional<Slack>> held = new ArrayList<>();
  private final List<Touch<Slack>> still = new ArrayList<>();
  private final List<Limit> limits;

  /** The place of the movers in the list of contacts. */
  private int slot;

  /**
   * A track.
   *
   * @param staying the contact's rows that are held
   */
  Parting(
      ContactBasis basis,
      Touch<Slack> contact,
      IntervalSearch search,
      List<Functional<Slack>> staying,
      List<Mover> movers,
      double guess) {
    this.search = search;
    this.origin = PointEvaluation.of(contact.value());
    this.span = search.spanOf(origin.site());
    this.start = origin.site().at()[0];
    this.movers = movers;
    this.guess = guess;
    hold(basis, contact, staying);
    this.limits = movers.stream().map(mover -> limit(Integer.signum(mover.speed()))).toList();
  }

  private void hold(ContactBasis basis, Touch<Slack> contact, List<Functional<Slack>> staying) {
    int zeros = 0;
    while (zeros < staying.size() && staying.get(zeros).equals(contact.functionals().get(zeros))) {
      zeros++;
    }
    List<Touch<Slack>> lifted = zeros == 0 ? basis.sidesOf(contact) : List.of();
    for (Touch<Slack> other : basis.contacts()) {
      if (other.equals(contact)) {
        held.addAll(staying);
        if (zeros > 0) {
          still.add(new Touch<>(staying.subList(0, zeros), zeros - 1, contact.kind()));
        }
        slot = still.size();
      } else if (lifted.contains(other)) {
        other.functionals().stream().skip(1).forEach(held::add);
      } else {
        held.addAll(other.functionals());
        still.add(other);
      }
    }
    held.removeIf(row -> !basis.isBasic(row));
  }

  private Limit limit(int way) {
    Limit limit = new Limit(way > 0 ? span.upper() : span.lower(), Optional.empty());
    for (Touch<Slack> other : still) {
      PointEvaluation probe = PointEvaluation.of(other.value());
      if (probe.block() == origin.block() && probe.site().part() == origin.site().part()) {
        double place = probe.site().at()[0];
        if (way * (place - start) > 0 && way * (limit.place() - place) >= 0) {
          limit = new Limit(place, Optional.of(other));
        }
      }
    }
    return limit;
  }

  private double reach(int mover) {
    return (limits.get(mover).place() - start) / movers.get(mover).speed();
  }

  @Override
  public List<Functional<Slack>> held() {
    return held;
  }

  @Override
  public double end() {
    return IntStream.range(0, movers.size()).mapToDouble(this::reach).min().orElseThrow();
  }

  @Override
  public double guess() {
    return guess < FIRST * end() ? guess : FIRST * end();
  }

  @Override
  public double grain() {
    return Math.ulp(Math.max(Math.abs(span.lower()), Math.abs(span.upper()))) / 2;
  }

  @Override
  public Stance at(double length) {
    List<Touch<Slack>> contacts = new ArrayList<>(still);
    List<Touch<Slack>> absorbed = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < movers.size(); i++) {
      Mover mover = movers.get(i);
      boolean arrived = length >= reach(i);
      double place = arrived ? limits.get(i).place() : start + mover.speed() * length;
      Optional<Touch<Slack>> met = limits.get(i).contact().filter(unused -> arrived);
      met.ifPresent(absorbed::add);
      int first = met.map(other -> other.order() + 1).orElse(0);
      Touch<Slack> moved = contactAt(place, first + mover.order());
      contacts.add(slot + i, moved);
      // Each row but the last changes at the rate of the next, which is zero.
      for (Functional<Slack> row : moved.functionals().subList(first, moved.order())) {
        rows.add(new Row(row, slack -> 0));
      }
      rows.add(lastRow(moved, mover.speed() * (mover.order() + 1.0) / (moved.order() + 1)));
    }
    contacts.removeAll(absorbed);
    return new Stance(contacts, rows);
  }

  private Touch<Slack> contactAt(double place, int order) {
    Site site = search.siteAt(origin.site().part(), place);
    site.series(order + 2);
    List<Derivative> derivatives =
        IntStream.rangeClosed(1, order).mapToObj(k -> Jet.derivative(span, site, k)).toList();
    return origin.touch(ContactSite.isolated(site, order, derivatives));
  }

  /** A contact's highest derivative, when the mean of its zeros moves at this speed. */
  private Row lastRow(Touch<Slack> contact, double speed) {
    PointEvaluation value = PointEvaluation.of(contact.value());
    PointEvaluation next =
        value.derivative(Jet.derivative(span, value.site(), contact.order() + 1));
    return new Row(contact.functionals().get(contact.order()), slack -> speed * next.apply(slack));
  }
}
