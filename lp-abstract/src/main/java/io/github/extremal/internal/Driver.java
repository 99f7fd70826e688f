package io.github.extremal.internal;

import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Ending.Cause;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Stage;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.List;
import java.util.Optional;

/** The simplex method in any space: purify, test the reduced cost, descend. */
public final class Driver<X> {
  private final List<DescentRule<X>> rules;
  private final Journal journal;

  public Driver(List<DescentRule<X>> rules, Journal journal) {
    this.rules = rules.stream().filter(rule -> rule.serves(journal.options().rule())).toList();
    this.journal = journal;
  }

  /** Runs phase 1, then the problem itself, and whatever else the route asks for. */
  public Answer follow(Route<X> route) {
    Optional<Stage<X>> stage = route.first();
    while (stage.isPresent()) {
      stage = route.after(run(stage.get()));
    }
    return route.answer();
  }

  private Ending<X> run(Stage<X> stage) {
    journal.begin(stage);
    LocalGeometry<X> here = stage.start();
    while (!stage.goal().test(here)) {
      Optional<String> limit = journal.interruption();
      Optional<Move<X>> move = limit.isEmpty() ? Purification.step(here) : Optional.empty();
      boolean descending = limit.isEmpty() && move.isEmpty(); // Lemma 1: the point is extreme.
      if (descending) {
        if (here.reducedCost().isPositive()) { // Lemma 2: it is optimal.
          return new Ending<>(Cause.POSITIVE, here, Optional.empty(), limit);
        }
        limit = journal.iterationLimit();
        move = limit.isEmpty() ? descend(here) : move;
      }
      if (move.isEmpty()) {
        limit = limit.or(journal::interruption);
        return new Ending<>(
            limit.isEmpty() ? Cause.STUCK : Cause.LIMIT, here, Optional.empty(), limit);
      }
      here = move.get().arrival();
      if (move.get().ray().isPresent()) {
        return new Ending<>(Cause.RAY, here, move.get().ray(), limit);
      }
      journal.record(move.get(), descending);
    }
    return new Ending<>(Cause.GOAL, here, Optional.empty(), Optional.empty());
  }

  private Optional<Move<X>> descend(LocalGeometry<X> here) {
    for (DescentRule<X> rule : rules) {
      Optional<Move<X>> move = rule.descend(here);
      if (move.isPresent()) {
        return move;
      }
    }
    return Optional.empty();
  }
}
