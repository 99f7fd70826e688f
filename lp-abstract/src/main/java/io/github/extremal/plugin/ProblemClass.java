package io.github.extremal.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.name.Names;
import com.google.inject.util.Types;
import io.github.extremal.Listener;
import io.github.extremal.theory.DescentRule;

/**
 * A class of problems, as one Guice module: its formulation, which holds its cone and its geometry,
 * and its descent rules.
 *
 * <p>Bindings carry the name of the class, so two classes may share a space.
 *
 * @param <X> the points of its space
 */
public abstract class ProblemClass<X> extends AbstractModule {
  private final String name;
  private final TypeLiteral<X> points;

  /** Names the class, and the type of its points. */
  protected ProblemClass(String name, TypeLiteral<X> points) {
    this.name = name;
    this.points = points;
  }

  /** The name that results show. */
  public final String name() {
    return name;
  }

  /** The key under which the class binds its formulation. */
  @SuppressWarnings("unchecked") // The type is built from the literal for X.
  public final Key<Formulation<X>> formulationKey() {
    return (Key<Formulation<X>>) keyOf(Formulation.class, points);
  }

  /** The key of one of its descent rules. They are bound as a set. */
  @SuppressWarnings("unchecked") // The type is built from the literal for X.
  public final Key<DescentRule<X>> ruleKey() {
    return (Key<DescentRule<X>>) keyOf(DescentRule.class, points);
  }

  /** Adds a descent rule to this class, from its own module or from any other. */
  public final LinkedBindingBuilder<DescentRule<X>> addRule(Binder binder) {
    return Multibinder.newSetBinder(binder, ruleKey()).addBinding();
  }

  /** Adds a listener to every solve, from any module. */
  public static LinkedBindingBuilder<Listener> addListener(Binder binder) {
    return Multibinder.newSetBinder(binder, Listener.class).addBinding();
  }

  /** The key of a generic type with one argument, named for this class. */
  protected final Key<?> keyOf(Class<?> generic, TypeLiteral<?> argument) {
    return Key.get(Types.newParameterizedType(generic, argument.getType()), Names.named(name));
  }
}
