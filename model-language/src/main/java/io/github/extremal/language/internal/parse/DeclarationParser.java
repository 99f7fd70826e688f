package io.github.extremal.language.internal.parse;

import io.github.extremal.InputException;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.SetShapes;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.text.Hints;
import io.github.extremal.language.internal.text.ModelLexer;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Parses one declaration, from after its keyword to its semicolon. */
final class DeclarationParser {
  private final ParsedModel model;
  private final ModelLexer lexer;
  private final ExpressionParser expressions;
  private final Declaration declaration;

  private DeclarationParser(ParsedModel model, ModelLexer lexer, Declaration declaration) {
    this.model = model;
    this.lexer = lexer;
    this.declaration = declaration;
    this.expressions = new ExpressionParser(model, lexer, declaration.afterSolve);
  }

  static Declaration parse(
      ParsedModel model, ModelLexer lexer, Declaration.Role role, boolean afterSolve) {
    Token name = lexer.name("a name for the " + role.noun());
    Declaration declaration = new Declaration(role, name.text(), name.at());
    if (lexer.peek().kind() == Kind.STRING) {
      lexer.next();
    }
    declaration.afterSolve = afterSolve;
    try {
      new DeclarationParser(model, lexer, declaration).parse();
    } catch (InputException fault) {
      if (!afterSolve) {
        throw fault;
      }
      lexer.moveTo(name.at());
      CommandSkipper.skipToSemicolon(lexer);
      declaration.unread = true;
      model.warn(declaration.title() + " was not read: ", fault);
    }
    return declaration;
  }

  private void parse() {
    if (lexer.at("{")) {
      declaration.domain =
          switch (declaration.role) {
            case CONSTRAINT, VARIABLE, PARAMETER -> expressions.indexings.any();
            default -> expressions.indexings.finite();
          };
      declaration.intervals = declaration.domain.intervalPositions();
    }
    if (declaration.role == Declaration.Role.OBJECTIVE
        || declaration.role == Declaration.Role.CONSTRAINT) {
      body();
    } else {
      attributes();
    }
    lexer.expect(";");
    declaration.slots = expressions.scope.slots();
  }

  private void body() {
    if (!lexer.accept(":")) {
      String example =
          declaration.role == Declaration.Role.OBJECTIVE
              ? "minimize cost: x;"
              : "subject to cap: x <= 1;";
      InputException fault =
          lexer.expected(
              "':' after the " + declaration.role.noun() + "'s name (as in '" + example + "')");
      String refusal = Hints.unsupported("columnwise declarations, whose terms come later,");
      throw lexer.at(";") ? lexer.error(lexer.peek().at(), fault.reason() + "; " + refusal) : fault;
    }
    model.declare(declaration);
    declaration.definition =
        declaration.role == Declaration.Role.OBJECTIVE ? expressions.value() : relation();
  }

  /** {@code a <= b} or {@code a <= b <= c}, with an optional comma before each sign. */
  private Syntax relation() {
    Syntax first = expressions.value();
    List<Link> links = new ArrayList<>();
    while (links.size() < 2) {
      boolean comma = lexer.accept(",");
      Operator operator = expressions.infix();
      if (operator == null && !comma && !links.isEmpty()) {
        break;
      }
      requireRelation(operator);
      links.add(
          new Link(
              expressions.takeInfix().at(), Objects.requireNonNull(operator), expressions.value()));
    }
    if (links.size() == 2
        && (links.get(0).operator() != links.get(1).operator()
            || links.get(0).operator() == Operator.EQUAL)) {
      throw lexer.error(links.get(1).at(), "a two-sided constraint needs '<=' twice or '>=' twice");
    }
    return new Chain(first.at(), first, links);
  }

  private void requireRelation(@Nullable Operator operator) {
    int at = lexer.peek().at();
    if (operator == null) {
      throw lexer.expected("'<=', '>=' or '='");
    } else if (operator == Operator.BELOW || operator == Operator.ABOVE) {
      throw lexer.error(
          at, "strict inequalities are not supported; write '" + operator.sign + "='");
    } else if (operator == Operator.UNEQUAL || !operator.compares()) {
      throw lexer.error(at, Hints.unsupported("logical constraints (" + operator.sign + ")"));
    }
  }

  private void attributes() {
    model.declare(declaration);
    if (lexer.at("[") || lexer.at("(")) {
      throw lexer.error(
          lexer.peek().at(),
          "a declaration takes its indices in braces, as in " + declaration.name + "{1..n}");
    }
    while (!lexer.at(";")) {
      boolean comma = lexer.accept(",");
      if (!attribute()) {
        throw lexer.expected(comma ? "an attribute of " + declaration.title() : "';'");
      }
    }
    if (declaration.role == Declaration.Role.SET && declaration.dimension == 0) {
      declaration.dimension = 1;
    }
    String conflict = conflict();
    if (conflict != null) {
      throw lexer.error(declaration.at, declaration.title() + " " + conflict);
    }
  }

