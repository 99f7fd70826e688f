package io.github.extremal.internal;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import com.google.inject.util.Types;
import io.github.extremal.InputException;
import io.github.extremal.Listener;
import io.github.extremal.plugin.Formulation;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.theory.DescentRule;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Asks Guice for the parts of each problem class, once, when a problem first needs them. */
public final class Bindings {
  /** The parts of one class. */
  public record Bound<X>(
      Formulation<X> formulation, List<DescentRule<X>> rules, List<Listener> listeners) {}

  private final List<Module> extras;
  private final Map<Map.Entry<Class<?>, String>, Bound<?>> classes = new ConcurrentHashMap<>();

  public Bindings(List<Module> extras) {
    this.extras = extras;
  }

  @SuppressWarnings("unchecked") // Each entry was made from the class that is its key.
  public <X> Bound<X> of(ProblemClass<X> problemClass) {
    Map.Entry<Class<?>, String> identity = Map.entry(problemClass.getClass(), problemClass.name());
    return (Bound<X>) classes.computeIfAbsent(identity, unused -> bind(problemClass));
  }

  private <X> Bound<X> bind(ProblemClass<X> problemClass) {
    Injector injector = injector(problemClass);
    if (injector.getExistingBinding(problemClass.formulationKey()) == null) {
      throw incomplete(
          problemClass,
          "it binds no formulation, so it has no cone and no geometry. Bind formulationKey() in"
              + " configure(), or extend SlackClass");
    }
    List<DescentRule<X>> rules =
        all(problemClass, injector, problemClass.ruleKey()).stream()
            .sorted(Comparator.comparingInt(DescentRule::rank))
            .toList();
    if (rules.isEmpty()) {
      throw incomplete(
          problemClass,
          "it binds no descent rule, so it cannot leave an extreme point. Call addRule(binder())"
              + " in configure()");
    }
    return new Bound<>(
        instance(problemClass, injector, problemClass.formulationKey()),
        rules,
        List.copyOf(all(problemClass, injector, Key.get(Listener.class))));
  }

  private Injector injector(ProblemClass<?> problemClass) {
    // Each class has an injector of its own, so a solve loads no class that it does not need.
    List<Module> others = extras.stream().filter(m -> !(m instanceof ProblemClass<?>)).toList();
    try {
      return Guice.createInjector(
          others.isEmpty() ? problemClass : Modules.override(problemClass).with(others));
    } catch (CreationException e) {
      throw broken(problemClass, e.getErrorMessages());
    }
  }

  @SuppressWarnings("unchecked") // The key is that of a set of the element's type.
  private static <T> Set<T> all(ProblemClass<?> problemClass, Injector injector, Key<T> element) {
    Key<Set<T>> key = (Key<Set<T>>) element.ofType(Types.setOf(element.getTypeLiteral().getType()));
    return injector.getExistingBinding(key) == null
        ? Set.of()
        : instance(problemClass, injector, key);
  }

  /** A part of a class that is known to be bound. */
  public static <T> T instance(ProblemClass<?> problemClass, Injector injector, Key<T> key) {
    try {
      return injector.getInstance(key);
    } catch (ProvisionException e) {
      throw broken(problemClass, e.getErrorMessages());
    }
  }

  /** The fault of a class that lacks one of the framework's parts. */
  public static InputException incomplete(ProblemClass<?> problemClass, String cause) {
    return new InputException(
        "the problem class " + problemClass.name() + " is incomplete: " + cause);
  }

  private static InputException broken(ProblemClass<?> problemClass, Collection<Message> errors) {
    return new InputException(
        "the problem class "
            + problemClass.name()
            + " cannot be put together from its module and those of the plug-ins: "
            + errors.stream().map(Message::getMessage).distinct().collect(Collectors.joining(" ")));
  }
}
