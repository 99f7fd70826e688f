package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.model.BallConstraint;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.ConstraintGroup;
import io.github.extremal.sip.internal.precision.model.RowMass;
import io.github.extremal.sip.internal.precision.model.SlackDescent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the local minima of one side's slack that may be negative. It descends from the atoms of
 * the last measure and from the low points of the grid. It may miss a minimum; the proof then finds
 * it.
 */
final class MinimumSearch {
  /** Two descents end at the same minimum if they end this much nearer than they started. */
  private static final double SAME = 1.0 / 16;

  /** The most that the next atoms about a contact are spread, beside the last ones. */
  private static final double LEAST_CONTRACTION = 1.0 / 8;

  /**
   * A minimum.
   *
   * @param row the row there
   * @param bracket rows that are likely to be the next atoms about it
   * @param atoms the atoms of the last measure that lead to it
   */
  record Dip(BallRow row, List<BallRow> bracket, List<RowMass> atoms) {}

  /** Where a descent started and ended, and the atoms that lead to the same minimum. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the arrays.
  private record Basin(Ball[] start, Ball[] end, BallRow row, List<RowMass> atoms) {}

  private final BallConstraint side;
  private final IndexGrid grid;
  private final int position;

  /** The position is the side's in its group. */
  MinimumSearch(BallConstraint side, IndexGrid grid, int position) {
    this.side = side;
    this.grid = grid;
    this.position = position;
  }

  /** The rows on the grid, and beside any of its places on an interval where the row vanishes. */
  List<BallRow> gridRows() {
    List<BallRow> rows = new ArrayList<>();
    for (int k = 0; k < grid.points(); k++) {
      BallRow row = grid.row(k, position);
      rows.add(row);
      if (row.place.size() == 1 && row.b.isZero() && row.a.middles().size() == 0) {
        rows.addAll(side.besideZero(row, grid.spacing(row.at())[0]));
      }
    }
    return rows;
  }

  /** The minima of a point's slack, given the atoms on this side. */
  List<Dip> dips(Ball[] x, List<RowMass> atoms) {
    List<Basin> basins = new ArrayList<>();
    for (RowMass atom : atoms) {
      descend(x, atom.row().at(), basins).atoms.add(atom);
    }

    // Nodes that close in on a place have slacks that doubles cannot tell apart.
    Ball[] values = new Ball[grid.points()];
    for (int k = 0; k < values.length; k++) {
      Ball slack = grid.row(k, position).slack(x);
      values[k] = slack.isBounded() ? slack : Ball.of(Double.MAX_VALUE);
    }
    side.group().program().work().spend((long) values.length * side.width());
    for (int k = 0; k < values.length; k++) {
      Ball[] place = grid.row(k, position).at();
      if (grid.isLowest(k, values)
          && basins.stream().noneMatch(basin -> distance(place, basin.end) < 1)) {
        descend(x, place, basins);
      }
    }
    return basins.stream().map(basin -> new Dip(basin.row, bracket(basin), basin.atoms)).toList();
  }

  private Basin descend(Ball[] x, Ball[] start, List<Basin> basins) {
    ConstraintGroup group = side.group();
    Ball[] end =
        new SlackDescent(
                side, x, group.domain(), grid.spacing(start), group.program().freeBranches())
            .from(start, true)
            .place();
    for (Basin basin : basins) {
      if (distance(end, basin.end) <= SAME * Math.min(1, distance(start, basin.start))) {
        return basin;
      }
    }
    Basin basin = new Basin(start, end, side.rowAt(end), new ArrayList<>());
    basins.add(basin);
    return basin;
  }

  /** In spacings of the grid at the first place. */
  private double distance(Ball[] from, Ball[] to) {
    Ball[] spacing = grid.spacing(from);
    double distance = 0;
    for (int i = 0; i < from.length; i++) {
      double apart = Math.abs(from[i].minus(to[i]).value());
      distance = Math.max(distance, apart == 0 ? 0 : apart / spacing[i].value());
    }
    return distance;
  }

  /**
   * Atoms that lie h apart about a tangent contact have their centre of mass within about h^2 of
   * it. Rows that are h^1.5 from that centre make the exchange converge faster than linearly.
   */
  private List<BallRow> bracket(Basin basin) {
    Ball mass = Ball.ZERO;
    Ball[] centre = BallVector.zeros(basin.end.length);
    double spread = 0;
    for (RowMass atom : basin.atoms) {
      mass = mass.plus(atom.weight());
      spread = Math.max(spread, distance(basin.start, atom.row().at()));
      for (int i = 0; i < centre.length; i++) {
        centre[i] = centre[i].plusProduct(atom.weight(), atom.row().place.get(i));
      }
    }
    List<BallRow> rows = new ArrayList<>();
    double contraction = LEAST_CONTRACTION * Math.min(1, Math.sqrt(spread));
    if (!mass.isPositive() || basin.atoms.size() == 1) {
      return rows;
    }
    Ball total = mass;
    Ball[] middle = Arrays.stream(centre).map(sum -> sum.dividedBy(total)).toArray(Ball[]::new);

    for (int k = 1; k < basin.atoms.size(); k++) {
      rows.add(side.rowAt(along(middle, basin, k, contraction)));
      rows.add(side.rowAt(along(middle, basin, k, -contraction)));
    }
    return rows;
  }

  /** A place moved by a share of the way from a basin's first atom to another. */
  private static Ball[] along(Ball[] from, Basin basin, int atom, double share) {
    List<Ball> other = basin.atoms.get(atom).row().place;
    Ball[] place = new Ball[from.length];
    Arrays.setAll(place, i -> from[i].plus(other.get(i).minus(basin.start[i]).times(share)));
    return place;
  }
}