  /** What is wrong with the attributes taken together, or null. */
  private @Nullable String conflict() {
    boolean function = !declaration.intervals.isEmpty();
    boolean checked =
        !declaration.restrictions.isEmpty()
            || declaration.integer
            || declaration.binary
            || declaration.symbolic;
    if (declaration.role == Declaration.Role.DEFINED_VARIABLE) {
      return checked || declaration.measure ? "takes no other attribute; write a constraint" : null;
    } else if (declaration.role == Declaration.Role.PARAMETER && function) {
      return checked || declaration.definition == null
          ? "ranges over an interval, so it takes a formula after ':=' and nothing else"
          : null;
    } else if (declaration.measure && !function) {
      return "is a measure, so it must range over an interval";
    }
    return function
            && declaration.role == Declaration.Role.VARIABLE
            && declaration.definition != null
        ? "ranges over an interval, so it takes no start; define it with '=', not ':='"
        : null;
  }

  /** Takes one attribute, if one comes next. */
  private boolean attribute() {
    boolean variable = declaration.isVariable();
    if (lexer.at(":=") || lexer.at("default") || (lexer.at("=") && !variable)) {
      assignment(lexer.next());
      return true;
    }
    return switch (declaration.role) {
      case SET -> setAttribute();
      case PARAMETER -> parameterAttribute();
      default -> variableAttribute();
    };
  }

  private void assignment(Token sign) {
    if (declaration.definition != null || declaration.fallback != null) {
      throw lexer.error(sign.at(), declaration.title() + " already has a value or a default");
    }
    Syntax value = constant("the value of " + declaration.title() + " cannot depend on it");
    if (sign.is("default") && declaration.role != Declaration.Role.VARIABLE) {
      declaration.fallback = value;
    } else {
      declaration.definition = value;
    }
    if (declaration.role == Declaration.Role.SET) {
      takeDimension(SetShapes.dimension(value, lexer.source), value.at());
      declaration.continuous = declaration.definition != null && SetShapes.isInterval(value);
    }
  }

  private boolean setAttribute() {
    int at = lexer.peek().at();
    if (lexer.accept("within") || lexer.accept("in")) {
      Syntax superset = constant("a set cannot depend on it");
      takeDimension(SetShapes.dimension(superset, lexer.source), superset.at());
      declaration.restrictions.add(new Link(at, Operator.WITHIN, superset));
    } else if (lexer.accept("dimen")) {
      double dimension =
          lexer.peek().kind() == Kind.NUMBER ? Symbols.number(lexer.next(), lexer.source) : 0;
      if (dimension < 1
          || dimension > SetShapes.MAX_DIMENSION
          || dimension != Math.rint(dimension)) {
        throw lexer.error(at, "dimen takes a whole number from 1 to " + SetShapes.MAX_DIMENSION);
      }
      takeDimension((int) dimension, at);
    } else {
      return false;
    }
    return true;
  }

  private void takeDimension(int dimension, int at) {
    declaration.dimension = SetShapes.agree(declaration.dimension, dimension, lexer.source, at);
  }

  private boolean parameterAttribute() {
    Operator operator = expressions.infix();
    if (operator != null && (operator.compares() || operator == Operator.IN)) {
      Link check = restriction(operator, "a parameter's range cannot depend on it");
      if (operator == Operator.IN) {
        SetShapes.agree(
            1, SetShapes.dimension(check.operand(), lexer.source), lexer.source, check.at());
      }
    } else if (lexer.accept("integer")) {
      declaration.integer = true;
    } else if (lexer.accept("binary") || lexer.accept("logical")) {
      declaration.binary = true;
    } else if (lexer.accept("symbolic")) {
      declaration.symbolic = true;
    } else {
      return false;
    }
    return true;
  }

  private boolean variableAttribute() {
    Token token = lexer.peek();
    Operator operator = expressions.infix();
    if (token.is("integer") || token.is("binary") || token.is("logical")) {
      String kind =
          token.is("integer")
              ? "integer variables"
              : "binary variables, like all integer variables,";
      throw lexer.error(token.at(), Hints.unsupported(kind));
    } else if (operator == Operator.IN) {
      throw lexer.error(
          token.at(),
          "variables restricted to a set are not supported; give bounds with '>=' and '<='");
    } else if (lexer.accept("measure")) {
      declaration.measure = true;
      return true;
    } else if (operator == null || !operator.compares()) {
      return false;
    }
    requireRelation(operator);
    if (operator == Operator.EQUAL) {
      equation(expressions.takeInfix().at());
    } else {
      restriction(operator, "a bound cannot depend on it; write a constraint");
    }
    return true;
  }

  /** What follows '=' defines the variable, unless it is one number, which fixes it. */
  private void equation(int at) {
    int before = expressions.variablesMentioned;
    Syntax value = expressions.value();
    if (expressions.variablesMentioned == before && declaration.intervals.isEmpty()) {
      declaration.restrictions.add(new Link(at, Operator.EQUAL, value));
    } else if (declaration.definition != null) {
      throw lexer.error(at, declaration.title() + " already has a value or a default");
    } else {
      declaration.role = Declaration.Role.DEFINED_VARIABLE;
      declaration.definition = value;
    }
  }

  private Link restriction(Operator operator, String ban) {
    Link link = new Link(expressions.takeInfix().at(), operator, constant(ban));
    declaration.restrictions.add(link);
    return link;
  }

  private Syntax constant(String ban) {
    return expressions.withoutVariables(Operator.UNION.level, ban);
  }
}
