package io.github.extremal.plugin;

import io.github.extremal.Description;
import io.github.extremal.Digits;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * What a class reports beside its {@link Answer}. {@link io.github.extremal.Result} describes each
 * part. Immutable: each {@code with} method returns a changed copy.
 *
 * @param <X> the points of the space
 */
public final class Supplement<X> {
  private Optional<X> point = Optional.empty();
  private Optional<X> ray = Optional.empty();
  private Optional<Digits> digits = Optional.empty();
  private Optional<Description> dual = Optional.empty();
  private Optional<Map<String, Double>> duals = Optional.empty();
  private OptionalDouble objective = OptionalDouble.empty();
  private OptionalDouble bound = OptionalDouble.empty();
  private OptionalDouble conflictTime = OptionalDouble.empty();
  private boolean boundProved;

  private Supplement() {}

  /** Nothing. */
  public static <X> Supplement<X> none() {
    return new Supplement<>();
  }

  /** With the best feasible point of an {@link io.github.extremal.InfiniteProblem}. */
  public Supplement<X> withPoint(X value) {
    return with(copy -> copy.point = Optional.of(value));
  }

  /** With the direction in which an {@link io.github.extremal.InfiniteProblem} is unbounded. */
  public Supplement<X> withRay(X value) {
    return with(copy -> copy.ray = Optional.of(value));
  }

  /** With the answer in the digits that the user asked for. */
  public Supplement<X> withDigits(Digits value) {
    return with(copy -> copy.digits = Optional.of(value));
  }

  /** With dual functions, by the names of their constraints. */
  public Supplement<X> withDual(Description value) {
    return with(copy -> copy.dual = Optional.of(value));
  }

  /** With the multiplier of each row, by name and in the map's order. */
  public Supplement<X> withDuals(Map<String, Double> value) {
    Map<String, Double> fixed = Collections.unmodifiableMap(new LinkedHashMap<>(value));
    return with(copy -> copy.duals = Optional.of(fixed));
  }

  /** With the objective, where the class has it more exactly than a sum in doubles would. */
  public Supplement<X> withObjective(double value) {
    return with(copy -> copy.objective = OptionalDouble.of(value));
  }

  /** With the bound in the objective's terms, where adding the constant must not round it. */
  public Supplement<X> withBound(double value) {
    return with(copy -> copy.bound = OptionalDouble.of(value));
  }

  /** With the time by which the constraints of an infeasible problem in time conflict. */
  public Supplement<X> withConflictTime(double value) {
    return with(copy -> copy.conflictTime = OptionalDouble.of(value));
  }

  /** With the word on whether the answer's bound is rigorous. */
  public Supplement<X> withBoundProved(boolean value) {
    return with(copy -> copy.boundProved = value);
  }

  /** The point. */
  public Optional<X> point() {
    return point;
  }

  /** The ray. */
  public Optional<X> ray() {
    return ray;
  }

  /** The digits. */
  public Optional<Digits> digits() {
    return digits;
  }

  /** The dual functions. */
  public Optional<Description> dual() {
    return dual;
  }

  /** The rows' multipliers. */
  public Optional<Map<String, Double>> duals() {
    return duals;
  }

  /** The objective. */
  public OptionalDouble objective() {
    return objective;
  }

  /** The bound. */
  public OptionalDouble bound() {
    return bound;
  }

  /** The time of the conflict. */
  public OptionalDouble conflictTime() {
    return conflictTime;
  }

  /** Whether the bound is rigorous. */
  public boolean boundProved() {
    return boundProved;
  }

  private Supplement<X> with(Consumer<Supplement<X>> change) {
    Supplement<X> copy = new Supplement<>();
    copy.point = point;
    copy.ray = ray;
    copy.digits = digits;
    copy.dual = dual;
    copy.duals = duals;
    copy.objective = objective;
    copy.bound = bound;
    copy.conflictTime = conflictTime;
    copy.boundProved = boundProved;
    change.accept(copy);
    return copy;
  }
}
