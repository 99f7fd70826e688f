package io.github.extremal.laws;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Problem;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.Costs;
import io.github.extremal.internal.Points;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.VectorSpace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A program with what the laws share: its sampled points, random directions and definitions. */
final class Bench<X> {
  static final Tolerances TOLERANCES = Tolerances.DEFAULT;

  /** A point this far outside the cone is a fault, and not rounding error that has built up. */
  static final double OUTSIDE = 100 * TOLERANCES.contact();

  /** A curvature this small makes a dip of about its square, which steps cannot tell from none. */
  private static final double[] COARSE = {1e-9, 1e-7, 1e-5};

  /** The textbook rule is slow, and is followed for this many steps beyond a purification. */
  private static final int TEXTBOOK_STEPS = 12;

  /** Beyond this many variables, a solve under the textbook rule is not even purified. */
  private static final int SMALL = 24;

  /** Beyond this many variables, only one point of each kind is taken. */
  private static final int MEDIUM = 64;

  /** Where N(A) has no finite dimension, a purification is followed for this many steps. */
  private static final int PURIFICATIONS = 200;

  final Problem<X> problem;
  final LinearProgram<X> program;
  final RandomGenerator random;
  final Costs<X> costs;
  final Steps<X> steps;
  final List<Trail<X>> trails;

  /** How many points of each kind are taken. */
  final int effort;

  private final Optional<List<X>> nullBasis;
  private final int variables;
  private final DoubleFunction<LinearProgram<X>> coarser;
  private final Map<Double, LinearProgram<X>> coarse = new HashMap<>();
  private @Nullable List<Specimen<X>> specimens;

  Bench(Solver solver, Problem<X> problem, long seed) {
    this.problem = problem;
    this.program = solver.program(problem, TOLERANCES);
    this.coarser = contact -> solver.program(problem, TOLERANCES.withContact(contact));
    this.random = new SplittableRandom(seed);
    this.costs = new Costs<>(program, TOLERANCES);
    this.steps = new Steps<>(program, costs);
    this.variables = problem.variables().size();
    this.effort =
        problem instanceof InfiniteProblem<X>
            ? 2
            : variables <= SMALL ? 3 : variables <= MEDIUM ? 2 : 1;
    this.nullBasis = program.nullSpace().basis();
    this.trails =
        List.of(
            new Trail<>(solver, problem, Rule.AUTO, Long.MAX_VALUE),
            new Trail<>(
                solver,
                problem,
                Rule.TEXTBOOK,
                TEXTBOOK_STEPS + (variables <= SMALL ? variables : 0)));
  }

  /** They are gathered when a law first asks, so that whatever the class throws fails that law. */
  List<Specimen<X>> specimens() {
    if (specimens == null) {
      List<Specimen<X>> found = new Sampler<>(this).gather();
      Optional<RuntimeException> crash =
          trails.stream().flatMap(trail -> trail.crash().stream()).findFirst();
      if (found.isEmpty() && crash.isPresent()) {
        throw crash.get();
      }
      specimens = found;
    }
    return specimens;
  }

  /**
   * Whether the point is all but one with a contact of a higher order. Its two-sided steps may then
   * be too short to tell from tangent ones.
   */
  boolean isAllButFlatter(LocalGeometry<X> here) {
    for (double tolerance : COARSE) {
      LinearProgram<X> other = coarse.computeIfAbsent(tolerance, coarser::apply);
      X point = Points.read(problem, other, describe(here.point()));
      if (isFlatter(other.geometryAt(point).contacts(), here.contacts())) {
        return true;
      }
    }
    return false;
  }

  /** Contacts that merge gain in order. One that flattens along a further axis gains a row. */
  private static boolean isFlatter(List<Contact> these, List<Contact> those) {
    return total(these, Contact::order) > total(those, Contact::order)
        || (these.size() == those.size()
            && total(these, c -> c.rows().size()) > total(those, c -> c.rows().size()));
  }

  private static int total(List<Contact> contacts, ToIntFunction<Contact> count) {
    return contacts.stream().mapToInt(count).sum();
  }

  /** The dimension of N(A), or a bound on it; empty if there is no finite one. */
  OptionalInt nullity() {
    return nullBasis.isEmpty() && problem instanceof InfiniteProblem<X>
        ? OptionalInt.empty()
        : OptionalInt.of(nullBasis.map(List::size).orElse(variables));
  }

  /** How far a purification is followed. */
  int mostPurifications() {
    return nullity().orElse(PURIFICATIONS);
  }

  X point(Description point) {
    return Points.read(problem, program, point);
  }

  Description describe(X x) {
    return Points.describe(problem, program, x);
  }

  /** The point of a solve that ended optimal. */
  Optional<X> optimum() {
    return trails.stream()
        .filter(Trail::isOptimal)
        .findFirst()
        .flatMap(Trail::end)
        .map(this::point);
  }

  X sample() {
    return program.space().sample(random);
  }

  /** A random element of N(A), unless that is zero or the class cannot draw one. */
  Optional<X> nullSample() {
    return nullBasis
        .flatMap(this::mix)
        .or(() -> program.nullSpace().sample(random))
        .filter(x -> program.space().norm(x) > 0);
  }

  /** A random combination. */
  Optional<X> mix(List<X> vectors) {
    VectorSpace<X> space = program.space();
    return vectors.stream()
        .filter(x -> space.norm(x) > 0)
        .map(x -> space.scale(random.nextGaussian() / space.norm(x), x))
        .reduce((x, y) -> space.combine(1, x, 1, y));
  }

  /** A few members of a list, at random and in order. */
  <T> List<T> some(List<T> all, int count) {
    return all.size() <= count
        ? all
        : random.ints(0, all.size()).distinct().limit(count).sorted().mapToObj(all::get).toList();
  }

  X minus(X x, X y) {
    return program.space().combine(1, x, -1, y);
  }

  /** The part of x that the class puts in B(xi), unless cancellation has left little but noise. */
  Optional<X> remainder(LocalGeometry<X> here, X x) {
    X part = here.project(x);
    return difference(x, part);
  }

  /** x - y, unless it is so much smaller than they are that its direction is mostly noise. */
  Optional<X> difference(X x, X y) {
    VectorSpace<X> space = program.space();
    X difference = minus(x, y);
    return space.norm(difference) > 1e-3 * Math.max(space.norm(x), space.norm(y))
        ? Optional.of(difference)
        : Optional.empty();
  }
}
