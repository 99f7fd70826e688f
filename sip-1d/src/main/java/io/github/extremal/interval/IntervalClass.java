package io.github.extremal.interval;

import io.github.extremal.interval.internal.step.IntervalMotions;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.SipCone;
import io.github.extremal.sip.internal.step.NewtonRule;
import io.github.extremal.sip.internal.step.TextbookRule;
import io.github.extremal.slack.SlackClass;

/** The problem class {@code sip-1d}: semi-infinite programs on intervals. */
public final class IntervalClass extends SlackClass<Slack> {
  /** The module. */
  public IntervalClass() {
    super("sip-1d", Slack.class);
  }

  @Override
  protected void configureClass() {
    bind(coneKey()).toInstance(new SipCone());
    addRule(binder()).toInstance(new TextbookRule(new IntervalMotions()));
    NewtonRule.aroundLookAhead().forEach(rule -> addRule(binder()).toInstance(rule));
  }
}
