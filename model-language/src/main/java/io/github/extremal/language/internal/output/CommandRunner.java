package io.github.extremal.language.internal.output;

import io.github.extremal.InputException;
import io.github.extremal.language.Printout;
import io.github.extremal.language.internal.evaluate.Checks;
import io.github.extremal.language.internal.evaluate.Evaluator;
import io.github.extremal.language.internal.evaluate.Loops;
import io.github.extremal.language.internal.evaluate.Sets;
import io.github.extremal.language.internal.evaluate.Store;
import io.github.extremal.language.internal.syntax.Command;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.GivenData;
import io.github.extremal.language.internal.syntax.Members;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.SetShapes;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Iterated;
import io.github.extremal.language.internal.syntax.Syntax.Literal;
import io.github.extremal.language.internal.syntax.Syntax.Prefix;
import io.github.extremal.language.internal.syntax.Syntax.Reference;
import io.github.extremal.language.internal.syntax.Syntax.Suffixed;
import io.github.extremal.language.internal.text.CNumbers;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Tuple;
import io.github.extremal.language.internal.value.Scalars;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs a model's commands. What fails is a warning, once for each place, and the rest still runs.
 */
public final class CommandRunner {

  private final Evaluator evaluator;
  private final ParsedModel model;
  private final StringBuilder text = new StringBuilder();

  /** By the offset of the command. */
  private final Map<Integer, String> warnings = new LinkedHashMap<>();

  private CommandRunner(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.model = evaluator.model;
  }

  /**
   * Runs the commands in order.
   *
   * @param solved whether the store has a solution; if not, the commands that could use it are left
   *     out
   */
  public static Printout run(Store store, boolean solved) {
    CommandRunner runner = new CommandRunner(store.evaluator());
    for (Declaration statement : runner.model.declarations) {
      Command command = statement.command;
      if (statement.afterSolve && !solved) {
        if (command != null) {
          runner.warnings.put(
              statement.at,
              runner.model.source.place(statement.at)
                  + ": the commands after 'solve' were not run, since no point was found");
          break;
        }
      } else if (command != null) {
        runner.attempt(
            statement.at,
            () -> runner.run(command, statement.afterSolve, statement.newFrame(), Tuple.NONE));
      } else if (statement.afterSolve
          && !statement.unread
          && runner.model.data.of(statement) != null) {
        runner.attempt(statement.at, () -> store.verify(statement));
      }
    }
    return new Printout(runner.text.toString(), List.copyOf(runner.warnings.values()));
  }

  private void run(Command command, boolean afterSolve, Object[] frame, Object outer) {
    if (command instanceof Command.Check) {
      // Those before solve were run when the model was read.
      if (afterSolve) {
        Checks.run(evaluator, command, frame, outer);
      }
      return;
    }
    for (Loops.Cursor each = evaluator.loops.over(command.domain(), frame); each.next(); ) {
      if (command instanceof Command.For loop) {
        Object key = Tuple.join(outer, each.key());
        for (Command inner : loop.body()) {
          attempt(inner.at(), () -> run(inner, afterSolve, frame, key));
        }
      } else if (command instanceof Command.Printf printf) {
        printf(printf, frame);
      } else {
        for (Syntax item : ((Command.Display) command).items()) {
          attempt(item.at(), () -> display(item, frame));
        }
      }
    }
  }

  private void attempt(int at, Runnable work) {
    if (model.budget.isSpent()) {
      return;
    }
    try {
      evaluator.store.attempt(
          () -> {
            work.run();
            return true;
          });
    } catch (InputException e) {
      if (!warnings.containsKey(at)) {
        warnings.put(at, model.placed(e, at).getMessage());
      }
    }
  }

  private void printf(Command.Printf printf, Object[] frame) {
    List<Object> arguments = new ArrayList<>();
    for (Syntax argument : printf.arguments()) {
      arguments.add(value(argument, frame));
    }
    write(
        PrintfFormat.apply(CNumbers.string(evaluator.symbol(printf.format(), frame)), arguments),
        printf.at());
  }

  private void display(Syntax item, Object[] frame) {
    Reference reference =
        item instanceof Suffixed suffixed
            ? suffixed.reference()
            : item instanceof Reference named ? named : null;
    if (reference == null) {
      write(shown(item, frame) + "\n", item.at());
      return;
    }
    Declaration target = reference.target();
    if (reference.subscripts().size() == target.arity()) {
      displayMember(item, reference, evaluator.key(reference.subscripts(), frame));
    } else if (!target.intervals.isEmpty()) {
      throw model.error(
          item.at(),
          target.title() + " ranges over an interval, so it is displayed only at given points");
    } else {
      boolean sparse = target.definition == null && target.fallback == null && !target.isVariable();
      GivenData.Table data = model.data.of(target);
      for (Loops.Cursor each = evaluator.loops.over(target.domain, target.newFrame());
          each.next(); ) {
        if (!sparse
            || data == null
            || data.fallback != null
            || data.entries.containsKey(each.key())) {
          displayMember(item, reference, each.key());
        }
      }
    }
  }

  private void displayMember(Syntax item, Reference reference, Object key) {
    List<Syntax> subscripts = new ArrayList<>();
    for (int i = 0; i < Tuple.size(key); i++) {
      subscripts.add(new Literal(item.at(), Tuple.part(key, i)));
    }
    Syntax member = new Reference(item.at(), reference.target(), subscripts);
    String name = Symbols.subscripted(reference.target().name, key);
    if (item instanceof Suffixed suffixed) {
      member = new Suffixed(item.at(), (Reference) member, suffixed.suffix());
      name += suffixed.suffix().equals("val") ? "" : "." + suffixed.suffix();
    }
    write(name + " = " + shown(member, new Object[0]) + "\n", item.at());
  }

  private String shown(Syntax item, Object[] frame) {
    if (!SetShapes.isSet(item)) {
      return CNumbers.string(value(item, frame));
    } else if (SetShapes.isInterval(item)) {
      Sets.Ends ends = evaluator.sets.ends(item, frame);
      return "interval["
          + CNumbers.string(Scalars.number(ends.lower()))
          + ", "
          + CNumbers.string(Scalars.number(ends.upper()))
          + "]";
    }
    Members members = evaluator.sets.members(item, frame);
    List<String> words = new ArrayList<>();
    for (int i = 0, count = evaluator.sets.count(members, item.at()); i < count; i++) {
      model.spend(1, item.at());
      words.add(Symbols.written(members.get(i)));
    }
    return "{" + String.join(", ", words) + "}";
  }

  /** A number, a string or a {@code Boolean}. */
  private Object value(Syntax syntax, Object[] frame) {
    boolean condition =
        (syntax instanceof Chain chain && chain.operator().givesTruth())
            || (syntax instanceof Prefix prefix && prefix.operator().givesTruth())
            || (syntax instanceof Iterated iterated && iterated.operator().givesTruth());
    return condition ? evaluator.conditions.holds(syntax, frame) : evaluator.symbol(syntax, frame);
  }

  private void write(String piece, int at) {
    model.spend(piece.length(), at);
    text.append(piece);
  }
}
