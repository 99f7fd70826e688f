package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.model.BallConstraint;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.ConstraintGroup;
import io.github.extremal.sip.internal.precision.model.RowMass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Where the pool's rows come from: the ordinary rows, the grids and the searches. */
public final class RowSupply {
  private final BallProblem problem;
  private final List<BallRow> first = new ArrayList<>();
  private final List<BallRow> hints = new ArrayList<>();
  private final Map<BallConstraint, MinimumSearch> searches = new LinkedHashMap<>();
  private final double[] units;

  /**
   * Evaluates the grids.
   *
   * @param hints rows that are likely to be in the optimal basis
   */
  public RowSupply(BallProblem problem, List<BallRow> hints) {
    this.problem = problem;
    first.addAll(problem.rows());
    for (ConstraintGroup group : problem.groups()) {
      IndexGrid grid = new IndexGrid(group);
      for (int k = 0; k < group.sides().size(); k++) {
        MinimumSearch search = new MinimumSearch(group.sides().get(k), grid, k);
        searches.put(group.sides().get(k), search);
        first.addAll(search.gridRows());
      }
    }
    first.removeIf(row -> !row.isBounded());
    hints.stream().filter(BallRow::isBounded).forEach(this.hints::add);
    units = new double[problem.variables()];
    double largest = 0;
    for (BallRow row : first) {
      largest = Math.max(largest, row.b.magnitude());
      for (int k = 0; k < row.a.size(); k++) {
        int j = row.a.position(k);
        units[j] = Math.max(units[j], Math.abs(row.a.entry(k).value()));
      }
    }
    double data = largest > 0 ? largest : 1;
    Arrays.setAll(units, j -> units[j] > 0 ? data / units[j] : 1);
  }

  public BallProblem problem() {
    return problem;
  }

  /** The ordinary rows, then the grids'. */
  List<BallRow> first() {
    return first;
  }

  /** Rows for every pool, which are likely to be in its basis. More may be added. */
  List<BallRow> hints() {
    return hints;
  }

  /** For each variable, the size at which its largest term is as large as the data. */
  double[] units() {
    return units.clone();
  }

  /** The minima of all of a point's slacks. */
  List<MinimumSearch.Dip> dips(Ball[] x, List<RowMass> measure) {
    Map<BallConstraint, List<RowMass>> atoms =
        measure.stream()
            .filter(mass -> !mass.row().isOrdinary())
            .collect(Collectors.groupingBy(mass -> mass.row().side()));
    List<MinimumSearch.Dip> dips = new ArrayList<>();
    searches.forEach(
        (side, search) -> dips.addAll(search.dips(x, atoms.getOrDefault(side, List.of()))));
    dips.removeIf(dip -> !dip.row().isBounded());
    return dips;
  }

  /**
   * For each variable, a size below which its term is small beside the others on the whole grid, or
   * its own size if that is larger. A variable that happens to be zero still has a scale.
   */
  double[] sizes(Ball[] x) {
    double[] own = new double[units.length];
    Arrays.setAll(own, j -> Math.abs(x[j].value()));
    double[] sizes = units.clone();
    for (BallRow row : first) {
      double terms = row.isOrdinary() ? 0 : row.terms(own);
      for (int k = 0; k < row.a.size() && terms > 0; k++) {
        int j = row.a.position(k);
        sizes[j] = Math.min(sizes[j], terms / Math.abs(row.a.entry(k).value()));
      }
    }
    Arrays.setAll(sizes, j -> Math.max(own[j], sizes[j]));
    return sizes;
  }
}
