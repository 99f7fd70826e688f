package io.github.extremal.finite.internal;

import io.github.extremal.Options;
import io.github.extremal.Rule;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.presolve.Presolve;
import io.github.extremal.finite.internal.simplex.Simplex;
import io.github.extremal.finite.internal.sparse.Factorisation;
import io.github.extremal.finite.internal.warm.IncrementalLp;
import io.github.extremal.plugin.Run;
import java.util.OptionalDouble;

/**
 * The first basis of a large problem with many variables for each row: the optimal one of the
 * presolved problem, by the dual simplex method. The driver checks it, and pivots on if it must.
 */
final class DualStart {
  /** Below so many entries the primal method takes milliseconds, and its steps can be followed. */
  private static final int LARGE = 10_000;

  /** The dual method's pivots grow with the rows, and the primal method's with the variables. */
  private static final int VARIABLES_PER_ROW = 2;

  private DualStart() {}

  /** Dual pivots are no iterations of the driver, so a limit on those rules them out. */
  static boolean suits(LpModel model, Options options) {
    return options.rule() == Rule.AUTO
        && options.maxIterations() == Long.MAX_VALUE
        && model.rows.entries() >= LARGE
        && model.n >= VARIABLES_PER_ROW * model.m;
  }

  static Simplex simplex(FiniteProgram program, Run run) {
    LpModel model = program.model;
    Presolve presolve = new Presolve(model, program.units);
    IncrementalLp reduced = presolve.reduced();
    reduced.solve();
    run.round(reduced.rows(), OptionalDouble.empty(), OptionalDouble.empty());
    Factorisation factors = program.setting.factors().create(model.m);
    return Simplex.atBasis(model, program.units, factors, presolve.basis(reduced));
  }
}
