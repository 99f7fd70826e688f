package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.chart.Chart;
import io.github.extremal.sip.internal.chart.Charts;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.precision.ball.Ball;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A bounded part of an index set with continuous functions on it. Most constraints are one such
 * part as they stand. Conditions, limits and unbounded intervals go through {@link Charts}.
 *
 * @param chart what relates the part to the user's set; null if it is that set
 */
public record BallChart(BallDomain domain, List<Expr> columns, @Nullable Chart chart) {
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
      return List.of(new BallChart(whole, columns, null));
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
      parts.add(new BallChart(domain, chart.columns(), chart));
    }
    return parts;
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
    return chart == null ? t : chart.place(t);
  }

  /** What the user's functions were divided by, at a point of this part. */
  public double divisor(double[] t) {
    return chart == null ? 1 : chart.divisor(t);
  }

  /**
   * The point of this part for a user's index point, unless that is outside by more than rounding.
   */
  public Optional<double[]> coordinate(double[] s) {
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
