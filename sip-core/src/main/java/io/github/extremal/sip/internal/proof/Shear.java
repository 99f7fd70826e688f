package io.github.extremal.sip.internal.proof;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.program.Compiler;
import io.github.extremal.sip.internal.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A change of variables that lets boxes be long along a slanted hyperplane and thin across it. One
 * coordinate is replaced by y = offset - normal.s. That serves a thin polytope, and a function that
 * bends only across such hyperplanes.
 */
final class Shear {
  /** A region is thin across a face if it has less than this share of its box's width there. */
  private static final double THIN = 1.0 / 32;

  private final IndexRegion region;
  private final double[] normal;
  private final double offset;

  /** The coordinate that y replaces. */
  private final int axis;

  /** An upper bound on y, which is not negative. */
  private final double width;

  private Shear(IndexRegion region, double[] normal, double offset, WorkBudget budget) {
    this.region = region;
    this.normal = normal;
    this.offset = offset;
    double[] spans = spans(normal, region);
    axis =
        IntStream.range(0, spans.length)
            .reduce((i, k) -> spans[k] > spans[i] ? k : i)
            .orElseThrow();
    width = Math.max(0, Rounding.addUp(offset, -least(normal, region, budget)));
  }

  /** How much normal.s changes along each side of a region's box. */
  private static double[] spans(double[] normal, IndexRegion region) {
    double[] spans = new double[normal.length];
    Arrays.setAll(spans, i -> 2 * Math.abs(normal[i]) * region.box().side(i).radius());
    return spans;
  }

  /**
   * The same along all sides but the one where it changes most. It is zero if there is no slant.
   */
  private static double slant(double[] normal, IndexRegion region) {
    return Arrays.stream(spans(normal, region)).sorted().limit(normal.length - 1L).sum();
  }

  /** The shear that makes a function of normal.s one of y alone, unless it has no slant. */
  static Optional<Shear> along(double[] normal, IndexRegion region, WorkBudget budget) {
    if (!(slant(normal, region) > 0)) {
      return Optional.empty();
    }
    double top = -least(Vectors.scale(-1, normal), region, budget);
    return Optional.of(new Shear(region, normal, top, budget))
        .filter(shear -> Double.isFinite(shear.width));
  }

  /** The shear along the first face across which a region is thin, if there is one. */
  static Optional<Shear> ofThinRegion(IndexRegion region, WorkBudget budget) {
    double[][] normals = region.normals();
    // One slanted face cuts a corner off a box, and leaves nothing thin.
    for (int j = 0; j < normals.length && normals.length > 1; j++) {
      double[] normal = normals[j];
      double offset = region.offsets()[j];
      double thin = THIN * slant(normal, region);
      if (thin > 0 && offset - Vectors.dot(normal, region.somePoint()) < thin) {
        Shear shear = new Shear(region, normal, offset, budget);
        if (shear.width < thin) {
          return Optional.of(shear);
        }
      }
    }
    return Optional.empty();
  }

  /** A lower bound on normal.s. */
  private static double least(double[] normal, IndexRegion region, WorkBudget budget) {
    Program coordinates =
        Compiler.compile(IntStream.range(0, normal.length).mapToObj(Nodes::index).toList());
    Combination height = Combination.ofColumns(coordinates, normal);
    return new BoxSearch(height, region, BoxSearch.LEAST, budget)
        .run(List.of(region.box()))
        .lowerBound();
  }

  /** An expression in the new variables. The substitution is exact. */
  Node apply(Node expression) {
    List<Node> old = new ArrayList<>();
    Node rest = Nodes.binary(Op.SUBTRACT, Nodes.constant(offset), Nodes.index(axis));
    for (int i = 0; i < normal.length; i++) {
      old.add(Nodes.index(i));
      rest = i == axis ? rest : Nodes.binary(Op.SUBTRACT, rest, Nodes.scale(normal[i], old.get(i)));
    }
    old.set(axis, Nodes.binary(Op.DIVIDE, rest, Nodes.constant(normal[axis])));
    return Nodes.substitute(expression, old);
  }

  /** A region that holds the image of the old one, and is larger only by rounding. */
  IndexRegion image() {
    double[] lower = region.lower();
    double[] upper = region.upper();
    lower[axis] = 0;
    upper[axis] = width;
    Box box = Box.of(lower, upper);
    List<double[]> faces = region.halfspaces();
    double[][] normals = new double[faces.size()][normal.length];
    double[] offsets = new double[faces.size()];
    for (int j = 0; j < offsets.length; j++) {
      double[] face = faces.get(j);
      Range ratio = Range.of(face[axis]).dividedBy(Range.of(normal[axis]));
      offsets[j] = Range.of(face[normal.length]).minus(ratio.times(offset)).hi();
      for (int i = 0; i < normal.length; i++) {
        Range entry = i == axis ? ratio.negate() : Range.of(face[i]).minus(ratio.times(normal[i]));
        normals[j][i] = entry.middle();

        offsets[j] =
            Rounding.addUp(
                offsets[j], Rounding.multiplyUp(entry.radius(), box.side(i).magnitude()));
      }
    }
    return new IndexRegion(lower, upper, normals, offsets);
  }

  /** A proof on the image, with its point in the old coordinates, to rounding. */
  Proof undone(Proof proof) {
    double[] point = proof.at().toDoubleArray();
    double[] s = point.clone();
    s[axis] = 0;
    Range side = region.box().side(axis);
    double coordinate = (offset - Vectors.dot(normal, s) - point[axis]) / normal[axis];
    s[axis] = Math.max(side.lo(), Math.min(side.hi(), coordinate));
    return new Proof(proof.lowerBound(), proof.leastValue(), Values.of(s), proof.complete());
  }
}
