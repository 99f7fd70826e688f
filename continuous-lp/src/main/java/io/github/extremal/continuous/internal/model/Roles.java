package io.github.extremal.continuous.internal.model;

import io.github.extremal.continuous.Profile;
import io.github.extremal.internal.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the states of a problem from its rates, and refuses a problem that is not separated. */
final class Roles {
  final StatedProblem statement;

  /** The ends of the epochs. */
  final double[] times;

  private final boolean[] state;

  /** For each constraint, whether it is about integrals and states, and not about rates. */
  private final boolean[] cumulative;

  Roles(StatedProblem statement) {
    this.statement = statement;
    times = statement.breaks();
    state = new boolean[statement.functions().size()];
    cumulative = new boolean[statement.constraints().size()];
    findStates();
    refuseIntegralsOfStates();
    Stream.concat(statement.functions().stream(), statement.constraints().stream())
        .forEach(this::requireAttainable);
    for (int f = 0; f < state.length; f++) {
      StatedProblem.Unknown function = statement.functions().get(f);
      if (!state[f]) {
        requireSteps(
            function.name(), function.lower(), "the lower bound of the rate " + function.name());
        requireSteps(
            function.name(), function.upper(), "the upper bound of the rate " + function.name());
      }
    }
    for (int i = 0; i < cumulative.length; i++) {
      check(statement.constraints().get(i), cumulative[i]);
    }
    for (Reading term : statement.objective()) {
      requireDatedState(StatedProblem.OBJECTIVE, term);
      if (term instanceof Reading.Integrated cost && state[term.function()]) {
        requireSteps(StatedProblem.OBJECTIVE, cost.weight(), "the cost of the state " + name(term));
      }
    }
  }

  boolean isState(int function) {
    return state[function];
  }

  boolean isCumulative(int constraint) {
    return cumulative[constraint];
  }

  /**
   * The problem without its limits on rates at single times, where a rate's value has no effect.
   */
  StatedProblem withoutIdleLimits() {
    List<StatedProblem.Relation> all = statement.constraints();
    return statement.withConstraints(
        IntStream.range(0, all.size())
            .filter(
                i ->
                    cumulative[i]
                        || Times.nearest(times, all.get(i).first())
                            < Times.nearest(times, all.get(i).last()))
            .mapToObj(all::get)
            .toList());
  }

  private void findStates() {
    for (boolean found = true; found; ) {
      found = false;
      for (int i = 0; i < cumulative.length; i++) {
        List<Reading> terms = statement.constraints().get(i).terms();
        if (!cumulative[i]
            && terms.stream()
                .anyMatch(t -> !(t instanceof Reading.Current) || state[t.function()])) {
          cumulative[i] = true;
          found = true;
          terms.stream()
              .filter(Reading.Current.class::isInstance)
              .forEach(t -> state[t.function()] = true);
        }
      }
    }
  }

  /** Refuses the constraint that makes a function both a state and an integrand. */
  private void refuseIntegralsOfStates() {
    Map<Integer, String> integratedIn = new HashMap<>();
    Map<Integer, String> stateIn = new HashMap<>();
    for (int i = 0; i < cumulative.length; i++) {
      StatedProblem.Relation constraint = statement.constraints().get(i);
      for (Reading term : cumulative[i] ? constraint.terms() : List.<Reading>of()) {
        if (!(term instanceof Reading.Dated)) {
          (term instanceof Reading.Integrated ? integratedIn : stateIn)
              .putIfAbsent(term.function(), constraint.name());
        }
        if (integratedIn.containsKey(term.function()) && stateIn.containsKey(term.function())) {
          throw StatedProblem.fault(
              constraint.name(),
              "%s is integrated in %s, and in %s its value stands beside a state or an integral. A state that feeds its own growth or another's, or that limits a rate, is not supported: constraints may integrate only rates"
                  .formatted(
                      name(term), integratedIn.get(term.function()), stateIn.get(term.function())));
        }
      }
    }
  }

  private void check(StatedProblem.Relation constraint, boolean isCumulative) {
    String name = constraint.name();
    if (!isCumulative) {
      requireSteps(name, constraint.lower(), "a limit on rates");
      requireSteps(name, constraint.upper(), "a limit on rates");
    }
    for (Reading term : constraint.terms()) {
      requireDatedState(name, term);
      if (term instanceof Reading.Integrated integral) {
        requireSteps(
            name, integral.weight(), "the weight of " + name(term) + " in a constraint's integral");
      }
    }
  }

  private void requireAttainable(StatedProblem.Bounded bounded) {
    for (double time : times) {
      if (bounded.lower().at(time) == Double.POSITIVE_INFINITY
          || bounded.upper().at(time) == Double.NEGATIVE_INFINITY) {
        throw StatedProblem.fault(bounded.name(), "no value can meet its infinite bound");
      }
    }
  }

  private void requireDatedState(String constraint, Reading term) {
    if (term instanceof Reading.Dated && !state[term.function()]) {
      throw StatedProblem.fault(
          constraint,
          name(term)
              + " is a rate, since no constraint ties it to an integral, and a rate's value at one time has no effect; integrate it instead");
    }
  }

  private void requireSteps(String constraint, Profile profile, String what) {
    for (int e = 0; e < times.length - 1; e++) {
      if (profile.slopeAt(Times.middle(times, e)) != 0) {
        throw StatedProblem.fault(
            constraint,
            "%s must be piecewise constant, but it has a slope between %s and %s; write it as steps"
                .formatted(what, Words.number(times[e]), Words.number(times[e + 1])));
      }
    }
  }

  private String name(Reading term) {
    return statement.functions().get(term.function()).name();
  }
}
