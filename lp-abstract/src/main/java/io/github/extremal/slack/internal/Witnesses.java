package io.github.extremal.slack.internal;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.DualMeasure.Atom;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.relaxation.Gap;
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
import java.util.function.Supplier;

/** Puts what the search has found into the user's own terms, and before the verifier. */
final class Witnesses<Z> implements Referee<Z> {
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
    return cancelling(program, masses, near).filter(verifier::isContradiction).isPresent();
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
            : cancelling(end.attempt().program(), end.farkas(), end.near().toDoubleArray());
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
   * The verdict on a search that ended at a point. If the measures do not close the gap as they
   * are, they get a second hearing with their masses refined.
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
    if (verdict.withinTolerance()
        || verdict.point().isEmpty()
        || measures.isEmpty()
        || end.limit().isPresent()) {
      return verdict;
    }
    for (DualMeasure<Z> measure : measures) {
      read(
              program,
              MassRefinement.refine(program.costVector(), measure.atoms()),
              measure.near().toDoubleArray())
          .ifPresent(read::add);
    }
    return hearing.get();
  }

  private List<RowMeasure> sharedZeros(Attempt<Z> attempt) {
    return attempt.reductions().stream()
        .map(
            before ->
                cancelling(before.program(), before.search().masses(), before.search().point())
                    .orElse(new RowMeasure(List.of(), new double[0])))
        .toList();
  }

  /**
   * Masses whose rows should cancel. They are refined to do so while the heaviest stays as it is.
   */
  private Optional<RowMeasure> cancelling(
      SlackProgram<Z> program, List<Atom<Z>> masses, double[] near) {
    List<Atom<Z>> rest = new ArrayList<>(masses);
    Atom<Z> heaviest =
        Collections.max(
            rest, Comparator.comparingDouble(atom -> Math.abs(atom.weight()) * atom.cut().norm()));
    rest.remove(heaviest);
    rest.removeIf(
        atom ->
            Math.abs(atom.weight()) * atom.cut().norm()
                < Gap.ALLOWANCE * Math.abs(heaviest.weight()) * heaviest.cut().norm());
    double[] target =
        Vectors.scale(-heaviest.weight(), Arrays.copyOf(heaviest.cut().a(), near.length));
    List<Atom<Z>> refined = new ArrayList<>(MassRefinement.refine(target, rest));
    refined.add(heaviest);
    refined.sort(
        Comparator.comparingInt(
            atom -> masses.stream().map(Atom::cut).toList().indexOf(atom.cut())));
    return read(program, refined, near);
  }

  /** The masses on rows that are read afresh; empty if one is on no constraint of the problem. */
  private Optional<RowMeasure> read(SlackProgram<Z> program, List<Atom<Z>> atoms, double[] near) {
    List<RowMeasure.Mass> masses = new ArrayList<>();
    for (Atom<Z> atom : atoms) {
      Cut<Z> cut = atom.cut();
      Optional<UserRow> row =
          cut.isEquation()
              ? Optional.of(UserRow.of(program.form().equations().get(cut.equationIndex())))
              : reader(program.form()).read(cut.functional().orElseThrow());
      if (row.isEmpty()) {
        return Optional.empty();
      }
      masses.add(new RowMeasure.Mass(row.get(), atom.weight() / cut.divisor()));
    }
    return Optional.of(new RowMeasure(masses, near));
  }
}
