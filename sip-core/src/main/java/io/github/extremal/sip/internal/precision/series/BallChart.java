package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.chart.Chart;
import io.github.extremal.sip.internal.chart.Charts;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bounded part of an index set with continuous functions on it. Most constraints are one such
 * part as they stand. Conditions, limits and unbounded intervals go through {@link Charts}.
 *
 * @param chart what relates the part to the user's set; null if it is that set
 * @param shear what turns a thin band so that it lies along the axes; null if there is none
 */
public record BallChart(
    BallDomain domain, List<Expr> columns, @Nullable Chart chart, @Nullable Band shear) {
  /** A set is a thin band if a shear narrows one side of its box by this factor. */
  private static final double THIN = 64;

  /** The coordinate ratios.s takes the place of the index on one axis, whose own ratio is 1. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the ratios.
  record Band(int axis, double[] ratios) {
    /** A point in the new coordinates for the sign 1, and back in the index for -1. */
    double[] apply(double[] point, int sign) {
      double[] image = point.clone();
      for (int i = 0; i < point.length; i++) {
        image[axis] += i == axis ? 0 : sign * ratios[i] * point[i];
      }
      return image;
    }
  }

  /**
   * Covers a set.
   *
   * @param numbers reads the numbers of the set
   * @throws OnlyInDoubles if the numbers are unrounded, and a singular place is no double
   */
  public static List<BallChart> of(
      List<Expr> columns, IndexSet set, String name, Lowering numbers) {
    BallDomain whole = new BallDomain(set, numbers);
    IdentityHashMap<Node, Boolean> seen = new IdentityHashMap<>();
    if (whole.isBounded()
        && columns.stream().noneMatch(f -> Nodes.treeOf(f).fold(seen, BallChart::mayBeSingular))) {
      return List.of(alongAxes(whole, columns));
    }
    List<BallChart> parts = new ArrayList<>();
    for (Chart chart : Chart.cover(columns, set, name)) {
      if (!chart.isExact() && numbers.numerals() == Numerals.UNROUNDED) {
        throw new OnlyInDoubles("a limit at a place, or with an exponent, that is no double");
      }
      BallDomain domain = whole;
      if (whole.dimension() == 1) {
        double from = chart.region().lower()[0];
        double to = chart.region().upper()[0];
        boolean tail = chart.isTail();
        Ball lower = !tail && from == set.lower().get(0) ? whole.lower(0) : numbers.exactly(from);
        Ball upper = !tail && to == set.upper().get(0) ? whole.upper(0) : numbers.exactly(to);
        domain = whole.boxed(new Ball[] {lower}, new Ball[] {upper});
      }
      parts.add(new BallChart(domain, chart.columns(), chart, null));
    }
    return parts;
  }

  /** Boxes that cover a slanted band must be about as small as it is thin, so it is turned. */
  private static BallChart alongAxes(BallDomain whole, List<Expr> columns) {
    for (BallDomain.Boundary face : whole.slanted()) {
      double[] normal = Arrays.stream(face.normal()).mapToDouble(Ball::value).toArray();
      int axis =
          IntStream.range(0, normal.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> Math.abs(normal[i]) * whole.width(i)))
              .orElseThrow();
      double[] ratios = Arrays.stream(normal).map(entry -> entry / normal[axis]).toArray();
      BallDomain turned = whole.sheared(axis, ratios);
      if (THIN * turned.width(axis) < whole.width(axis)) {
        return new BallChart(turned, columns, null, new Band(axis, ratios));
      }
    }
    return new BallChart(whole, columns, null, null);
  }

  /** An empty program in this part's coordinates, which reads numbers as the given one does. */
  public Lowering lowering(Lowering numbers) {
    int p = domain.dimension();
    if (shear == null) {
      return numbers.fresh(p);
    }
    Ball[][] affine = new Ball[p][];
    for (int i = 0; i < p; i++) {
      affine[i] = BallVector.zeros(p + 1);
      for (int j = 0; j < p; j++) {
        affine[i][j] = Ball.of(i == j ? 1 : i == shear.axis ? -shear.ratios[j] : 0);
      }
    }
    return numbers.mapped(affine);
  }

  private static boolean mayBeSingular(Node node, List<Boolean> operands) {
    return operands.contains(true)
        || switch (node.op) {
          case DIVIDE -> !node.right().isConstant();
          case POWER -> node.number < 0;
          case WHEN, RAISE, TAN, LOG, LOG2, LOG10, LOG1P, ATANH, GAMMA, POLYGAMMA -> true;
          default -> false;
        };
  }

  /** The user's index point for a point of this part. It may be infinite. */
  public double[] place(double[] t) {
    return shear != null ? shear.apply(t, -1) : chart == null ? t : chart.place(t);
  }

  /** What the user's functions were divided by, at a point of this part. */
  public double divisor(double[] t) {
    return chart == null ? 1 : chart.divisor(t);
  }

  /**
   * The point of this part for a user's index point, unless that is outside by more than rounding.
   */
  public Optional<double[]> coordinate(double[] s) {
    if (shear != null && s.length == domain.dimension()) {
      return Optional.of(shear.apply(s, 1));
    }
    double[] t = chart == null ? s : chart.coordinate(s);
    boolean inside = t.length == domain.dimension();
    for (int i = 0; inside && i < t.length; i++) {
      double from = domain.lower(i).value();
      double to = domain.upper(i).value();
      double rounding = Tolerances.ROUNDING * Math.max(Math.abs(from), Math.abs(to));
      inside = from - rounding <= t[i] && t[i] <= to + rounding;
    }
    return inside ? Optional.of(t) : Optional.empty();
  }
}
