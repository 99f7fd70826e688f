package io.github.extremal.language.internal.evaluate;

import io.github.extremal.language.internal.syntax.Command;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Tuple;

/** Runs the {@code check} statements in a command, and nothing else. */
public final class Checks {
  private Checks() {}

  /** Throws an {@link InputException} at the first check that fails. */
  public static void run(Evaluator evaluator, Command command, Object[] frame) {
    run(evaluator, command, frame, Tuple.NONE);
  }

  /** Likewise inside loops, whose indices have the given key. */
  public static void run(Evaluator evaluator, Command command, Object[] frame, Object outer) {
    if (!command.checks()) {
      return;
    }
    for (Loops.Cursor each = evaluator.loops.over(command.domain(), frame); each.next(); ) {
      if (command instanceof Command.For loop) {
        for (Command inner : loop.body()) {
          run(evaluator, inner, frame, Tuple.join(outer, each.key()));
        }
      } else if (!evaluator.conditions.holds(((Command.Check) command).condition(), frame)) {
        Object key = Tuple.join(outer, each.key());
        throw evaluator.model.error(
            command.at(),
            "this check fails" + (Tuple.size(key) == 0 ? "" : " for " + Symbols.member(key)));
      }
    }
  }
}
