package org.example.bangbang;

import com.google.inject.TypeLiteral;
import io.github.extremal.Problem;
import io.github.extremal.Tolerances;
import io.github.extremal.plugin.Formulation;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.plugin.TwoPhaseRoute;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/** The class of bounded controls. */
final class ControlClass extends ProblemClass<Control> implements Formulation<Control> {
  ControlClass() {
    super("bang-bang", TypeLiteral.get(Control.class));
  }

  @Override
  protected void configure() {
    bind(formulationKey()).toInstance(this);
    addRule(binder()).toInstance(new NewtonRule());
    addRule(binder()).toInstance(ControlClass::toWitness);
  }

  /** Lemma 2's witness is itself a cheaper control. */
  private static Optional<Move<Control>> toWitness(LocalGeometry<Control> here) {
    return here.reducedCost()
        .witness()
        .map(here.program()::geometryAt)
        .map(next -> Move.to("grid", next, () -> "A cheaper control switches on a finer grid."));
  }

  @Override
  public LinearProgram<Control> program(Problem<Control> problem, Tolerances tolerances) {
    return new ControlProgram((ControlProblem) problem, tolerances);
  }

  @Override
  public Route<Control> route(Problem<Control> problem, Run run) {
    ControlProblem own = (ControlProblem) problem;
    Tolerances tolerances = run.options().tolerances();
    double end = own.span().to();
    Control late = Control.of(new TreeSet<>(List.of(end, end + 1)), t -> 1, 1);
    return new TwoPhaseRoute<>(
        problem,
        program(own, tolerances),
        run,
        program(own.phaseOne(), tolerances).geometryAt(late),
        own::clipped);
  }
}
