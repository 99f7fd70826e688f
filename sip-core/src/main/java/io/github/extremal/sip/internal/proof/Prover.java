package io.github.extremal.sip.internal.proof;

import io.github.extremal.Values;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.structure.AngleAddition;
import io.github.extremal.sip.internal.structure.IndexDependence;
import io.github.extremal.sip.internal.structure.Modulus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Bounds a weighted sum of a tape's columns from below on a region, rigorously. It first makes use
 * of what structure the sum has, and leaves the rest to {@link BoxSearch}.
 */
public final class Prover {
  private final WorkBudget budget;

  private Prover(WorkBudget budget) {
    this.budget = budget;
  }

  /**
   * Proves that the sum of weights[j] f_j is at least the target, or finds how far short it falls.
   * The bound holds wherever the functions are defined, and {@link DomainCheck} sees that they are.
   * The same arguments always give the same result, on any number of cores, unless the thread's
   * deadline passes: then the proof is incomplete, with the bound that it has.
   */
  public static Proof prove(Tape tape, IndexRegion region, double[] weights, double target) {
    return prove(tape, region, weights, target, new WorkBudget(WorkBudget.OPERATIONS));
  }

  static Proof prove(
      Tape tape, IndexRegion region, double[] weights, double target, WorkBudget budget) {
    Combination function = Combination.ofColumns(tape.program(), weights);
    if (region.dimension() == 1 || !tape.isExact()) {
      return new BoxSearch(function, region, target, budget).run(smoothParts(tape, region.box()));
    }
    return new Prover(budget).bound(function, region, target);
  }

  private Proof bound(Combination function, IndexRegion region, double target) {
    IndexDependence dependence = new IndexDependence(function.program());
    if (Arrays.stream(function.terms()).allMatch(slot -> dependence.degree(slot) <= 1)) {
      return onBoxes(function, region, target);
    }
    List<Integer> groups = dependence.separableGroups(function.terms(), region.normals());
    if (Integer.bitCount(groups.get(0)) < region.dimension()) {
      return byGroups(function, dependence, groups, region, target);
    }
    Optional<Shear> thin = Shear.ofThinRegion(region, budget);
    if (thin.isPresent()) {
      Shear shear = thin.get();
      return shear.undone(
          bound(function.rewritten(function.terms(), shear::apply), shear.image(), target));
    }
    Optional<Shear> ridge =
        dependence
            .ridgeNormal(function.needed(), region.dimension())
            .flatMap(normal -> Shear.along(normal, region, budget));
    if (ridge.isPresent()) {
      Shear shear = ridge.get();
      return shear.undone(
          onBoxes(function.rewritten(function.terms(), shear::apply), shear.image(), target));
    }
    boolean expand = AngleAddition.pays(function.program(), dependence);
    Combination expanded =
        expand ? function.rewritten(function.terms(), new AngleAddition()::expand) : function;
    return Modulus.of(
            expanded.program(), expanded.terms(), region.lower(), region.upper(), region.normals())
        .map(modulus -> byModulus(expanded, modulus, region, target))
        .orElseGet(() -> onBoxes(expanded, region, target));
  }

  /** Bounds c - |p + iq| over the other variables. */
  private Proof byModulus(
      Combination function, Modulus modulus, IndexRegion region, double target) {
    int angle = modulus.axis();
    int last = region.dimension() - 1;
    int[] others = IntStream.rangeClosed(0, last).filter(i -> i != angle).toArray();
    List<Node> renamed =
        IntStream.rangeClosed(0, last)
            .mapToObj(i -> Nodes.index(i == angle ? last : i > angle ? i - 1 : i))
            .toList();
    Combination least =
        function
            .rewritten(function.terms(), term -> Nodes.substitute(term, renamed))
            .leastOver(last);
    Proof proof = onBoxes(least, region.factor(others), target);
    double[] place = Arrays.copyOf(proof.at().toDoubleArray(), last + 1);
    double[] at = new double[last + 1];
    Arrays.setAll(at, i -> place[(int) renamed.get(i).number]);
    at[angle] =
        modulus.leastAt(
            least.parts().get(0).at(place).value(),
            least.parts().get(1).at(place).value(),
            region.lower()[angle],
            region.upper()[angle]);
    return new Proof(proof.lowerBound(), proof.leastValue(), Values.of(at), proof.complete());
  }

  /**
   * A sum of functions of separate groups of variables is least where each of them is. The largest
   * group comes last, and has only to make up what the others leave of the target.
   */
  private Proof byGroups(
      Combination function,
      IndexDependence dependence,
      List<Integer> groups,
      IndexRegion region,
      double target) {
    double[] at = region.somePoint();
    double bound = 0;
    boolean complete = true;
    for (int g = 0; g < groups.size(); g++) {
      int group = groups.get(g);
      boolean last = g == groups.size() - 1;
      int[] axes = IntStream.range(0, at.length).filter(i -> (group >> i & 1) != 0).toArray();
      List<Node> renamed =
          IntStream.range(0, at.length)
              .mapToObj(i -> Nodes.index(Integer.bitCount(group & ((1 << i) - 1))))
              .toList();
      int[] terms =
          Arrays.stream(function.terms())
              .filter(
                  slot ->
                      (dependence.axes(slot) & group) != 0 || (last && dependence.axes(slot) == 0))
              .toArray();
      Proof part =
          bound(
              function.rewritten(terms, term -> Nodes.substitute(term, renamed)),
              region.factor(axes),
              last && target != BoxSearch.LEAST
                  ? Math.min(BoxSearch.LEAST, Rounding.addUp(target, -bound))
                  : BoxSearch.LEAST);
      bound = Rounding.addDown(bound, part.lowerBound());
      complete &= part.complete();
      for (int i = 0; i < axes.length; i++) {
        at[axes[i]] = part.at().get(i);
      }
    }
    double value = function.at(at).value();
    return new Proof(
        bound + 0.0,
        Double.isNaN(value) ? Double.POSITIVE_INFINITY : value,
        Values.of(at),
        complete);
  }

  private Proof onBoxes(Combination function, IndexRegion region, double target) {
    return new BoxSearch(function, region, target, budget).run(List.of(region.box()));
  }

  /** Cuts an interval at its kinks, if there is time. */
  private static List<Box> smoothParts(Tape tape, Box box) {
    if (box.dimension() > 1 || !tape.isExact()) {
      return List.of(box);
    }
    try {
      List<Box> parts = new ArrayList<>();
      for (Tape.Piece piece : tape.pieces(box.side(0).lo(), box.side(0).hi())) {
        parts.add(Box.of(new Range(piece.lo(), piece.hi())));
      }
      return parts;
    } catch (Deadline.Passed e) {
      return List.of(box);
    }
  }
}
