package io.github.extremal.continuous;

import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.Reading;
import io.github.extremal.continuous.internal.model.Separation;
import io.github.extremal.continuous.internal.model.StatedProblem;
import io.github.extremal.internal.Words;
import io.github.extremal.plugin.ProblemClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A separated continuous linear program: its unknowns are functions of time on a finite horizon.
 *
 * <p>A function is a <em>state</em> if a constraint ties its value to integrals or to other states,
 * as a stock is tied to what was made and sold. Every other function is a <em>rate</em>. Only rates
 * may be integrated in constraints, and no constraint may hold the values of both kinds.
 *
 * <p>Bounds on states and costs on rates may be piecewise linear. Bounds on rates, costs on states
 * and the weights of integrals in constraints must be piecewise constant. Then the optimal rates
 * are piecewise constant, and the solver finds their breakpoints.
 */
public final class ContinuousLp implements InfiniteProblem<Trajectory> {
  private final Separation separation;

  private ContinuousLp(StatedProblem statement) {
    this.separation = new Separation(statement);
  }

  /** A builder of a problem on this horizon. */
  public static Builder builder(double from, double to) {
    return new Builder(from, to);
  }

  /** The names of the unknown functions, in the order of declaration. */
  public List<String> functions() {
    return separation.statement().functions().stream().map(StatedProblem.Unknown::name).toList();
  }

  @Override
  public ProblemClass<Trajectory> problemClass() {
    return new ContinuousClass();
  }

  @Override
  public Sense sense() {
    return separation.statement().sense();
  }

  @Override
  public double constant() {
    return separation.statement().constant();
  }

  @Override
  public double objectiveAt(Trajectory point) {
    return separation.statement().objectiveAt(Flow.of(point).cost(separation.form()));
  }

  @Override
  public Description describe(Trajectory point) {
    return separation.courses(Flow.of(point)).describe(separation.statement());
  }

  /**
   * {@inheritDoc} The rates must be piecewise constant. States that follow from them are not read.
   */
  @Override
  public Trajectory read(Description description) {
    return separation.read(description);
  }

  Separation separation() {
    return separation;
  }

  /** Gathers a problem. Each method refuses at once what it can see to be wrong. */
  public static final class Builder {
    private final double from;
    private final double to;
    private final List<StatedProblem.Unknown> functions = new ArrayList<>();
    private final List<StatedProblem.Relation> constraints = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private List<Reading> objective = List.of();
    private Sense sense = Sense.MINIMIZE;
    private double constant;

    private Builder(double from, double to) {
      if (!(from < to && Double.isFinite(to - from))) {
        throw new InputException(
            "the horizon must be finite and have a length, but it runs from " + from + " to " + to);
      }
      this.from = from;
      this.to = to;
    }

    /** Adds a function of time with bounds, which may be infinite, and returns its index. */
    public int function(String name, double lower, double upper) {
      return function(name, Profile.constant(lower), Profile.constant(upper));
    }

    /** Adds a function whose bounds vary with time, and returns its index. */
    public int function(String name, Profile lower, Profile upper) {
      functions.add(new StatedProblem.Unknown(fresh(name), lower, upper));
      return functions.size() - 1;
    }

    /** Requires terms = value at all times. */
    public Builder equal(String name, Terms terms, Profile value) {
      return during(name, from, to, terms, value, value);
    }

    /** Requires terms >= bound at all times. */
    public Builder atLeast(String name, Terms terms, Profile bound) {
      return during(name, from, to, terms, bound, Profile.constant(Double.POSITIVE_INFINITY));
    }

    /** Requires terms &lt;= bound at all times. */
    public Builder atMost(String name, Terms terms, Profile bound) {
      return during(name, from, to, terms, Profile.constant(Double.NEGATIVE_INFINITY), bound);
    }

    /**
     * Requires lower &lt;= terms &lt;= upper at all times from the first to the last. The terms may
     * read states at given times, but none after the first. Constraints that share a name are parts
     * of one, and have one price.
     */
    public Builder during(
        String name, double first, double last, Terms terms, Profile lower, Profile upper) {
      if (name.isEmpty()) {
        throw new InputException("a constraint needs a name");
      } else if (!(from <= first && first <= last && last <= to)) {
        throw InputException.inConstraint(
            name,
            "it holds from %s to %s, which is not within %s"
                .formatted(Words.number(first), Words.number(last), horizon()));
      }
      List<Reading> readings = checked(name, terms, first, false);
      constraints.add(new StatedProblem.Relation(name, first, last, readings, lower, upper));
      return this;
    }

    /** Requires lower &lt;= terms &lt;= upper once, of integrals and of states at given times. */
    public Builder condition(String name, Terms terms, double lower, double upper) {
      double last = from;
      for (Reading reading : checked(name, terms, to, true)) {
        last = Math.max(last, reading.lastTime(from, to));
      }
      return during(name, last, last, terms, Profile.constant(lower), Profile.constant(upper));
    }

    /** Sets the objective: integrals, and states at given times. */
    public Builder minimize(Terms terms) {
      return objective(Sense.MINIMIZE, terms);
    }

    /** Sets the objective: integrals, and states at given times. */
    public Builder maximize(Terms terms) {
      return objective(Sense.MAXIMIZE, terms);
    }

    /** Sets the objective's constant term. */
    public Builder constant(double value) {
      if (!Double.isFinite(value)) {
        throw new InputException("the objective's constant must be finite, not " + value);
      }
      constant = value;
      return this;
    }

    /**
     * The problem.
     *
     * @throws InputException if it is outside the class. It names the constraint or the function at
     *     fault as its {@link InputException#constraint()}.
     */
    public ContinuousLp build() {
      if (functions.isEmpty()) {
        throw new InputException("the problem has no functions");
      }
      return new ContinuousLp(
          new StatedProblem(
              from,
              to,
              List.copyOf(functions),
              List.copyOf(constraints),
              objective,
              sense,
              constant));
    }

    private Builder objective(Sense direction, Terms terms) {
      objective = checked(StatedProblem.OBJECTIVE, terms, to, true);
      sense = direction;
      return this;
    }

    private List<Reading> checked(String name, Terms terms, double latest, boolean once) {
      List<Reading> readings = terms.readings();
      for (Reading reading : readings) {
        if (reading.function() < 0 || reading.function() >= functions.size()) {
          throw StatedProblem.fault(name, "no function has the index " + reading.function());
        }
        String function = functions.get(reading.function()).name();
        if (!reading.isFinite()) {
          throw StatedProblem.fault(name, "the coefficient of " + function + " is not finite");
        } else if (once && reading instanceof Reading.Current) {
          throw StatedProblem.fault(
              name,
              "it has no time of its own, so " + function + " needs an integral or a given time");
        } else if (reading instanceof Reading.Dated dated
            && !(from <= dated.time() && dated.time() <= latest)) {
          throw StatedProblem.fault(
              name,
              "it reads %s at %s, which is %s"
                  .formatted(
                      function,
                      Words.number(dated.time()),
                      from <= dated.time() && dated.time() <= to
                          ? "after it begins to hold; a constraint may look only back in time"
                          : "not within " + horizon()));
        }
      }
      return readings;
    }

    private String horizon() {
      return "the horizon, from " + Words.number(from) + " to " + Words.number(to);
    }

    private String fresh(String name) {
      if (name.isEmpty() || !names.add(name)) {
        throw new InputException(
            "each function needs a name of its own, but '" + name + "' is empty or taken");
      }
      return name;
    }
  }
}
