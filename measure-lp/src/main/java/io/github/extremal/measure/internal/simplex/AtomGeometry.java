package io.github.extremal.measure.internal.simplex;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.Activity;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Multipliers;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.ReducedCost;
import io.github.extremal.theory.Subspace;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The feasible set around a measure xi. B(xi) holds the measures on xi's atoms, so by Lemma 1 it is
 * extreme exactly when their columns are independent, and purification is Caratheodory's reduction.
 *
 * <p>The atoms' columns are exchanged into a basis, one by one. The first that cannot be gives the
 * free direction. Columns without mass fill the rest of the basis.
 */
public final class AtomGeometry implements LocalGeometry<Atoms> {
  private final MeasureProgram program;
  private final Map<MassColumn, Double> masses;
  private final Set<MassColumn> support = new LinkedHashSet<>();

  private final DescentHistory history;
  private final Activity activity;
  private ColumnBasis basis;
  private Optional<MassColumn> dependent = Optional.empty();
  private @Nullable Priced pricing;

  AtomGeometry(
      MeasureProgram program,
      Map<MassColumn, Double> masses,
      ColumnBasis filler,
      DescentHistory history) {
    this.program = program;
    this.masses = new LinkedHashMap<>(masses);
    this.masses.entrySet().removeIf(atom -> !isAllowed(atom.getKey(), atom.getValue()));
    this.history = history;
    this.activity = program.activity(this.masses);
    support.addAll(program.freeColumns());
    support.addAll(this.masses.keySet());
    history.lines().forEach(support::remove);
    basis = filler;
    for (MassColumn column : support) {
      if (dependent.isEmpty() && !basis.columns().contains(column)) {
        exchange(column);
      }
    }
  }

  /** Puts a column into the basis in place of one that is outside the support, if it can. */
  private void exchange(MassColumn column) {
    Deadline.poll();
    basis
        .largestPivot(
            basis.coordinates(column.entries()), j -> !support.contains(basis.columns().get(j)))
        .ifPresentOrElse(j -> basis = basis.with(j, column), () -> dependent = Optional.of(column));
  }

  private static boolean isAllowed(MassColumn column, double mass) {
    return switch (column.sign()) {
      case NOT_NEGATIVE -> mass > 0;
      case FREE -> mass != 0;
      case ZERO -> false;
    };
  }

  /** The masses, by column. */
  public Map<MassColumn, Double> masses() {
    return Collections.unmodifiableMap(masses);
  }

  public Activity activity() {
    return activity;
  }

  public ColumnBasis basis() {
    return basis;
  }

  DescentHistory history() {
    return history;
  }

  /** Lemma 2's test, at an extreme point. */
  public Priced pricing() {
    if (pricing == null) {
      pricing =
          dependent.isEmpty() ? new Pricer(this).run() : new Priced.Open(program.prices(basis));
    }
    return pricing;
  }

  @Override
  public MeasureProgram program() {
    return program;
  }

  @Override
  public Atoms point() {
    return MeasureProgram.point(masses);
  }

  @Override
  public double cost() {
    return program.cost(masses);
  }

  @Override
  public List<Contact> contacts() {
    Optional<Prices> prices =
        dependent.isEmpty() && program.artificial().isEmpty()
            ? Optional.of(pricing().prices())
            : Optional.empty();
    return Multipliers.contacts(program.form(), point(), prices);
  }

  @Override
  public Subspace<Atoms> twoSided() {
    List<Atoms> spanning =
        Stream.concat(support.stream(), history.lines().stream())
            .map(column -> new Atoms(Map.of(column.location(), 1.0)))
            .toList();
    return new Subspace<>() {
      @Override
      public boolean contains(Atoms x) {
        AtomSpace space = program.atomSpace();
        double allowance = space.allowance(x, program.tolerances().residual());
        return x.masses().keySet().stream()
            .filter(at -> Math.abs(x.massAt(at)) * space.size(at) > allowance)
            .allMatch(
                at -> space.isFree(at) || program.column(at).filter(support::contains).isPresent());
      }

      @Override
      public Optional<List<Atoms>> basis() {
        return Optional.of(spanning);
      }
    };
  }

