package io.github.extremal.continuous.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.continuous.Trajectory;
import io.github.extremal.continuous.internal.descent.Allowances;
import io.github.extremal.continuous.internal.descent.Schedule;
import io.github.extremal.continuous.internal.evidence.PrimalCheck;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.Separation;
import io.github.extremal.internal.Words;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.PositiveCone;
import io.github.extremal.theory.Subspace;
import io.github.extremal.theory.VectorSpace;
import java.util.List;
import java.util.Optional;

/** A problem in continuous time as Nash's linear program. */
public final class ContinuousProgram implements LinearProgram<Trajectory> {
  private final Separation separation;
  private final Tolerances tolerances;
  private final FlowSpace space;
  private final FlowCone cone;

  public ContinuousProgram(Separation separation, Tolerances tolerances) {
    this.separation = separation;
    this.tolerances = tolerances;
    space = new FlowSpace(separation.form(), tolerances.residual());
    cone = new FlowCone(separation.form());
  }

  Separation separation() {
    return separation;
  }

  Tolerances tolerances() {
    return tolerances;
  }

  /** A point, run through the user's own problem. */
  PrimalCheck check(Flow point) {
    return new PrimalCheck(
        separation.statement(), separation.courses(point), false, tolerances.residual());
  }

  /** A feasible point, with a basis on each piece. */
  Schedule schedule(Flow point) {
    return Schedule.of(Allowances.above(separation.form(), tolerances.contact(), point), point);
  }

  @Override
  public VectorSpace<Trajectory> space() {
    return space;
  }

  @Override
  public PositiveCone<Trajectory> cone() {
    return cone;
  }

  @Override
  public double cost(Trajectory x) {
    return Flow.of(x).cost(separation.form());
  }

  @Override
  public Subspace<Trajectory> nullSpace() {
    return space.nullSpace();
  }

  @Override
  public List<String> unmetEquations(Trajectory x) {
    Flow flow = Flow.of(x);
    return Math.abs(flow.weight - 1) <= tolerances.residual()
        ? space.misfits(flow)
        : List.of("the bounds have the weight " + Words.number(flow.weight) + ", and not 1");
  }

  @Override
  public LocalGeometry<Trajectory> geometryAt(Trajectory x) {
    return new ScheduleGeometry(this, schedule(Flow.of(x)), Optional.empty(), 0);
  }
}
