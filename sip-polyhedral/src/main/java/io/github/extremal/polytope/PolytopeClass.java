package io.github.extremal.polytope;

import io.github.extremal.interval.IntervalClass;
import io.github.extremal.polytope.internal.PolytopeShape;
import io.github.extremal.polytope.internal.step.FaceMotions;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.SipBindings;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.slack.SlackClass;

/** The problem class {@code sip-polyhedral}: semi-infinite programs on polytopes. */
public final class PolytopeClass extends SlackClass<Slack> {
  /** The module. */
  public PolytopeClass() {
    super("sip-polyhedral", Slack.class);
  }

  @Override
  protected void configureClass() {
    bind(SearchMethod.key(name()))
        .toInstance((shape, tape) -> ((PolytopeShape) shape).search(tape));
    bind(SipBindings.motionsKey(name())).toInstance(new FaceMotions());
    // A model may mix polytopes and intervals.
    IntervalClass intervals = new IntervalClass();
    install(intervals);
    SipBindings.bindConeAndRules(binder(), this, name(), intervals.name());
  }

  @Override
  protected void bindFormulation() {
    SipBindings.bindFormulation(binder(), this);
  }
}
