package io.github.extremal.finite;

import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import io.github.extremal.Outcome;
import io.github.extremal.Problem;
import io.github.extremal.Sense;
import io.github.extremal.Solver;
import io.github.extremal.Tolerances;
import io.github.extremal.finite.internal.FiniteProgram;
import io.github.extremal.finite.internal.FiniteRoute;
import io.github.extremal.finite.internal.PivotRule;
import io.github.extremal.finite.internal.Setting;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.sparse.Factorisation;
import io.github.extremal.finite.internal.sparse.ForrestTomlin;
import io.github.extremal.plugin.Formulation;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import java.util.List;

/** The Guice module of finite linear programs. */
final class FiniteClass extends ProblemClass<List<Double>> {
  FiniteClass() {
    super("finite-lp", new TypeLiteral<List<Double>>() {});
  }

  @Override
  protected void configure() {
    bind(Factorisation.Factory.class).toInstance(ForrestTomlin::new);
    bind(formulationKey()).toInstance(new Posing(getProvider(Factorisation.Factory.class)));
    addRule(binder()).toInstance(new PivotRule());
  }

  private static final class Posing implements Formulation<List<Double>> {
    /** Auxiliary problems are no business of the user's listeners and rules. */
    private final Solver plain = Solver.with(List.of());

    private final Provider<Factorisation.Factory> factors;

    Posing(Provider<Factorisation.Factory> factors) {
      this.factors = factors;
    }

    @Override
    public FiniteProgram program(Problem<List<Double>> problem, Tolerances tolerances) {
      Setting setting = new Setting(tolerances, factors.get(), this::solve);
      return new FiniteProgram(((FiniteLp) problem).model(), setting);
    }

    @Override
    public Route<List<Double>> route(Problem<List<Double>> problem, Run run) {
      return new FiniteRoute(program(problem, run.options().tolerances()), run);
    }

    private Outcome solve(LpModel model) {
      return plain.solve(new FiniteLp(model, Sense.MINIMIZE, 0)).outcome();
    }
  }
}
