package io.github.extremal.finite.internal;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.model.Model;
import io.github.extremal.finite.internal.simplex.Simplex;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.ReducedCost;
import io.github.extremal.theory.Subspace;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The feasible set around the point of a {@link Simplex}. It is updated in place, and builds a
 * vector of X only when it is asked for one.
 */
final class Geometry implements LocalGeometry<Values> {
  final FiniteProgram user;
  final Simplex simplex;
  final Contacts touching;

  /** A point under study gets Lemma 2's exact verdict; in a solve, the basis's has to do. */
  private final boolean studied;

  private final ReducedCost<Values> reducedCost = new Reduced();
  private @Nullable Values point;
  private @Nullable FiniteProgram phase1;
  private @Nullable FreeDirection<Values> free;
  private @Nullable Decomposition decomposition;
  private @Nullable TangentCone tangent;

  private Geometry(FiniteProgram user, Simplex simplex, boolean studied) {
    this.user = user;
    this.simplex = simplex;
    this.studied = studied;
    this.touching = new Contacts(user, simplex.face()::contact);
  }

  static Geometry solving(FiniteProgram program, Simplex simplex) {
    return new Geometry(program, simplex, false);
  }

  static Geometry studying(FiniteProgram program, Simplex simplex, Values point) {
    Geometry geometry = new Geometry(program, simplex, true);
    geometry.point = point;
    return geometry;
  }

  /** Forgets what was known of the last point. */
  Geometry moved() {
    point = null;
    phase1 = null;
    free = null;
    decomposition = null;
    tangent = null;
    return this;
  }

  @Override
  public FiniteProgram program() {
    if (simplex.isSeeking() && phase1 == null) {
      phase1 = violationsTurnedRound();
    }
    return phase1 == null ? user : phase1;
  }

  @Override
  public Values point() {
    if (point == null) {
      double[] values = simplex.values();
      FiniteProgram program = program();
      for (int j = 0; j < values.length; j++) {
        int side = simplex.face().contact(j);
        values[j] = side == 0 ? values[j] : program.model.bound(j, side);
      }
      point = program.slacks.point(values);
    }
    return point;
  }

  @Override
  public Values variables() {
    if (studied) {
      return user.variables(point());
    }
    double[] x = Arrays.copyOf(simplex.values(), user.model.n);
    Arrays.setAll(x, j -> simplex.charge(j) == 0 ? user.model.clamp(j, x[j]) : x[j]);
    return Values.of(x);
  }

  @Override
  public List<Contact> contacts() {
    if (simplex.free() >= 0) {
      return touching.list(null);
    }
    Optional<double[]> optimal = studied ? tangent().multipliers() : Optional.empty();
    return touching.list(optimal.orElseGet(simplex::multipliers));
  }

  @Override
  public Subspace<Values> twoSided() {
    return decomposition().twoSided();
  }

  @Override
  public Optional<FreeDirection<Values>> freeDirection() {
    if (simplex.free() >= 0 && free == null) {
      double[] edge = simplex.edge(simplex.free(), freeSign());
      Arrays.setAll(edge, j -> simplex.face().contact(j) == 0 ? edge[j] : 0);
      free = new FreeDirection<>(program().slacks.direction(edge), simplex.downhill() == 0);
    }
    return Optional.ofNullable(free);
  }

  /** The way in which the free direction moves the free quantity. */
  double freeSign() {
    return simplex.downhill() < 0 ? -1 : 1;
  }

  @Override
  public boolean isExtreme() {
    return simplex.free() < 0 && !simplex.face().holdsLine();
  }

  @Override
  public boolean isDecided() {
    return !simplex.isStuck();
  }

  @Override
  public Optional<LocalGeometry<Values>> advance(Values direction) {
    double sign = alignment(direction);
    if (sign != 0) {
      return simplex.advance(sign * freeSign()) ? Optional.of(moved()) : Optional.empty();
    }
    FiniteProgram program = program();
    double step = program.cone().longestStep(point(), direction, user.setting.tolerances().rank());
    return step == Double.POSITIVE_INFINITY
        ? Optional.empty()
        : Optional.of(program.geometryAt(program.space.combine(1, point(), step, direction)));
  }

  @Override
  public LocalGeometry<Values> withoutLine(Values direction) {
    if (alignment(direction) == 0) {
      throw new IllegalArgumentException("only the free direction can be factored out");
    }
    simplex.factorOutLine();
    return moved();
  }

  @Override
  public boolean isDegenerate() {
    return simplex.isDegenerate();
  }

  @Override
  public Subspace<Values> domain() {
    return decomposition().domain();
  }

  @Override
  public Values project(Values x) {
    return decomposition().project(x);
  }

  @Override
  public ReducedCost<Values> reducedCost() {
    return reducedCost;
  }

  /** 1 for the free direction, -1 for its opposite, and 0 for any other. */
  private double alignment(Values direction) {
    double[] given = direction.toDoubleArray();
    double[] own = freeDirection().map(found -> found.vector().toDoubleArray()).orElse(null);
    for (double sign = 1; own != null && sign >= -1; sign -= 2) {
      int k = 0;
      while (k < own.length && given[k] == sign * own[k]) {
        k++;
      }
      if (k == own.length) {
        return sign;
      }
    }
    return 0;
  }

  private Decomposition decomposition() {
    if (decomposition == null) {
      simplex.normalise();
      decomposition = new Decomposition(program(), simplex);
    }
    return decomposition;
  }

  private TangentCone tangent() {
    if (tangent == null) {
      tangent = TangentCone.examine(program(), simplex.face());
    }
    return tangent;
  }

  /** Phase 1's program: a violated bound is approached from its wrong side, at a cost. */
  private FiniteProgram violationsTurnedRound() {
    Model model = user.model;
    double[] lower = model.lower.clone();
    double[] upper = model.upper.clone();
    double[] cost = new double[model.n];
    for (int j : IntStream.range(0, model.size()).filter(j -> simplex.charge(j) != 0).toArray()) {
      boolean above = simplex.charge(j) > 0;
      lower[j] = above ? model.upper[j] : Double.NEGATIVE_INFINITY;
      upper[j] = above ? Double.POSITIVE_INFINITY : model.lower[j];
      model.addGradient(j, simplex.charge(j), cost);
    }
    return user.with(lower, upper, cost);
  }

  private final class Reduced implements ReducedCost<Values> {
    @Override
    public double apply(Values x) {
      return program().cost(project(x));
    }

    @Override
    public boolean isPositive() {
      return studied
          ? tangent().multipliers().isPresent()
          : simplex.pivoting().entering() < 0 && simplex.free() < 0 && !simplex.isStuck();
    }

    /** A direction of descent, less its part in B(xi) that would take it out of the cone. */
    @Override
    public Optional<Values> witness() {
      return tangent().descent().map(this::inCone);
    }

    @Override
    public OptionalDouble bound() {
      return studied && isPositive() ? OptionalDouble.of(cost()) : OptionalDouble.empty();
    }

    private Values inCone(Values descent) {
      Slacks slacks = program().slacks;
      double[] direction =
          slacks.direction(user.model.values(descent.toDoubleArray())).toDoubleArray();
      return slacks.withSlacks(
          direction, k -> decomposition().isContact(k) ? Math.max(0, direction[k]) : 0);
    }
  }
}
