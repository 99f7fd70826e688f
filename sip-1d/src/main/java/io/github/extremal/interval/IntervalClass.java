package io.github.extremal.interval;

import io.github.extremal.interval.internal.IntervalShape;
import io.github.extremal.interval.internal.step.IntervalMotions;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.SipBindings;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.slack.SlackClass;

/** The problem class {@code sip-1d}: semi-infinite programs on intervals. */
public final class IntervalClass extends SlackClass<Slack> {

  /** The module. */
  public IntervalClass() {
    super("sip-1d", Slack.class);
  }

  @Override
  protected void configureClass() {
    bind(SearchMethod.key(name()))
        .toInstance((shape, tape) -> ((IntervalShape) shape).search(tape));
    bind(SipBindings.motionsKey(name())).toInstance(new IntervalMotions());
    SipBindings.bindConeAndRules(binder(), this, name());
  }

  @Override
  protected void bindFormulation() {
    SipBindings.bindFormulation(binder(), this);
  }
}
