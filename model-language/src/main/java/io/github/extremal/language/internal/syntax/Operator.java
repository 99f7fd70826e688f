package io.github.extremal.language.internal.syntax;

import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import java.util.HashMap;
import java.util.Map;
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

  /** The operators that stand between two operands, by the one token that spells each. */
  private static final Map<String, Operator> INFIX =
      new HashMap<>(Map.of("||", OR, "&&", AND, "==", EQUAL, "!=", UNEQUAL, "**", POWER));

  /** Those that run over an indexing. */
  private static final Map<String, Operator> ITERATED =
      new HashMap<>(Map.of("union", UNION, "inter", INTER));

  static {
    for (Operator operator : values()) {
      switch (operator) {
        case NOT, NEGATE, NOT_IN, NOT_WITHIN -> {}
        case EXISTS, FORALL, SETOF, SUM, PROD, MIN, MAX, INTEGRAL ->
            ITERATED.put(operator.sign, operator);
        default -> INFIX.put(operator.sign, operator);
      }
    }
  }

  Operator(String sign, int level) {
    this.sign = sign;
    this.level = level;
  }

  /** The operator of one token that stands between two operands, or null. */
  public static @Nullable Operator infix(Token token) {
    return token.kind() == Kind.STRING ? null : INFIX.get(token.text());
  }

  /** The operator of this name that runs over an indexing, or null. */
  public static @Nullable Operator iterated(String name) {
    return ITERATED.get(name);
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
