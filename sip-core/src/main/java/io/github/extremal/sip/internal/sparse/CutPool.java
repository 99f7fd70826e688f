package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.internal.pool.PoolSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The ordinary rows and finitely many cuts, lifted, as a finite LP with the problem's own cost. */
final class CutPool {
  /**
   * The LP may miss a bound by this share of the lift. The least terms are far below the typical.
   */
  private static final double ACCURACY = 1e-6;

  /** A cut is dropped when it has been out of the basis for so many solves. */
  private static final int IDLE = 2;

  /** The most units by which the variables may have to move to meet a cut. */
  private static final double DATA_RANGE = 1e3;

  private static final class Member {
    final SparseCut cut;
    int idle;

    Member(SparseCut cut) {
      this.cut = cut;
    }
  }

  final VariableBounds bounds;
  private final SparseModel model;
  private final PoolSolver lp;
  private final List<Member> members = new ArrayList<>();
  private Lift lift;
  private double[] box;

  /** The units of the first solve, before any lift could pass for a typical right-hand side. */
  double[] units = {};

  CutPool(SparseModel model, PoolSolver lp, Lift lift) {
    this.model = model;
    this.lp = lp;
    this.lift = lift;
    bounds = new VariableBounds(model, lift.t());
    box = new double[model.cost.length];
    Arrays.fill(box, Double.POSITIVE_INFINITY);
    for (int j = 0; j < box.length; j++) {
      lp.addVariable(bounds.lower[j], bounds.upper[j], model.cost[j]);
    }
    add(bounds.otherRows);
  }

  Lift lift() {
    return lift;
  }

  List<SparseCut> cuts() {
    return members.stream().map(member -> member.cut).toList();
  }

  int size() {
    return members.size();
  }

  void add(List<SparseCut> cuts) {
    for (SparseCut cut : cuts) {
      members.add(new Member(cut));
      lp.addRow(cut.variables(), cut.entries(), least(cut), most(cut));
    }
  }

  void setLift(Lift next) {
    lift = next;
    for (int i = 0; i < members.size(); i++) {
      lp.setRowBounds(i, least(members.get(i).cut), most(members.get(i).cut));
    }
  }

  /** Gives the variables that have no bound one at so many units, which may be infinitely many. */
  void setBox(double radius, double[] sizes) {
    units = sizes;
    box = Vectors.scale(radius, units);
    for (int j = 0; j < box.length; j++) {
      lp.setBounds(j, lower(j), upper(j));
    }
  }

  double lower(int j) {
    return Double.isFinite(bounds.lower[j])
        ? bounds.lower[j]
        : Math.min(0, bounds.upper[j]) - box[j];
  }

  double upper(int j) {
    return Double.isFinite(bounds.upper[j])
        ? bounds.upper[j]
        : Math.max(0, bounds.lower[j]) + box[j];
  }

  /** The least value of a cut's left side, with its lift. */
  double least(SparseCut cut) {
    return lift.t() * cut.b() + lift.of(cut);
  }

  double most(SparseCut cut) {
    return model.isEquation(cut.source()) ? lift.t() * cut.b() : Double.POSITIVE_INFINITY;
  }

  /** The tolerance for an LP of these cuts. Below rounding error, a correction would be lost. */
  double tolerance() {
    return Math.max(Tolerances.EPSILON / 2, ACCURACY * lift.share());
  }

  /**
   * A point with zeros for the entries that are rounding error. Where all of a constraint's terms
   * should vanish, they would be a violation as large as those terms.
   */
  double[] withoutNoise(double[] x) {
    double[] clean = new double[x.length];
    Arrays.setAll(
        clean,
        j ->
            Math.abs(x[j]) > Tolerances.ROUNDING * units[j]
                    || lift.share() > 0
                    || x[j] == lower(j)
                    || x[j] == upper(j)
                ? x[j]
                : 0);
    return clean;
  }

  /**
   * Drops the cuts that have long been out of the basis, which leaves the optimum where it is. A
   * variable that is not priced has only its cuts to keep it from swinging wide, so those stay.
   */
  void dropIdle(BitSet priced) {
    BitSet dropped = new BitSet();
    List<Member> before = List.copyOf(members);
    members.clear();
    for (int i = 0; i < before.size(); i++) {
      Member member = before.get(i);
      if (i >= bounds.otherRows.size() && member.idle >= IDLE && member.cut.isAmong(priced)) {
        dropped.set(i);
      } else {
        members.add(member);
      }
    }
    lp.dropRows(dropped);
  }

  /** Data that die away have a tiny typical size, which says nothing of the variables'. */
  private double[] atLeastForData(double[] natural) {
    double needed =
        cuts().stream()
            .filter(cut -> model.isSearched(cut.source()) && cut.terms(natural, 0) > 0)
            .mapToDouble(cut -> Math.abs(cut.b()) / cut.terms(natural, 0))
            .max()
            .orElse(0);
    return Vectors.scale(Math.max(1, needed / DATA_RANGE), natural);
  }

  PoolOptimum solve() {
    units = units.length == 0 ? atLeastForData(lp.units()) : units;
    PoolSolver.Solution solution = lp.solve(tolerance(), units);
    List<PoolOptimum.Weighted> atoms = new ArrayList<>();
    List<SparseCut> basis = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      double mass = solution.duals()[i];
      if (mass > 0 || (mass < 0 && model.isEquation(member.cut.source()))) {
        atoms.add(new PoolOptimum.Weighted(member.cut, mass));
      }
      member.idle = solution.held().get(i) ? 0 : member.idle + 1;
      if (solution.held().get(i)) {
        basis.add(member.cut);
      }
    }
    boolean boxed = false;
    boolean vertex = solution.vertex();
    for (int j = 0; j < box.length; j++) {
      double rate = solution.reducedCosts()[j];
      double x = solution.x()[j];
      Optional<SparseCut> row = rate == 0 ? Optional.empty() : bounds.row(j, rate);
      row.ifPresent(cut -> atoms.add(new PoolOptimum.Weighted(cut, rate / cut.entries()[0])));
      boolean onBox =
          (x <= lower(j) && x > bounds.lower[j]) || (x >= upper(j) && x < bounds.upper[j]);
      boxed |= onBox && rate != 0 && row.isEmpty();
      vertex &= !onBox;
    }

    return new PoolOptimum(
        solution.status(),
        lift.share(),
        solution.x(),
        units,
        atoms,
        boxed,
        vertex ? Optional.of(basis) : Optional.empty());
  }
}
