package io.github.extremal.finite.internal;

import io.github.extremal.Values;
import io.github.extremal.finite.internal.simplex.FeasibleFace;
import io.github.extremal.finite.internal.simplex.Simplex;
import io.github.extremal.theory.Subspace;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** B(xi), D(xi) and the projection on N(A), read from a normalised basis. */
final class ContactSubspaces {
  private final FiniteProgram program;
  private final Slacks slacks;
  private final Simplex simplex;
  private final FeasibleFace face;

  ContactSubspaces(FiniteProgram program, Simplex simplex) {
    this.program = program;
    this.slacks = program.slacks;
    this.simplex = simplex;
    this.face = simplex.face();
  }

  /** Whether a coordinate is a slack that is zero at the point. */
  boolean isContact(int k) {
    return k >= program.model.n && face.contact(slacks.quantity(k)) == slacks.sign(k);
  }

  /** The vectors whose slack is zero at every contact. */
  Subspace<List<Double>> twoSided() {
    return new SpannedSubspace(x -> vanishesAtContacts(x, List.of(x)), this::twoSidedBasis);
  }

  Subspace<List<Double>> domain() {
    return new SpannedSubspace(this::splits, this::domainBasis);
  }

  /** The direction in N(A) that has the slacks of x at the nonbasic contacts. */
  Values project(List<Double> x) {
    double[] changes = new double[program.model.size()];
    contacts().forEach(k -> changes[slacks.quantity(k)] = slacks.sign(k) * x.get(k));
    return slacks.direction(simplex.complete(changes));
  }

  private boolean splits(List<Double> x) {
    Values part = project(x);
    return vanishesAtContacts(program.space.combine(1, x, -1, part), List.of(x, part));
  }

  /**
   * A slack must be small against the vectors that x was made from in natural units too, or a row
   * with tiny coefficients would never count.
   */
  private boolean vanishesAtContacts(List<Double> x, List<List<Double>> sources) {
    double norm = sources.stream().mapToDouble(program.space::norm).max().orElse(0);
    double extent =
        sources.stream().map(Coordinates::array).mapToDouble(slacks::size).max().orElse(0);
    return contacts().allMatch(k -> Math.abs(x.get(k)) <= leeway(slacks.quantity(k), norm, extent));
  }

  private double leeway(int j, double norm, double extent) {
    double natural = program.setting.tolerances().rank() * extent * program.units.of(j);
    return Math.min(program.leeway(j, norm), natural);
  }

  private List<List<Double>> twoSidedBasis() {
    return IntStream.range(0, slacks.dimension)
        .filter(k -> !isContact(k))
        .mapToObj(program.space::unit)
        .toList();
  }

  private List<List<Double>> domainBasis() {
    List<List<Double>> edges = program.edges(simplex, contacts().map(slacks::quantity));
    return Stream.concat(twoSidedBasis().stream(), edges.stream()).toList();
  }

  private IntStream contacts() {
    return IntStream.range(0, slacks.dimension).filter(this::isContact);
  }
}
