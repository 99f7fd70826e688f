package io.github.extremal.laws;

import io.github.extremal.Description;
import io.github.extremal.internal.Purification;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import io.github.extremal.theory.VectorSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gathers feasible points of every kind: optimal, extreme, on faces and inside. */
final class Sampler<X> {
  private final Bench<X> bench;
  private final LinearProgram<X> program;
  private final VectorSpace<X> space;
  private final List<Specimen<X>> specimens = new ArrayList<>();

  Sampler(Bench<X> bench) {
    this.bench = bench;
    this.program = bench.program;
    this.space = program.space();
  }

  List<Specimen<X>> gather() {
    bench.trails.forEach(this::fromSolve);
    List<X> known = specimens.stream().map(Specimen::point).toList();
    if (known.isEmpty()) {
      return List.of();
    }
    X centre = space.scale(1.0 / known.size(), known.stream().reduce(this::sum).orElseThrow());
    add(centre, "the mean of the points of the solves", Optional.empty());
    for (int i = 1; i < bench.effort; i++) {
      X inside = bench.nullSample().map(d -> halfway(centre, d)).orElse(centre);
      if (add(inside, "a random point of the feasible set", Optional.empty())) {
        fromPurification(inside);
      }
    }
    List<X> ends = specimens.stream().map(Specimen::point).toList();
    for (int i = 0; i < bench.effort && ends.size() > 1; i++) {
      List<X> pair = bench.some(ends, 2);
      between(pair.get(0), pair.get(1));
    }
    return List.copyOf(specimens);
  }

  private void fromSolve(Trail<X> trail) {
    String solve = " a solve under the rule " + trail.rule();
    trail.end().ifPresent(x -> add(bench.point(x), "the end of" + solve, Optional.empty()));
    trail.start().ifPresent(x -> add(bench.point(x), "the start of" + solve, Optional.empty()));
    for (Description x : bench.some(trail.points(), bench.effort)) {
      add(bench.point(x), "a point of" + solve, Optional.empty());
    }
  }

  /**
   * Half the longest step, unless only the tolerance allows it and the end is not truly feasible.
   */
  private X halfway(X from, X direction) {
    boolean room = bench.steps.isFirm(from, direction);
    return room ? midpoint(from, bench.costs.along(from, direction)) : from;
  }

  /** Its end, and the middle of its last step, which lies on a face. */
  private void fromPurification(X start) {
    LocalGeometry<X> here = program.geometryAt(start);
    X before = start;
    for (int step = 0; step < bench.mostPurifications(); step++) {
      X point = here.point();
      Optional<Move<X>> move = Purification.step(here);
      if (move.isEmpty() || move.get().ray().isPresent()) {
        break;
      }
      before = point;
      here = move.get().arrival();
    }
    if (add(here.point(), "the end of a purification", Optional.empty())) {
      between(before, here.point());
    }
  }

  private void between(X x, X y) {
    bench
        .difference(x, y)
        .ifPresent(
            chord ->
                add(
                    midpoint(x, y),
                    "the midpoint of two feasible points",
                    Optional.of(space.scale(0.5, chord))));
  }

  /** Takes a point if it is feasible and new. */
  private boolean add(X x, String origin, Optional<X> chord) {
    Description variables = bench.describe(x);
    X point = bench.point(variables);
    if (specimens.stream().anyMatch(known -> bench.describe(known.point()).equals(variables))
        || !bench.costs.isFeasible(point)) {
      return false;
    }
    return specimens.add(new Specimen<>(point, origin, program.geometryAt(point), chord));
  }

  private X sum(X x, X y) {
    return space.combine(1, x, 1, y);
  }

  private X midpoint(X x, X y) {
    return space.combine(0.5, x, 0.5, y);
  }
}
