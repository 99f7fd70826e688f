package io.github.extremal.slack.internal;

import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.internal.Cores;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.DualMeasure.Atom;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.relaxation.MassRefinement;
import io.github.extremal.slack.internal.stage.Attempt;
import io.github.extremal.slack.internal.stage.Referee;
import io.github.extremal.slack.internal.stage.State;
import io.github.extremal.slack.internal.verdict.Evidence;
import io.github.extremal.slack.internal.verdict.PluginStatement;
import io.github.extremal.slack.internal.verdict.RecordingCone;
import io.github.extremal.slack.internal.verdict.RowMeasure;
import io.github.extremal.slack.internal.verdict.Stated;
import io.github.extremal.slack.internal.verdict.UserRow;
import io.github.extremal.slack.internal.verdict.Verdict;
import io.github.extremal.slack.internal.verdict.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Puts what the search has found into the user's own terms, and before the verifier. */
final class Witnesses<Z> implements Referee<Z> {
  /** About how many multiplications it takes to enclose one coefficient. */
  private static final int ENCLOSURE = 64;

  private final Function<SlackForm<Z>, Stated<Z>> readers;
  private final IdentityHashMap<SlackForm<Z>, Stated<Z>> known = new IdentityHashMap<>();
  private final Verifier verifier;

  Witnesses(SlackProgram<Z> program, boolean prove) {
    SlackCone<Z> cone = program.slackCone();
    this.readers =
        form ->
            cone instanceof RecordingCone<Z> recording
                ? new PluginStatement<>(form, recording, prove)
                : stated(form);
    this.verifier =
        new Verifier(
            reader(program.form()).statement(prove), program.tolerances(), program.constant());
  }

  @SuppressWarnings("unchecked") // A form states the functionals of its own slacks.
  private static <Z> Stated<Z> stated(SlackForm<Z> form) {
    return (Stated<Z>) form;
  }

  private Stated<Z> reader(SlackForm<Z> form) {
    return known.computeIfAbsent(form, readers);
  }

  @Override
  public boolean isContradiction(SlackProgram<Z> program, List<Atom<Z>> masses, double[] near) {
    return cancelling(program, masses, near, verifier::isContradiction)
        .filter(verifier::isContradiction)
        .isPresent();
  }

  @Override
  public boolean isRay(double[] direction) {
    return verifier.isRay(direction);
  }

  /** The verdict on a search that found no point. */
  Verdict judge(State.WithoutPoint<Z> end) {
    Optional<RowMeasure> farkas =
        end.farkas().isEmpty()
            ? Optional.empty()
            : cancelling(
                end.attempt().program(),
                end.farkas(),
                end.near().toDoubleArray(),
                verifier::isContradiction);
    List<Values> start = end.attempt().start().stream().toList();
    return verifier.judge(
        new Evidence(
            start,
            List.of(),
            farkas,
            Optional.empty(),
            sharedZeros(end.attempt()),
            false,
            end.limit()));
  }

  /**
   * The verdict on a search that ended at a point. Measures that do not close the gap as they are
   * get further hearings, each time refined.
   *
   * @param points the candidates for the answer, the best first
   */
  Verdict judge(
      State.AtPoint<Z> end, List<Values> points, List<DualMeasure<Z>> measures, boolean diverging) {
    SlackProgram<Z> program = end.attempt().program();
    List<RowMeasure> zeros = sharedZeros(end.attempt());
    List<RowMeasure> read = new ArrayList<>();
    Supplier<Verdict> hearing =
        () ->
            verifier.judge(
                new Evidence(
                    points, read, Optional.empty(), end.ray(), zeros, diverging, end.limit()));
    measures.forEach(m -> read(program, m.atoms(), m.near().toDoubleArray()).ifPresent(read::add));
    Verdict verdict = hearing.get();
    for (DualMeasure<Z> measure : end.limit().isEmpty() ? measures : List.<DualMeasure<Z>>of()) {
      double[] near = measure.near().toDoubleArray();
      for (Supplier<List<Atom<Z>>> refined :
          MassRefinement.of(program, program.costVector(), measure.atoms(), near)) {
        if (verdict.outcome().status() == Status.STALLED && verdict.point().isPresent()) {
          read(program, refined.get(), near).ifPresent(read::add);
          verdict = hearing.get();
        }
      }
    }
    return verdict;
  }

  List<RowMeasure> sharedZeros(Attempt<Z> attempt) {
    return attempt.reductions().stream()
        .map(
            before ->
                cancelling(
                        before.program(),
                        before.search().masses(),
                        before.search().point(),
                        verifier::forcesZeros)
                    .orElse(new RowMeasure(List.of(), new double[0])))
        .toList();
  }

  /**
   * Masses whose rows should cancel. They are refined to pass a test while one of them stays put.
   */
  private Optional<RowMeasure> cancelling(
      SlackProgram<Z> program, List<Atom<Z>> masses, double[] near, Predicate<RowMeasure> test) {
    List<Atom<Z>> rest = new ArrayList<>(MassRefinement.heavy(masses, MassRefinement.NOISE));
    Optional<RowMeasure> plain = read(program, rest, near);
    if (plain.isEmpty() || test.test(plain.get())) {
      return plain;
    }
    // An ordinary row cannot move anyway, so one of those is held if there is any.
    Atom<Z> held =
        Collections.max(
            rest,
            Comparator.<Atom<Z>, Boolean>comparing(atom -> atom.cut().at().isEmpty())
                .thenComparingDouble(Atom::load));
    double[] target = Vectors.scale(-held.weight(), Arrays.copyOf(held.cut().a(), near.length));
    rest.remove(held);
    return MassRefinement.of(program, target, rest, near).stream()
        .flatMap(
            refined ->
                read(program, Stream.concat(Stream.of(held), refined.get().stream()).toList(), near)
                    .stream())
        .filter(test)
        .findFirst()
        .or(() -> plain);
  }

  /** The masses on rows that are read afresh; empty if one is on no constraint of the problem. */
  private Optional<RowMeasure> read(SlackProgram<Z> program, List<Atom<Z>> atoms, double[] near) {
    Stated<Z> reader = reader(program.form());
    // A plug-in's functions need not be safe on other threads.
    long work =
        program.context().trustsSamples() ? (long) ENCLOSURE * atoms.size() * near.length : 0;
    List<Optional<RowMeasure.Mass>> masses =
        Cores.map(
            atoms.size(),
            work,
            i -> {
              Cut<Z> cut = atoms.get(i).cut();
              Optional<UserRow> row =
                  cut.isEquation()
                      ? Optional.of(UserRow.of(program.form().equations().get(cut.equationIndex())))
                      : reader.read(cut.functional().orElseThrow());
              return row.map(
                  own -> new RowMeasure.Mass(own, atoms.get(i).weight() / cut.divisor()));
            });
    return masses.contains(Optional.<RowMeasure.Mass>empty())
        ? Optional.empty()
        : Optional.of(new RowMeasure(masses.stream().map(Optional::orElseThrow).toList(), near));
  }
}
