package io.github.extremal;

import io.github.extremal.internal.Journal;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Supplement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a solve found. Immutable.
 *
 * <p>To be provably feasible, an answer may be moved a hair inside the feasible set. The contacts
 * and the verdicts describe the point before that move; the variables, the objective and the
 * feasibility describe it after.
 */
public final class Result {
  private final String problemClass;
  private final List<String> names;
  private final Answer answer;
  private final OptionalDouble objective;
  private final OptionalDouble bound;
  private final long iterations;
  private final Duration time;
  private final List<Step> steps;
  private final Optional<Step> start;
  private final Optional<String> traceNote;

  private final Problem<?> problem;
  private final Supplement<?> supplement;
  private final Optional<Description> description;
  private final Optional<Description> ray;
  private final Optional<Description> startPoint;
  private final List<Optional<Description>> stepPoints;
  private final Optional<Criterion> criterion;
  private final long rounds;
  private final List<Round> tracedRounds;

  <X> Result(Problem<X> problem, Answer answer, Supplement<X> supplement, Journal<X> journal) {
    this.problem = problem;
    this.supplement = supplement;
    this.problemClass = problem.problemClass().name();
    this.names = List.copyOf(problem.variables());
    this.answer = answer;
    OptionalDouble computed;
    if (problem instanceof InfiniteProblem<X> infinite) {
      this.description = supplement.point().map(infinite::describe);
      this.ray = supplement.ray().map(infinite::describe);
      computed = supplement.point().stream().mapToDouble(infinite::objectiveAt).findAny();
    } else {
      this.description =
          supplement
              .digits()
              .map(d -> Description.ofDigits(d.variables()))
              .or(() -> answer.point().map(Description::of));
      this.ray =
          answer.outcome() instanceof Outcome.Unbounded unbounded
              ? Optional.of(Description.of(unbounded.ray()))
              : Optional.empty();
      computed =
          answer
              .point()
              .map(x -> OptionalDouble.of(problem.objective(x.toDoubleArray())))
              .orElse(OptionalDouble.empty());
    }
    this.objective = supplement.objective().isPresent() ? supplement.objective() : computed;
    this.startPoint = journal.startPoint();
    this.stepPoints = journal.stepPoints();
    this.criterion =
        journal.criterion().filter(test -> answer.outcome().status() == Status.OPTIMAL);
    this.rounds = journal.rounds();
    this.tracedRounds = journal.tracedRounds();
    this.bound =
        supplement.bound().isPresent() ? supplement.bound() : journal.inUserSense(answer.bound());
    this.iterations = journal.iterations();
    this.time = journal.elapsed().minus(answer.proofTime());
    this.steps = journal.steps();
    this.start = journal.start();
    this.traceNote = journal.traceNote();
  }

  /** The name of the class that solved the problem. */
  public String problemClass() {
    return problemClass;
  }

  /** How the solve ended, with the evidence. */
  public Outcome outcome() {
    return answer.outcome();
  }

  /** The kind of the outcome. */
  public Status status() {
    return outcome().status();
  }

  /** The best feasible point, in the order of declaration; empty if none was found. */
  public Optional<Values> point() {
    return description.map(Description::variables);
  }

  /** The best feasible point whole, with any measures, functions and digits. */
  public Optional<Description> description() {
    return description;
  }

  /**
   * The same point in its class's own type.
   *
   * @param solved the problem that was solved, which names the type
   */
  @SuppressWarnings({
    "unchecked",
    "ReferenceEquality"
  }) // The supplement came from that very problem.
  public <X> Optional<X> point(InfiniteProblem<X> solved) {
    if (solved != problem) {
      throw new InputException("this is the result of another problem");
    }
    return (Optional<X>) supplement.point();
  }

  /** If the problem is unbounded, a direction in which the point stays feasible and improves. */
  public Optional<Description> ray() {
    return ray;
  }

  /** With {@link Options#withDigits}, the answer in those digits. */
  public Optional<Digits> digits() {
    return supplement.digits();
  }

  /** Where the dual solution, or the evidence of infeasibility, is a set of functions: those. */
  public Optional<Description> dual() {
    return supplement.dual();
  }

