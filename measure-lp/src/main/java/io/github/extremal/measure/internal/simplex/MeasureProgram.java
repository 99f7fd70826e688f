package io.github.extremal.measure.internal.simplex;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.Activity;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.Descriptions;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.measure.internal.search.CellSearch;
import io.github.extremal.measure.internal.search.NaturalSizes;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.PositiveCone;
import io.github.extremal.theory.Subspace;
import io.github.extremal.theory.VectorSpace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A linear program over measures, in Nash's form: the user's, or one of its variants. It belongs to
 * one thread.
 *
 * <p>Phase 1 maximises t in Ax + t u = b, where u lies inside the cone of the columns. So b is
 * inside that cone, on its boundary or outside it as the greatest t is positive, zero or negative.
 */
public final class MeasureProgram implements LinearProgram<Atoms> {
  /** A reduced cost's terms count as no less than this share of a natural mass's share of all. */
  private static final double FLOOR = 1e-3;

  /** The reduced cost may dip by this share of the gap tolerance; the proof needs the rest. */
  private static final double DIP = 1.0 / 64;

  private final StandardForm form;
  private final Tolerances tolerances;
  private final Map<Cell, CellSearch> searches;
  private final Map<Atoms.Location, Optional<MassColumn>> columns;
  private final NaturalSizes sizes;
  private final Optional<MassColumn> artificial;
  private final Map<Cell, List<MassColumn>> pins;
  private final AtomSpace space = new AtomSpace(this);
  private final ForcedSupportSearch forcedSupport = new ForcedSupportSearch();
  private @Nullable ColumnBasis spanningBasis;

  /** The user's program. */
  public MeasureProgram(StandardForm form, Tolerances tolerances) {
    this.form = form;
    this.tolerances = tolerances;
    searches = new LinkedHashMap<>();
    form.cells().forEach(cell -> searches.put(cell, new CellSearch(cell)));
    columns = new HashMap<>();
    sizes = new NaturalSizes(form.limits(), samples());
    artificial = Optional.empty();
    pins = Map.of();
  }

  /** A variant, which shares the searches. */
  private MeasureProgram(
      MeasureProgram base, Optional<MassColumn> artificial, Map<Cell, List<MassColumn>> pins) {
    form = base.form;
    tolerances = base.tolerances;
    searches = base.searches;
    columns = base.columns;
    sizes = base.sizes;
    this.artificial = artificial;
    this.pins = pins;
  }

  /** This program with some cells cut down to finitely many places. */
  public MeasureProgram pinnedTo(Map<Cell, List<MassColumn>> places) {
    return new MeasureProgram(this, artificial, places);
  }

  /** Phase 1, whose u is the sum of the columns of these masses. */
  public MeasureProgram phaseOne(Map<MassColumn, Double> inside) {
    double[] u = activity(inside).values();
    MassColumn t = MassColumn.ordinary(form.unknowns(), MassColumn.Sign.FREE, u, 0);
    return new MeasureProgram(this, Optional.of(t), pins);
  }

  /** A natural mass on each column of a basis that has a sign. Their sum is inside the cone. */
  public Map<MassColumn, Double> inside(ColumnBasis basis) {
    Map<MassColumn, Double> masses = new LinkedHashMap<>();
    basis.columns().stream()
        .filter(column -> column.sign() == MassColumn.Sign.NOT_NEGATIVE)
        .forEach(column -> masses.put(column, 1 / sizes.of(column)));
    return masses;
  }

  /** A basis to start from, with as many of the preferred columns as are independent. */
  public ColumnBasis crash(List<MassColumn> preferred) {
    List<MassColumn> free = new ArrayList<>(freeColumns());
    artificial.ifPresent(free::remove);
    List<MassColumn> all = candidates();
    List<MassColumn> near = all.stream().filter(sizes::isNear).toList();
    return CrashBasis.of(form, sizes, List.of(free, preferred, near, all));
  }

  /** Columns with a sign from all over the program: the ordinary ones, and samples of each cell. */
  List<MassColumn> candidates() {
    List<MassColumn> columns = signedOrdinary();
    for (Cell cell : form.cells()) {
      columns.addAll(pins.containsKey(cell) ? pins.get(cell) : search(cell).samples());
    }
    return columns;
  }

