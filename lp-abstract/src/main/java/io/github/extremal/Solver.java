package io.github.extremal;

import com.google.inject.Module;
import io.github.extremal.internal.Bindings;
import io.github.extremal.internal.Driver;
import io.github.extremal.internal.Journal;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.plugin.Plugin;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Supplement;
import io.github.extremal.theory.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** Solves problems of any class. It is deterministic, and threads may share it. */
public final class Solver {
  private final Bindings bindings;

  private Solver(List<Module> modules) {
    this.bindings = new Bindings(modules);
  }

  /** A solver with the modules of the {@link Plugin}s on the class path. */
  public static Solver create() {
    List<Module> modules = new ArrayList<>();
    for (Plugin plugin : ServiceLoader.load(Plugin.class)) {
      modules.addAll(plugin.modules());
    }
    return with(modules);
  }

  /**
   * A solver with just these modules beside each problem's own class. They may add descent rules
   * and listeners, and their bindings replace those of the class.
   */
  public static Solver with(List<? extends Module> modules) {
    return new Solver(List.copyOf(modules));
  }

  /** Solves with the default options. */
  public Result solve(Problem<?> problem) {
    return solve(problem, Options.defaults());
  }

  /**
   * Solves a problem.
   *
   * @throws InputException if the problem or the start is at fault
   */
  public <X> Result solve(Problem<X> problem, Options options) {
    int expected = problem.variables().size();
    int given = options.start().map(Values::size).orElse(expected);
    if (given != expected) {
      throw new InputException(
          "the start has " + given + " values, but the problem has " + expected + " variables");
    }
    Bindings.Bound<X> bound = bindings.of(problem.problemClass());
    if (options.digits().isPresent() && !bound.formulation().hasDigits()) {
      throw new InputException(
          "the class "
              + problem.problemClass().name()
              + " works only in doubles, so it cannot answer in "
              + options.digits().getAsInt()
              + " digits");
    }
    Journal<X> journal = new Journal<>(problem, options, bound.listeners());
    return journal.deadline().during(() -> solve(problem, bound, journal));
  }

  private static <X> Result solve(Problem<X> problem, Bindings.Bound<X> bound, Journal<X> journal) {
    try {
      Route<X> route = bound.formulation().route(problem, journal);
      Answer answer = new Driver<>(bound.rules(), journal).follow(route);
      return new Result(problem, answer, route.supplement(), journal);
    } catch (Deadline.Passed passed) {
      Answer none = Answer.withoutPoint(new Outcome.Limit(passed.reason()), List.of());
      return new Result(problem, none, Supplement.none(), journal);
    }
  }

  /** The problem in Nash's form, whose geometry can be studied at any point. */
  public <X> LinearProgram<X> program(Problem<X> problem, Tolerances tolerances) {
    return bindings.of(problem.problemClass()).formulation().program(problem, tolerances);
  }
}
