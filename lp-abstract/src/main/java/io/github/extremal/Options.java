package io.github.extremal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: each {@code with} method returns a changed copy. */
public final class Options {
  private Rule rule = Rule.AUTO;
  private Tolerances tolerances = Tolerances.DEFAULT;
  private @Nullable Description start;
  private OptionalInt digits = OptionalInt.empty();
  private boolean startMustBeFeasible;
  private List<Contact> warmContacts = List.of();
  private long maxIterations = Long.MAX_VALUE;
  private @Nullable Duration timeLimit;
  private BooleanSupplier cancellation = () -> false;
  private boolean trace;
  private boolean proof = true;
  private List<Listener> listeners = List.of();
  private @Nullable Consumer<Progress> progress;

  private Options() {}

  /** The {@code auto} rule, with the proof, and with no start, limit or trace. */
  public static Options defaults() {
    return new Options();
  }

  /** Chooses the steps. */
  public Options withRule(Rule value) {
    return with(copy -> copy.rule = value);
  }

  /** Sets the tolerances. */
  public Options withTolerances(Tolerances value) {
    return with(copy -> copy.tolerances = value);
  }

  /** Starts from this point. The solve throws {@link InputException} if it is not feasible. */
  public Options withStart(double... variables) {
    return withStart(Description.of(Values.of(variables)));
  }

  /** The same for a point of any class. */
  public Options withStart(Description point) {
    return startingAt(point, true);
  }

  /** Starts from this point if it is feasible. If it is not, phase 1 may begin there. */
  public Options withWarmStart(double... variables) {
    return withWarmStart(Description.of(Values.of(variables)));
  }

  /** The same for a point of any class. */
  public Options withWarmStart(Description point) {
    return startingAt(point, false);
  }

  /**
   * Starts from the point of an earlier result, of this problem or one like it, if it has one. On
   * intervals its contacts are taken over too, which saves more than the point alone.
   */
  public Options withWarmStart(Result earlier) {
    return earlier
        .description()
        .map(point -> withWarmStart(point).with(copy -> copy.warmContacts = earlier.contacts()))
        .orElse(this);
  }

  /** The contacts of the result that the solve starts from; none if it starts from no result. */
  public List<Contact> warmContacts() {
    return warmContacts;
  }

  /** Works and answers in this many significant digits. See {@link Result#digits()}. */
  public Options withDigits(int value) {
    if (value < 1 || value > Digits.MOST) {
      throw new InputException("the digits must be from 1 to " + Digits.MOST + ", not " + value);
    }
    return with(copy -> copy.digits = OptionalInt.of(value));
  }

  /** Stops after this many descent steps. */
  public Options withMaxIterations(long value) {
    if (value < 0) {
      throw new InputException("the iteration limit must not be negative: " + value);
    }
    return with(copy -> copy.maxIterations = value);
  }

  /** Stops after this long. The check of the best point then gets up to 3 seconds more. */
  public Options withTimeLimit(Duration value) {
    if (value.isNegative()) {
      throw new InputException("the time limit must not be negative");
    }
    return with(copy -> copy.timeLimit = value);
  }

  /**
   * Stops once this says true. It is asked often, from any thread of the solve. An interrupt of the
   * thread has the same effect.
   */
  public Options withCancellation(BooleanSupplier value) {
    return with(copy -> copy.cancellation = value);
  }

  /** Whether the result keeps every step. */
  public Options withTrace(boolean value) {
    return with(copy -> copy.trace = value);
  }

  /** Whether to prove that the answer is feasible. A ray is always proved. */
  public Options withProof(boolean value) {
    return with(copy -> copy.proof = value);
  }

  /** Adds a listener. */
  public Options withListener(Listener value) {
    List<Listener> all = Stream.concat(listeners.stream(), Stream.of(value)).toList();
    return with(copy -> copy.listeners = all);
  }

  /** Reports progress a few times a second, at far less cost than a listener. */
  public Options withProgress(Consumer<Progress> value) {
    return with(copy -> copy.progress = value);
  }

  /** The rule. */
  public Rule rule() {
    return rule;
  }

  /** The tolerances. */
  public Tolerances tolerances() {
    return tolerances;
  }

  /** The start or the warm start. */
  public Optional<Values> start() {
    return startPoint().map(Description::variables);
  }

  /** The same point whole, with any measures and functions. */
  public Optional<Description> startPoint() {
    return Optional.ofNullable(start);
  }

  /** The digits asked for; empty if doubles will do. */
  public OptionalInt digits() {
    return digits;
  }

  /** Whether an infeasible start is an error. */
  public boolean startMustBeFeasible() {
    return startMustBeFeasible;
  }

  /** The limit on descent steps. */
  public long maxIterations() {
    return maxIterations;
  }

  /** The limit on time. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** The test for cancellation. */
  public BooleanSupplier cancellation() {
    return cancellation;
  }

  /** Whether the result keeps every step. */
  public boolean trace() {
    return trace;
  }

  /** Whether the answer is to be proved feasible. */
  public boolean proof() {
    return proof;
  }

  /** The listeners. */
  public List<Listener> listeners() {
    return listeners;
  }

  /** The receiver of progress reports. */
  public Optional<Consumer<Progress>> progress() {
    return Optional.ofNullable(progress);
  }

  private Options startingAt(Description point, boolean strict) {
    double[] variables = point.variables().toDoubleArray();
    for (int i = 0; i < variables.length; i++) {
      if (!Double.isFinite(variables[i])) {
        throw new InputException("value " + (i + 1) + " of the start is " + variables[i]);
      }
    }
    Options copy = with(options -> options.start = point);
    copy.startMustBeFeasible = strict;
    copy.warmContacts = List.of();
    return copy;
  }

  private Options with(Consumer<Options> change) {
    Options copy = new Options();
    copy.rule = rule;
    copy.tolerances = tolerances;
    copy.start = start;
    copy.digits = digits;
    copy.startMustBeFeasible = startMustBeFeasible;
    copy.warmContacts = warmContacts;
    copy.maxIterations = maxIterations;
    copy.timeLimit = timeLimit;
    copy.cancellation = cancellation;
    copy.trace = trace;
    copy.proof = proof;
    copy.listeners = listeners;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
