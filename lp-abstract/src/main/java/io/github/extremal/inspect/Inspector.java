package io.github.extremal.inspect;

import io.github.extremal.Contact;
import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.Costs;
import io.github.extremal.internal.Purification;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import io.github.extremal.theory.VectorSpace;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Asks a program's geometry about a point. */
final class Inspector<X> {
  /** Whether a point is optimal, and if it is not, what beats it. */
  private record Standing<X>(Optional<Boolean> optimal, Optional<X> better) {
    static <X> Standing<X> beatenBy(Optional<X> better) {
      return new Standing<>(better.map(point -> false), better);
    }
  }

  private final LinearProgram<X> program;
  private final Tolerances tolerances;
  private final Costs<X> costs;

  Inspector(LinearProgram<X> program, Tolerances tolerances) {
    this.program = program;
    this.tolerances = tolerances;
    this.costs = new Costs<>(program, tolerances);
  }

  Findings examine(double[] variables) {
    X xi = program.point(variables);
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
        ? describe(program.geometryAt(xi), Values.of(variables))
        : Findings.infeasible(Values.of(variables), violations, unmet);
  }

  private Findings describe(LocalGeometry<X> here, Values point) {
    List<Contact> contacts = List.copyOf(here.contacts());
    Optional<Boolean> extreme = here.isDecided() ? Optional.of(here.isExtreme()) : Optional.empty();
    Optional<Boolean> degenerate = extreme.filter(is -> is).map(is -> here.isDegenerate());
    Optional<Values> direction =
        extreme
            .flatMap(decided -> here.freeDirection())
            .map(free -> program.variables(bothWays(here.point(), free.vector())));
    // This may move the geometry, so it comes last.
    Standing<X> standing = standing(here);
    return new Findings(
        point,
        List.of(),
        List.of(),
        contacts,
        extreme,
        degenerate,
        direction,
        standing.optimal(),
        standing.better().map(program::variables),
        Rank.of(contacts, point.size(), extreme, tolerances));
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
  private Standing<X> standing(LocalGeometry<X> start) {
    X xi = start.point();
    LocalGeometry<X> here = start;
    for (Optional<Move<X>> move = Purification.step(here);
        move.isPresent();
        move = Purification.step(here)) {
      here = move.get().arrival();
      X there = here.point();
      X reached = move.get().ray().map(ray -> costs.along(there, ray)).orElse(there);
      boolean beaten = costs.isCheaper(reached, xi);
      if (beaten || move.get().ray().isPresent()) {
        return Standing.beatenBy(Optional.of(reached).filter(y -> beaten && costs.isFeasible(y)));
      }
    }
    return byLemma2(here);
  }

  private Standing<X> byLemma2(LocalGeometry<X> here) {
    return here.reducedCost().isPositive()
        ? new Standing<>(Optional.of(true), Optional.empty())
        : Standing.beatenBy(here.reducedCost().witness().flatMap(w -> costs.improve(here, w)));
  }
}
