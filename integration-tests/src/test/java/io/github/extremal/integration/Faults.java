package io.github.extremal.integration;

import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Module;
import io.github.extremal.Solver;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Formulation;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.plugin.Route;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.SlackClass;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.PositiveCone;
import io.github.extremal.theory.ReducedCost;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Solvers in which one method of a problem class gives a changed answer. */
final class Faults {
  private Faults() {}

  static Solver inProgram(ProblemClass<?> sound, String method, UnaryOperator<Object> fault) {
    return rebinding(
        sound,
        sound.formulationKey(),
        changing(Formulation.class, "program", changing(LinearProgram.class, method, fault)));
  }

  static Solver inAnswer(ProblemClass<?> sound, UnaryOperator<Answer> fault) {
    return rebinding(
        sound,
        sound.formulationKey(),
        changing(
            Formulation.class,
            "route",
            changing(Route.class, "answer", answer -> fault.apply((Answer) answer))));
  }

  static Solver inCone(ProblemClass<?> sound, String method, UnaryOperator<Object> fault) {
    return inProgram(sound, "cone", changing(PositiveCone.class, method, fault));
  }

  static Solver inReducedCost(ProblemClass<?> sound, String method, UnaryOperator<Object> fault) {
    return inProgram(
        sound,
        "geometryAt",
        changing(LocalGeometry.class, "reducedCost", changing(ReducedCost.class, method, fault)));
  }

  /** A semi-infinite class whose contacts have other rows. */
  @SuppressWarnings("unchecked") // Such a class's contacts are a list of touches of slacks.
  static Solver inContacts(
      ProblemClass<?> sound, Function<Touch<Slack>, List<Functional<Slack>>> rows) {
    UnaryOperator<Object> fault =
        touches ->
            ((List<Touch<Slack>>) touches)
                .stream().map(t -> new Touch<>(rows.apply(t), t.order(), t.kind())).toList();
    return rebinding(
        sound, ((SlackClass<?>) sound).coneKey(), changing(SlackCone.class, "contacts", fault));
  }

  @SuppressWarnings("unchecked") // A change keeps the interface that the key names.
  private static <T> Solver rebinding(
      ProblemClass<?> sound, Key<T> key, UnaryOperator<Object> change) {
    T wrong = (T) change.apply(Guice.createInjector(sound).getInstance(key));
    return Solver.with(List.<Module>of(binder -> binder.bind(key).toInstance(wrong)));
  }

  /** Wraps an object of an interface, so that the result of one method goes through a fault. */
  private static UnaryOperator<Object> changing(
      Class<?> type, String name, UnaryOperator<Object> fault) {
    return sound ->
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Object result = method.invoke(sound, arguments);
              return method.getName().equals(name) ? fault.apply(result) : result;
            });
  }
}