  private List<MassColumn> signedOrdinary() {
    List<MassColumn> columns = new ArrayList<>(form.ordinary());
    columns.removeIf(column -> column.sign() == MassColumn.Sign.FREE);
    return columns;
  }

  /** A basis of the span of all columns. */
  ColumnBasis spanningBasis() {
    if (spanningBasis == null) {
      spanningBasis = crash(List.of());
    }
    return spanningBasis;
  }

  ForcedSupportSearch forcedSupport() {
    return forcedSupport;
  }

  /** Whether it is the user's own program, and no variant. */
  boolean isStated() {
    return pins.isEmpty() && artificial.isEmpty();
  }

  public StandardForm form() {
    return form;
  }

  public Tolerances tolerances() {
    return tolerances;
  }

  public CellSearch search(Cell cell) {
    return Objects.requireNonNull(searches.get(cell));
  }

  /** Columns from all over every measure's set. */
  List<MassColumn> samples() {
    return searches.values().stream().flatMap(search -> search.samples().stream()).toList();
  }

  public NaturalSizes sizes() {
    return sizes;
  }

  /** Phase 1's column u. */
  public Optional<MassColumn> artificial() {
    return artificial;
  }

  /** The columns whose masses have no sign, and so always lie in B(xi). */
  List<MassColumn> freeColumns() {
    return Stream.concat(form.ordinary().stream(), artificial.stream())
        .filter(column -> column.sign() == MassColumn.Sign.FREE)
        .toList();
  }

  public Optional<MassColumn> column(Atoms.Location at) {
    return at.unknown() == form.unknowns() ? artificial : columns.computeIfAbsent(at, form::column);
  }

  /** The masses of a point that lie in their sets, by column. */
  public Map<MassColumn, Double> masses(Atoms x) {
    Map<MassColumn, Double> masses = new LinkedHashMap<>();
    x.masses().forEach((at, mass) -> column(at).ifPresent(column -> masses.put(column, mass)));
    return masses;
  }

  /** The point with these masses, without those on columns that only fill a basis. */
  public static Atoms point(Map<MassColumn, Double> masses) {
    Map<Atoms.Location, Double> located = new LinkedHashMap<>();
    masses.forEach(
        (column, mass) ->
            located.put(column.location(), column.sign() == MassColumn.Sign.ZERO ? 0 : mass));
    return new Atoms(located);
  }

  public Activity activity(Map<MassColumn, Double> masses) {
    return new Activity(form.limits().length, masses);
  }

  /** The cost of a unit mass in this program. */
  double costOf(MassColumn column) {
    return artificial.map(t -> t.equals(column) ? -1.0 : 0.0).orElse(column.cost());
  }

  /** The multipliers that make the reduced cost zero on a basis. */
  public Prices prices(ColumnBasis basis) {
    double[] costs = basis.columns().stream().mapToDouble(this::costOf).toArray();
    return new Prices(basis.multipliers(costs), artificial.isEmpty());
  }

  /** The size against which each column's reduced cost is judged, at a point. */
  public ToDoubleFunction<MassColumn> size(Prices prices, Activity point) {
    double floor = FLOOR * Math.min(point.terms(prices), prices.costed() ? sizes.cost() : 1);
    return column -> prices.terms(column) + floor * sizes.discounted(column);
  }

  /** The share of its size by which a reduced cost may be negative at an optimum. */
  public double dip(Prices prices, Activity point) {
    double terms = point.terms(prices);
    double share = terms > 0 ? Math.min(1, Math.abs(cost(point.masses())) / terms) : 0;
    return Math.max(2 * Tolerances.ROUNDING, DIP * tolerances.gap() * share);
  }

  /** The columns whose reduced cost may be negative: the ordinary ones, and local minima. */
  public List<MassColumn> lowest(Prices prices, Activity point) {
    List<MassColumn> columns = signedOrdinary();
    ToDoubleFunction<MassColumn> size = size(prices, point);
    for (Cell cell : form.cells()) {
      columns.addAll(pins.containsKey(cell) ? pins.get(cell) : search(cell).minima(prices, size));
    }
    return columns;
  }

