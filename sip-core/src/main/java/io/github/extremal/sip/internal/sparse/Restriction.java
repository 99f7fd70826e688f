package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Run;
import io.github.extremal.sip.internal.pool.PoolSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds ever cheaper feasible points by restriction of the right-hand side (Mitsos, 2011).
 *
 * <p>A round solves the pool with all cuts lifted, and adds the local minima that the solution
 * leaves too low. After a few rounds the solution is feasible, and the lift is lowered. The pool's
 * masses bound the cost whatever the lift is, so the gap is just what the lift costs.
 */
final class Restriction {
  /** The first lift, as a share of the terms, and the most by which each next one is smaller. */
  private static final double SHRINKING = 1e-3;

  /** The least lift but none: what a proof needs. */
  private static final double LEAST = 2 * Tolerances.ROUNDING;

  /**
   * The first box around a pool that does not bound the cost, in units, and how each next grows.
   */
  private static final double GROWTH = 1e3;

  /** Beyond this the data are lost in the rounding of the variables. */
  private static final double WIDEST = 1e12;

  final SparseModel model;
  private final PoolSolver.Provider solvers;
  private final Run run;
  private final Predicate<double[]> isRay;
  private final CutPool pool;
  private @Nullable Centring centring;
  private boolean lifted;

  private double radius = 1;
  private boolean raySought;
  private boolean ended;

  private Convergence progress = new Convergence();

  private @Nullable PoolOptimum bounding;
  private @Nullable PoolOptimum conflict;
  private double @Nullable [] ray;

  Restriction(SparseModel model, PoolSolver.Provider solvers, Run run, Predicate<double[]> isRay) {
    this.model = model;
    this.solvers = solvers;
    this.run = run;
    this.isRay = isRay;
    pool = new CutPool(model, solvers.create(), Lift.none(model, new double[model.cost.length], 1));
    pool.add(model.spread(this::firstCuts));
  }

  /**
   * How many cuts a constraint gets in the first pool. Where bounds hold its variables against the
   * cost, the rounds choose cuts better than chance, so it gets one, inside its set: those at the
   * ends may not show which variables belong together.
   */
  private int firstCuts(int[] variables) {
    boolean held =
        Arrays.stream(variables)
            .allMatch(j -> Double.isFinite(model.cost[j] < 0 ? pool.upper(j) : pool.lower(j)));
    return held ? 1 : 3;
  }

  /** Adds cuts that are known to matter. */
  void add(List<SparseCut> cuts) {
    pool.add(cuts);
    if (centring != null) {
      centring.add(cuts);
    }
  }

  /** The last solve whose masses bound the cost. */
  Optional<PoolOptimum> bounding() {
    return Optional.ofNullable(bounding);
  }

  /** The solve that found the cuts as stated to conflict. */
  Optional<PoolOptimum> conflict() {
    return Optional.ofNullable(conflict);
  }

  OptionalDouble bound() {
    return bounding().stream().mapToDouble(PoolOptimum::bound).findAny();
  }

  List<SparseCut> cuts() {
    return pool.cuts();
  }

  /** Whether the lift had to be given up, so that slacks may have zeros that no point lifts. */
  boolean hasNoRoom() {
    return lifted && pool.lift().share() == 0;
  }

