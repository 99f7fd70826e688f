package io.github.extremal.finite.internal.warm;

import io.github.extremal.Sense;
import io.github.extremal.finite.internal.model.BoundedItems;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.model.Units;
import io.github.extremal.finite.internal.simplex.PivotTolerances;
import io.github.extremal.finite.internal.simplex.Pivoting;
import io.github.extremal.finite.internal.simplex.Simplex;
import io.github.extremal.finite.internal.sparse.Factorisation;
import io.github.extremal.finite.internal.sparse.ForrestTomlin;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.plugin.Deadline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Minimise c.x with bounds on x and on Ax, as a tool of other solvers: it may be changed between
 * solves, and each solve begins at the last basis. It scales itself. Its answers hold to its
 * tolerance and are not checked, so whoever uses them as evidence must check them.
 */
public final class IncrementalLp {
  /** How a solve ended. */
  public enum Finding {
    OPTIMAL,
    /** The {@link IncrementalLp#duals()} are Farkas's multipliers. */
    INFEASIBLE,
    /** The point is feasible, and there is a {@link IncrementalLp#ray()}. */
    UNBOUNDED,
    /** Rounding error kept the pivots from making progress. */
    STALLED
  }

  /** The side of a variable or a row that is in the basis. */
  public static final int BASIC = 0;

  /** The side of one that is held at its lower bound, or that has no bound and is held at zero. */
  public static final int LOWER = 1;

  /** The side of one that is held at its upper bound. */
  public static final int UPPER = -1;

  /** How often the pivots go on after the exact basic solution proves to violate a bound. */
  private static final int ATTEMPTS = 4;

  /** The end of a run of pivots, on the problem itself or on a correction. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  private record Pass(Simplex simplex, double[] values, double[] duals) {}

  private final BoundedItems variables = new BoundedItems();
  private final BoundedItems rows = new BoundedItems();
  private SparseMatrix entries = new SparseMatrix(0, 0);
  private PivotTolerances precision = PivotTolerances.USUAL;
  private double magnification = 1;
  private double[] typical = {};
  private boolean warm;
  private double[] values = {};
  private double[] duals = {};
  private double[] reducedCosts = {};
  private double[] ray = {};

  private boolean vertex;
  private long pivots;

  /** Adds a variable that is in no row yet, and returns its index. Bounds may be infinite. */
  public int addVariable(double lower, double upper, double cost) {
    return variables.add(lower, upper, cost, LOWER);
  }

  /** Adds a row, and returns its index. Entries of the same variable add up. */
  public int addRow(int[] ofVariables, double[] row, double lower, double upper) {
    for (int k = 0; k < ofVariables.length; k++) {
      entries.add(ofVariables[k], row[k]);
    }
    entries.endLine();
    return rows.add(lower, upper, 0, BASIC);
  }

  /** Drops rows; the others close up, in order. Dropping only basic rows keeps the basis. */
  public void dropRows(BitSet dropped) {
    entries = entries.without(dropped);
    rows.drop(dropped);
  }

  /** The lower bound must not be above the upper. */
  public void setBounds(int variable, double lower, double upper) {
    variables.setBounds(variable, lower, upper);
  }

  public void setRowBounds(int row, double lower, double upper) {
    rows.setBounds(row, lower, upper);
  }

  public void setCost(int variable, double cost) {
    variables.setCost(variable, cost);
  }

  /**
   * How far a bound may be missed, and a reduced cost be wrong, in natural units; at first 1e-9. A
   * smaller primal tolerance is met by iterative refinement, unless the rows conflict by more.
   */
  public void setTolerances(double primal, double dual) {
    precision = new PivotTolerances(Math.max(primal, PivotTolerances.USUAL.primal()), dual);
    magnification = Math.scalb(1.0, Math.getExponent(precision.primal() / primal));
  }

  /** Gives sizes of the first variables to scale by, where tiny bounds would be a poor guide. */
  public void setTypicalSizes(double[] sizes) {
    typical = sizes.clone();
  }

  public int variables() {
    return variables.size();
  }

  public int rows() {
    return rows.size();
  }

  /** {@link #BASIC}, {@link #LOWER} or {@link #UPPER}. */
  public int side(int variable) {
    return variables.side[variable];
  }

  public int rowSide(int row) {
    return rows.side[row];
  }

  /** Proposes a part of the next basis. One that is singular, or of the wrong size, is mended. */
  public void setSide(int variable, int side) {
    variables.side[variable] = (byte) side;
    warm = true;
  }

  public void setRowSide(int row, int side) {
    rows.side[row] = (byte) side;
    warm = true;
  }

  /**
   * Takes dual pivots until the basis is feasible, and then primal ones.
   *
   * @throws Deadline.Passed if time is up, and then keeps the last solve's basis and answers
   */
  public Finding solve() {
    LpModel model = model();
    Units natural = new Units(model, typical);
    byte[] sides = Arrays.copyOf(variables.side, model.size());
    System.arraycopy(rows.side, 0, sides, model.n, model.m);
    Factorisation factors = new ForrestTomlin(model.m);
    Simplex first = Simplex.atBasis(model, natural, factors, sides);
    Finding finding = pivot(first, !warm);
    Pass pass = new Pass(first, first.values(), first.rowMultipliers());
    if (finding == Finding.OPTIMAL) {
      pass = refined(pass, model, natural, factors);
    }
    Simplex simplex = pass.simplex;
    vertex = !simplex.face().holdsLine();
    values = pass.values;
    duals = pass.duals;
    boolean priced = finding != Finding.INFEASIBLE;
    double[] target = priced ? model.cost : new double[model.n];
    reducedCosts = new double[model.n];
    for (int j = 0; j < model.n; j++) {
      setSide(j, simplex.side(j));
      reducedCosts[j] =
          side(j) == BASIC && priced ? 0 : model.columns.shortfall(j, duals, target[j]);
    }
    for (int i = 0; i < model.m; i++) {
      setRowSide(i, simplex.side(model.n + i));
      duals[i] = rowSide(i) == BASIC && priced ? 0 : duals[i];
    }

    return finding;
  }

