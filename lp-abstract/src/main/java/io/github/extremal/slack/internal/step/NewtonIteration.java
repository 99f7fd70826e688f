package io.github.extremal.slack.internal.step;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.internal.geometry.ActiveRows;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.DualMeasure.Atom;
import io.github.extremal.slack.internal.geometry.Evaluation;
import io.github.extremal.slack.internal.geometry.MeasureFit;
import io.github.extremal.theory.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Newton's method on the optimality equations in (x, t, weights): the slack and its slope are zero
 * at each contact t, and the weighted rows add up to the cost.
 *
 * <p>With as many contacts as variables the values alone fix x, and a step is Remez's. With fewer,
 * {@link SlidingStep} gives it.
 */
final class NewtonIteration<Z> {
  private static final int ITERATIONS = 16;

  /** Each search for a missing contact is dear. Beyond so many, a round does better. */
  private static final int EXCHANGES = 6;

  /** Contacts this near, as a share of the index set, are one. */
  private static final double SAME = 1e-6;

  /** After a longer move than this, the contacts go on to their local minima. */
  private static final double TRUSTED = 1e-2;

  /** Below this move, one that does not shrink is the slopes' rounding error. */
  private static final double SMALL = 1e-5;

  /** After a move this small, what is left is of the order of its square. */
  private static final double DONE = 1e-8;

  /** Steps that leave this many times the first violation at the contacts have gone astray. */
  private static final double GROWN = 4;

  private static final String REASON =
      "A finite relaxation, or the warm start, showed which contacts the optimum has, and Newton's method moved them all together until their weights gave the cost (Theorem 7).";

  private final Descent<Z> program;
  private final int equations;

  /** The contacts, the heaviest first. */
  private List<Atom<Z>> nodes = new ArrayList<>();

  private double[] x;
  private Z slack;

  /** A start at a point, with masses that say roughly where the optimum's contacts are. */
  NewtonIteration(Descent<Z> program, double[] start, List<Atom<Z>> masses) {
    this.program = program;
    this.equations = program.equations().size();
    this.x = start;
    this.slack = program.slack(start);
    for (Atom<Z> atom : masses) {
      if (atom.weight() > 0 && !atom.cut().isEquation()) {
        nodes.add(atom);
      }
    }
    nodes.sort((a, b) -> Double.compare(b.weight(), a.weight()));
  }

  /**
   * The move to Newton's point, if that closes the gap once the ratio test has made it feasible.
   */
  static <Z> Optional<Move<Point<Z>>> moveTo(double[] end, Iterate<Z> here) {
    Descent<Z> descent = here.program();

    double[] x = descent.feasibleNear(end);
    return descent.gap().isWellClosed(x) && !Arrays.equals(x, here.x())
        ? Optional.of(Move.to("newton", descent.geometryAt(descent.point(x)), () -> REASON))
        : Optional.empty();
  }

