package io.github.extremal.sip.internal.precision.model;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.series.BallChart;
import io.github.extremal.sip.internal.precision.series.BallDomain;
import io.github.extremal.sip.internal.precision.series.BallProgram;
import io.github.extremal.sip.internal.precision.series.BallSeries;
import io.github.extremal.sip.internal.precision.series.Lowering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sides of one constraint on one chart, which share the evaluation of their functions. */
public final class ConstraintGroup {
  private final BallChart chart;
  private final int part;
  private final Lowering lowering;
  private final BallDomain domain;
  private final BallProgram program;
  private final List<BallConstraint> sides = new ArrayList<>();
  private Ball @Nullable [] interior;

  /** The chart's columns are each side's coefficients and then its bound, side after side. */
  ConstraintGroup(BallChart chart, int part, Lowering lowering) {
    this.chart = chart;
    this.part = part;
    this.lowering = lowering;
    this.domain = chart.domain();
    this.program = lowering.program();
  }

  BallConstraint add(int number, SipProblem.Constraint constraint) {
    int from = sides.stream().mapToInt(side -> side.width() + 1).sum();
    List<Expr> columns = chart.columns().subList(from, from + constraint.support().length + 1);
    BallConstraint side = new BallConstraint(this, number, constraint, columns, lowering);
    sides.add(side);
    return side;
  }

  public BallChart chart() {
    return chart;
  }

  /** The number of its chart among the constraint's. */
  int part() {
    return part;
  }

  public BallDomain domain() {
    return domain;
  }

  public BallProgram program() {
    return program;
  }

  public List<BallConstraint> sides() {
    return Collections.unmodifiableList(sides);
  }

  /** Each side's row at the place of the set that is nearest to a point. */
  public List<BallRow> rowsNear(Ball[] point) {
    Ball[] place = placeNear(point);
    BallSeries[] values = program.at(place);
    List<BallRow> rows = new ArrayList<>();
    for (BallConstraint side : sides) {
      rows.add(side.row(place, values));
    }
    return rows;
  }

  /** The place nearest to a point, moved a hair off any slanted face so that it is certain. */
  public Ball[] placeNear(Ball[] point) {
    Ball[] place = domain.clamped(point);
    if (domain.holds(place)) {
      return place;
    }
    place = projected(place);
    if (!domain.holds(place)) {
      Ball[] inside = interior();
      for (int i = 0; i < place.length; i++) {
        place[i] = place[i].plus(inside[i].minus(place[i]).scalb(-3 * place[i].bits() / 4));
      }
    }
    return domain.clamped(place);
  }

  private Ball[] projected(Ball[] place) {
    Ball[] steps = new Ball[place.length];
    Arrays.setAll(steps, i -> domain.upper(i).minus(domain.lower(i)).middle());
    List<BallSeries> faces = domain.slacksAbout(place, steps, 2);
    // With no slope and no curvature, the step is the shortest one that satisfies the faces.
    BallSeries level = faces.get(0).constant(Ball.ZERO);
    return domain.clamped(new NewtonStep(level, faces, program.work()).from(place, steps));
  }

  /** The mean of the projections of the box's corners, which is inside unless the set is flat. */
  private Ball[] interior() {
    if (interior == null) {
      int dimension = domain.dimension();
      Ball[] sum = BallVector.zeros(dimension);
      for (int corner = 0; corner < 1 << dimension; corner++) {
        Ball[] place = new Ball[dimension];
        for (int i = 0; i < dimension; i++) {
          place[i] = (corner >> i & 1) == 0 ? domain.lower(i) : domain.upper(i);
        }
        place = projected(place);
        for (int i = 0; i < dimension; i++) {
          sum[i] = sum[i].plus(place[i].scalb(-dimension));
        }
      }
      interior = sum;
    }
    return interior;
  }
}
