package io.github.extremal.sip.internal.search;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.name.Names;
import io.github.extremal.sip.internal.function.Tape;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How one kind of index set is searched. The module of each kind binds its own under the name of
 * its problem class, and a user's module may bind another in its place.
 */
@FunctionalInterface
public interface SearchMethod {
  /** Prepares to search combinations of a tape's columns on a set of this kind. */
  Search open(Shape shape, Tape tape);

  /** The key under which the problem class with this name binds its method. */
  static Key<SearchMethod> key(String problemClass) {
    return Key.get(SearchMethod.class, Names.named(problemClass));
  }

  /** The method that searches each set as an injector's modules say. */
  static SearchMethod boundIn(Injector injector) {
    Map<Class<?>, SearchMethod> methods = new ConcurrentHashMap<>();
    return (shape, tape) ->
        methods
            .computeIfAbsent(
                shape.getClass(), kind -> injector.getInstance(key(shape.problemClass().name())))
            .open(shape, tape);
  }

  /** The method that each set's own module binds, for work outside a solve. */
  static SearchMethod standard() {
    Map<String, SearchMethod> methods = new ConcurrentHashMap<>();
    return (shape, tape) ->
        methods
            .computeIfAbsent(
                shape.problemClass().name(),
                name -> Guice.createInjector(shape.problemClass()).getInstance(key(name)))
            .open(shape, tape);
  }
}
