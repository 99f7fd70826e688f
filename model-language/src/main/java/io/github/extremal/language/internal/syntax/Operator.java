package io.github.extremal.language.internal.syntax;

import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import org.jspecify.annotations.Nullable;

/** An operator, with AMPL's precedence: a higher level binds tighter. */
public enum Operator {
  OR("or", 1),
  EXISTS("exists", 2),
  FORALL("forall", 2),
  AND("and", 3),
  NOT("not", 4),
  BELOW("<", 5),
  AT_MOST("<=", 5),
  EQUAL("=", 5),
  UNEQUAL("<>", 5),
  AT_LEAST(">=", 5),
  ABOVE(">", 5),
  IN("in", 6),
  NOT_IN("not in", 6),
  WITHIN("within", 6),
  NOT_WITHIN("not within", 6),
  UNION("union", 7),
  DIFF("diff", 7),
  SYMDIFF("symdiff", 7),
  INTER("inter", 8),
  CROSS("cross", 9),
  SETOF("setof", 10),
  RANGE("..", 10),
  CONCATENATE("&", 11),
  PLUS("+", 12),
  MINUS("-", 12),
  LESS("less", 12),
  SUM("sum", 13),
  PROD("prod", 13),
  MIN("min", 13),
  MAX("max", 13),
  INTEGRAL("integral", 13),
  TIMES("*", 14),
  DIVIDE("/", 14),
  DIV("div", 14),
  MOD("mod", 14),
  NEGATE("-", 15),
  POWER("^", 16);

  public final String sign;
  public final int level;

  Operator(String sign, int level) {
    this.sign = sign;
    this.level = level;
  }

  /** The operator of one token that stands between two operands, or null. */
  public static @Nullable Operator infix(Token token) {
    return switch (token.kind() == Kind.STRING ? "" : token.text()) {
      case "or", "||" -> OR;
      case "and", "&&" -> AND;
      case "<" -> BELOW;
      case "<=" -> AT_MOST;
      case "=", "==" -> EQUAL;
      case "<>", "!=" -> UNEQUAL;
      case ">=" -> AT_LEAST;
      case ">" -> ABOVE;
      case "in" -> IN;
      case "within" -> WITHIN;
      case "union" -> UNION;
      case "diff" -> DIFF;
      case "symdiff" -> SYMDIFF;
      case "inter" -> INTER;
      case "cross" -> CROSS;
      case ".." -> RANGE;
      case "&" -> CONCATENATE;
      case "+" -> PLUS;
      case "-" -> MINUS;
      case "less" -> LESS;
      case "*" -> TIMES;
      case "/" -> DIVIDE;
      case "div" -> DIV;
      case "mod" -> MOD;
      case "^", "**" -> POWER;
      default -> null;
    };
  }

  /** The operator of this name that runs over an indexing, or null. */
  public static @Nullable Operator iterated(String name) {
    return switch (name) {
      case "sum" -> SUM;
      case "prod" -> PROD;
      case "min" -> MIN;
      case "max" -> MAX;
      case "integral" -> INTEGRAL;
      case "setof" -> SETOF;
      case "exists" -> EXISTS;
      case "forall" -> FORALL;
      case "union" -> UNION;
      case "inter" -> INTER;
      default -> null;
    };
  }

  public boolean compares() {
    return level == EQUAL.level;
  }

  public boolean givesTruth() {
    return level <= IN.level;
  }

  public boolean givesSet() {
    return level >= UNION.level && level <= RANGE.level;
  }
}
