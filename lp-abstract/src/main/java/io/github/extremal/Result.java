package io.github.extremal;

import io.github.extremal.internal.Journal;
import io.github.extremal.plugin.Answer;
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

  Result(Problem<?> problem, Answer answer, Journal journal) {
    this.problemClass = problem.problemClass().name();
    this.names = List.copyOf(problem.variables());
    this.answer = answer;
    this.objective =
        answer.point().stream().mapToDouble(x -> problem.objective(x.toDoubleArray())).findAny();
    this.bound = journal.inUserSense(answer.bound());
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
    return answer.point();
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

  @Override
  public String toString() {
    return status() + (objective.isPresent() ? " " + objective.getAsDouble() : "");
  }
}
