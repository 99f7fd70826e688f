package io.github.extremal.sip.internal.proof;

import io.github.extremal.Tolerances;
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
 * A change of variables that makes a thin polytope fat. One coordinate is replaced by the slack y
 * of a slanted face, so that boxes can be long along that face and thin across it.
 */
final class Shear {
  /** A region is thin across a face if it has less than this share of its box's width there. */
  private static final double THIN = 1.0 / 32;

  private final IndexRegion region;
  private final double[] normal;
  private final double offset;

  /** The coordinate that y replaces. */
  private final int axis;

  /** An upper bound on y. */
  private final double width;

  private Shear(IndexRegion region, double[] normal, double offset, int axis, double width) {
    this.region = region;
    this.normal = normal;
    this.offset = offset;
    this.axis = axis;
    this.width = width;
  }

  /** The shear along the first face across which a region is thin, if there is one. */
  static Optional<Shear> of(IndexRegion region, WorkBudget budget) {
    double[][] normals = region.normals();
    // One slanted face cuts a corner off a box, and leaves nothing thin.
    for (int j = 0; j < normals.length && normals.length > 1; j++) {
      double[] normal = normals[j];
      double[] spans = new double[normal.length];
      Arrays.setAll(spans, i -> 2 * Math.abs(normal[i]) * region.box().side(i).radius());
      int axis = 0;
      double others = 0;
      for (int i = 1; i < spans.length; i++) {
        others += Math.min(spans[i], spans[axis]);
        axis = spans[i] > spans[axis] ? i : axis;
      }
      double offset = region.offsets()[j];
      double thin = THIN * others;
      if (thin > 0 && offset - Vectors.dot(normal, region.somePoint()) < thin) {
        double width = Rounding.addUp(offset, -least(normal, region, budget));
        if (width < thin) {
          return Optional.of(new Shear(region, normal, offset, axis, Math.max(0, width)));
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
        // Between parallel faces, an entry is zero but for rounding.
        boolean kept = entry.magnitude() > Tolerances.ROUNDING * Math.abs(face[i]);
        normals[j][i] = kept || i == axis ? entry.middle() : 0;
        double doubt = entry.minus(Range.of(normals[j][i])).magnitude();
        offsets[j] =
            Rounding.addUp(offsets[j], Rounding.multiplyUp(doubt, box.side(i).magnitude()));
      }
    }
    return new IndexRegion(lower, upper, normals, offsets).tightened();
  }

  /** The old coordinates of a point, to rounding. */
  double[] preimage(double[] point) {
    double[] s = point.clone();
    s[axis] = 0;
    Range side = region.box().side(axis);
    double coordinate = (offset - Vectors.dot(normal, s) - point[axis]) / normal[axis];
    s[axis] = Math.max(side.lo(), Math.min(side.hi(), coordinate));
    return s;
  }
}
