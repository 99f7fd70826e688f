package io.github.extremal.slack.internal.relaxation;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.NearestPoint;
import io.github.extremal.internal.algebra.NearestPoint.Face;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure.Atom;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The program with only a finite pool of its constraints, solved warm.
 *
 * <p>It finds the point of the pool's polyhedron that is nearest to centre - reach * c / |c|. With
 * a long reach that is the dual simplex method, with three gains: the answer exists even if the
 * pool does not bound the cost, ties go to the optimum nearest the centre, and no pivot is
 * degenerate.
 */
public final class Relaxation<Z> {
  /** The pool is halved when it holds this many cuts for each variable. */
  private static final int CROWDED = 40;

  private final SlackProgram<Z> program;
  private final NearestPoint<Cut<Z>> pool;

  /** New cuts. Putting one in the frame costs as much as a pivot, and the last are never needed. */
  private final List<Cut<Z>> waiting = new ArrayList<>();

  /** A relaxation with the program's equations and no cuts. */
  public Relaxation(SlackProgram<Z> program) {
    this.program = program;
    this.pool = program.affineSet();
  }

  public void add(Cut<Z> cut) {
    waiting.add(cut);
  }

  /** The number of cuts. */
  public int size() {
    return pool.faces().size() + waiting.size();
  }

  /** Whether the last solve took in any cut. */
  public boolean hasPivoted() {
    return pool.pivots() > 0;
  }

  /** The optimum. If the deadline passes, it may violate some cuts. */
  public double[] solve(double[] centre, double reach) {
    return solve(centre, reach, cut -> 0);
  }

  /**
   * The optimum when each cut that a point violates must hold with as much to spare. Where the
   * optimal face has an interior, such reflections end inside it (Motzkin and Schoenberg, 1954).
   */
  public double[] reflect(double[] y, double reach) {
    return solve(y, reach, cut -> cut.isEquation() ? 0 : Math.max(0, -cut.slack(y)));
  }

  private double[] solve(double[] centre, double reach, ToDoubleFunction<Cut<Z>> spare) {
    Z slack = program.slack(centre);
    place(centre, spare, cut -> Tolerances.EPSILON * program.size(slack, cut, centre));
    double[] y = optimum(centre, reach);
    // One round of refinement, in the user's variables, where the slack is judged.
    List<Face<Cut<Z>>> active = pool.active();
    double[] misses = new double[active.size()];
    for (int k = 0; k < misses.length; k++) {
      Cut<Z> cut = active.get(k).label();
      misses[k] = (spare.applyAsDouble(cut) - cut.slack(y)) / cut.norm();
    }
    Vectors.addTo(y, 1, program.frame().direction(pool.span().solve(misses)));
    if (size() > CROWDED * (program.frame().dimension() + CROWDED)) {
      pool.forgetBeyond(
          pool.faces().stream().mapToDouble(pool::distance).sorted().toArray()[size() / 2]);
    }
    return y;
  }

  /** The point nearest to the centre at which every cut has this many units to spare. */
  public double[] nearest(double[] centre, double margin) {

    place(centre, cut -> margin * cut.unit(), cut -> 0);
    return optimum(centre, 0);
  }

  /** The masses on the active cuts that best add up to the cost. Some may be negative. */
  public List<Atom<Z>> fittedMasses() {
    return program.massesOn(pool);
  }

  private void place(
      double[] centre, ToDoubleFunction<Cut<Z>> spare, ToDoubleFunction<Cut<Z>> noise) {
    for (Cut<Z> cut : waiting) {
      if (cut.norm() > 0) {
        pool.add(new Face<>(cut, cut.normal()));
      }
    }
    waiting.clear();
    for (List<Face<Cut<Z>>> faces :
        List.of(pool.active().subList(0, program.equations().size()), pool.faces())) {
      for (Face<Cut<Z>> face : faces) {
        Cut<Z> cut = face.label();

        face.place(
            (cut.slack(centre) - spare.applyAsDouble(cut)) / cut.norm(),
            noise.applyAsDouble(cut) / cut.norm());
      }
    }
  }

  private double[] optimum(double[] centre, double reach) {
    Deadline deadline = Deadline.current();
    double[] shift = pool.solve(program.downhill(), reach, () -> deadline.reason().isPresent());
    return Vectors.combine(1, centre, 1, program.frame().direction(shift));
  }
}
