package io.github.extremal.sip.internal.sparse;

import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.plugin.Deadline;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Takes the user's start on the sparse path. */
final class SparseStart {
  /**
   * A local minimum below this share of its terms is likely to be near a contact of the optimum.
   */
  private static final double NEAR = 1e-2;

  private SparseStart() {}

  /**
   * Seeds the pool with the start's near contacts, and gives the start if it is feasible.
   *
   * @throws InputException if it is not, and the options say that it must be
   */
  static Optional<SparsePoint> take(Values start, Restriction rounds, Options options) {
    SparseModel model = rounds.model;
    double[] x = start.toDoubleArray();
    double tolerance = options.tolerances().contact();
    List<SparseCut> near = Deadline.current().withGrace().during(() -> model.minimaBelow(NEAR, x));
    rounds.add(near);
    Optional<SparseCut> violated =
        Stream.concat(near.stream(), model.rows.stream())
            .filter(cut -> !(margin(model, cut, x) >= -tolerance * cut.terms(x, 1)))
            .min(Comparator.comparingDouble(cut -> margin(model, cut, x)));
    if (violated.isPresent() && options.startMustBeFeasible()) {
      SparseCut cut = violated.get();
      throw InputException.inConstraint(
          model.name(cut.source()),
          "the start is not feasible: the slack is "
              + Words.place(Words.number(cut.slack(x, 1)), model.place(cut)));
    }
    return violated.isPresent() ? Optional.empty() : Optional.of(SparsePoint.given(x, model));
  }

  private static double margin(SparseModel model, SparseCut cut, double[] x) {
    return model.isEquation(cut.source()) ? -Math.abs(cut.slack(x, 1)) : cut.slack(x, 1);
  }
}
