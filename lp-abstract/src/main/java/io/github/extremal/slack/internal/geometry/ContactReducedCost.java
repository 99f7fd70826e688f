package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.Costs;
import io.github.extremal.internal.algebra.NearestPoint;
import io.github.extremal.internal.algebra.NearestPoint.Face;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.DualMeasure.Atom;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.ReducedCost;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The reduced cost, and Lemma 2's test on the point's own contacts.
 *
 * <p>It is positive when masses on the contacts give the cost. Where A-hat is invertible those are
 * the multipliers (Theorem 7). Elsewhere they are fitted, by projecting minus the cost on the cone
 * of the directions that lower no contact. What the fit leaves is a direction of descent, and leads
 * to the witness.
 */
public final class ContactReducedCost<Z> implements ReducedCost<Point<Z>> {

  /**
   * Masses that leave more than this share of the cost are not on contacts that are nearly right.
   */
  private static final double NEARLY = 1e-8;

  /**
   * The share of the gap tolerance that the test may use up. The verifier charges several times it.
   */
  private static final double HARMLESS = 1.0 / 64;

  private final ContactGeometry<Z> here;
  private final SlackProgram<Z> program;
  private final ContactMatrix<Z> matrix;

  private boolean sought;
  private Optional<List<Atom<Z>>> measure = Optional.empty();

  ContactReducedCost(ContactGeometry<Z> here) {
    this.here = here;
    this.program = here.program();
    this.matrix = here.matrix();
  }

  @Override
  public double apply(Point<Z> x) {
    return program.cost(here.project(x));
  }

  @Override
  public boolean isPositive() {
    return measure().isPresent();
  }

  /**
   * Theorem 7's test alone, which needs no fit. At a degenerate point it may miss a positive one.
   */
  public boolean multipliersGiveCost() {
    return givesCost(multipliers());
  }

  /** The masses on the contacts and the equations that give the cost, if there are any. */
  public Optional<List<Atom<Z>>> measure() {
    if (!sought) {
      List<Atom<Z>> masses = multipliers();
      boolean gives = givesCost(masses);
      if (!gives && !matrix.isInvertible()) {
        masses = fittedMasses();
        gives = givesCost(masses);
      }
      measure = gives ? Optional.of(masses) : Optional.of(nudged(masses)).filter(this::givesCost);
      sought = true;
    }
    return measure;
  }

  /**
   * A tangent contact is placed only to the root of the tolerance, and its derivatives' multipliers
   * are zero only to that accuracy. So the atoms may move, as long as the slack stays zero at them.
   */
  private List<Atom<Z>> nudged(List<Atom<Z>> masses) {
    List<Atom<Z>> atoms = DualMeasure.withoutNegative(masses);
    double[] cost = program.costVector();
    double misfit = Vectors.norm(program.frame().row(DualMeasure.residual(cost, atoms)));
    if (!(misfit <= NEARLY * Vectors.norm(program.costInFrame()))) {
      return atoms;
    }
    List<Atom<Z>> moved = MeasureFit.settle(program, cost, atoms, here.x());
    return weightedSlack(moved) - weightedSlack(atoms) <= harmless(atoms) ? moved : atoms;
  }

  private double weightedSlack(List<Atom<Z>> atoms) {
    return atoms.stream().mapToDouble(atom -> atom.weight() * atom.cut().slack(here.x())).sum();
  }

  /** A loss of the bound that leaves the gap tolerance all but whole. */
  private double harmless(List<Atom<Z>> atoms) {
    double terms = 0;
    for (Atom<Z> atom : atoms) {
      terms += Math.abs(atom.weight()) * atom.cut().terms(here.x());
    }
    double size = Math.min(Math.abs(here.cost()), Math.abs(here.cost() + program.constant()));
    return HARMLESS * program.tolerances().gap() * size + 2 * Tolerances.ROUNDING * terms;
  }