  @Override
  public Optional<FreeDirection<Atoms>> freeDirection() {
    return dependent.map(
        column -> {
          Atoms edge = basis.edge(column);
          double slope = program.cost(edge);
          double terms = program.activity(program.masses(edge)).terms(program.prices(basis));
          boolean level = Math.abs(slope) <= 4 * Tolerances.ROUNDING * terms;
          return new FreeDirection<>(slope > 0 ? program.space().scale(-1, edge) : edge, level);
        });
  }

  @Override
  public boolean isExtreme() {
    return dependent.isEmpty() && history.lines().isEmpty();
  }

  @Override
  public Optional<LocalGeometry<Atoms>> advance(Atoms direction) {
    return step(direction, basis, history).map(next -> next);
  }

  /** The ratio test, and the geometry where it ends. */
  Optional<AtomGeometry> step(Atoms direction, ColumnBasis along, DescentHistory after) {
    Map<MassColumn, Double> rates = program.masses(direction);
    OptionalDouble length =
        rates.entrySet().stream()
            .filter(rate -> rate.getValue() < 0 && rate.getKey().sign() != MassColumn.Sign.FREE)
            .mapToDouble(rate -> masses.getOrDefault(rate.getKey(), 0.0) / -rate.getValue())
            .min();
    if (length.isEmpty()) {
      return Optional.empty();
    }
    Atoms end = program.space().combine(1, point(), length.getAsDouble(), direction);
    return Optional.of(new AtomGeometry(program, program.masses(end), along, after).resolved());
  }

  /** At an extreme point, the masses solved afresh from b, unless rounding makes one negative. */
  private AtomGeometry resolved() {
    if (dependent.isPresent()) {
      return this;
    }
    Map<MassColumn, Double> fresh = basis.holding(basis.coordinates(program.form().limits()));
    boolean allowed = fresh.entrySet().stream().allMatch(e -> isAllowed(e.getKey(), e.getValue()));
    return allowed ? new AtomGeometry(program, fresh, basis, history) : this;
  }

  @Override
  public LocalGeometry<Atoms> withoutLine(Atoms direction) {
    MassColumn line = dependent.orElseThrow();
    double length = -masses.getOrDefault(line, 0.0) / direction.massAt(line.location());
    Atoms moved = program.space().combine(1, point(), length, direction);
    return new AtomGeometry(program, program.masses(moved), basis, history.withoutLine(line));
  }

  @Override
  public boolean isDegenerate() {
    return basis.columns().stream().anyMatch(this::isFiller);
  }

  /** Whether a column of a basis is one whose mass is zero only at this point. */
  boolean isFiller(MassColumn column) {
    return column.sign() != MassColumn.Sign.ZERO && !support.contains(column);
  }

  /** D(xi) holds the x for which Ax lies in the span of the atoms' columns. */
  @Override
  public Subspace<Atoms> domain() {
    return x -> {
      double allowance = program.atomSpace().allowance(x, program.tolerances().residual());
      return onBasis(x).entrySet().stream()
          .filter(part -> isFiller(part.getKey()))
          .allMatch(
              part -> Math.abs(part.getValue()) * program.sizes().of(part.getKey()) <= allowance);
    };
  }

  @Override
  public Atoms project(Atoms x) {
    Map<MassColumn, Double> twoSided = onBasis(x);
    twoSided.keySet().retainAll(support);
    return program.space().combine(1, x, -1, MeasureProgram.point(twoSided));
  }

  private Map<MassColumn, Double> onBasis(Atoms x) {
    Activity sums = program.activity(program.masses(x));
    return basis.holding(basis.coordinates(sums.values(), sums.terms()));
  }

  @Override
  public ReducedCost<Atoms> reducedCost() {
    return new ReducedCost<>() {
      @Override
      public double apply(Atoms x) {
        return program.cost(project(x));
      }

      @Override
      public boolean isPositive() {
        return pricing() instanceof Priced.Positive;
      }

      @Override
      public boolean isDecided() {
        return !(pricing() instanceof Priced.Open);
      }

      /** The end of the edge; or if it has none, its part off the atoms. */
      @Override
      public Optional<Atoms> witness() {
        if (!(pricing() instanceof Priced.Negative found)) {
          return Optional.empty();
        }
        Map<MassColumn, Double> added = program.masses(found.edge());
        added.keySet().removeAll(support);
        return step(found.edge(), found.basis(), history)
            .map(AtomGeometry::point)
            .or(() -> Optional.of(MeasureProgram.point(added)));
      }
    };
  }
}
