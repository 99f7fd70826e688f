package io.github.extremal.finite.internal;

import io.github.extremal.Rule;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.model.Labels;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.model.Units;
import io.github.extremal.finite.internal.simplex.PivotTolerances;
import io.github.extremal.finite.internal.simplex.Simplex;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.PositiveCone;
import io.github.extremal.theory.Subspace;
import io.github.extremal.theory.VectorSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A finite linear program in Nash's form. X holds the variables and the {@link Slacks}. The
 * equations Ax = b define each slack, and include the equality rows and the fixed variables.
 */
public final class FiniteProgram implements LinearProgram<List<Double>> {
  /** Steps from a point under study overshoot by no more than rounding error. */
  private static final PivotTolerances STUDY = PivotTolerances.USUAL.sharperPrimal().sharperDual();

  final LpModel model;
  final Units units;
  final Setting setting;
  final Slacks slacks;
  final Labels labels;
  final Coordinates space;

  public FiniteProgram(LpModel model, Setting setting) {
    this(model, new Units(model), setting);
  }

  private FiniteProgram(LpModel model, Units units, Setting setting) {
    this.model = model;
    this.units = units;
    this.setting = setting;
    this.slacks = new Slacks(model, units);
    this.labels = new Labels(model);
    this.space = new Coordinates(slacks.dimension);
  }

  @Override
  public VectorSpace<List<Double>> space() {
    return space;
  }

  @Override
  public PositiveCone<List<Double>> cone() {
    return new Orthant(slacks, labels);
  }

  @Override
  public double cost(List<Double> x) {
    return model.costOf(Coordinates.array(x));
  }

  @Override
  public Subspace<List<Double>> nullSpace() {
    return new SpannedSubspace(this::keepsEquations, this::nullBasis);
  }

  @Override
  public List<String> unmetEquations(List<Double> x) {
    double[] point = Coordinates.array(x);
    double[] values = model.values(point);
    double tolerance = setting.tolerances().contact();
    double rounding = slacks.rounding(point);
    List<String> unmet = new ArrayList<>();
    for (int place = 0; place < model.size(); place++) {
      int j = model.shownAt(place);
      double bound = model.lower[j];
      if (model.isFixed(j)
          && !(Math.abs(values[j] - bound)
              <= slacks.allowance(j, bound, point, tolerance, rounding))) {
        unmet.add(labels.of(j, 1) + " must equal " + bound + ", but is " + values[j]);
      }
    }
    for (int k = model.n; k < point.length; k++) {
      int j = slacks.quantity(k);
      double slack = slacks.sign(k) * (values[j] - slacks.bound(k));
      if (!(Math.abs(slack - point[k])
          <= slacks.allowance(j, slacks.bound(k), point, tolerance, rounding))) {
        String name = labels.of(j, slacks.sign(k));
        unmet.add("the slack of " + name + " must equal " + slack + ", but is " + point[k]);
      }
    }
    return unmet;
  }

  @Override
  public List<Double> point(double[] variables) {
    return slacks.point(model.values(variables));
  }

  @Override
  public Values variables(List<Double> x) {
    return Values.of(Arrays.copyOf(Coordinates.array(x), model.n));
  }

  @Override
  public LocalGeometry<List<Double>> geometryAt(List<Double> x) {
    double[] values = slacks.snapped(Coordinates.array(x), setting.tolerances().contact());
    Arrays.setAll(values, j -> model.clamp(j, values[j]));
    return Geometry.studying(this, studyAt(values), x);
  }

  Simplex simplex(Rule rule, double @Nullable [] start) {
    return Simplex.of(model, units, setting.factors().create(model.m), rule, start);
  }

  /** The program with the same matrix, and other bounds and costs. */
  FiniteProgram with(double[] lower, double[] upper, double[] cost) {
    return new FiniteProgram(model.with(lower, upper, cost), units, setting);
  }

  /**
   * How far a quantity's change, or its slack, may be from what a subspace asks of a vector.
   *
   * @param norm the vector's
   */
  double leeway(int j, double norm) {
    double weight = j < model.n ? 0 : model.rows.norm(j - model.n);
    return Math.max(setting.tolerances().rank(), Tolerances.ROUNDING) * (1 + weight) * norm;
  }

  private Simplex studyAt(double[] values) {
    Simplex simplex = simplex(Rule.TEXTBOOK, values);
    simplex.begin(false, STUDY);
    return simplex;
  }

  private boolean keepsEquations(List<Double> x) {
    double[] vector = Coordinates.array(x);
    double[] changes = model.values(vector);
    double[] wanted = slacks.direction(changes).toDoubleArray();
    double norm = space.norm(x);
    return IntStream.range(0, model.size())
            .allMatch(j -> !model.isFixed(j) || Math.abs(changes[j]) <= leeway(j, norm))
        && IntStream.range(model.n, vector.length)
            .allMatch(k -> Math.abs(vector[k] - wanted[k]) <= leeway(slacks.quantity(k), norm));
  }

  /** The edges of the program that has these equations, through zero, and no inequalities. */
  private List<List<Double>> nullBasis() {
    double[] lower = new double[model.size()];
    double[] upper = new double[model.size()];
    Arrays.setAll(upper, j -> model.isFixed(j) ? 0 : Double.POSITIVE_INFINITY);
    Arrays.setAll(lower, j -> -upper[j]);
    Simplex simplex = with(lower, upper, model.cost).studyAt(new double[model.size()]);
    simplex.normalise();
    return edges(simplex, IntStream.range(0, model.size()));
  }

  /** The edges of those of the quantities that are nonbasic and not fixed. */
  List<List<Double>> edges(Simplex simplex, IntStream quantities) {
    return quantities
        .filter(j -> !simplex.face().isBasic(j) && !model.isFixed(j))
        .mapToObj(j -> slacks.direction(simplex.edge(j, 1)))
        .map(edge -> space.scale(1 / space.norm(edge), edge))
        .toList();
  }
}
