package io.github.extremal.measure;

import com.google.inject.TypeLiteral;
import io.github.extremal.Problem;
import io.github.extremal.Tolerances;
import io.github.extremal.measure.internal.route.MeasureRoute;
import io.github.extremal.measure.internal.simplex.AtomPivotRule;
import io.github.extremal.measure.internal.simplex.MeasureProgram;
import io.github.extremal.measure.internal.simplex.SlideRule;
import io.github.extremal.plugin.Formulation;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.theory.LinearProgram;

/** The class {@code measure-lp}. Its rules are Newton's slide, and then the pivot. */
public final class MeasureClass extends ProblemClass<Atoms> {
  private static final class MeasureFormulation implements Formulation<Atoms> {
    @Override
    public LinearProgram<Atoms> program(Problem<Atoms> problem, Tolerances tolerances) {
      return new MeasureProgram(((MeasureProblem) problem).form(), tolerances);
    }

    @Override
    public Route<Atoms> route(Problem<Atoms> problem, Run run) {
      return new MeasureRoute(problem, ((MeasureProblem) problem).form(), run.options());
    }
  }

  /** The module. */
  public MeasureClass() {
    super("measure-lp", TypeLiteral.get(Atoms.class));
  }

  @Override
  protected void configure() {
    bind(formulationKey()).toInstance(new MeasureFormulation());
    addRule(binder()).toInstance(new SlideRule());
    addRule(binder()).toInstance(new AtomPivotRule());
  }
}
