package io.github.extremal.language.internal.syntax;

import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import java.util.List;

/** A statement that is run, once for each member of its indexing. */
public sealed interface Command {
  /** The offset of its keyword. */
  int at();

  Indexing domain();

  /** Whether it is a check, or a loop that holds one. */
  default boolean checks() {
    if (this instanceof For loop) {
      for (Command command : loop.body()) {
        if (command.checks()) {
          return true;
        }
      }
    }
    return this instanceof Check;
  }

  record Check(int at, Indexing domain, Syntax condition) implements Command {}

  /** An item that is a reference with too few subscripts stands for all members of its target. */
  record Display(int at, Indexing domain, List<Syntax> items) implements Command {}

  record Printf(int at, Indexing domain, Syntax format, List<Syntax> arguments)
      implements Command {}

  record For(int at, Indexing domain, List<Command> body) implements Command {}
}
