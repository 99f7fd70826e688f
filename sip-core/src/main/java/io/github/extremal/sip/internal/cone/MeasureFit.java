package io.github.extremal.sip.internal.cone;

import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Moves the atoms of a nearly right measure, and adjusts their masses, until their rows add up to
 * the cost in the user's own variables. In the frame, a badly conditioned basis blurs the rows, and
 * that blur spreads to masses fitted there.
 */
public final class MeasureFit {
  /** A row nearer than this to the others would turn rounding error into a long move. */
  private static final double DEPENDENT = 1e-10;

  /** Atoms this near, as a share of the index set, straddle one contact. */
  static final double STRADDLING = 1e-4;

  private MeasureFit() {}

  /** One Gauss-Newton step. The slack says along which directions each atom may move. */
  public static List<DualMeasure.Atom<Slack>> refine(
      SlackProgram<Slack> program,
      double[] target,
      List<DualMeasure.Atom<Slack>> atoms,
      Slack slack) {
    // Each variable is measured by its own terms, unless they all vanish at the atoms.
    double[] sizes = DualMeasure.sizes(target, atoms);
    double[] columns = program.frame().columnSizes();
    double load = atoms.stream().mapToDouble(DualMeasure.Atom::load).sum();
    Arrays.setAll(sizes, j -> sizes[j] + DEPENDENT * load * columns[j]);
    double[] rest = target.clone();
    RowSpace rows = new RowSpace(rest.length);
    int[] places = new int[atoms.size()];
    for (int i = 0; i < places.length; i++) {
      Vectors.addTo(rest, -atoms.get(i).weight(), atoms.get(i).cut().a());
      places[i] = add(rows, atoms.get(i).cut().a(), sizes);
      Deadline.poll();
    }
    List<Map<Derivative, Integer>> moves = new ArrayList<>();
    for (DualMeasure.Atom<Slack> atom : atoms) {
      Map<Derivative, Integer> own = new LinkedHashMap<>();
      if (atom.weight() > 0 && !atom.cut().isEquation()) {
        PointEvaluation probe = probe(atom);
        SlackFunction z = probe.curveOf(slack);
        for (Derivative tangent : z.search().tangents(z, probe.site())) {
          own.put(tangent, add(rows, program.form().row(probe.derivative(tangent)), sizes));
        }
      }
      moves.add(own);
    }
    double[] changes =
        Arrays.copyOf(rows.weights(rows.rotate(scaled(rest, sizes))), rest.length + 1);
    List<DualMeasure.Atom<Slack>> refined = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      DualMeasure.Atom<Slack> atom = atoms.get(i);
      double weight = atom.weight() + changes[places[i]];
      Cut<Slack> cut = atom.cut();
      if (!moves.get(i).isEmpty()) {
        PointEvaluation probe = probe(atom);
        double[] step = new double[probe.site().at().length];
        moves
            .get(i)
            .forEach((d, place) -> Vectors.addTo(step, changes[place] / weight, d.direction()));
        cut = program.cut(probe.movedTo(probe.curveOf(slack).search().shifted(probe.site(), step)));
      }
      refined.add(new DualMeasure.Atom<>(cut, weight));
    }
    return refined;
  }

  /**
   * The atoms, with those that straddle one contact, as a relaxation's do, at their centre of mass.
   */
  static List<DualMeasure.Atom<Slack>> merged(
      SlackProgram<Slack> program, List<DualMeasure.Atom<Slack>> atoms, Slack slack) {
    List<DualMeasure.Atom<Slack>> merged = new ArrayList<>();
    for (DualMeasure.Atom<Slack> atom : atoms) {
      int twin =
          IntStream.range(0, merged.size())
              .filter(i -> straddle(merged.get(i), atom, slack))
              .findFirst()
              .orElse(-1);
      if (twin < 0) {
        merged.add(atom);
        continue;
      }
      PointEvaluation first = probe(merged.get(twin));
      double mass = merged.get(twin).weight() + atom.weight();
      double share = atom.weight() / mass;
      double[] step = Vectors.combine(share, probe(atom).site().at(), -share, first.site().at());
      Site centre = first.curveOf(slack).search().shifted(first.site(), step);
      merged.set(twin, new DualMeasure.Atom<>(program.cut(first.movedTo(centre)), mass));
    }
    return merged;
  }

  private static boolean straddle(
      DualMeasure.Atom<Slack> one, DualMeasure.Atom<Slack> other, Slack slack) {
    return !one.cut().isEquation()
        && !other.cut().isEquation()
        && probe(one).block() == probe(other).block()
        && probe(one).curveOf(slack).search().distance(probe(one).site(), probe(other).site())
            <= STRADDLING;
  }

  private static PointEvaluation probe(DualMeasure.Atom<Slack> atom) {
    return PointEvaluation.of(atom.cut().functional().orElseThrow());
  }

  /** Adds a row, and gives its place; a dependent row gets the place past the last. */
  private static int add(RowSpace rows, double[] row, double[] sizes) {
    double[] scaled = scaled(row, sizes);
    return rows.add(scaled, DEPENDENT * Vectors.norm(scaled)) ? rows.rank() - 1 : sizes.length;
  }

  private static double[] scaled(double[] row, double[] sizes) {
    double[] scaled = new double[sizes.length];
    Arrays.setAll(scaled, j -> sizes[j] > 0 ? row[j] / sizes[j] : 0);
    return scaled;
  }
}
