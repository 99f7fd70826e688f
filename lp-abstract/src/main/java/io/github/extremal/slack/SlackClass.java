package io.github.extremal.slack;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.util.Types;
import io.github.extremal.internal.Bindings;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.slack.internal.SlackFormulation;
import io.github.extremal.slack.internal.step.LookAheadRule;

/**
 * A problem class that binds only its cone, and any descent rules of its own. The geometry and the
 * look-ahead step come with it. The driver asks the look-ahead step after the rules of rank 0.
 *
 * @param <Z> the space of slacks
 */
public abstract class SlackClass<Z> extends ProblemClass<Point<Z>> {
  private final TypeLiteral<Z> slacks;

  /** Names the class, and the type of its slacks. */
  protected SlackClass(String name, Class<Z> slacks) {
    super(name, pointsOf(slacks));
    this.slacks = TypeLiteral.get(slacks);
  }

  /** The key under which the class binds its cone. */
  @SuppressWarnings("unchecked") // The type is built from the literal for Z.
  public final Key<SlackCone<Z>> coneKey() {
    return (Key<SlackCone<Z>>) keyOf(SlackCone.class, slacks);
  }

  /** Binds {@link #coneKey()}, and adds the class's own rules. */
  protected abstract void configureClass();

  /** Binds {@link #formulationKey()} to the engine that every such class has. */
  protected void bindFormulation() {
    Provider<Injector> injector = getProvider(Injector.class);
    bind(formulationKey())
        .toInstance(new SlackFormulation<>(() -> cone(injector.get()), SlackProblem::form));
  }

  @Override
  protected final void configure() {
    bindFormulation();
    configureClass();
    addRule(binder()).toInstance(new LookAheadRule<>());
  }

  private SlackCone<Z> cone(Injector injector) {
    if (injector.getExistingBinding(coneKey()) == null) {
      throw Bindings.incomplete(
          this,
          "it binds no cone, so it has no contacts, no ratio test and no violated functionals. Bind"
              + " coneKey() to a SlackCone in configureClass()");
    }
    return Bindings.instance(this, injector, coneKey());
  }

  @SuppressWarnings("unchecked") // The type is built from the class of Z.
  private static <Z> TypeLiteral<Point<Z>> pointsOf(Class<Z> slacks) {
    return (TypeLiteral<Point<Z>>) TypeLiteral.get(Types.newParameterizedType(Point.class, slacks));
  }
}
