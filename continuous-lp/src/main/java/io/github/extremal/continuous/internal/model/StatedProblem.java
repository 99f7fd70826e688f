package io.github.extremal.continuous.internal.model;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.continuous.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** A problem as its user states it, on the horizon from one time to another. */
public record StatedProblem(
    double from,
    double to,
    List<Unknown> functions,
    List<Relation> constraints,
    List<Reading> objective,
    Sense sense,
    double constant) {

  /** What a fault of the objective gives as the name of its constraint. No other name is empty. */
  public static final String OBJECTIVE = "";

  /** A function or a constraint: something with a name, that must stay between two profiles. */
  public interface Bounded {
    String name();

    Profile lower();

    Profile upper();
  }

  /** A function of time, with its bounds. */
  public record Unknown(String name, Profile lower, Profile upper) implements Bounded {}

  /** The constraint lower <= terms <= upper, from a first time to a last, which may be the same. */
  public record Relation(
      String name, double first, double last, List<Reading> terms, Profile lower, Profile upper)
      implements Bounded {
    /** Whether it holds on both sides of a time. */
    public boolean covers(double time) {
      return first < time && time < last;
    }
  }

  /** The user's objective where the cost that is minimised has this value. */
  public double objectiveAt(double cost) {
    return sense.sign() * cost + constant;
  }

  StatedProblem withConstraints(List<Relation> others) {
    return new StatedProblem(from, to, functions, others, objective, sense, constant);
  }

  /** A fault of a constraint, or of the objective. */
  public static InputException fault(String constraint, String reason) {
    return constraint.equals(OBJECTIVE)
        ? new InputException("the objective: " + reason)
        : InputException.inConstraint(constraint, reason);
  }

  /**
   * Times that differ by no more than this are the same. It covers the rounding of a break that was
   * computed, such as the crossing of two lines.
   */
  public double resolution() {
    return 64 * Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
  }

  /**
   * How far a breakpoint may be off because it is a double. A level is off by that times its slope.
   */
  public double breakpointError() {
    return resolution() / 16;
  }

  /** The start, the end, and the times between them at which some datum bends, jumps or is read. */
  public double[] breaks() {
    DoubleStream.Builder all = DoubleStream.builder();
    Consumer<Profile> add = profile -> profile.breaks().forEach(all::add);
    List<Reading> terms = new ArrayList<>(objective);
    for (Unknown function : functions) {
      add.accept(function.lower());
      add.accept(function.upper());
    }
    for (Relation constraint : constraints) {
      all.add(constraint.first()).add(constraint.last());
      add.accept(constraint.lower());
      add.accept(constraint.upper());
      terms.addAll(constraint.terms());
    }
    for (Reading term : terms) {
      if (term instanceof Reading.Integrated integrated) {
        add.accept(integrated.weight());
      } else if (term instanceof Reading.Dated dated) {
        all.add(dated.time());
      }
    }
    DoubleStream.Builder distinct = DoubleStream.builder().add(from);
    double last = from;
    for (double time : all.build().sorted().toArray()) {
      if (time > last + resolution() && time < to - resolution()) {
        distinct.add(time);
        last = time;
      }
    }
    return distinct.add(to).build().toArray();
  }
}
