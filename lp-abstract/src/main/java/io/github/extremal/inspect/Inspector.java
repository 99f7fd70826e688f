package io.github.extremal.inspect;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.inspect.Findings.Method;
import io.github.extremal.inspect.Findings.Standing;
import io.github.extremal.internal.Costs;
import io.github.extremal.internal.Points;
import io.github.extremal.internal.Purification;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import io.github.extremal.theory.VectorSpace;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Asks a program's geometry about a point. */
final class Inspector<X> {
  /** Without a finite basis of N(A), nothing bounds the steps of a purification but this. */
  private static final int PURIFICATIONS = 100_000;

  private final Solver solver;
  private final Problem<X> problem;
  private final LinearProgram<X> program;
  private final Tolerances tolerances;
  private final Costs<X> costs;

  Inspector(Solver solver, Problem<X> problem, Tolerances tolerances) {
    this.solver = solver;
    this.problem = problem;
    this.program = solver.program(problem, tolerances);
    this.tolerances = tolerances;
    this.costs = new Costs<>(program, tolerances);
  }

  Findings examine(Description point) {
    X xi = Points.read(problem, program, point);
    if (!Double.isFinite(program.space().norm(xi))) {
      throw new InputException("the point is so large that its slack overflows");
    }
    List<Violation> violations =
        program.cone().violated(xi, tolerances.contact()).stream()
            .map(f -> new Violation(f.constraint(), f.at(), f.apply(xi)))
            .sorted(Comparator.comparingDouble(Violation::slack))
            .toList();
    List<String> unmet = program.unmetEquations(xi);
    return violations.isEmpty() && unmet.isEmpty()
        ? examine(program.geometryAt(xi), point)
        : Findings.infeasible(point, violations, unmet);
  }

  private Findings examine(LocalGeometry<X> here, Description point) {
    X xi = here.point();
    List<Contact> contacts = List.copyOf(here.contacts());
    OptionalInt rank =
        problem instanceof InfiniteProblem<X>
            ? OptionalInt.empty()
            : Rank.of(here, contacts, tolerances);
    Optional<Boolean> extreme = here.isDecided() ? Optional.of(here.isExtreme()) : Optional.empty();
    Optional<Boolean> degenerate = extreme.filter(is -> is).map(is -> here.isDegenerate());
    Optional<Description> direction =
        extreme
            .flatMap(decided -> here.freeDirection())
            .map(free -> describe(bothWays(xi, free.vector())));
    // Purification may move the geometry, so it comes last.
    Standing standing = byTheLemmas(here).orElseGet(() -> bySolving(xi));
    return new Findings(
        point, List.of(), List.of(), contacts, extreme, degenerate, direction, standing, rank);
  }

  /** A multiple of a free direction that can be added and taken away, with room to spare. */
  private X bothWays(X xi, X direction) {
    VectorSpace<X> space = program.space();
    double tolerance = tolerances.contact() / 2;
    double step =
        Math.min(
            program.cone().longestStep(xi, direction, tolerance),
            program.cone().longestStep(xi, space.scale(-1, direction), tolerance));
    return space.scale(Math.min(step / 2, costs.unitStep(xi, direction)), direction);
  }

  /** Lemma 2 speaks of extreme points, so any other is purified for as long as its cost holds. */
  private Optional<Standing> byTheLemmas(LocalGeometry<X> start) {
    X xi = start.point();
    LocalGeometry<X> here = start;
    int steps = 0;
    for (Optional<Move<X>> move = Purification.step(here);
        move.isPresent();
        move = Purification.step(here)) {
      here = move.get().arrival();
      X there = here.point();
      X reached = move.get().ray().map(ray -> costs.along(there, ray)).orElse(there);
      if (costs.isCheaper(reached, xi) || move.get().ray().isPresent() || ++steps > PURIFICATIONS) {
        return beaten(Method.PURIFICATION, xi, reached);
      }
    }
    Method method = steps == 0 ? Method.LEMMA_2 : Method.PURIFICATION;
    LocalGeometry<X> end = here;
    return end.reducedCost().isPositive()
        ? Optional.of(new Standing(method, Optional.of(true), Optional.empty()))
        : end.reducedCost()
            .witness()
            .flatMap(witness -> costs.improve(end, witness))
            .map(better -> beatenBy(method, better));
  }

  /** Solves the problem, and compares the point with the answer. */
  private Standing bySolving(X xi) {
    Result result = solver.solve(problem, Options.defaults().withTolerances(tolerances));
    Optional<X> answer = result.description().map(point -> Points.read(problem, program, point));
    Optional<X> beyond = result.ray().map(ray -> program.space().combine(1, xi, 1, direction(ray)));
    Optional<Boolean> optimal = Optional.of(true).filter(is -> result.status() == Status.OPTIMAL);
    return beyond
        .or(() -> answer)
        .flatMap(y -> beaten(Method.SOLVE, xi, y))
        .orElse(new Standing(Method.SOLVE, optimal, Optional.empty()));
  }

  /** A described direction, without the constant part that a point's slack has. */
  private X direction(Description ray) {
    X whole = Points.read(problem, program, ray);
    return problem instanceof InfiniteProblem<X>
        ? whole
        : program.space().combine(1, whole, -1, program.point(new double[ray.variables().size()]));
  }

  private Optional<Standing> beaten(Method method, X xi, X rival) {
    return costs.isCheaper(rival, xi) && costs.isFeasible(rival)
        ? Optional.of(beatenBy(method, rival))
        : Optional.empty();
  }

  private Standing beatenBy(Method method, X better) {
    return new Standing(method, Optional.of(false), Optional.of(describe(better)));
  }

  private Description describe(X x) {
    return Points.describe(problem, program, x);
  }
}
