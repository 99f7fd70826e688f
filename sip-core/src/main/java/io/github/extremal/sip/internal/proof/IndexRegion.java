package io.github.extremal.sip.internal.proof;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.ModelSum;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.interval.Wide;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The polytope of the points s with lower <= s <= upper and normals[j].s <= offsets[j]. */
public final class IndexRegion {
  /** How far past a face, as a fraction of its terms, a computed point still counts as on it. */
  private static final double ON_FACE = 2 * Tolerances.ROUNDING;

  private final double[] lower;
  private final double[] upper;
  private final double[][] normals;
  private final double[] offsets;

  /** Copies its arguments. The polytope may be flat. */
  public IndexRegion(double[] lower, double[] upper, double[][] normals, double[] offsets) {
    this.lower = lower.clone();
    this.upper = upper.clone();
    this.normals = copy(normals);
    this.offsets = offsets.clone();
  }

  /** An interval. */
  public static IndexRegion interval(double lo, double hi) {
    return new IndexRegion(new double[] {lo}, new double[] {hi}, new double[0][], new double[0]);
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  public int dimension() {
    return lower.length;
  }

  public double[] lower() {
    return lower.clone();
  }

  public double[] upper() {
    return upper.clone();
  }

  public double[][] normals() {
    return copy(normals);
  }

  public double[] offsets() {
    return offsets.clone();
  }

  /** The finite bounds and then the other faces, each as a normal followed by its offset. */
  public List<double[]> halfspaces() {
    int p = dimension();
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < 2 * p; i++) {
      double[] row = new double[p + 1];
      row[i / 2] = i % 2 == 0 ? -1 : 1;
      row[p] = i % 2 == 0 ? -lower[i / 2] : upper[i / 2];
      if (Double.isFinite(row[p])) {
        rows.add(row);
      }
    }
    for (int j = 0; j < normals.length; j++) {
      double[] row = Arrays.copyOf(normals[j], p + 1);
      row[p] = offsets[j];
      rows.add(row);
    }
    return rows;
  }

  public Box box() {
    return Box.of(lower, upper);
  }

  /** The region of some coordinates, which no slanted face may join to the others. */
  public IndexRegion factor(int[] axes) {
    int[] faces =
        IntStream.range(0, normals.length)
            .filter(j -> Vectors.maxAbs(entries(normals[j], axes)) > 0)
            .toArray();
    return new IndexRegion(
        entries(lower, axes),
        entries(upper, axes),
        Arrays.stream(faces).mapToObj(j -> entries(normals[j], axes)).toArray(double[][]::new),
        entries(offsets, faces));
  }

  private static double[] entries(double[] vector, int[] places) {
    return Arrays.stream(places).mapToDouble(i -> vector[i]).toArray();
  }

  /** The centre of the box if it is in the region, and otherwise a point of the region near it. */
  double[] somePoint() {
    Box box = box();
    double[] centre = box.point(new double[lower.length]);
    if (contains(centre)) {
      return centre;
    }
    Monomials basis = Monomials.of(lower.length, 2);
    PolynomialPatch patch = PolynomialPatch.of(TaylorModel.constant(basis, 0), slacks(box, basis));
    return patch == null ? centre : box.point(new LocalMinimum(patch).point());
  }

  /** Whether a point of the bounding box is in the halfspaces, up to rounding. */
  public boolean contains(double[] s) {
    for (int j = 0; j < normals.length; j++) {
      double slack = offsets[j];
      double size = Math.abs(slack);
      for (int i = 0; i < s.length; i++) {
        slack -= normals[j][i] * s[i];
        size += Math.abs(normals[j][i]) * Math.max(-lower[i], upper[i]);
      }
      if (!(slack >= -ON_FACE * size)) {
        return false;
      }
    }
    return true;
  }

  /** A part of a box that holds all its points of the region, or null if it has none. */
  @Nullable Box clip(Box box) {
    Box clipped = box;
    for (int j = 0; j < normals.length; j++) {
      double room = offsets[j];
      for (int i = 0; i < lower.length; i++) {
        room = Rounding.addUp(room, -clipped.side(i).times(normals[j][i]).lo());
      }
      if (room < 0) {
        return null;
      }
      for (int i = 0; i < lower.length; i++) {
        if (normals[j][i] != 0) {
          Range side = clipped.side(i);
          double reach = Rounding.divideUp(room, Math.abs(normals[j][i]));
          Range near = Range.around(normals[j][i] > 0 ? side.lo() : side.hi(), reach);
          clipped = clipped.with(i, side.clampedTo(near));
        }
      }
    }
    return clipped;
  }

  /**
   * Models of the slacks of the faces, on a box. A model's box may pass the true one by rounding,
   * so the bounds count as faces where it does.
   */
  List<TaylorModel> slacks(Box box, Monomials basis) {
    List<TaylorModel> slacks = new ArrayList<>();
    TaylorModel[] coordinates = new TaylorModel[lower.length];
    for (int i = 0; i < lower.length; i++) {
      coordinates[i] = TaylorModel.coordinate(basis, i, box.side(i));
      Range covered = Range.around(box.side(i).middle(), box.side(i).radius());
      if (covered.lo() < lower[i]) {
        slacks.add(TaylorModel.constant(basis, -lower[i]).plus(1, coordinates[i]));
      }
      if (covered.hi() > upper[i]) {
        slacks.add(TaylorModel.constant(basis, upper[i]).plus(-1, coordinates[i]));
      }
    }
    for (int j = 0; j < normals.length; j++) {
      ModelSum slack = new ModelSum(basis);
      slack.add(Wide.of(offsets[j]), 0, TaylorModel.constant(basis, 1));
      for (int i = 0; i < lower.length; i++) {
        slack.add(Wide.of(-normals[j][i]), 0, coordinates[i]);
      }
      slacks.add(slack.total());
    }
    return slacks;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IndexRegion region && Arrays.deepEquals(parts(), region.parts());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(parts());
  }

  @Override
  public String toString() {
    return "Region" + Arrays.deepToString(parts());
  }

  private Object[] parts() {
    return new Object[] {lower, upper, normals, offsets};
  }
}
