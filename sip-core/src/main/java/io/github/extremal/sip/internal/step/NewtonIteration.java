package io.github.extremal.sip.internal.step;

import io.github.extremal.internal.algebra.DenseLu;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.MeasureFit;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.step.Descent;
import io.github.extremal.slack.internal.step.RelaxedOptimum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * Newton's method on the optimality equations in (x, t, weights): the slack and its slope are zero
 * at each contact t, and the weighted rows add up to the cost.
 *
 * <p>With the slopes taken along G, which is orthonormal in the Hessian, a step dx moves a contact
 * by -G (slope + C dx), where C is its derivative rows. So dx minimises c.dx + sum of w |slope + C
 * dx|^2 / 2 subject to the value rows.
 */
final class NewtonIteration {
  private static final int ITERATIONS = 12;

  /** Contacts this near, as a share of the index set, are one. */
  private static final double SAME = 1e-6;

  /** Below this move the slope's rounding error matters, and only Newton's own step is trusted. */
  private static final double SMALL = 1e-5;

  /** After a move this small, what is left is of the order of its square. */
  private static final double DONE = 1e-8;

  /** The curvature added in every direction, relative to the total. It serves flat optima. */
  private static final double DAMPING = 1e-11;

  /** A derivative row within this many times its own error of the others adds no curvature. */
  private static final double FLAT = 64;

  /** Up to this many variables, the rows are as quickly orthogonalised as factorised. */
  private static final int SMALLEST_LU = 12;

  /** A contact with its weight, and its rows at the present iterate. */
  private static final class Node {
    PointEvaluation probe;
    double weight;
    List<Derivative> tangents = List.of();
    List<Cut<Slack>> slopes = List.of();

    Node(PointEvaluation probe, double weight) {
      this.probe = probe;
      this.weight = weight;
    }
  }

  private final Descent<Slack> program;
  private final List<Node> nodes = new ArrayList<>();
  private double[] x;
  private Slack slack;

  NewtonIteration(Descent<Slack> program, RelaxedOptimum<Slack> start) {
    this.program = program;
    this.x = start.point().toDoubleArray();
    this.slack = start.slack();
    for (DualMeasure.Atom<Slack> atom : start.masses()) {
      if (atom.weight() > 0 && !atom.cut().isEquation()) {
        nodes.add(
            new Node(PointEvaluation.of(atom.cut().functional().orElseThrow()), atom.weight()));
      }
    }
    nodes.sort(Comparator.comparingDouble(node -> -node.weight));
  }

