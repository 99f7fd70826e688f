package io.github.extremal.polytope;

import io.github.extremal.interval.internal.step.IntervalMotions;
import io.github.extremal.polytope.internal.step.FaceMotions;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.SipCone;
import io.github.extremal.sip.internal.step.EarlyNewtonRule;
import io.github.extremal.sip.internal.step.NewtonRule;
import io.github.extremal.sip.internal.step.TextbookRule;
import io.github.extremal.slack.SlackClass;

/** The problem class {@code sip-polyhedral}: semi-infinite programs on polytopes. */
public final class PolytopeClass extends SlackClass<Slack> {
  /** The module. */
  public PolytopeClass() {
    super("sip-polyhedral", Slack.class);
  }

  @Override
  protected void configureClass() {
    bind(coneKey()).toInstance(new SipCone());
    // A model may mix polytopes and intervals.
    addRule(binder()).toInstance(new TextbookRule(new FaceMotions(), new IntervalMotions()));
    addRule(binder()).toInstance(new EarlyNewtonRule());
    NewtonRule.aroundLookAhead().forEach(rule -> addRule(binder()).toInstance(rule));
  }
}