  /**
   * The point at which the equations hold, if the method converges. Its measure is offered.
   *
   * @param placed whether the contacts' places are a better guess than the start's local minima
   */
  Optional<double[]> run(boolean placed) {
    double first = placed && equations + nodes.size() == x.length ? violation() : gather();
    double moved = Double.POSITIVE_INFINITY;
    int exchanges = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Deadline.poll();
      DualBasis<Z> basis = linearise();
      double before =
          iteration == 0 ? Double.NEGATIVE_INFINITY : Vectors.dot(program.costVector(), x);
      double next = basis.isSquare() ? follow(basis) : slide(basis.rows());
      if (!(next < 1)) {
        break;
      }
      if (basis.isSquare() && isLevel()) {
        return offer(basis.masses());
      }
      // Once rounding stops the moves from shrinking, there is no more to gain.
      if (next <= DONE || (moved <= SMALL && next > moved / 2)) {
        DualBasis<Z> last = linearise();
        x = last.meet(x);
        return offer(last.masses());
      }
      if (next > SMALL && basis.isSquare() && basis.isPositive()) {
        // Remez's steps raise the bound until rounding takes over. Slow ones lack a contact.
        if (!(Vectors.dot(program.costVector(), x) > before)) {
          break;
        }
        if (next > moved / 4 && exchanges++ < EXCHANGES) {
          exchange(basis);
        }
      } else if (next > SMALL && (violation() > GROWN * first || (iteration > 2 && next > moved))) {
        break;
      }
      moved = next;
    }
    return Optional.empty();
  }

  /**
   * Takes each atom to its local minimum. Several that lead to one straddle a contact, and their
   * centre of mass is a better guess of it than the minimum of so rough a slack.
   *
   * @return the masses' sum of the violations at the minima
   */
  private double gather() {
    List<Evaluation<Z>> minima = new ArrayList<>();
    List<Evaluation<Z>> places = new ArrayList<>();
    double[] weights = new double[nodes.size()];

    List<Evaluation<Z>> heaviest = new ArrayList<>();
    double violation = 0;
    for (Atom<Z> atom : nodes) {
      Evaluation<Z> minimum = placeOf(atom).descend(slack);
      int i = indexOf(minimum, minima);
      if (i == minima.size()) {
        minima.add(minimum);
        places.add(minimum);
        heaviest.add(placeOf(atom));
      } else {
        // The centre stays on the minimum's own face.
        Evaluation<Z> centre =
            places.get(i).equals(minima.get(i))
                ? minimum.towards(heaviest.get(i), 1)
                : places.get(i);
        places.set(i, centre.towards(placeOf(atom), atom.weight() / (weights[i] + atom.weight())));
      }
      weights[i] += atom.weight();
      violation += Math.abs(atom.weight() * minima.get(i).apply(slack));
    }
    place(places, weights);
    return violation;
  }

  private void place(List<Evaluation<Z>> places, double[] weights) {
    nodes = Atom.on(places.stream().map(program::cut).toList(), weights);
  }

  /** The masses' sum of the slack's violations at the contacts. */
  private double violation() {
    double sum = 0;
    for (Atom<Z> node : nodes) {
      sum += Math.abs(node.weight() * node.cut().slack(x));
    }
    return sum;
  }

  /** Whether the slack is zero at every contact, but for rounding. */
  private boolean isLevel() {
    for (Atom<Z> node : nodes) {
      if (!(node.cut().slack(x) >= -Tolerances.ROUNDING / 4 * node.cut().terms(x))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Puts the contacts at new places, and merges those that meet.
   *
   * @param masses the contacts at their old places, with their new masses
   * @param descend whether each goes on from its new place to the local minimum
   * @return the longest move, as a share of its index set
   */
  private double settle(List<Atom<Z>> masses, List<Evaluation<Z>> from, boolean descend) {
    List<Evaluation<Z>> places = new ArrayList<>();
    double[] weights = new double[masses.size()];
    double moved = 0;
    for (int i = 0; i < weights.length; i++) {
      Evaluation<Z> place = descend ? from.get(i).descend(slack) : from.get(i);
      moved = Math.max(moved, place.distance(placeOf(masses.get(i))));
      int twin = indexOf(place, places);
      weights[twin] += masses.get(i).weight();
      if (twin == places.size()) {
        places.add(place);
      }
    }
    place(places, weights);
    return moved;
  }

  /** The index of the same place among some; their number if it is new. */
  private int indexOf(Evaluation<Z> place, List<Evaluation<Z>> places) {
    int index = 0;
    while (index < places.size() && !(place.distance(places.get(index)) <= SAME)) {
      index++;
    }
    return index;
  }

  private Evaluation<Z> placeOf(Atom<Z> node) {
    return node.cut().evaluation().orElseThrow();
  }

  /** The contacts' rows. Contacts whose rows depend on heavier ones are dropped. */
  private DualBasis<Z> linearise() {
    List<Cut<Z>> cuts = new ArrayList<>();
    nodes.forEach(node -> cuts.add(node.cut()));
    DualBasis<Z> basis = new DualBasis<>(program, cuts);
    if (basis.size() < equations + nodes.size()) {
      nodes.removeIf(node -> !basis.has(node.cut()));
    }
    return basis;
  }

  /** Remez's step: x goes onto the contacts, and they go to their new local minima. */
  private double follow(DualBasis<Z> basis) {
    double[] point = basis.meet(x);
    if (!Double.isFinite(Vectors.norm(point))) {
      return Double.NaN;
    }
    setPoint(point);
    List<Atom<Z>> masses = basis.masses().subList(equations, basis.size());
    List<Evaluation<Z>> places = new ArrayList<>();
    masses.forEach(node -> places.add(placeOf(node)));
    return settle(masses, places, true);
  }

  private void setPoint(double[] point) {
    x = point;
    slack = program.slack(point);
  }

  /**
   * One pivot of the dual simplex method. The deepest violation that is no contact comes in, if it
   * is deeper than that of the contact that the ratio test on the masses would take out.
   */
  private void exchange(DualBasis<Z> basis) {
    List<Evaluation<Z>> places = nodes.stream().map(this::placeOf).toList();
    Optional<Cut<Z>> entering =
        program.within(slack, 0).stream()
            .filter(f -> f instanceof Evaluation<Z> at && indexOf(at, places) == places.size())
            .map(program::cut)
            .min(Comparator.comparingDouble(this::height));
    if (entering.isEmpty() || equations + nodes.size() < basis.size()) {
      return;
    }
    double[] rates = basis.weights(entering.get().a());
    int leaving = -1;
    double step = Double.POSITIVE_INFINITY;
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).weight() < step * rates[equations + i]) {
        step = nodes.get(i).weight() / rates[equations + i];
        leaving = i;
      }
    }
    if (leaving >= 0 && height(entering.get()) < height(nodes.get(leaving).cut())) {
      nodes.set(leaving, new Atom<>(entering.get(), step));
    }
  }

  private double height(Cut<Z> cut) {
    return cut.slack(x) / cut.unit();
  }

  /** A step in which the contacts slide with x. Those whose masses turn negative are dropped. */
  private double slide(ActiveRows<Z> rows) {
    SlidingStep<Z> step = new SlidingStep<>(program, nodes, slack);
    setPoint(step.minimum(rows, rows.meet(x)));
    List<Atom<Z>> masses = Atom.on(rows.cuts(), rows.weights(step.gradient(x)));
    List<Atom<Z>> kept = new ArrayList<>();
    List<Evaluation<Z>> places = new ArrayList<>();
    double moved = 0;
    for (int i = 0; equations + i < masses.size(); i++) {
      Atom<Z> node = masses.get(equations + i);
      Evaluation<Z> place = step.contactAt(i, x);
      moved = Math.max(moved, place.distance(placeOf(node)));
      if (node.weight() >= 0) {
        kept.add(node);
        places.add(place);
      } else {
        // A step that drops a contact has not converged, however short it is.
        moved = Math.max(moved, 2 * SMALL);
      }
    }
    if (moved < 1) {
      settle(kept, places, moved > TRUSTED);
    }
    return moved;
  }

  /** The point, if the masses give a bound, as they are or once they have been refined. */
  private Optional<double[]> offer(List<Atom<Z>> masses) {
    if (!Double.isFinite(Vectors.norm(x))) {
      return Optional.empty();
    }
    masses.subList(equations, masses.size()).forEach(atom -> program.remember(atom.cut()));
    Optional<DualMeasure<Z>> rough = program.gap().offer(masses, x);
    return rough
        .filter(DualMeasure::isExact)
        .or(
            () ->
                program
                    .gap()
                    .offer(MeasureFit.move(program, program.costVector(), masses, slack), x))
        .or(() -> rough)
        .map(measure -> x);
  }
}
