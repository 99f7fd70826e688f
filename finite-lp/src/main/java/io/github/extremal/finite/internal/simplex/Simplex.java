package io.github.extremal.finite.internal.simplex;

import io.github.extremal.Rule;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.model.Units;
import io.github.extremal.finite.internal.simplex.Basis.Standing;
import io.github.extremal.finite.internal.sparse.Factorisation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A point with a simplex basis, which takes one step when it is told to. It is changed in place,
 * and speaks in the user's units.
 */
public final class Simplex {
  /** A start at a bound so many natural units away would drown the other values in rounding. */
  static final double FAR = 1e6;

  private final ScaledForm form;
  private final Basis basis;
  private final Tableau tableau;
  private final FeasibleFace face;
  private final Pivoting pivoting;
  private int free = -1;
  private double freeSign;
  private boolean refining;

  private Simplex(Basis basis, Rule rule) {
    this.basis = basis;
    form = basis.form;
    basis.refactor();
    tableau = new Tableau(basis, rule == Rule.TEXTBOOK);
    face = new FeasibleFace(tableau);
    pivoting = new Pivoting(tableau);
  }

  /**
   * Sets up the first basis. A stage must {@link #begin} before the first step.
   *
   * @param start the values of all quantities, with the variables within their bounds; or null to
   *     begin at a basic solution
   */
  public static Simplex of(
      LpModel model, Units units, Factorisation factors, Rule rule, double @Nullable [] start) {
    ScaledForm form = new ScaledForm(model, units);
    double[] value = new double[form.size];
    int[] head = new int[form.m];
    Arrays.setAll(head, i -> form.n + i);
    Arrays.setAll(value, j -> start != null ? start[j] / units.of(j) : smallerBound(form, j));
    if (start == null && rule == Rule.AUTO) {
      new Crash(form, value, head).run();
    }
    Simplex simplex = new Simplex(new Basis(form, factors, value, head), rule);
    if (start == null && rule == Rule.AUTO) {
      Crash.admitFreeVariables(simplex.basis);
    }
    if (start == null) {
      simplex.polish();
    }
    return simplex;
  }

  /**
   * Sets up a given basis. If it has too few members, slacks fill it.
   *
   * @param sides for each quantity, what {@link #side} gives
   */
  public static Simplex atBasis(LpModel model, Units units, Factorisation factors, byte[] sides) {
    ScaledForm form = new ScaledForm(model, units);
    double[] value = new double[form.size];
    int[] head = new int[form.m];
    int filled = 0;
    for (int j = form.size - 1; j >= 0; j--) {
      double bound = sides[j] > 0 ? form.lower[j] : form.upper[j];
      value[j] = sides[j] != 0 && Double.isFinite(bound) ? bound : smallerBound(form, j);
      if (sides[j] == 0 && filled < form.m) {
        head[filled++] = j;
      }
    }
    for (int j = form.n; filled < form.m; j++) {
      if (sides[j] != 0) {
        head[filled++] = j;
      }
    }
    Simplex simplex = new Simplex(new Basis(form, factors, value, head), Rule.AUTO);
    simplex.polish();
    return simplex;
  }

  /** 0 if a quantity is basic, -1 if it is held at its upper bound, else 1. */
  public int side(int j) {
    return basis.slotOf[j] >= 0 ? 0 : basis.inward[j] < 0 ? -1 : 1;
  }

  /**
   * Seeks a feasible basis by the dual method, before a stage begins.
   *
   * @param cold whether the basis is still the slacks'
   * @return the number of pivots
   */
  public long pivotDually(boolean cold, PivotTolerances precision) {
    long pivots = new DualSimplex(basis, precision).run(cold);
    tableau.weights.reset();
    polish();
    return pivots;
  }

  /** Begins to minimise the sum of the violations if it is seeking, else the cost. */
  public void begin(boolean seeking, PivotTolerances precision) {
    tableau.begin(seeking, precision);
    changed();
  }

  /** From now on, spends the time to carry no rounding error from one point to the next. */
  public void refineEachStep() {
    refining = true;
  }

  public FeasibleFace face() {
    return face;
  }

  public Pivoting pivoting() {
    return pivoting;
  }

  public boolean isSeeking() {
    return tableau.objective.isSeeking();
  }

  /** Whether every quantity is within its bounds, to the tolerance. */
  public boolean isWithinBounds(double tolerance) {
    return Arrays.stream(basis.head).allMatch(j -> basis.violation(j, tolerance) == 0);
  }

  /** Whether phase 1 has no violation left. */
  public boolean isFeasible() {
    return tableau.objective.isFeasible();
  }

  /** Whether rounding error has kept the steps from making progress. */
  public boolean isStuck() {
    return tableau.isStuck();
  }

