package io.github.extremal.continuous.internal.model;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.Words;
import io.github.extremal.plugin.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Each state in each epoch, in terms of the rates. An equation gives a state once all its other
 * states are known. A state that none gives, such as a backlog beside a stock, has its own slope as
 * a further rate.
 */
final class Substitution {
  /** The equation that gives a state in an epoch, and the state's factor in it. */
  record Definition(int state, int constraint, double factor) {}

  private final StatedProblem statement;
  private final Roles roles;
  private final double[] times;

  private final StartValues.Solution first;

  /** By epoch and function. */
  private final List<Map<Integer, Accumulation>> states = new ArrayList<>();

  /** By epoch, in the order in which they were made. */
  private final List<List<Definition>> definitions = new ArrayList<>();

  /** By epoch, the states whose slope is a rate. */
  private final List<BitSet> freeSlopes = new ArrayList<>();

  Substitution(Roles roles) {
    statement = roles.statement;
    this.roles = roles;
    times = roles.times;
    first = new StartValues(roles).cheapest();
    for (int e = 0; e < times.length - 1; e++) {
      define(e);
    }
    Set<Integer> pinned = new HashSet<>();
    checkDated(StatedProblem.OBJECTIVE, statement.objective(), pinned);
    statement.constraints().forEach(each -> checkDated(each.name(), each.terms(), pinned));
  }

  /** The states at the start of the horizon, or the evidence that there are none. */
  StartValues.Solution first() {
    return first;
  }

  Accumulation state(int function, int epoch) {
    return Objects.requireNonNull(states.get(epoch).get(function));
  }

  List<Definition> definitions(int epoch) {
    return definitions.get(epoch);
  }

  boolean hasFreeSlope(int function, int epoch) {
    return freeSlopes.get(epoch).get(function);
  }

  /** What some terms come to in an epoch. The values of states not yet known are left out. */
  Accumulation expand(List<Reading> terms, int epoch) {
    Accumulation sum = new Accumulation(epoch);
    for (Reading term : terms) {
      if (term instanceof Reading.Integrated integral) {
        for (int e = 0; e <= epoch; e++) {
          sum.add(term.function(), e, integral.weight().at(Times.middle(times, e)));
        }
      } else if (term instanceof Reading.Dated dated) {
        int at = Times.nearest(times, dated.time());
        if (at == 0) {
          sum.shift(dated.factor() * first.values().get(term.function()), 0);
        } else {
          sum.add(dated.factor(), state(term.function(), at - 1), times);
        }
      } else if (term instanceof Reading.Current current
          && states.get(epoch).containsKey(term.function())) {
        sum.add(current.factor(), state(term.function(), epoch), times);
      }
    }
    return sum;
  }

  private void define(int epoch) {
    Map<Integer, Accumulation> known = new HashMap<>();
    states.add(known);
    definitions.add(new ArrayList<>());
    freeSlopes.add(new BitSet());
    List<Integer> equations = new ArrayList<>();
    for (int i = 0; i < statement.constraints().size(); i++) {
      if (roles.isCumulative(i) && isEquation(statement.constraints().get(i), epoch)) {
        equations.add(i);
      }
    }
    for (int f = statement.functions().size() - 1; f >= 0; f--) {
      if (roles.isState(f) && !known.containsKey(f)) {
        while (equations.removeIf(i -> solve(i, epoch))) {
          Deadline.poll();
        }
        if (!known.containsKey(f)) {
          known.put(f, withFreeSlope(f, epoch));
        }
      }
    }
  }

  private boolean isEquation(StatedProblem.Relation constraint, int epoch) {
    double middle = Times.middle(times, epoch);
    return constraint.covers(middle)
        && Double.isFinite(constraint.lower().at(middle))
        && constraint.lower().at(middle) == constraint.upper().at(middle)
        && constraint.lower().slopeAt(middle) == constraint.upper().slopeAt(middle);
  }

  /** Solves an equation for its one unknown state, if it has just one. */
  private boolean solve(int equation, int epoch) {
    StatedProblem.Relation constraint = statement.constraints().get(equation);
    Map<Integer, Double> unknown = new HashMap<>();
    for (Reading term : constraint.terms()) {
      if (term instanceof Reading.Current current
          && !states.get(epoch).containsKey(term.function())) {
        unknown.merge(term.function(), current.factor(), Double::sum);
      }
    }
    unknown.values().removeIf(factor -> factor == 0);
    if (unknown.size() != 1) {
      return false;
    }
    Map.Entry<Integer, Double> only = unknown.entrySet().iterator().next();
    double middle = Times.middle(times, epoch);
    Accumulation rest = expand(constraint.terms(), epoch);
    rest.shift(-constraint.lower().at(times[epoch], middle), -constraint.lower().slopeAt(middle));
    Accumulation state = new Accumulation(epoch);
    state.add(-1 / only.getValue(), rest, times);
    states.get(epoch).put(only.getKey(), state);
    definitions.get(epoch).add(new Definition(only.getKey(), equation, only.getValue()));
    return true;
  }

  private Accumulation withFreeSlope(int function, int epoch) {
    Accumulation state = new Accumulation(epoch);
    if (epoch == 0) {
      state.offset = first.values().get(function);
    } else {
      state.add(1, state(function, epoch - 1), times);
    }
    state.add(function, epoch, 1);
    freeSlopes.get(epoch).set(function);
    return state;
  }

  /** A state that is read at a given time must have one value there. */
  private void checkDated(String constraint, List<Reading> terms, Set<Integer> pinned) {
    for (Reading term : terms) {
      if (term instanceof Reading.Dated dated) {
        int f = term.function();
        int at = Times.nearest(times, dated.time());
        String name = statement.functions().get(f).name();
        if (at == 0 && pinned.add(f) && !new StartValues(roles).fixes(f)) {
          throw StatedProblem.fault(
              constraint,
              "it reads "
                  + name
                  + " at the start, where the constraints do not fix it. A first value that is to be chosen is not supported; give it as a number");
        } else if (at > 0 && at < times.length - 1 && jumps(f, at)) {
          throw StatedProblem.fault(
              constraint,
              "it reads %s at %s, where it may jump and so has two values; write the one that is meant as an integral"
                  .formatted(name, Words.number(times[at])));
        }
      }
    }
  }

  private boolean jumps(int function, int at) {
    Accumulation before = state(function, at - 1);
    Accumulation after = state(function, at);
    double size = Math.abs(before.offset) + Math.abs(after.offset);
    return !after.continues(before)
        || Math.abs(before.lineAt(times[at], times) - after.offset)
            > Tolerances.DEFAULT.residual() * size;
  }
}
