package io.github.extremal.slack.internal.textbook;

import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.ActiveRows;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.step.Iterate;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The paper's x(t), the solution of A-hat(t) x = b-hat(t), along a track. The held rows are
 * factored once, so a trial solves a system only as large as the rows that move.
 */
final class Interpolation<Z> implements DescentPath<Z> {

  private final SlackProgram<Z> program;
  private final double[] start;

  private final Motions.Track<Z> track;
  private final ActiveRows<Z> held;
  private final double[][] free;

  /** The contacts that stay in their places. */
  private final List<Touch<Z>> still = new ArrayList<>();

  /** Where the moving parts come in that list. */
  private int slot;

  private Interpolation(BasicContact<Z> contact, Motions.Shift<Z> shift) {
    Iterate<Z> here = contact.basis.geometry();
    this.program = here.program();
    this.start = here.x();

    this.track = shift.track();
    this.held = new ActiveRows<>(program);
    hold(contact, shift.staying()).stream()
        .filter(contact.basis::isBasic)
        .forEach(row -> held.add(here.matrix().cut(row), 0));
    this.free = held.free();
  }

  /** The step along a track, with the paper's constrained line search. */
  static <Z> Proposal<Z> shift(BasicContact<Z> contact, Motions.Shift<Z> shift) {
    return new Proposal<>(
        shift.kind(),
        contact.largestShare(),
        contact.basis.indexOf(contact.row(shift.row())),
        shift.reason(),
        () ->
            new LineSearch<>(contact.basis.geometry(), new Interpolation<>(contact, shift)).run());
  }

  /** Lists the contacts that stay, and returns the rows that are held at zero. */
  private List<Functional<Z>> hold(BasicContact<Z> contact, List<Integer> staying) {
    int zeros = 0;
    while (zeros < staying.size() && staying.get(zeros) == zeros) {
      zeros++;
    }
    // A contact that leaves a kink lifts the other side of it too.
    List<Touch<Z>> lifted = zeros == 0 ? contact.basis.sidesOf(contact.touch) : List.of();
    List<Functional<Z>> rows = new ArrayList<>();
    for (Touch<Z> other : contact.basis.contacts()) {
      if (other.equals(contact.touch)) {
        rows.addAll(contact.rows(staying));
        if (zeros > 0) {
          still.add(new Touch<>(other.functionals().subList(0, zeros), zeros - 1, other.kind()));
        }
        slot = still.size();
      } else if (lifted.contains(other)) {
        other.functionals().stream().skip(1).forEach(rows::add);
      } else {
        rows.addAll(other.functionals());
        still.add(other);
      }
    }
    return rows;
  }

  @Override
  public double end() {
    return track.end();
  }

  @Override
  public double guess() {
    return track.guess();
  }

  @Override
  public double grain() {
    return track.grain();
  }

  @Override
  public Optional<Trial<Z>> at(double length) {
    List<Motions.Part<Z>> parts = track.at(length);
    List<Touch<Z>> moved = parts.stream().map(Motions.Part::contact).toList();
    List<Cut<Z>> cuts = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      moved.get(i).functionals().stream()
          .skip(heldRows(parts.get(i)))
          .forEach(row -> cuts.add(program.cut(row)));
    }
    RowSpace system = new RowSpace(free.length);
    for (Cut<Z> cut : cuts) {
      double[] row = Vectors.products(free, cut.normal());
      if (!system.add(row, program.tolerances().rank())) {
        return Optional.empty();
      }
    }
    double[] y = held.meet(start);
    double[] misses = cuts.stream().mapToDouble(cut -> -cut.slack(y) / cut.norm()).toArray();
    double[] x = Vectors.combine(1, y, 1, program.frame().direction(solve(system, misses)));
    // The cost of this tangent is -lambda . rates, so its sign is that of the multiplier.
    Z slack = program.slack(x);
    double[] rates =
        parts.stream()
            .flatMapToDouble(part -> Arrays.stream(part.rates().apply(slack)).skip(heldRows(part)))
            .toArray();
    Arrays.setAll(rates, i -> -rates[i] / cuts.get(i).norm());
    List<Touch<Z>> contacts = new ArrayList<>(still);
    contacts.addAll(slot, moved);
    parts.forEach(part -> part.met().ifPresent(met -> contacts.remove(met.touch)));
    return Optional.of(Trial.of(program, length, x, solve(system, rates), contacts))
        .filter(trial -> Double.isFinite(trial.slope()));
  }

  /** How many of a part's rows are those of a contact that it has met, and so are held already. */
  private static <Z> int heldRows(Motions.Part<Z> part) {
    return part.met().map(met -> met.order() + 1).orElse(0);
  }

  private double[] solve(RowSpace system, double[] values) {
    return Vectors.combination(system.solve(values), free);
  }
}
