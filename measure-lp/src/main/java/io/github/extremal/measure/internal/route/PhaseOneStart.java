package io.github.extremal.measure.internal.route;

import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.simplex.AtomGeometry;
import io.github.extremal.measure.internal.simplex.ColumnBasis;
import io.github.extremal.measure.internal.simplex.MeasureProgram;
import io.github.extremal.plugin.Ending;
import io.github.extremal.theory.LocalGeometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Phase 1 from one basis: Ax + t u = b, where u adds up a natural mass on each of its columns. For
 * t negative enough the masses on that basis are positive, and t >= 0 gives a feasible point.
 */
final class PhaseOneStart {
  private final MeasureProgram program;
  private final ColumnBasis basis;
  private final Map<MassColumn, Double> inside;

  /** The masses, of any sign, that meet the equations on the basis. */
  private final Map<MassColumn, Double> signed;

  PhaseOneStart(MeasureProgram program, List<MassColumn> preferred) {
    this.program = program;
    this.basis = program.crash(preferred);
    this.inside = program.inside(basis);
    this.signed = basis.holding(basis.coordinates(program.form().limits()));
  }

  Atoms signedPoint() {
    return MeasureProgram.point(signed);
  }

  /** For each equation that depends on others but disagrees with them, the y that shows it. */
  List<Prices> contradictions() {
    List<Prices> found = new ArrayList<>();
    for (int j = 0; j < basis.columns().size(); j++) {
      MassColumn column = basis.columns().get(j);
      if (column.sign() == MassColumn.Sign.ZERO && signed.containsKey(column)) {
        double[] costs = new double[basis.columns().size()];
        costs[j] = Math.signum(signed.get(column));
        found.add(new Prices(basis.multipliers(costs), false));
      }
    }
    return found;
  }

  /** The first point: of the program itself if the basis is feasible, and otherwise of phase 1. */
  AtomGeometry first() {
    double t =
        inside.entrySet().stream()
            .mapToDouble(unit -> signed.getOrDefault(unit.getKey(), 0.0) / unit.getValue())
            .reduce(0, Math::min);
    if (t == 0) {
      return program.geometryAt(signed, basis);
    }
    MeasureProgram phaseOne = program.phaseOne(inside);
    Map<MassColumn, Double> masses = shifted(signed, -t);
    masses.put(phaseOne.artificial().orElseThrow(), t);
    return phaseOne.geometryAt(masses, basis);
  }

  /** Whether phase 1 has reached a positive t. */
  static boolean isInside(LocalGeometry<Atoms> geometry) {
    return geometry.cost() < 0;
  }

  /**
   * The point of the program that phase 1's last one stands for. A t that is not positive counts as
   * zero.
   */
  AtomGeometry feasible(Ending<Atoms> ending) {
    AtomGeometry here = (AtomGeometry) ending.at();
    MeasureProgram phaseOne = here.program();
    Atoms end =
        ending
            .ray()
            .map(
                ray ->
                    phaseOne
                        .space()
                        .combine(1, here.point(), (1 + here.cost()) / -phaseOne.cost(ray), ray))
            .orElse(here.point());
    Map<MassColumn, Double> masses =
        ending.ray().isPresent() || isInside(here)
            ? shifted(program.masses(end), -phaseOne.cost(end))
            : program.masses(end);
    return program.geometryAt(masses, basis);
  }

  private Map<MassColumn, Double> shifted(Map<MassColumn, Double> masses, double t) {
    return program.masses(
        program.space().combine(1, MeasureProgram.point(masses), t, MeasureProgram.point(inside)));
  }
}
