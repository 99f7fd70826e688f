package io.github.extremal.internal;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.Step;
import io.github.extremal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The steps of a solve, in bounded memory. Every step keeps its kind, reason, objective and bound.
 * When the points outgrow the budget, only evenly spaced pairs of steps and the last two keep their
 * variables and contacts: a pair shows one step from both sides.
 */
final class Trace {
  /** In bytes. A solve with thousands of variables and pivots would otherwise take gigabytes. */
  static final long BUDGET = 200L << 20;

  /** About what a contact takes, with its name and its multipliers. */
  private static final int CONTACT_BYTES = 180;

  /** A longer row counts as this long, since steps share such rows. */
  private static final int ROW_ENTRIES = 64;

  private static final int PAIR = 2;

  private final long budget;
  private final List<Step> steps = new ArrayList<>();
  private final List<Optional<Description>> points = new ArrayList<>();
  private long bytes;
  private long stride = PAIR;

  Trace(long budget) {
    this.budget = budget;
  }

  void add(Step step, Description point) {
    steps.add(step);
    points.add(Optional.of(point));
    bytes += bytes(steps.size() - 1);
    int settled = steps.size() - PAIR;
    if (settled > 0) {
      thin(settled - 1);
    }
    while (bytes > budget && stride < steps.size()) {
      stride *= 2;
      for (int i = 0; i < settled; i++) {
        thin(i);
      }
    }
  }

  /** Replaces each step by one with the same point. */
  void relabel(UnaryOperator<Step> label) {
    steps.replaceAll(label);
  }

  int size() {
    return steps.size();
  }

  List<Optional<Description>> points() {
    return List.copyOf(points);
  }

  List<Step> steps() {
    return List.copyOf(steps);
  }

  /** A sentence for the result, if some steps have lost their points. */
  Optional<String> note() {
    long whole =
        stride == PAIR ? steps.size() : points.stream().filter(Optional::isPresent).count();
    return whole == steps.size()
        ? Optional.empty()
        : Optional.of(
            "The trace was too large to keep whole: %s of its %s steps have their variables and contacts."
                .formatted(whole, steps.size()));
  }

  private void thin(int index) {
    Step step = steps.get(index);
    if (index % stride >= PAIR) {
      bytes -= bytes(index);
      points.set(index, Optional.empty());
      steps.set(
          index,
          new Step(
              step.kind(),
              step.reason(),
              step.offending(),
              step.objective(),
              step.bound(),
              Values.of(),
              List.of()));
    }
  }

  private long bytes(int index) {
    Step step = steps.get(index);
    long entries = step.variables().size();
    for (Description point : points.get(index).stream().toList()) {
      entries += point.functions().values().stream().mapToLong(f -> 3L * f.breaks().size()).sum();
    }
    for (Contact contact : step.contacts()) {
      for (Values row : contact.rows()) {
        entries += Math.min(row.size(), ROW_ENTRIES);
      }
    }
    return Double.BYTES * entries + (long) CONTACT_BYTES * step.contacts().size();
  }
}
