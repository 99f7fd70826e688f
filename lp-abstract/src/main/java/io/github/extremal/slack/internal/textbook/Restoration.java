package io.github.extremal.slack.internal.textbook;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.ActiveRows;
import io.github.extremal.slack.internal.geometry.Evaluation;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.step.Iterate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The path of a projected-gradient step: a move in the tangent space, then Newton's method at right
 * angles to it, until each kept contact's local minimum is zero again.
 */
final class Restoration<Z> implements DescentPath<Z> {
  /** Newton's method converges quadratically. If it needs more, the trial is too far away. */
  private static final int ITERATIONS = 10;

  /** A restored point, from which those beyond it are predicted. */
  private record Foothold<Z>(Values x, Values tangent, List<Evaluation<Z>> contacts) {}

  private final SlackProgram<Z> program;
  private final double[][] tangentSpace;
  private final double[] direction;
  private final double guess;
  private final double grain;
  private final NavigableMap<Double, Foothold<Z>> footholds = new TreeMap<>();

  /**
   * A path.
   *
   * @param tangentSpace an orthonormal basis of the directions that keep the contacts' value rows
   * @param direction one of those directions, of unit length in the frame
   */
  Restoration(
      Iterate<Z> here,
      List<Evaluation<Z>> contacts,
      double[][] tangentSpace,
      double[] direction,
      double guess) {
    this.program = here.program();
    this.tangentSpace = tangentSpace;
    this.direction = direction;
    this.guess = guess;
    this.grain = Tolerances.EPSILON * program.frame().length(here.x());
    footholds.put(0.0, new Foothold<>(Values.of(here.x()), Values.of(direction), contacts));
  }

  @Override
  public double end() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double guess() {
    return guess;
  }

  @Override
  public double grain() {
    return grain;
  }

  @Override
  public Optional<Trial<Z>> at(double length) {
    Map.Entry<Double, Foothold<Z>> last = Objects.requireNonNull(footholds.floorEntry(length));
    double[] way = program.frame().direction(last.getValue().tangent().toDoubleArray());
    double[] x =
        Vectors.combine(1, last.getValue().x().toDoubleArray(), length - last.getKey(), way);
    List<Evaluation<Z>> contacts = last.getValue().contacts();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Z slack = program.slack(x);
      contacts = contacts.stream().map(place -> place.descend(slack)).toList();
      double miss = contacts.stream().mapToDouble(place -> miss(place, slack)).max().orElse(0);
      Optional<ActiveRows<Z>> rows = linearise(contacts);
      if (rows.isEmpty()) {
        break;
      }
      x = rows.get().meet(x);
      if (miss <= 1) {
        return Optional.of(trial(length, x, rows.get().space(), contacts));
      }
    }
    return Optional.empty();
  }

  /** The distance of a local minimum from zero, in units of its rounding error. */
  private double miss(Evaluation<Z> place, Z slack) {
    double value = Math.abs(place.apply(slack));
    return value == 0 ? 0 : value / (Tolerances.ROUNDING * place.size(slack));
  }

  /** The value rows, then the tangent space; empty if two contacts have run together. */
  private Optional<ActiveRows<Z>> linearise(List<Evaluation<Z>> contacts) {
    ActiveRows<Z> rows = new ActiveRows<>(program);
    double tolerance = program.tolerances().rank();
    return contacts.stream().allMatch(place -> rows.add(program.cut(place), tolerance))
            && Arrays.stream(tangentSpace).allMatch(v -> rows.space().add(v, tolerance))
        ? Optional.of(rows)
        : Optional.empty();
  }

  private Trial<Z> trial(double length, double[] x, RowSpace space, List<Evaluation<Z>> contacts) {
    double[] rates = new double[space.rank()];
    for (int i = 0; i < tangentSpace.length; i++) {
      rates[rates.length - tangentSpace.length + i] = Vectors.dot(tangentSpace[i], direction);
    }
    double[] tangent = space.solve(rates);
    footholds.put(length, new Foothold<>(Values.of(x), Values.of(tangent), contacts));
    // Their orders may change on the way, so they are found only where the search stops.
    List<Touch<Z>> bare =
        contacts.stream().map(p -> new Touch<Z>(List.of(p), 0, Touch.Kind.UNCERTAIN)).toList();
    return Trial.of(program, length, x, tangent, bare);
  }
}
