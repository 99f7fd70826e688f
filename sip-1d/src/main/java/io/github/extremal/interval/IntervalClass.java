package io.github.extremal.interval;

import com.google.inject.Injector;
import io.github.extremal.interval.internal.IntervalBindings;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.SipFormulation;
import io.github.extremal.sip.internal.cone.SipCone;
import io.github.extremal.sip.internal.sparse.SparseRule;
import io.github.extremal.sip.internal.step.Motions;
import io.github.extremal.sip.internal.step.NewtonRule;
import io.github.extremal.sip.internal.step.TextbookRule;
import io.github.extremal.slack.SlackClass;
import java.util.List;

/** The problem class {@code sip-1d}: semi-infinite programs on intervals. */
public final class IntervalClass extends SlackClass<Slack> {
  private static final String NAME = "sip-1d";

  /** The module. */
  public IntervalClass() {
    super(NAME, Slack.class);
  }

  @Override
  protected void configureClass() {
    bind(coneKey()).toInstance(new SipCone());
    install(new IntervalBindings(NAME));
    addRule(binder()).toInstance(new SparseRule());
    addRule(binder()).toInstance(new TextbookRule(List.of(getProvider(Motions.key(NAME)))));
    addRule(binder()).toInstance(new NewtonRule());
  }

  @Override
  protected void bindFormulation() {
    bind(formulationKey()).toInstance(new SipFormulation(this, getProvider(Injector.class)));
  }
}
