package io.github.extremal.polytope;

import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.SipCone;
import io.github.extremal.sip.internal.step.NewtonRule;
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
    NewtonRule.aroundLookAhead().forEach(rule -> addRule(binder()).toInstance(rule));
  }
}
