package io.github.extremal.polytope;

import com.google.inject.Injector;
import io.github.extremal.interval.IntervalClass;
import io.github.extremal.interval.internal.IntervalBindings;
import io.github.extremal.polytope.internal.PolytopeShape;
import io.github.extremal.polytope.internal.step.FaceMotions;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.SipFormulation;
import io.github.extremal.sip.internal.cone.SipCone;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.sparse.SparseRule;
import io.github.extremal.sip.internal.step.Motions;
import io.github.extremal.sip.internal.step.NewtonRule;
import io.github.extremal.sip.internal.step.TextbookRule;
import io.github.extremal.slack.SlackClass;
import java.util.List;

/** The problem class {@code sip-polyhedral}: semi-infinite programs on polytopes. */
public final class PolytopeClass extends SlackClass<Slack> {
  /** The module. */
  public PolytopeClass() {
    super("sip-polyhedral", Slack.class);
  }

  @Override
  protected void configureClass() {
    bind(coneKey()).toInstance(new SipCone());
    bind(SearchMethod.key(name()))
        .toInstance((shape, tape) -> ((PolytopeShape) shape).search(tape));
    bind(Motions.key(name())).toInstance(new FaceMotions());
    // A model may mix polytopes and intervals.
    String intervals = new IntervalClass().name();
    install(new IntervalBindings(intervals));
    addRule(binder()).toInstance(new SparseRule());
    addRule(binder())
        .toInstance(
            new TextbookRule(
                List.of(getProvider(Motions.key(name())), getProvider(Motions.key(intervals)))));
    addRule(binder()).toInstance(new NewtonRule());
  }

  @Override
  protected void bindFormulation() {
    bind(formulationKey()).toInstance(new SipFormulation(this, getProvider(Injector.class)));
  }
}
