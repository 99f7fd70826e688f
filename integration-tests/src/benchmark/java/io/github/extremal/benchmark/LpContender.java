package io.github.extremal.benchmark;

import com.google.inject.Module;
import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.finite.internal.sparse.Factorisation;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;

/** A solver of finite linear programs. Building its model is not timed; all else is. */
interface LpContender {
  /**
   * One solve.
   *
   * @param nanos its time on the clock
   * @param objective the optimum that it claims, or NaN
   * @param point where
   */
  record Run(long nanos, double objective, Values point) {}

  Run solve(FiniteLp lp, Duration cap);

  static LpContender extremal() {
    return extremal(List.of());
  }

  private static LpContender extremal(List<Module> modules) {
    Solver solver = Solver.with(modules);
    return (lp, cap) -> {
      long began = System.nanoTime();
      Result result = solver.solve(lp, Options.defaults().withTimeLimit(cap));
      long nanos = System.nanoTime() - began;
      boolean optimal = result.status() == Status.OPTIMAL;
      return new Run(
          nanos,
          optimal ? result.objective().orElseThrow() : Double.NaN,
          result.point().orElse(Values.of()));
    };
  }

  static LpContender extremalOnSparseLu() {
    return extremal(
        List.of(
            binder -> binder.bind(Factorisation.Factory.class).toInstance(m -> new OjAlgoLu())));
  }

  static LpContender highs() {
    Loader.loadNativeLibraries();
    return (lp, cap) -> {
      MPSolver solver = highsModel(lp);
      solver.setTimeLimit(cap.toMillis());
      long began = System.nanoTime();
      boolean optimal = solvesToOptimality(solver);
      long nanos = System.nanoTime() - began;
      double objective = optimal ? inUserSense(lp, solver.objective().value()) : Double.NaN;
      double[] point =
          optimal
              ? Arrays.stream(solver.variables()).mapToDouble(MPVariable::solutionValue).toArray()
              : new double[0];
      solver.delete();
      return new Run(nanos, objective, Values.of(point));
    };
  }

  static LpContender ojAlgo() {
    return (lp, cap) -> {
      ExpressionsBasedModel model = ojAlgoModel(lp);
      model.options.time_abort = cap.toMillis();
      model.options.time_suffice = cap.toMillis();
      long began = System.nanoTime();
      Optimisation.Result result = model.minimise();
      long nanos = System.nanoTime() - began;
      boolean optimal = result.getState().isOptimal();
      return new Run(
          nanos,
          optimal ? inUserSense(lp, result.getValue()) : Double.NaN,
          Values.of(result.toRawCopy1D()));
    };
  }

  /** At its time limit HiGHS ends with a status that the Java binding throws on. */
  private static boolean solvesToOptimality(MPSolver solver) {
    try {
      return solver.solve() == MPSolver.ResultStatus.OPTIMAL;
    } catch (IllegalArgumentException unknownStatus) {
      return false;
    }
  }

  private static double inUserSense(FiniteLp lp, double cost) {
    return lp.sense().sign() * cost + lp.constant();
  }

  private static MPSolver highsModel(FiniteLp lp) {
    MPSolver solver = MPSolver.createSolver("HIGHS_LP");
    solver.setSolverSpecificParametersAsString("output_flag=false");
    MPVariable[] variables = new MPVariable[lp.variables().size()];
    for (int j = 0; j < variables.length; j++) {
      variables[j] = solver.makeNumVar(lp.lower(j), lp.upper(j), "");
      solver.objective().setCoefficient(variables[j], lp.sense().sign() * lp.cost(j));
    }
    for (FiniteLp.Row row : lp.rows()) {
      MPConstraint constraint = solver.makeConstraint(row.lower(), row.upper());
      for (int k = 0; k < row.variables().size(); k++) {
        constraint.setCoefficient(variables[row.variables().get(k)], row.coefficients().get(k));
      }
    }
    return solver;
  }

  private static ExpressionsBasedModel ojAlgoModel(FiniteLp lp) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (int j = 0; j < lp.variables().size(); j++) {
      bound(model.addVariable().weight(lp.sense().sign() * lp.cost(j)), lp.lower(j), lp.upper(j));
    }
    for (FiniteLp.Row row : lp.rows()) {
      Expression expression = model.addExpression();
      bound(expression, row.lower(), row.upper());
      for (int k = 0; k < row.variables().size(); k++) {
        expression.set(row.variables().get(k).intValue(), row.coefficients().get(k).doubleValue());
      }
    }
    return model;
  }

  private static void bound(ModelEntity<?> entity, double lower, double upper) {
    if (Double.isFinite(lower)) {
      entity.lower(lower);
    }
    if (Double.isFinite(upper)) {
      entity.upper(upper);
    }
  }
}