  /** The point at which the equations hold, if the method converges. Its measure is offered. */
  Optional<double[]> run() {
    double moved = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Deadline.poll();
      if (moved > SMALL) {
        settle();
      }
      if (moved <= DONE) {
        return finish();
      }
      double next = isSquare() ? exchange() : step();
      if (!(next < 1)
          || (next > SMALL
              && (isSquare()
                  ? iteration > 1 && next > moved / 2
                  : iteration > 2 && next > moved))) {
        break;
      }
      // Once rounding stops the moves from shrinking, there is no more to gain.
      moved = moved <= SMALL && next > moved / 2 ? 0 : next;
    }
    return Optional.empty();
  }

  /** Takes each contact to its local minimum, and merges those that meet. */
  private void settle() {
    List<Node> distinct = new ArrayList<>();
    for (Node node : nodes) {
      SlackFunction z = node.probe.curveOf(slack);
      node.probe = node.probe.movedTo(z.search().descend(z, node.probe.site()));
      Node twin = null;
      for (Node other : distinct) {
        if (other.probe.block() == node.probe.block()
            && z.search().distance(other.probe.site(), node.probe.site()) <= SAME) {
          twin = other;
        }
      }
      if (twin == null) {
        distinct.add(node);
      } else {
        twin.weight += node.weight;
      }
    }
    nodes.retainAll(new HashSet<>(distinct));
  }

  /** Adds the value rows, and drops contacts whose rows depend on heavier ones. */
  private List<Cut<Slack>> linearise(RowSpace rows) {
    List<Cut<Slack>> cuts = new ArrayList<>(program.equations());
    for (Iterator<Node> all = nodes.iterator(); all.hasNext(); ) {
      Cut<Slack> cut = program.cut(all.next().probe);
      if (rows.add(cut.normal(), program.tolerances().rank())) {
        cuts.add(cut);
      } else {
        all.remove();
      }
    }
    return cuts;
  }

  /** Whether there are as many contacts and equations as variables. */
  private boolean isSquare() {
    return nodes.size() + program.equations().size() == x.length
        && x.length == program.frame().dimension()
        && x.length > SMALLEST_LU;
  }

  /** One step. Returns the longest move of a contact, as a share of its index set. */
  private double step() {
    RowSpace rows = program.equationSpace();
    List<Cut<Slack>> cuts = linearise(rows);
    if (rows.nullity() == 0) {
      return follow(program.frame().direction(rows.solve(misses(cuts))));
    }
    for (Node node : nodes) {
      SlackFunction z = node.probe.curveOf(slack);
      node.tangents = z.search().tangents(z, node.probe.site());
      node.slopes = node.tangents.stream().map(d -> program.cut(node.probe.derivative(d))).toList();
    }
    double[] onto = program.frame().direction(rows.solve(misses(cuts)));
    double[] y = Vectors.combine(1, x, 1, onto);
    Vectors.addTo(y, 1, program.frame().direction(alongNullSpace(rows, gradient(y))));
    reweigh(rows, cuts, gradient(y));
    x = y;
    slack = program.slack(x);
    double moved = 0;
    for (Node node : nodes) {
      Site site = node.probe.site();
      double[] displacement = new double[site.at().length];
      for (int i = 0; i < node.slopes.size(); i++) {
        Vectors.addTo(displacement, -node.slopes.get(i).slack(x), node.tangents.get(i).direction());
      }
      moved = Math.max(moved, move(node, search(node).shifted(site, displacement)));
    }
    return nodes.removeIf(node -> node.weight < 0) ? Math.max(moved, 2 * SMALL) : moved;
  }

  /** With as many contacts as variables the value rows alone fix x: this is Remez's step. */
  private double exchange() {
    SquareSystem system = new SquareSystem(program, valueRows());
    double[] shift = system.shiftOnto(x);
    return Double.isFinite(Vectors.norm(shift)) ? follow(shift) : Double.NaN;
  }

  private List<Cut<Slack>> valueRows() {
    List<Cut<Slack>> cuts = new ArrayList<>(program.equations());
    nodes.forEach(node -> cuts.add(program.cut(node.probe)));
    return cuts;
  }

  /** Moves x, and takes each contact to its new local minimum. */
  private double follow(double[] shift) {
    x = Vectors.combine(1, x, 1, shift);
    slack = program.slack(x);
    double moved = 0;
    for (Node node : nodes) {
      Site site = search(node).descend(node.probe.curveOf(slack), node.probe.site());
      moved = Math.max(moved, move(node, site));
    }
    return moved;
  }

  private Search search(Node node) {
    return node.probe.curveOf(slack).search();
  }

  private double move(Node node, Site site) {
    double distance = search(node).distance(node.probe.site(), site);
    node.probe = node.probe.movedTo(site);
    return distance;
  }

  private double[] misses(List<Cut<Slack>> cuts) {
    return cuts.stream().mapToDouble(cut -> -cut.slack(x) / cut.norm()).toArray();
  }

  /** The gradient, in the frame, of the quadratic that a step minimises. */
  private double[] gradient(double[] y) {
    double[] gradient = program.costInFrame().clone();
    for (Node node : nodes) {
      for (Cut<Slack> slope : node.slopes) {
        Vectors.addTo(gradient, node.weight * slope.slack(y) * slope.norm(), slope.normal());
      }
    }
    return gradient;
  }

  /** The move that minimises the quadratic in the null space of the value rows. */
  private double[] alongNullSpace(RowSpace rows, double[] gradient) {
    int free = rows.nullity();
    double[][] hessian = new double[free][free];
    RowSpace curved = new RowSpace(free);
    double total = 0;
    for (Node node : nodes) {
      for (Cut<Slack> slope : node.slopes) {
        double curvature = node.weight * slope.norm() * slope.norm();
        double[] reduced = inNullSpace(rows, slope.normal());
        for (int i = 0; i < free; i++) {
          Vectors.addTo(hessian[i], curvature * reduced[i], reduced);
        }
        curved.add(reduced, Math.max(program.tolerances().rank(), FLAT * program.blur()));
        total += curvature;
      }
    }
    double[] move = new double[gradient.length];
    double[] downhill = Vectors.scale(-1, inNullSpace(rows, gradient));
    // Where no contact bends the quadratic, the optimum is flat and the slope is rounding error.
    Vectors.addTo(downhill, -1, curved.nullPart(curved.rotate(downhill)));
    if (curved.rank() > 0) {

      for (int i = 0; i < free; i++) {
        hessian[i][i] += DAMPING * total;
      }
      double[] solution = new DenseLu(hessian).solve(downhill);
      for (int i = 0; i < free; i++) {
        Vectors.addTo(move, solution[i], rows.nullVector(i));
      }
    }
    return move;
  }

  private static double[] inNullSpace(RowSpace rows, double[] v) {
    double[] reduced = new double[rows.nullity()];
    Arrays.setAll(reduced, i -> Vectors.dot(rows.nullVector(i), v));
    return reduced;
  }

  private List<DualMeasure.Atom<Slack>> reweigh(
      RowSpace rows, List<Cut<Slack>> cuts, double[] target) {
    double[] weights = rows.weights(rows.rotate(target));
    int equations = program.equations().size();
    List<DualMeasure.Atom<Slack>> masses = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      masses.add(new DualMeasure.Atom<>(cuts.get(i), weights[i] / cuts.get(i).norm()));
      if (i >= equations) {
        nodes.get(i - equations).weight = masses.get(i).weight();
      }
    }
    return masses;
  }

  private Optional<double[]> finish() {
    List<DualMeasure.Atom<Slack>> masses;
    if (isSquare()) {
      SquareSystem system = new SquareSystem(program, valueRows());
      x = Vectors.combine(1, x, 1, system.shiftOnto(x));
      masses = system.masses();
    } else {
      RowSpace rows = program.equationSpace();
      List<Cut<Slack>> cuts = linearise(rows);
      x = Vectors.combine(1, x, 1, program.frame().direction(rows.solve(misses(cuts))));
      masses = reweigh(rows, cuts, program.costInFrame());
    }
    if (!Double.isFinite(Vectors.norm(x))) {
      return Optional.empty();
    }
    masses.stream()
        .map(DualMeasure.Atom::cut)
        .filter(cut -> !cut.isEquation())
        .forEach(program::remember);
    Optional<DualMeasure<Slack>> measure = program.gap().offer(masses, x);
    if (measure.isEmpty() || measure.get().misfit() > 0 || measure.get().local()) {
      Optional<DualMeasure<Slack>> rough = measure;
      measure =
          program
              .gap()
              .offer(MeasureFit.refine(program, program.costVector(), masses, slack), x)
              .or(() -> rough);
    }
    return measure.map(unused -> x);
  }
}
