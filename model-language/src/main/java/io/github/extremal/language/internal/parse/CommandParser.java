package io.github.extremal.language.internal.parse;

import io.github.extremal.InputException;
import io.github.extremal.language.internal.syntax.Command;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.syntax.Syntax.Literal;
import io.github.extremal.language.internal.text.ModelLexer;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Parses {@code check}, {@code display}, {@code printf} and {@code for}. A command that cannot be
 * run is passed over with a warning, unless it would check the model before {@code solve}.
 */
final class CommandParser {
  private static final String BEFORE_SOLVE = "it has no value before 'solve'";

  private final ParsedModel model;
  private final ModelLexer lexer;
  private final ExpressionParser expressions;
  private final boolean afterSolve;

  /** Is told the keyword of each command of a kind that is never run. */
  private final Consumer<Token> notRun;

  private CommandParser(
      ParsedModel model, ModelLexer lexer, boolean afterSolve, Consumer<Token> notRun) {
    this.model = model;
    this.lexer = lexer;
    this.afterSolve = afterSolve;
    this.notRun = notRun;
    this.expressions = new ExpressionParser(model, lexer, afterSolve);
  }

  static boolean starts(Token token) {
    return token.is("check") || token.is("for") || CommandSkipper.isOutput(token);
  }

  /** Takes one command, and adds it to the model if it can be run. */
  static void parse(
      ParsedModel model, ModelLexer lexer, boolean afterSolve, Consumer<Token> notRun) {
    CommandParser parser = new CommandParser(model, lexer, afterSolve, notRun);
    Command command = parser.command();
    if (command != null) {
      Declaration statement = new Declaration(Declaration.Role.COMMAND, "", command.at());
      statement.command = command;
      statement.afterSolve = afterSolve;
      statement.slots = parser.expressions.scope.slots();
      model.declare(statement);
    }
  }

  /** The next command, or null if it is passed over. */
  private @Nullable Command command() {
    Token keyword = lexer.peek();
    if (!(keyword.is("check")
        || keyword.is("for")
        || keyword.is("display")
        || keyword.is("printf"))) {
      CommandSkipper.skip(lexer);
      if (!keyword.is(";")) {
        notRun.accept(keyword);
      }
      return null;
    }
    int depth = expressions.scope.depth();
    int nesting = expressions.nesting;
    try {
      expressions.deeper(keyword.at());
      lexer.next();
      Indexing domain =
          lexer.at("{") || keyword.is("for") ? indexing() : Indexing.scalar(keyword.at());
      lexer.accept(":");
      return body(keyword, domain);
    } catch (InputException fault) {
      lexer.moveTo(keyword.at());
      if (!afterSolve && (keyword.is("check") || CommandSkipper.skip(lexer))) {
        throw fault;
      }
      lexer.moveTo(keyword.at());
      CommandSkipper.skip(lexer);
      model.warn(keyword.quoted() + " was not run: ", fault);
      return null;
    } finally {
      expressions.scope.leave(depth);
      expressions.nesting = nesting;
    }
  }

  private Indexing indexing() {
    if (!lexer.at("{")) {
      throw lexer.expected("'{'");
    }
    return expressions.indexings.finite();
  }

  private Command body(Token keyword, Indexing domain) {
    if (keyword.is("for")) {
      return new Command.For(keyword.at(), domain, block());
    }
    Command command;
    if (keyword.is("check")) {
      String ban = "a check cannot use it before solve";
      command =
          new Command.Check(
              keyword.at(), domain, expressions.withoutVariables(Operator.OR.level, ban));
    } else {
      List<Syntax> items = new ArrayList<>();
      do {
        items.add(
            keyword.is("display")
                ? displayed()
                : expressions.withoutVariables(Operator.UNION.level, BEFORE_SOLVE));
      } while (lexer.accept(","));
      refuseRedirection();
      command =
          keyword.is("display")
              ? new Command.Display(keyword.at(), domain, items)
              : new Command.Printf(
                  keyword.at(), domain, items.get(0), items.subList(1, items.size()));
    }
    lexer.expect(";");
    return command;
  }

  private List<Command> block() {
    List<Command> body = new ArrayList<>();
    boolean braces = lexer.accept("{");
    for (boolean first = true; braces ? !lexer.accept("}") : first; first = false) {
      Command command = command();
      if (command != null) {
        body.add(command);
      }
    }
    return body;
  }

  /** An item of {@code display}: an expression, or a name that stands for all its members. */
  private Syntax displayed() {
    Token name = lexer.peek();
    Token next = lexer.after(name);
    Declaration target = name.kind() == Kind.NAME ? model.find(name.text()) : null;
    if (target != null
        && target.arity() > 0
        && !next.is("[")
        && !expressions.scope.has(name.text())) {
      return expressions.operands.allMembers(lexer.next(), target, BEFORE_SOLVE);
    }
    Syntax item = expressions.withoutVariables(Operator.OR.level, BEFORE_SOLVE);
    if (item instanceof Chain chain
        && chain.operator() == Operator.ABOVE
        && chain.links().get(0).operand() instanceof Literal file
        && file.value() instanceof String) {
      throw writesNoFiles(chain.links().get(0).at());
    }
    return item;
  }

  private void refuseRedirection() {
    if (lexer.at(">") || lexer.at(">>")) {
      int at = lexer.next().at();
      if (!lexer.next().text().equals("/dev/stdout")) {
        throw writesNoFiles(at);
      }
    }
  }

  private InputException writesNoFiles(int at) {
    return lexer.error(at, "a model writes no files; without the redirection it prints");
  }
}
