package io.github.extremal.interval.internal;

import com.google.inject.AbstractModule;
import io.github.extremal.interval.internal.step.IntervalMotions;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.step.Motions;

/** Binds what is special to intervals: how they are searched, and how a contact moves on one. */
public final class IntervalBindings extends AbstractModule {
  private final String name;

  /** The bindings, under the name of the problem class of intervals. */
  public IntervalBindings(String name) {
    this.name = name;
  }

  @Override
  protected void configure() {
    bind(SearchMethod.key(name)).toInstance((shape, tape) -> ((IntervalShape) shape).search(tape));
    bind(Motions.key(name)).toInstance(new IntervalMotions());
  }
}