  /** The variables after the last solve. */
  public double[] x() {
    return Arrays.copyOf(values, reducedCosts.length);
  }

  /** The rows' multipliers y: positive for a lower bound, and negative for an upper. */
  public double[] duals() {
    return duals.clone();
  }

  /** The multipliers of the variables' bounds, signed likewise: c - yA, or -yA if infeasible. */
  public double[] reducedCosts() {
    return reducedCosts.clone();
  }

  /** If unbounded, a direction of x that keeps every bound and lowers the cost. */
  public double[] ray() {
    return Arrays.copyOf(ray, reducedCosts.length);
  }

  /** The natural units in which a solve would now measure the variables. */
  public double[] units() {
    return IntStream.range(0, variables()).mapToDouble(new Units(model(), typical)::of).toArray();
  }

  /** Whether the bounds at which an optimal basis holds its nonbasic quantities fix the point. */
  public boolean isVertex() {
    return vertex;
  }

  /** The pivots of all solves so far. */
  public long pivots() {
    return pivots;
  }

  /** Solves for the magnified correction, if the point misses a bound by more than is asked. */
  private Pass refined(Pass rough, LpModel model, Units natural, Factorisation factors) {
    if (magnification == 1 || rough.simplex.isWithinBounds(precision.primal() / magnification)) {
      return rough;
    }
    byte[] sides = new byte[model.size()];
    for (int j = 0; j < sides.length; j++) {
      sides[j] = (byte) rough.simplex.side(j);
    }
    Simplex finer =
        Simplex.atBasis(magnifiedAt(model, rough.values, magnification), natural, factors, sides);
    if (pivot(finer, false) != Finding.OPTIMAL) {
      return rough;
    }
    double[] sum = finer.values();
    Arrays.setAll(sum, j -> model.clamp(j, rough.values[j] + sum[j] / magnification));
    return new Pass(finer, sum, finer.rowMultipliers());
  }

  /** The problem for the correction to x, magnified (Gleixner, Steffy and Wolter, 2016). */
  private static LpModel magnifiedAt(LpModel model, double[] x, double scale) {
    double[] lower = new double[model.size()];
    double[] upper = new double[model.size()];
    Arrays.setAll(lower, j -> scale * distance(model, j, x, model.lower[j]));
    Arrays.setAll(upper, j -> scale * distance(model, j, x, model.upper[j]));
    return model.with(lower, upper, model.cost);
  }

  private static double distance(LpModel model, int j, double[] x, double bound) {
    if (Double.isInfinite(bound)) {
      return bound;
    }
    return j < model.n ? bound - x[j] : model.rows.shortfall(j - model.n, x, bound);
  }

  private Finding pivot(Simplex simplex, boolean cold) {
    Finding finding = Finding.STALLED;
    for (int attempt = 0; finding == Finding.STALLED && attempt < ATTEMPTS; attempt++) {
      if ((cold && attempt == 0) || !simplex.isWithinBounds(precision.primal())) {
        pivots += simplex.pivotDually(cold && attempt == 0, precision);
      }
      finding = pivotPrimally(simplex);
    }
    return finding;
  }

  private Finding pivotPrimally(Simplex simplex) {
    if (!simplex.isWithinBounds(precision.primal())) {
      simplex.begin(true, precision);
      Finding seeking = descend(simplex);
      if (!simplex.isFeasible()) {
        return seeking == Finding.OPTIMAL ? Finding.INFEASIBLE : Finding.STALLED;
      }
    }
    simplex.begin(false, precision);
    Finding finding = descend(simplex);
    simplex.polish();
    return simplex.isWithinBounds(precision.primal()) ? finding : Finding.STALLED;
  }

  /** Purifies and pivots to the end of the simplex's stage. */
  private Finding descend(Simplex simplex) {
    Pivoting pivot = simplex.pivoting();
    for (; !(simplex.isSeeking() && simplex.isFeasible()); pivots++) {
      Deadline.poll();
      if (simplex.free() >= 0) {
        double sign = simplex.freeSign();
        if (!simplex.advance(sign)) {
          if (!simplex.isLevel()) {
            return unbounded(simplex.edge(simplex.free(), sign));
          }
          simplex.factorOutLine();
        }
      } else if (pivot.entering() < 0) {
        return simplex.isStuck() ? Finding.STALLED : Finding.OPTIMAL;
      } else if (pivot.isEndless()) {
        return unbounded(simplex.edge(pivot.entering(), pivot.sign()));
      } else {
        simplex.pivot();
      }
    }
    return Finding.OPTIMAL;
  }

  private Finding unbounded(double[] edge) {
    ray = edge;
    return Finding.UNBOUNDED;
  }

  private LpModel model() {
    LpModel model = BoundedItems.model(variables, rows, entries, Sense.MINIMIZE);
    for (int j = 0; j < model.size(); j++) {
      if (!(model.lower[j] <= model.upper[j])) {
        throw new IllegalArgumentException(
            "no value lies between " + model.lower[j] + " and " + model.upper[j]);
      }
    }
    return model;
  }
}