  /** Whether the cost fell all the way beyond the second box. */
  boolean hasRunAway() {
    return radius > GROWTH * GROWTH;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Whether an inequality's slack may have a zero that no point lifts. */
  boolean isUnlifted(int inequality) {
    return !(model.isSearched(inequality) && pool.lift().share() > 0);
  }

  /**
   * Whether a violation within rounding error could be worth more than the gap tolerance. That
   * happens at a tangent zero that all feasible slacks share, where the masses grow without bound.
   */
  boolean isTooSensitive() {
    Lift lift = pool.lift();
    return bounding != null
        && SparseModel.UNLIFTED
                * bounding.weighted(
                    cut ->
                        model.isSearched(cut.source()) && isUnlifted(cut.source())
                            ? lift.terms(cut)
                            : 0)
            > run.options().tolerances().gap() * Vectors.absDot(model.cost, lift.sizes());
  }

  Optional<double[]> ray() {
    return Optional.ofNullable(ray);
  }

  /** Whether a point's cost has met the bound, with room for the verifier's own rounding. */
  boolean isClosedAt(double[] x) {
    if (bounding == null) {
      return false;
    }
    double rounding = 1.5 * LEAST * bounding.weighted(cut -> cut.terms(x, 1));
    return Vectors.dot(model.cost, x) - bounding.bound() <= Math.max(gapAllowedAt(x) / 2, rounding);
  }

  private double gapAllowedAt(double[] x) {
    double cost = Vectors.dot(model.cost, x);
    return run.options().tolerances().gap()
        * Math.min(Math.abs(cost), Math.abs(cost + model.constant));
  }

  /** Goes on after the proof has found violations that the searches missed. */
  void resume(List<SparseCut> missed) {
    add(missed);
    ended = false;
    ray = null;
    raySought = false;
    progress = new Convergence();
  }

  /**
   * Takes rounds until there is a better feasible point.
   *
   * @return empty if the point in hand has met the bound, or the rounds can do no more
   */
  Optional<SparsePoint> improve(Optional<SparsePoint> best) {
    Optional<PoolOptimum> feasible = best.flatMap(SparsePoint::origin);
    while (!ended) {
      feasible.ifPresent(this::afterFeasible);
      PoolOptimum optimum = ended ? null : solvePool(best);
      feasible = Optional.empty();
      if (optimum == null) {
        continue;
      }
      if (best.isPresent() && isClosedAt(best.get().x())) {
        break;
      }
      Optional<SparsePoint> found = separate(optimum, best.isPresent());
      if (found.isPresent() && (best.isEmpty() || found.get().cost() < best.get().cost())) {
        return found;
      }
      feasible = found.flatMap(SparsePoint::origin);
    }
    return Optional.empty();
  }

  /** Solves the pool; if it has no optimum, changes the lift or the box and gives null. */
  private @Nullable PoolOptimum solvePool(Optional<SparsePoint> best) {
    PoolOptimum optimum = pool.solve();
    if (optimum.status() == Status.OPTIMAL && !optimum.boxed()) {
      bounding = optimum;
    }
    run.round(pool.size(), best.stream().mapToDouble(SparsePoint::cost).findAny(), bound());
    if (optimum.status() == Status.OPTIMAL) {
      return optimum;
    }
    if (optimum.status() == Status.UNBOUNDED || optimum.boxed()) {
      widenBox(optimum);
    } else if (optimum.status() == Status.INFEASIBLE) {
      resolveConflict(optimum);
    } else {
      lowerLift(optimum);
    }
    return null;
  }

  /**
   * Farkas's masses bound the mean slack of their cuts from above. If that is negative, no point is
   * feasible. If it is positive, the lift is too large. If it is zero, there can be none.
   */
  private void resolveConflict(PoolOptimum farkas) {
    Lift lift = pool.lift();
    double room = -farkas.bound() / farkas.weighted(lift::terms);
    if (room < -run.options().tolerances().contact() || !(farkas.weighted(pool.lift()::of) > 0)) {
      conflict = farkas;
      ended = true;
    } else if (room > LEAST) {
      lowerLift(farkas);
    } else {
      pool.setLift(lift.at(0, farkas.x(), farkas.units()));
      progress = new Convergence();
    }
  }

  /** Searches the constraints at the pool's point, or at its centre; gives it if it is feasible. */
  private Optional<SparsePoint> separate(PoolOptimum optimum, boolean hasPoint) {
    if (!lifted) {
      lifted = true;
      // Large lifts serve to have a feasible point early, which a start is or is near.
      double first = Math.pow(SHRINKING, run.options().start().isEmpty() ? 1 : hasPoint ? 3 : 2);
      pool.setLift(pool.lift().at(first, optimum.x(), optimum.units()));
    }
    double value = Vectors.dot(model.cost, optimum.x());
    // The cost that may be spent on room is a part of what the lift costs.
    double leeway = optimum.weighted(pool.lift()::of) / 4;
    Optional<double[]> centre = Optional.ofNullable(centring).flatMap(c -> c.below(value + leeway));
    double[] x = pool.withoutNoise(centre.orElse(optimum.x()));
    SparseModel.Separation found = model.separate(x, pool.lift());
    boolean rising = progress.advanceTo(value, leeway / 4);
    if (rising && centring == null) {
      pool.dropIdle(optimum.priced());
    }
    add(found.cuts());

    if (found.violated() == 0) {
      return Optional.of(
          new SparsePoint(x, Vectors.dot(model.cost, x), Optional.of(optimum), centre.isPresent()));
    }
    progress.record(optimum, found);
    if (progress.isWandering() && centring == null) {
      centring =
          new Centring(
              model, pool, solvers.create(), progress.greatestViolation() + pool.lift().share());
    }
    ended = progress.isHopeless();
    return Optional.empty();
  }

  private void afterFeasible(PoolOptimum optimum) {
    if (!optimum.boxed()) {
      lowerLift(optimum);
      return;
    }
    if (!raySought) {
      raySought = true;
      ray = SparseRaySearch.find(model, solvers, pool.cuts(), optimum.units(), isRay).orElse(null);
    }
    widenBox(optimum);

    ended |= ray != null;
  }

  /**
   * Each lift costs some rounds of its own. So where the last did, the next is just what the gap
   * tolerance asks, if that is within two steps. Otherwise it goes lower, where cuts count as
   * contacts and Lemma 1 can be decided.
   */
  private void lowerLift(PoolOptimum last) {
    double share = pool.lift().share();
    double enough =
        last.status() == Status.OPTIMAL && progress.hasRounds()
            ? gapAllowedAt(last.x()) / 4 / last.weighted(pool.lift()::of)
            : 0;
    double next = share * (enough > SHRINKING * SHRINKING ? Math.min(0.5, enough) : SHRINKING);
    ended = share == 0;

    pool.setLift(pool.lift().at(share > LEAST ? Math.max(LEAST, next) : 0, last.x(), last.units()));
    progress = new Convergence();
  }

  private void widenBox(PoolOptimum last) {
    radius *= GROWTH;
    ended = radius > WIDEST;
    pool.setBox(radius, last.units());
    progress = new Convergence();
  }
}
