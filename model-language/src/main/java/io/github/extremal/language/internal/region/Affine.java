package io.github.extremal.language.internal.region;

import io.github.extremal.sip.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The function slopes.s + constant of the index point s.
 *
 * @param slopes constant expressions, which can carry more digits than doubles do
 */
public record Affine(List<Expr> slopes, Expr constant) {
  /** The function in this form, or null if it is not affine in the first so many coordinates. */
  public static @Nullable Affine of(Expr function, int dimension) {
    List<Expr> slopes = new ArrayList<>(dimension);
    for (int i = 0; i < dimension; i++) {
      slopes.add(function.derivative(i));
      if (slopes.get(i).constantValue().isEmpty()) {
        return null;
      }
    }
    Expr constant = function.substitute(Collections.nCopies(dimension, Expr.constant(0)));
    return constant.constantValue().isPresent() ? new Affine(slopes, constant) : null;
  }

  /** The double nearest to a constant expression. */
  public static double number(Expr constant) {
    return constant.constantValue().orElseThrow() + 0.0;
  }

  /** The slope along one coordinate. */
  public double slope(int coordinate) {
    return number(slopes.get(coordinate));
  }

  /** The value at the origin. */
  public double intercept() {
    return number(constant);
  }

  /** Whether it varies with any coordinate outside {@code from} to {@code to - 1}. */
  public boolean variesOutside(int from, int to) {
    for (int i = 0; i < slopes.size(); i++) {
      if ((i < from || i >= to) && slope(i) != 0) {
        return true;
      }
    }
    return false;
  }

  /** The same function of the coordinates {@code from} to {@code to - 1}, numbered from 0. */
  public Affine restrictedTo(int from, int to) {
    return new Affine(slopes.subList(from, to), constant);
  }

  public Affine negated() {
    List<Expr> opposite = new ArrayList<>(slopes.size());
    for (Expr slope : slopes) {
      opposite.add(slope.negate());
    }
    return new Affine(opposite, constant.negate());
  }

  public boolean isFinite() {
    boolean finite = Double.isFinite(intercept());
    for (int i = 0; i < slopes.size(); i++) {
      finite &= Double.isFinite(slope(i));
    }
    return finite;
  }

  /** The sign at a point. A value within the rounding error of its terms counts as 0. */
  int signAt(double[] point) {
    double value = intercept();
    double size = Math.abs(value);
    for (int i = 0; i < point.length; i++) {
      double term = slope(i) == 0 ? 0 : slope(i) * point[i];
      value += term;
      size += Math.abs(term);
    }
    boolean lost = Double.isFinite(size) && Math.abs(value) <= (point.length + 1) * Math.ulp(size);
    return lost ? 0 : (int) Math.signum(value);
  }
}