  /**
   * A cheaper feasible point y is a witness: it is in the cone, it is xi plus an element of N(A),
   * and its reduced cost is c.y - c.xi. On a curved boundary the direction of descent leaves the
   * cone at once, so it is tilted inwards, by so little that it keeps half its slope.
   */
  @Override
  public Optional<Point<Z>> witness() {
    if (isPositive()) {
      return Optional.empty();
    }
    double[] downhill = program.downhill();
    double[] descent = tangentCone(0).solve(downhill, 1, () -> false);
    NearestPoint<Cut<Z>> raised = tangentCone(-1);
    double[] inward = raised.solve(downhill, 0, () -> false);
    double slope = Vectors.dot(downhill, descent);
    double loss = Math.max(-Vectors.dot(downhill, inward), Math.sqrt(slope) * Vectors.norm(inward));
    double tilt = raised.conflict().isEmpty() && loss > 0 ? slope / (2 * loss) : 0;
    return slope > 0 ? stepAlong(Vectors.combine(1, descent, tilt, inward)) : Optional.empty();
  }

  @Override
  public boolean isDecided() {
    return isPositive() || witness().isPresent();
  }

  private Optional<Point<Z>> stepAlong(double[] u) {
    Costs<Point<Z>> costs = new Costs<>(program, program.tolerances());
    Point<Z> way = program.direction(program.frame().direction(u));
    // Where no direction leads inside, a step may owe its whole length to the tolerance.
    double sharp = program.cone().longestStep(here.point(), way, 0);
    if (!(2 * sharp
        >= program.cone().longestStep(here.point(), way, program.tolerances().contact()))) {
      return Optional.empty();
    }
    Point<Z> end = program.point(costs.along(here.point(), way).variables().toDoubleArray());
    return costs.isCheaper(end, here.point()) && costs.isFeasible(end)
        ? Optional.of(end)
        : Optional.empty();
  }

  /** The multipliers of the value rows and the equations. Those of derivatives are left out. */
  private List<Atom<Z>> multipliers() {
    Map<Cut<Z>, Double> multipliers = matrix.multipliers();
    List<Cut<Z>> rows = valueRows();
    rows.addAll(program.equations());
    List<Atom<Z>> masses = new ArrayList<>();
    rows.forEach(cut -> masses.add(new Atom<>(cut, multipliers.getOrDefault(cut, 0.0))));
    return masses;
  }

  private List<Atom<Z>> fittedMasses() {
    NearestPoint<Cut<Z>> fit = tangentCone(0);
    fit.solve(program.downhill(), 1, () -> Deadline.current().reason().isPresent());
    return program.massesOn(fit);
  }

  /** The directions that keep the equations, and lower each contact by at most the clearance. */
  private NearestPoint<Cut<Z>> tangentCone(double clearance) {
    NearestPoint<Cut<Z>> cone = program.affineSet();
    for (Cut<Z> cut : valueRows()) {
      if (cut.norm() > 0) {
        Face<Cut<Z>> face = new Face<>(cut, cut.normal());
        face.place(clearance, 0);
        cone.add(face);
      }
    }
    return cone;
  }

  /** The rows that are not negative on the cone, and so may carry mass. */
  private List<Cut<Z>> valueRows() {
    List<Cut<Z>> cuts = new ArrayList<>();
    for (Touch<Z> touch : matrix.touches()) {
      boolean allValues = touch.kind() == Touch.Kind.CONTINUUM && program.context().isOnIndexSets();
      for (Functional<Z> functional : allValues ? touch.functionals() : List.of(touch.value())) {
        // A slope across a curve of zeros has either sign on the cone, so it can carry no mass.
        if (matrix.cut(functional).unit() > 0) {
          cuts.add(matrix.cut(functional));
        }
      }
    }
    return cuts;
  }

  /** Whether the positive masses give the cost in every variable. */
  private boolean givesCost(List<Atom<Z>> masses) {
    List<Atom<Z>> atoms = DualMeasure.withoutNegative(masses);
    double[] cost = program.costVector();
    double[] rest = DualMeasure.residual(cost, atoms);
    double[] allowed =
        Vectors.scale(program.tolerances().residual(), DualMeasure.sizes(cost, atoms));
    return Vectors.isWithin(rest, allowed)
        && Vectors.absDot(rest, here.x()) <= harmless(atoms)
        && DualMeasure.of(program, atoms, here.x(), 0).isPresent();
  }
}
