package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Options;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.Cores;
import io.github.extremal.sip.internal.cone.Inequality;
import io.github.extremal.sip.internal.cone.SipStatement;
import io.github.extremal.sip.internal.pool.PoolSolver;
import io.github.extremal.slack.internal.verdict.RowMeasure;
import io.github.extremal.slack.internal.verdict.Statement.Margin;
import io.github.extremal.slack.internal.verdict.Verdict;
import io.github.extremal.slack.internal.verdict.Verifier;
import io.github.extremal.slack.internal.verdict.Verifier.Evidence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts what the rounds have found before the verifier. */
final class SparseEvidence {
  /** The share of the verifier's tolerance that a measure may use up. */
  private static final double SHARE = 1.0 / 8;

  private final SparseModel model;
  private final PoolSolver.Provider solvers;
  private final Tolerances tolerances;
  private final SipStatement statement;
  private final Verifier verifier;

  SparseEvidence(SparseModel model, PoolSolver.Provider solvers, Options options) {
    this.solvers = solvers;
    tolerances = options.tolerances();
    this.model = model;
    statement = model.statement(options.proof());
    verifier = new Verifier(statement, options.tolerances(), model.constant);
  }

  boolean isRay(double[] direction) {
    return verifier.isRay(direction);
  }

  /**
   * Proves a point, and returns the violations that the proof finds, which the searches now see.
   */
  List<SparseCut> missed(double[] x, IntPredicate unlifted) {
    Set<Inequality> withoutRoom = Collections.newSetFromMap(new IdentityHashMap<>());
    IntStream.range(0, model.inequalities.size())
        .filter(unlifted)
        .forEach(k -> withoutRoom.add(model.inequalities.get(k)));
    List<SipStatement.Finding> findings = statement.findingsAt(x, withoutRoom::contains);
    List<SparseCut> missed = new ArrayList<>();
    for (int k = 0; k < findings.size(); k++) {
      Margin margin = findings.get(k).margin();
      if (model.isSemiInfinite(k)
          && findings.get(k).seen() < -2 * SparseModel.UNLIFTED * margin.largestTerms()) {
        missed.add(model.refine(k, margin.at().toDoubleArray()));
      }
    }
    return missed;
  }

  /** The verdict on these points, the best first. */
  Verdict judge(List<SparsePoint> points, Restriction rounds, Optional<String> limit) {
    double[] zero = new double[model.cost.length];
    Optional<RowMeasure> farkas =
        rounds.conflict().map(found -> measure(found, rounds, zero, 4 * Tolerances.ROUNDING));
    Optional<RowMeasure> bounding =
        rounds
            .bounding()
            .filter(any -> !points.isEmpty())
            .map(found -> measure(found, rounds, model.cost, SHARE * tolerances.residual()));
    return verifier.judge(
        new Evidence(
            points.stream().map(point -> Values.of(point.x())).toList(),
            bounding.stream().toList(),
            farkas,
            rounds.ray().map(Values::of),
            List.of(),
            rounds.hasRunAway(),
            limit));
  }

  private RowMeasure measure(
      PoolOptimum optimum, Restriction rounds, double[] target, double tolerance) {
    List<PoolOptimum.Weighted> atoms =
        TailClosure.close(
            model,
            solvers,
            optimum,
            target,
            tolerance,
            () ->
                Stream.of(
                        model.rows, model.spread(variables -> variables.length + 1), rounds.cuts())
                    .flatMap(List::stream)
                    .toList());
    List<Optional<RowMeasure.Mass>> masses =
        Cores.map(
            atoms.size(),
            model.work(),
            k ->
                model
                    .read(atoms.get(k).cut())
                    .map(row -> new RowMeasure.Mass(row, model.massOf(atoms.get(k)))));
    return new RowMeasure(
        masses.stream().flatMap(Optional::stream).toList(),
        optimum.x(),
        !atoms.equals(optimum.atoms()));
  }
}