  /** What phase 1 charges for each of the user's units of a quantity; 0 unless it is violated. */
  public double charge(int j) {
    return tableau.objective.violation(j) / form.units.of(j);
  }

  /** A count that rises whenever those charges change. */
  public long costRevision() {
    return tableau.objective.revision();
  }

  /** The values of all quantities. */
  public double[] values() {
    return form.unscaled(basis.value);
  }

  /** A nonbasic quantity that can move both ways and keep every contact, or -1. */
  public int free() {
    return free;
  }

  /** Whether the cost is constant as the free quantity moves. */
  public boolean isLevel() {
    return !(Math.abs(tableau.pricing.reduced[free]) > tableau.precision.dual());
  }

  /** The way to move the free quantity: downhill, or on the level to the nearer end. */
  public double freeSign() {
    return freeSign;
  }

  /** Moves the free quantity until a bound is reached; false, with no move, if none ever is. */
  public boolean advance(double sign) {
    basis.loadColumn(free);
    RatioTest ratio = tableau.ratio;
    ratio.run(free, sign, sign * tableau.pricing.recompute(free), tableau.precision);
    if (ratio.length == Double.POSITIVE_INFINITY) {
      return false;
    }
    if (ratio.slot >= 0) {
      basis.loadRow(ratio.slot);
    }
    tableau.step(free, sign);
    stepped();
    return true;
  }

  /** Leaves the free quantity where it is, as it moves along a line. */
  public void factorOutLine() {
    basis.stand(free, Standing.LINE);
    changed();
  }

  /** Takes the pivot that {@link Pivoting} has chosen. */
  public void pivot() {
    pivoting.take();
    stepped();
  }

  /** Whether D(xi) is less than X. */
  public boolean isDegenerate() {
    pivoting.forget();
    return face.isDegenerate();
  }

  /** Changes the basis, but not the point, so that its edges span N(A). */
  public void normalise() {
    face.normalise();
    changed();
  }

  /** Computes the basic solution to the last digit, without the ratio test's overshoots. */
  public void polish() {
    tableau.polish();
    pivoting.forget();
  }

  /** The change in all quantities as a nonbasic one moves by a natural unit. */
  public double[] edge(int j, double sign) {
    double[] change = new double[form.size];
    change[j] = sign * form.units.of(j);
    return complete(change);
  }

  /** The change in all quantities that goes with the given changes in the nonbasic ones. */
  public double[] complete(double[] changes) {
    double[] scaled = new double[form.size];
    Arrays.setAll(scaled, j -> face.isBasic(j) ? 0 : changes[j] / form.units.of(j));
    tableau.refinement.complete(scaled, IterativeRefinement.ROUNDS);
    return form.unscaled(scaled);
  }

  /** The basis's multipliers of the rows, for the cost of this stage. */
  public double[] rowMultipliers() {
    double[] y = tableau.refinement.multipliers(tableau.objective.cost, IterativeRefinement.ROUNDS);
    Arrays.setAll(y, i -> y[i] * tableau.objective.price(form.n + i));
    return y;
  }

  /** The basis's multipliers of all quantities, with those below the tolerance cleared. */
  public double[] multipliers() {
    double[] cost = tableau.objective.cost;
    double[] y = tableau.refinement.multipliers(cost, IterativeRefinement.ROUNDS);
    double[] multipliers = new double[form.size];
    for (int j = 0; j < form.size; j++) {
      double reduced = face.isBasic(j) ? 0 : form.columns.shortfall(j, y, cost[j]);
      if (Math.abs(reduced) > tableau.precision.dual()) {
        multipliers[j] = reduced * tableau.objective.price(j);
      }
    }
    return multipliers;
  }

  private void findFree() {
    free = face.firstFree();
    if (free >= 0 && isLevel()) {
      double up = tableau.ratio.lengthToWall(free, 1, tableau.precision);
      freeSign = up <= tableau.ratio.lengthToWall(free, -1, tableau.precision) ? 1 : -1;
    } else if (free >= 0) {
      freeSign = -Math.signum(tableau.pricing.reduced[free]);
    }
  }

  private void stepped() {
    if (refining) {
      tableau.refinement.complete(basis.value, IterativeRefinement.ROUNDS);
    }
    changed();
  }

  private void changed() {
    pivoting.forget();
    findFree();
  }

  /** Where a variable begins: at its smaller bound, or as near zero as it can if that is far. */
  private static double smallerBound(ScaledForm form, int j) {
    double bound =
        Math.abs(form.lower[j]) <= Math.abs(form.upper[j]) ? form.lower[j] : form.upper[j];
    return Math.abs(bound) < FAR ? bound : Math.max(form.lower[j], Math.min(form.upper[j], 0));
  }
}
