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
import io.github.extremal.slack.internal.geometry.MeasureFit;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.stage.Attempt;
import io.github.extremal.slack.internal.stage.PhaseOne;
import io.github.extremal.slack.internal.stage.Referee;
import io.github.extremal.slack.internal.stage.State;
import io.github.extremal.slack.internal.verdict.PluginStatement;
import io.github.extremal.slack.internal.verdict.RecordingCone;
import io.github.extremal.slack.internal.verdict.RowMeasure;
import io.github.extremal.slack.internal.verdict.Statement;
import io.github.extremal.slack.internal.verdict.UserRow;
import io.github.extremal.slack.internal.verdict.Verdict;
import io.github.extremal.slack.internal.verdict.Verifier;
import io.github.extremal.slack.internal.verdict.Verifier.Evidence;
import io.github.extremal.theory.Functional;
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

  private final IdentityHashMap<SlackForm<Z>, PluginStatement<Z>> plugins = new IdentityHashMap<>();

  /** The masses behind each reduction. Every later verdict asks for them again. */
  private final IdentityHashMap<PhaseOne<Z>, RowMeasure> zerosOf = new IdentityHashMap<>();

  private final SlackCone<Z> cone;
  private final boolean prove;
  private final Verifier verifier;

  Witnesses(SlackProgram<Z> program, boolean prove) {
    this.cone = program.slackCone();
    this.prove = prove;
    Statement statement =
        program.form() instanceof FunctionForm<Z> form
            ? form.statement(prove)
            : plugin(program.form());
    this.verifier = new Verifier(statement, program.tolerances(), program.constant());
  }

  private PluginStatement<Z> plugin(SlackForm<Z> form) {
    return plugins.computeIfAbsent(
        form, own -> new PluginStatement<>(own, (RecordingCone<Z>) cone, prove));
  }

  @Override
  public boolean isContradiction(SlackProgram<Z> program, List<Atom<Z>> masses, double[] near) {
    return cancelling(program, masses, near).anyMatch(verifier::isContradiction);
  }

  @Override
  public boolean isBound(SlackProgram<Z> program, DualMeasure<Z> measure) {
    double[] near = measure.near().toDoubleArray();
    return asIsThenRefined(program, program.costVector(), measure.atoms(), near)
        .flatMap(atoms -> read(program, atoms, near).stream())
        .anyMatch(own -> verifier.isBound(own, near));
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
            : passing(
                cancelling(end.attempt().program(), end.farkas(), end.near().toDoubleArray()),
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
   * The verdict on a search that ended at a point. A measure that does not close the gap as it is
   * gets a second hearing, refined.
   *
   * @param points the candidates for the answer, the best first
   */
  Verdict judge(
      State.AtPoint<Z> end,
      List<Values> points,
      Optional<DualMeasure<Z>> measure,
      boolean diverging) {
    SlackProgram<Z> program = end.attempt().program();
    List<RowMeasure> zeros = sharedZeros(end.attempt());
    List<RowMeasure> read = new ArrayList<>();
    Supplier<Verdict> hearing =
        () ->
            verifier.judge(
                new Evidence(
                    points, read, Optional.empty(), end.ray(), zeros, diverging, end.limit()));
    measure.flatMap(m -> read(program, m.atoms(), m.near().toDoubleArray())).ifPresent(read::add);
    Verdict verdict = hearing.get();
    if (measure.isEmpty()
        || end.limit().isPresent()
        || verdict.outcome().status() != Status.STALLED
        || verdict.point().isEmpty()) {
      return verdict;
    }
    double[] near = measure.get().near().toDoubleArray();
    read(
            program,
            MeasureFit.refine(program, program.costVector(), measure.get().atoms(), near),
            near)
        .ifPresent(read::add);
    return hearing.get();
  }

  List<RowMeasure> sharedZeros(Attempt<Z> attempt) {
    List<RowMeasure> zeros = new ArrayList<>();
    for (Attempt.Reduction<Z> before : attempt.reductions()) {
      zeros.add(zerosOf.computeIfAbsent(before.search(), search -> sharedZeros(before)));
    }
    return zeros;
  }

  private RowMeasure sharedZeros(Attempt.Reduction<Z> before) {
    PhaseOne<Z> search = before.search();
    return passing(
            cancelling(before.program(), search.masses(), search.point()), verifier::forcesZeros)
        .orElse(new RowMeasure(List.of(), new double[0]));
  }

  /** The first of some measures that passes a test; failing that, the first of all. */
  private static Optional<RowMeasure> passing(
      Stream<RowMeasure> measures, Predicate<RowMeasure> test) {
    List<RowMeasure> tried = new ArrayList<>();
    return measures.peek(tried::add).filter(test).findFirst().or(() -> tried.stream().findFirst());
  }

  /** Masses whose rows should cancel: as they are, and then refined while one of them stays put. */
  private Stream<RowMeasure> cancelling(
      SlackProgram<Z> program, List<Atom<Z>> masses, double[] near) {
    List<Atom<Z>> heavy = MeasureFit.heavy(masses);
    if (heavy.isEmpty()) {
      return Stream.empty();
    }
    // An ordinary row cannot move anyway, so one of those is held if there is any.
    Atom<Z> held =
        Collections.max(
            heavy,
            Comparator.<Atom<Z>, Boolean>comparing(atom -> atom.cut().at().isEmpty())
                .thenComparingDouble(Atom::load));
    double[] target = Vectors.scale(-held.weight(), Arrays.copyOf(held.cut().a(), near.length));
    List<Atom<Z>> rest = new ArrayList<>(heavy);
    rest.remove(held);
    return asIsThenRefined(program, target, rest, near)
        .map(atoms -> Stream.concat(Stream.of(held), atoms.stream()).toList())
        .flatMap(atoms -> read(program, atoms, near).stream());
  }

  /** Some masses, and then their refinement towards a target, which is made only when asked for. */
  private Stream<List<Atom<Z>>> asIsThenRefined(
      SlackProgram<Z> program, double[] target, List<Atom<Z>> masses, double[] near) {
    return Stream.concat(
        Stream.of(masses),
        Stream.of(masses).map(rough -> MeasureFit.refine(program, target, rough, near)));
  }

  /** The masses on rows that are read afresh; empty if one is on no constraint of the problem. */
  private Optional<RowMeasure> read(SlackProgram<Z> program, List<Atom<Z>> atoms, double[] near) {
    Function<Functional<Z>, Optional<UserRow>> reader =
        program.form() instanceof FunctionForm<Z> form ? form::read : plugin(program.form())::read;
    // A plug-in's functions need not be safe on other threads.
    long work =
        program.context().isOnIndexSets() ? (long) ENCLOSURE * atoms.size() * near.length : 0;
    List<Optional<UserRow>> rows =
        Cores.map(
            atoms.size(),
            work,
            i -> {
              Cut<Z> cut = atoms.get(i).cut();
              return cut.isEquation()
                  ? Optional.of(UserRow.of(program.form().equations().get(cut.equationIndex())))
                  : reader.apply(cut.functional().orElseThrow());
            });
    List<RowMeasure.Mass> masses = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      double mass = atoms.get(i).weight() / atoms.get(i).cut().divisor();
      rows.get(i).ifPresent(row -> masses.add(new RowMeasure.Mass(row, mass)));
    }
    return masses.size() < rows.size()
        ? Optional.empty()
        : Optional.of(new RowMeasure(masses, near));
  }
}