  /**
   * Where the class reports them: for each row by name, the rate at which the optimal objective
   * changes with the row's right-hand side.
   */
  public Optional<Map<String, Double>> duals() {
    return supplement.duals();
  }

  /** For an infeasible problem in time, the time by which its constraints conflict. */
  public OptionalDouble conflictTime() {
    return supplement.conflictTime();
  }

  /** Whether the bound is rigorous, and not only checked in floating point. */
  public boolean boundProved() {
    return bound.isPresent() && supplement.boundProved();
  }

  /** For an optimal result, the test that ended the descent, if the driver ended it. */
  public Optional<Criterion> criterion() {
    return criterion;
  }

  /** How many relaxations were solved. */
  public long rounds() {
    return rounds;
  }

  /**
   * The value of one variable.
   *
   * @throws InputException if there is no such variable, or no point
   */
  public double value(String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new InputException("the problem has no variable named " + name);
    }
    return point()
        .orElseThrow(
            () -> new InputException("the solve found no point, so " + name + " has no value"))
        .get(index);
  }

  /** The same point by name; an empty map if there is none. */
  public Map<String, Double> variables() {
    Map<String, Double> byName = new LinkedHashMap<>();
    List<Double> values = point().orElse(Values.of());
    for (int i = 0; i < values.size(); i++) {
      byName.put(names.get(i), values.get(i));
    }
    return Collections.unmodifiableMap(byName);
  }

  /** The objective at the point, in the problem's own sense, with its constant. */
  public OptionalDouble objective() {
    return objective;
  }

  /** The dual bound, in the same terms: no feasible point does better. */
  public OptionalDouble bound() {
    return bound;
  }

  /** The distance between the objective and the bound. */
  public OptionalDouble gap() {
    return objective.isPresent() && bound.isPresent()
        ? OptionalDouble.of(Math.abs(objective.getAsDouble() - bound.getAsDouble()))
        : OptionalDouble.empty();
  }

  /** Where the slack is zero, with the dual masses. */
  public List<Contact> contacts() {
    return answer.contacts();
  }

  /** Lemma 1's verdict; empty if there is no point, or the lemma is undecided. */
  public Optional<Boolean> extreme() {
    return answer.extreme();
  }

  /** Whether D(xi) is less than X; empty unless the point is extreme. */
  public Optional<Boolean> degenerate() {
    return answer.degenerate();
  }

  /** The least slack, and whether it is proved. */
  public Feasibility feasibility() {
    return answer.feasibility();
  }

  /** Sentences that the user should read. The reason for stopping early comes first. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(answer.notes());
    if (outcome() instanceof Outcome.Limit limit) {
      notes.add(0, limit.reason());
    } else if (outcome() instanceof Outcome.Stalled stalled) {
      notes.add(0, stalled.reason());
    }
    traceNote.ifPresent(notes::add);
    return List.copyOf(notes);
  }

  /** The number of descent steps, each with its purification. */
  public long iterations() {
    return iterations;
  }

  /** The time spent solving, without the proof. */
  public Duration time() {
    return time;
  }

  /** The time spent on the proof. */
  public Duration proofTime() {
    return answer.proofTime();
  }

  /** With a trace, the point before the first step, as a step of kind {@code start}. */
  public Optional<Step> start() {
    return start;
  }

  /**
   * With a trace, every step. Past about 200 MB, only some evenly spaced steps and the last two
   * keep their variables and contacts. The others' are empty, and a note says so.
   */
  public List<Step> steps() {
    return steps;
  }

  /** With a trace, the point of {@link #start()} whole. */
  public Optional<Description> startPoint() {
    return startPoint;
  }

  /** With a trace, the point of each step whole; empty for a step that has lost its variables. */
  public List<Optional<Description>> stepPoints() {
    return stepPoints;
  }

  /** With a trace, every round. */
  public List<Round> tracedRounds() {
    return tracedRounds;
  }

  @Override
  public String toString() {
    return status() + (objective.isPresent() ? " " + objective.getAsDouble() : "");
  }
}
