package io.github.extremal.laws;

import io.github.extremal.Contact;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.internal.algebra.Vectors;
import java.util.List;

/** {@link Law#EVIDENCE}. */
final class EvidenceCheck<X> extends Check<X> {
  /** The share of its terms by which a measure that is shown may miss the cost. */
  private static final double ACCURACY = 1e-7;

  /** With more variables than this, the cost is not read back one variable at a time. */
  private static final int MANY = 500;

  EvidenceCheck(Bench<X> bench) {
    super(Law.EVIDENCE, bench);
  }

  @Override
  String whyNoCase() {
    return "no solve ended optimal"
        + bench
            .trails
            .get(0)
            .result()
            .flatMap(result -> result.notes().stream().findFirst())
            .map(why -> ". " + why)
            .orElse("");
  }

  @Override
  void examine(Specimen<X> specimen) {}

  @Override
  void run() {
    for (Trail<X> trail : bench.trails) {
      trail
          .result()
          .filter(result -> result.status() == Status.OPTIMAL)
          .ifPresent(result -> check(result, trail.rule()));
    }
  }

  private void check(Result result, String rule) {
    require(
        result.description().isPresent(), () -> "the answer is called optimal, but has no point");
    X optimum = bench.point(result.description().orElseThrow());
    about(optimum, "the optimum under the rule " + rule);
    require(
        program.unmetEquations(optimum).isEmpty()
            && program.cone().contains(optimum, Bench.OUTSIDE),
        () -> "the answer is not feasible");
    require(result.bound().isPresent(), () -> "the answer is called optimal, but has no bound");
    double gap =
        bench.problem.sense().sign()
            * (result.objective().orElseThrow() - result.bound().orElseThrow());
    double margin = OptimalityCheck.CLEAR * bench.costs.margin(optimum);
    require(Math.abs(gap) <= margin, () -> "the answer is called optimal, but its gap is " + gap);
    for (Specimen<X> other : bench.specimens()) {
      double gain = program.cost(optimum) - program.cost(other.point());
      require(
          gain <= margin + OptimalityCheck.CLEAR * bench.costs.margin(other.point()),
          () ->
              "the answer is called optimal, but "
                  + show(other.point())
                  + " is feasible and cheaper by "
                  + gain);
    }
    checkMeasure(((Outcome.Optimal) result.outcome()).measure());
  }

  /** Where the atoms show their rows, those must add up to the cost. */
  private void checkMeasure(List<Contact> atoms) {
    int n = bench.problem.variables().size();
    if (bench.problem instanceof InfiniteProblem<X>
        || n > MANY
        || atoms.isEmpty()
        || atoms.stream().anyMatch(atom -> atom.rows().isEmpty())) {
      return;
    }
    double[] sums = new double[n];
    double[] sizes = new double[n];
    for (Contact atom : atoms) {
      double[] row = atom.rows().get(0).toDoubleArray();
      Vectors.addTo(sums, atom.weight().orElse(0), row);
      Vectors.addSizes(sizes, atom.weight().orElse(0), row);
    }
    for (int j = 0; j < n; j++) {
      double[] unit = new double[n];
      unit[j] = 1;
      double cost = program.cost(program.point(unit)) - program.cost(program.point(new double[n]));
      double sum = sums[j];
      String name = bench.problem.variables().get(j);
      require(
          Math.abs(sum - cost) <= ACCURACY * sizes[j] + Bench.OUTSIDE * Vectors.maxAbs(sizes),
          () ->
              "the rows of the answer's measure add up to "
                  + sum
                  + " for "
                  + name
                  + ", whose cost is "
                  + cost);
    }
  }
}