  /**
   * Those of some columns whose reduced cost is negative beyond the tolerance and its own error.
   */
  List<MassColumn> negative(List<MassColumn> columns, Prices prices, Activity point) {
    ToDoubleFunction<MassColumn> size = size(prices, point);
    double dip = dip(prices, point);
    return columns.stream()
        .filter(column -> !(prices.reducedCost(column) >= -dip * size.applyAsDouble(column)))
        .filter(
            column ->
                !(prices.reducedCost(column)
                    >= -Vectors.absDot(prices.weights(), column.errors().get())))
        .toList();
  }

  /** Lemma 2's evidence: the reduced cost is zero on a point's atoms, and nowhere negative. */
  boolean certifies(Prices prices, Activity point) {
    ToDoubleFunction<MassColumn> size = size(prices, point);
    double dip = dip(prices, point);
    return Stream.concat(point.masses().keySet().stream(), freeColumns().stream())
            .allMatch(
                column ->
                    Math.abs(costOf(column) - Vectors.dot(prices.y(), column.entries()))
                        <= dip * size.applyAsDouble(column))
        && negative(lowest(prices, point), prices, point).isEmpty();
  }

  double cost(Map<MassColumn, Double> masses) {
    return artificial
        .map(t -> -masses.getOrDefault(t, 0.0))
        .orElseGet(() -> activity(masses).cost());
  }

  @Override
  public double cost(Atoms x) {
    return cost(masses(x));
  }

  @Override
  public VectorSpace<Atoms> space() {
    return space;
  }

  AtomSpace atomSpace() {
    return space;
  }

  @Override
  public PositiveCone<Atoms> cone() {
    return space;
  }

  @Override
  public Subspace<Atoms> nullSpace() {
    return new Subspace<>() {
      @Override
      public boolean contains(Atoms x) {
        double[] zero = new double[form.limits().length];
        return activity(masses(x)).unmet(zero, tolerances.residual()).isEmpty();
      }

      @Override
      public Optional<Atoms> sample(RandomGenerator random) {
        Atoms x = space.sample(random);
        Activity sums = activity(masses(x));
        Atoms same =
            point(
                spanningBasis().holding(spanningBasis().coordinates(sums.values(), sums.terms())));
        Atoms difference = space.combine(1, x, -1, same);
        return Optional.of(difference)
            .filter(d -> space.norm(d) > tolerances.rank() * space.norm(x));
      }
    };
  }

  @Override
  public List<String> unmetEquations(Atoms x) {
    Activity sums = activity(masses(x));
    double[] b = form.limits();
    return Stream.concat(
            x.masses().keySet().stream()
                .filter(at -> column(at).isEmpty())
                .map(at -> form.describe(at) + " is outside its set"),
            sums.unmet(b, tolerances.residual()).stream()
                .map(
                    i ->
                        form.sides().get(i).name()
                            + " is off by "
                            + Words.number(sums.values()[i] - b[i])))
        .toList();
  }

  @Override
  public Values variables(Atoms x) {
    return Descriptions.variables(form, x);
  }

  /** A negative mass, and one that no equation feels within the contact tolerance, is no atom. */
  @Override
  public AtomGeometry geometryAt(Atoms x) {
    Map<MassColumn, Double> masses = masses(x);
    double[] terms = activity(masses).terms();
    double contact = tolerances.contact();
    double allowance = space.allowance(x, contact);
    masses
        .entrySet()
        .removeIf(
            atom -> {
              double mass = atom.getValue();
              double[] a = atom.getKey().entries();
              return atom.getKey().sign() != MassColumn.Sign.FREE
                  && mass * sizes.of(atom.getKey()) <= allowance
                  && IntStream.range(0, a.length)
                      .allMatch(i -> mass * Math.abs(a[i]) <= contact * terms[i]);
            });
    return geometryAt(masses, spanningBasis());
  }

  /** The geometry at exactly these masses. The basis is filled from the one given. */
  public AtomGeometry geometryAt(Map<MassColumn, Double> masses, ColumnBasis filler) {
    return new AtomGeometry(this, masses, filler, DescentHistory.NONE);
  }
}
