package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.cone.CompiledProblem;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.precision.ball.Work;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Proves a bound near that of a measure in doubles, by interval arithmetic. It encloses weights
 * whose rows add up to the cost exactly: on the measure's own atoms, or else with each tangent atom
 * parted. Where the optimum is not unique there may be none, and the bound stays unproved.
 */
public final class BoundProof {
  /** The multiplications that a sparse proof may take, for each row and variable of the problem. */
  private static final long WORK_PER_PART = 1_000;

  /** A dense inverse is made up to this size, where it takes seconds, as the solve then does. */
  private static final int LARGEST_DENSE = 1_500;

  /** Up to this size a dense inverse is cheap even if the rows are sparse. */
  private static final int SMALL = 300;

  /** Parting may lower the bound by this share of the objective. */
  private static final double PARTING_LOSS = 1e-12;

  /** A variable's bounds take up its residual if they are within this many times its size, or 1. */
  private static final double NARROW = 1e3;

  private final SipProblem problem;
  private final StatedMeasure measure;
  private final double[] x;
  private final double[] costs;
  private final Range cost;

  /** For each variable, the range that its own bounds allow. */
  private final Range[] ranges;

  private final boolean[] boxed;
  private final Work work;

  /** The sizes of the atoms' terms, summed with their weights. */
  private double terms;

  /** How many entries the atoms' rows have. */
  private long entries;

  private boolean refuted;

  private BoundProof(
      SipProblem problem, List<Contact> atoms, double[] x, double[] costs, double constant) {
    this.problem = problem;
    this.x = x;
    this.costs = costs;
    measure = new StatedMeasure(problem, atoms, x);
    work =
        new Work(WORK_PER_PART * (problem.constraints().size() + problem.rows().size() + x.length));
    EnclosedSum sum = new EnclosedSum();
    sum.add(constant, Range.ONE);
    for (int j = 0; j < x.length; j++) {
      sum.add(costs[j], Range.of(x[j]));
    }
    cost = sum.total();
    for (EnclosedMass atom : measure.atoms()) {
      terms += Math.abs(atom.weight()) * atom.row().terms(x);
      entries += atom.row().support().length;
    }
    ranges = new Range[x.length];
    boxed = new boolean[x.length];
    readBounds();
  }

  /** Prepares the proof for an optimal point and its measure. */
  public BoundProof(SipProblem problem, List<Contact> measure, double[] x) {
    this(
        problem,
        measure,
        x,
        CompiledProblem.of(problem).cost(),
        problem.sense().sign() * problem.constant());
  }

  /** Whether Farkas's masses are proved to be right: with a cost of zero, the bound is positive. */
  public static boolean showsConflict(SipProblem problem, List<Contact> measure) {
    double[] zero = new double[problem.variables().size()];
    BoundProof proof = new BoundProof(problem, measure, zero, zero, 0);
    return proof.above(Double.MIN_NORMAL, PARTING_LOSS * proof.terms).isPresent();
  }

  private void readBounds() {
    Arrays.fill(ranges, Range.WHOLE);
    for (SipProblem.Row row : problem.rows()) {
      int[] support = row.coefficients().support();
      if (support.length == 1) {
        int j = support[0];
        Range allowed =
            new Range(row.lower(), row.upper()).dividedBy(Range.of(row.coefficients().get(j)));
        ranges[j] = ranges[j].clampedTo(allowed);
        boxed[j] = ranges[j].isBounded() && ranges[j].radius() <= NARROW * (1 + Math.abs(x[j]));
      }
    }
  }

  /** The point's cost, with its constant. */
  public Range cost() {
    return cost;
  }

  /** Whether the last proof failed because the cost falls along what may be a ray. */
  public boolean isRefuted() {
    return refuted;
  }

  /**
   * A bound on the cost with its constant; empty if no proof came near enough.
   *
   * @param gap by how much the bound may be below the point's cost, beside rounding error
   */
  public OptionalDouble prove(double gap) {
    double rounding = Double.isFinite(terms) ? Tolerances.ROUNDING * terms : 0;
    return above(
        cost.lo() - Math.max(gap, rounding), Math.min(gap / 4, PARTING_LOSS * cost.magnitude()));
  }

  private OptionalDouble above(double floor, double loss) {
    double bound = boundOf(measure.atoms());
    if (!(bound >= floor)) {
      List<EnclosedMass> parted = measure.parted(loss);
      bound = parted.size() > measure.atoms().size() ? boundOf(parted) : bound;
    }
    return bound >= floor ? OptionalDouble.of(bound) : OptionalDouble.empty();
  }

  /**
   * Minus infinity if there is none. For exact weights, x costs more than the bound by the sum of
   * weight times slack, whose terms are tiny, so the weights' errors hardly count. What the rows
   * leave of a boxed variable's cost counts at its worst.
   */
  private double boundOf(List<EnclosedMass> atoms) {
    Correction correction = new Correction(costs, atoms, boxed);
    Correction.End end = enclose(correction);
    refuted = end == Correction.End.OUT_OF_SPAN;
    if (end != Correction.End.ENCLOSED) {
      return Double.NEGATIVE_INFINITY;
    }
    Range[] left = new Range[x.length];
    Arrays.setAll(left, j -> Range.of(costs[j]));
    Range excess = Range.ZERO;
    for (int i = 0; i < atoms.size(); i++) {
      EnclosedRow row = atoms.get(i).row();
      Range weight = correction.weight(i);
      if (!row.equality() && !(weight.lo() >= 0)) {
        return Double.NEGATIVE_INFINITY;
      }
      excess = excess.plus(weight.times(row.slack(x)));
      for (int k = 0; k < row.support().length; k++) {
        int j = row.support()[k];
        left[j] = boxed[j] ? left[j].minus(weight.times(row.entries()[k])) : left[j];
      }
    }
    for (int j = 0; j < x.length; j++) {
      excess = boxed[j] ? excess.plus(left[j].times(Range.of(x[j]).minus(ranges[j]))) : excess;
    }
    return cost.minus(excess).lo();
  }

  private Correction.End enclose(Correction correction) {
    int n = correction.size();
    if (n <= SMALL || (n <= LARGEST_DENSE && entries >= (long) n * SMALL / 4)) {
      return correction.dense(measure::mayBeRay);
    }
    try {
      return correction.sparse(work);
    } catch (Work.Exhausted tooDear) {
      return Correction.End.UNDECIDED;
    }
  }
}
