package io.github.extremal.continuous;

import com.google.inject.TypeLiteral;
import io.github.extremal.Problem;
import io.github.extremal.Tolerances;
import io.github.extremal.continuous.internal.ContinuousProgram;
import io.github.extremal.continuous.internal.ContinuousRoute;
import io.github.extremal.continuous.internal.ScheduleRule;
import io.github.extremal.plugin.Formulation;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;

/** The Guice module of linear programs in continuous time. */
final class ContinuousClass extends ProblemClass<Trajectory> {
  ContinuousClass() {
    super("continuous-lp", TypeLiteral.get(Trajectory.class));
  }

  @Override
  protected void configure() {
    bind(formulationKey()).toInstance(new ContinuousFormulation());
    addRule(binder()).toInstance(ScheduleRule.LOCAL_PIVOTS);
    addRule(binder()).toInstance(ScheduleRule.PULLAN);
  }

  private static final class ContinuousFormulation implements Formulation<Trajectory> {
    @Override
    public ContinuousProgram program(Problem<Trajectory> problem, Tolerances tolerances) {
      return new ContinuousProgram(((ContinuousLp) problem).separation(), tolerances);
    }

    @Override
    public Route<Trajectory> route(Problem<Trajectory> problem, Run run) {
      return new ContinuousRoute(program(problem, run.options().tolerances()), run);
    }
  }
}
