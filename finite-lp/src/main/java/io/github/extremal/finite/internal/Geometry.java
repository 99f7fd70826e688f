package io.github.extremal.finite.internal;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.simplex.Simplex;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.ReducedCost;
import io.github.extremal.theory.Subspace;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The feasible set around the point of a {@link Simplex}. It is updated in place, and builds a
 * vector of X only when it is asked for one.
 */
final class Geometry implements LocalGeometry<List<Double>> {
  final FiniteProgram user;
  final Simplex simplex;
  final Contacts touching;

  /** A point under study gets Lemma 2's exact verdict; in a solve, the basis's has to do. */
  private final boolean studied;

  private final ReducedCost<List<Double>> reducedCost = new Reduced();
  private @Nullable List<Double> point;
  private final Phase1 phase1;
  private long moves;
  private @Nullable FreeDirection<List<Double>> free;
  private @Nullable ContactSubspaces decomposition;
  private @Nullable TangentCone tangent;

  Geometry(FiniteProgram user, Simplex simplex, boolean studied) {
    this.user = user;
    this.simplex = simplex;
    this.studied = studied;
    this.phase1 = new Phase1(user, simplex);
    this.touching = new Contacts(user, simplex.face()::contact);
  }

  static Geometry studying(FiniteProgram program, Simplex simplex, List<Double> point) {
    Geometry geometry = new Geometry(program, simplex, true);
    simplex.refineEachStep();
    double[] given = Coordinates.array(point);
    ContactSubspaces parts = geometry.decomposition();
    geometry.point = program.slacks.withSlacks(given, k -> parts.isContact(k) ? 0 : given[k]);
    return geometry;
  }

  /** Forgets what was known of the last point. */
  Geometry moved() {
    moves++;
    point = null;
    free = null;
    decomposition = null;
    tangent = null;
    return this;
  }

  @Override
  public FiniteProgram program() {
    return simplex.isSeeking() ? phase1.program() : user;
  }

  @Override
  public List<Double> point() {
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
    return studied
        ? touching.list(tangent().multipliers().orElseGet(simplex::multipliers))
        : touching.list(simplex.multipliers(), this::isPriced);
  }

  /** In a solve, a contact that is basic has no multiplier. That is how a trace shows the basis. */
  boolean isPriced(int quantity) {
    return studied || !simplex.face().isBasic(quantity);
  }

  @Override
  public Subspace<List<Double>> twoSided() {
    return decomposition().twoSided();
  }

  @Override
  public Optional<FreeDirection<List<Double>>> freeDirection() {
    if (simplex.free() >= 0 && free == null) {
      long asked = moves;
      List<Double> vector = studied ? freeVector(asked) : new LazyVector(() -> freeVector(asked));
      free = new FreeDirection<>(vector, simplex.isLevel());
    }
    return Optional.ofNullable(free);
  }

  private List<Double> freeVector(long asked) {
    if (asked != moves) {
      throw new IllegalStateException("the point has moved since this direction was found");
    }
    double[] edge = simplex.edge(simplex.free(), simplex.freeSign());
    Arrays.setAll(edge, j -> simplex.face().contact(j) == 0 ? edge[j] : 0);
    return program().slacks.direction(edge);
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
  public Optional<LocalGeometry<List<Double>>> advance(List<Double> direction) {
    double sign = alignment(direction);
    if (sign != 0) {
      return simplex.advance(sign * simplex.freeSign()) ? Optional.of(moved()) : Optional.empty();
    }
    FiniteProgram program = program();
    double step = program.cone().longestStep(point(), direction, user.setting.tolerances().rank());
    return step == Double.POSITIVE_INFINITY
        ? Optional.empty()
        : Optional.of(program.geometryAt(program.space.combine(1, point(), step, direction)));
  }

  @Override
  public LocalGeometry<List<Double>> withoutLine(List<Double> direction) {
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
  public Subspace<List<Double>> domain() {
    return decomposition().domain();
  }

  @Override
  public Values project(List<Double> x) {
    return decomposition().project(x);
  }

  @Override
  public ReducedCost<List<Double>> reducedCost() {
    return reducedCost;
  }

  /** 1 for the free direction, -1 for its opposite, and 0 for any other. */
  private double alignment(List<Double> direction) {
    return freeDirection().map(own -> LazyVector.alignment(direction, own.vector())).orElse(0.0);
  }

  private ContactSubspaces decomposition() {
    if (decomposition == null) {
      simplex.normalise();
      decomposition = new ContactSubspaces(program(), simplex);
    }
    return decomposition;
  }

  private TangentCone tangent() {
    if (tangent == null) {
      tangent = TangentCone.examine(program(), simplex.face());
    }
    return tangent;
  }

  private final class Reduced implements ReducedCost<List<Double>> {
    @Override
    public double apply(List<Double> x) {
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
    public Optional<List<Double>> witness() {
      return tangent().descent().map(this::inCone);
    }

    @Override
    public OptionalDouble bound() {
      return studied && isPositive() ? OptionalDouble.of(cost()) : OptionalDouble.empty();
    }

    private Values inCone(List<Double> descent) {
      Slacks slacks = program().slacks;
      double[] direction =
          slacks.direction(user.model.values(Coordinates.array(descent))).toDoubleArray();
      return slacks.withSlacks(
          direction, k -> decomposition().isContact(k) ? Math.max(0, direction[k]) : 0);
    }
  }
}
