package io.github.extremal.language.internal.region;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.interval.Interval;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A convex part of an index set, which is not empty: an interval or a polytope, perhaps without
 * some of its faces. Its own coordinates are numbered from 0. Immutable.
 */
public final class Part {
  /** The box that the part was cut from. On one coordinate it is the part's closure. */
  private final List<Expr> lower;

  private final List<Expr> upper;
  private final IndexSet closure;

  /** Functions that are negative on the part, and may be 0 on its closure. */
  private final List<Affine> openFaces;

  /** Whether a cut left only a face. */
  private final boolean face;

  private double @Nullable [][] vertices;

  private Part(
      List<Expr> lower, List<Expr> upper, IndexSet closure, List<Affine> openFaces, boolean face) {
    this.face = face;
    this.lower = lower;
    this.upper = upper;
    this.closure = closure;
    this.openFaces = openFaces;
  }

  /**
   * The points of a box at which no cut is positive.
   *
   * @throws InputException with no place, if there are none
   */
  public static Part of(List<Expr> lower, List<Expr> upper, List<Affine> cuts, List<String> names) {
    if (names.size() > 1) {
      Polytope polytope = Polytope.box(lower, upper);
      for (Affine cut : cuts) {
        polytope = cut(polytope, cut);
      }
      return new Part(lower, upper, polytope.named(names.toArray(new String[0])), List.of(), false);
    }
    Expr from = lower.get(0);
    Expr to = upper.get(0);
    boolean empty = false;
    for (Affine cut : cuts) {
      double slope = cut.slope(0);
      from = slope < 0 && Affine.number(root(cut)) > Affine.number(from) ? root(cut) : from;
      to = slope > 0 && Affine.number(root(cut)) < Affine.number(to) ? root(cut) : to;
      empty |= slope == 0 && cut.intercept() > 0;
    }
    if (empty || Affine.number(from) > Affine.number(to)) {
      throw new InputException(
          "the index set is empty: no " + names.get(0) + " in the interval meets the conditions");
    }
    return interval(from, to, names.get(0), List.of());
  }

  /** The part with all its faces. */
  public IndexSet closure() {
    return closure;
  }

  public int dimension() {
    return lower.size();
  }

  /** Whether the part holds a point. It does not hold those of its open faces. */
  public boolean contains(double... point) {
    boolean inside = closure.contains(point);
    for (Affine open : openFaces) {
      inside &= open.signAt(point) < 0;
    }
    return inside;
  }

  /** Affine functions that are negative on the part. Where one is 0, the part lacks the point. */
  public List<Affine> openFaces() {
    return openFaces;
  }

  /** Whether the part has no length, area or volume. */
  boolean isFlat() {
    boolean flat = face;
    for (int i = 0; i < dimension(); i++) {
      flat |= Affine.number(lower.get(i)) == Affine.number(upper.get(i));
    }
    return flat;
  }

  boolean isBounded() {
    return Double.isFinite(Affine.number(to()) - Affine.number(from()));
  }

  /** The lower end of a part that has one coordinate. */
  public Expr from() {
    return lower.get(0);
  }

  /** The upper end of a part that has one coordinate. */
  public Expr to() {
    return upper.get(0);
  }

  /** The points at which a function is negative, or not positive. Null if there are none. */
  public @Nullable Part where(Affine excess, boolean strictly) {
    int least = 1;
    int most = -1;
    for (double[] vertex : vertices()) {
      least = Math.min(least, excess.signAt(vertex));
      most = Math.max(most, excess.signAt(vertex));
    }
    if (least > 0 || (strictly && least == 0)) {
      return null;
    } else if (most < 0 || (!strictly && most == 0)) {
      return this;
    }
    List<Affine> open = new ArrayList<>(openFaces);
    if (strictly) {
      open.add(excess);
    }
    Part part =
        most == 0 ? new Part(lower, upper, closure, open, face) : cut(excess, least == 0, open);
    return part == null || part.liesInAnOpenFace() ? null : part;
  }

  /** The corners of the closure. Those of an interval may be infinite. */
  double[][] vertices() {
    double[][] known = vertices;
    if (known == null) {
      List<Values> corners =
          closure instanceof Polytope polytope
              ? polytope.vertices()
              : List.of(closure.lower(), closure.upper());
      known = new double[corners.size()][];
      for (int k = 0; k < known.length; k++) {
        known[k] = corners.get(k).toDoubleArray();
      }
      vertices = known;
    }
    return known;
  }

  /**
   * Cuts the closure.
   *
   * @param touches whether only a face is left
   */
  private @Nullable Part cut(Affine excess, boolean touches, List<Affine> open) {
    if (closure instanceof Polytope polytope) {
      try {
        return new Part(lower, upper, cut(polytope, excess), open, face || touches);
      } catch (InputException missesByRounding) {
        return null;
      }
    }
    String name = closure.names().get(0);
    return excess.slope(0) > 0
        ? interval(from(), touches ? from() : root(excess), name, open)
        : interval(touches ? to() : root(excess), to(), name, open);
  }

  private boolean liesInAnOpenFace() {
    for (Affine open : openFaces) {
      boolean leaves = false;
      for (double[] vertex : vertices()) {
        leaves |= open.signAt(vertex) < 0;
      }
      if (!leaves) {
        return true;
      }
    }
    return false;
  }

  private static Polytope cut(Polytope polytope, Affine excess) {
    return polytope.where(excess.slopes(), excess.constant().negate());
  }

  private static Expr root(Affine function) {
    return function.constant().negate().dividedBy(function.slopes().get(0));
  }

  private static Part interval(Expr from, Expr to, String name, List<Affine> openFaces) {
    IndexSet closure = Interval.of(from, to).named(name);
    return new Part(List.of(from), List.of(to), closure, openFaces, false);
  }
}
