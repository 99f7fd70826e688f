package io.github.extremal.sip.internal;

import com.google.inject.Binder;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Names;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.SipCone;
import io.github.extremal.sip.internal.sparse.SparseRule;
import io.github.extremal.slack.SlackClass;
import io.github.extremal.slack.internal.textbook.Motions;
import java.util.Arrays;

/**
 * Binds what all semi-infinite classes share: the cone of functions that are nowhere negative, and
 * the rules.
 */
public final class SipBindings {
  private SipBindings() {}

  /** The key under which the problem class with this name binds the motions on its kind of set. */
  public static Key<Motions<Slack>> motionsKey(String problemClass) {
    return Key.get(new TypeLiteral<Motions<Slack>>() {}, Names.named(problemClass));
  }

  /** Binds a class's formulation. */
  public static void bindFormulation(Binder binder, SlackClass<Slack> own) {
    binder
        .bind(own.formulationKey())
        .toInstance(
            new SipFormulation(
                binder.getProvider(own.coneKey()), binder.getProvider(Injector.class)));
  }

  /**
   * Binds a class's cone and its rules.
   *
   * @param kinds the names under which the motions on each of its kinds of index set are bound
   */
  public static void bindConeAndRules(Binder binder, SlackClass<Slack> own, String... kinds) {
    binder.bind(own.coneKey()).toInstance(new SipCone());
    own.addRule(binder).toInstance(new SparseRule());
    own.addRule(binder)
        .toInstance(
            Motions.rule(
                Arrays.stream(kinds).map(kind -> binder.getProvider(motionsKey(kind))).toList()));
  }
}
