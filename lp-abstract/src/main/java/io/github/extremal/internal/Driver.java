package io.github.extremal.internal;

import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Deadline;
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
  private final Journal<X> journal;

  public Driver(List<DescentRule<X>> rules, Journal<X> journal) {
    this.rules = rules.stream().filter(rule -> rule.serves(journal.options().rule())).toList();
    this.journal = journal;
  }

  /** Runs phase 1, then the problem itself, and whatever else the route asks for. */
  public Answer follow(Route<X> route) {
    Optional<Stage<X>> stage = route.first();
    while (stage.isPresent()) {
      Ending<X> ending = run(stage.get());
      journal.end(ending);
      stage = route.after(ending);
    }
    return route.answer();
  }

  private Ending<X> run(Stage<X> stage) {
    LocalGeometry<X> here = stage.start();
    try {
      journal.begin(stage);
      for (boolean first = true; !stage.goal().test(here); first = false) {
        Deadline.poll();
        Optional<Move<X>> move = first ? crash(here) : Optional.empty();
        boolean descent = move.isPresent();
        if (!descent) {
          move = Purification.step(here);
        }
        if (move.isEmpty()) { // Lemma 1: the point is extreme.
          if (here.reducedCost().isPositive()) { // Lemma 2: it is optimal.
            return ended(Cause.POSITIVE, here);
          }
          if (here.meetsBound()) {
            return ended(Cause.BOUND, here);
          }
          if (journal.isOutOfIterations()) {
            return limited(here, "The iteration limit was reached.");
          }
          move = descend(here);
          descent = true;
        }
        if (move.isEmpty()) {
          Deadline.poll();
          // A rule that found no move may have found the bound instead.
          return ended(here.meetsBound() ? Cause.BOUND : Cause.STUCK, here);
        }
        here = move.get().arrival();
        if (move.get().ray().isPresent()) {
          return new Ending<>(Cause.RAY, here, move.get().ray(), Optional.empty());
        }
        journal.record(move.get(), descent);
      }
      return ended(Cause.GOAL, here);
    } catch (Deadline.Passed passed) {
      return limited(here, passed.reason());
    }
  }

  private Optional<Move<X>> crash(LocalGeometry<X> start) {
    return rules.isEmpty() || journal.isOutOfIterations()
        ? Optional.empty()
        : rules.get(0).crash(start);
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

  private Ending<X> ended(Cause cause, LocalGeometry<X> here) {
    return new Ending<>(cause, here, Optional.empty(), Optional.empty());
  }

  private Ending<X> limited(LocalGeometry<X> here, String reason) {
    return new Ending<>(Cause.LIMIT, here, Optional.empty(), Optional.of(reason));
  }
}
