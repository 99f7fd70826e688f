package io.github.extremal.language.internal.text;

import io.github.extremal.language.internal.text.Token.Kind;
import org.jspecify.annotations.Nullable;

/** What to tell a user who wrote something that the language lacks, or mistyped what it has. */
public final class Hints {
  private Hints() {}

  public static boolean isReserved(String word) {
    return switch (word) {
      case "and",
          "by",
          "cross",
          "diff",
          "div",
          "else",
          "if",
          "in",
          "inter",
          "less",
          "mod",
          "not",
          "or",
          "symdiff",
          "then",
          "union",
          "within" ->
          true;
      default -> false;
    };
  }

  /** The refusal of a statement that starts with this word, or null if there is no such feature. */
  public static @Nullable String statement(String word) {
    return switch (word) {
      case "node", "arc" -> unsupported("network declarations (" + word + ")");
      case "function" -> unsupported("imported functions");
      case "suffix" -> unsupported("suffix declarations");
      case "problem", "environ" -> unsupported("named problems and environments (" + word + ")");
      case "include", "commands" -> unsupported("included files (" + word + ")");
      case "let",
          "fix",
          "unfix",
          "drop",
          "restore",
          "objective",
          "redeclare",
          "delete",
          "purge",
          "update",
          "reset",
          "read",
          "solution" ->
          unsupported("commands that change the model (" + word + ")");
      case "repeat", "if", "while", "break", "continue" ->
          unsupported("scripts with control flow (" + word + ")");
      case "shell", "cd", "write", "load", "unload", "reload", "call", "remove", "csvdisplay" ->
          "the command " + word + " is not supported";
      default -> null;
    };
  }

  /** The refusal of a function or an iterated operator, or null if there is no such feature. */
  public static @Nullable String function(String word) {
    return switch (word) {
      case "Uniform",
          "Uniform01",
          "Normal",
          "Normal01",
          "Irand224",
          "Beta",
          "Cauchy",
          "Exponential",
          "Gamma",
          "Poisson" ->
          unsupported("random numbers (" + word + ")");
      case "gmtime", "str2time", "time2str", "time", "ctime" ->
          unsupported("time functions (" + word + ")");
      case "first", "last", "next", "nextw", "prev", "prevw", "ord", "ord0", "member" ->
          unsupported("ordered sets (" + word + ")");
      case "alldiff", "count", "atleast", "atmost", "exactly", "numberof" ->
          unsupported("logical constraints (" + word + ")");
      case "sprintf",
          "match",
          "sub",
          "gsub",
          "num",
          "num0",
          "char",
          "ichar",
          "alias",
          "arity",
          "indexarity",
          "precision" ->
          "the function " + word + " is not supported";
      default -> null;
    };
  }

  /** What to say of a token that the grammar has no place for, or null if nothing special. */
  public static @Nullable String misplaced(Token token) {
    return switch (token.kind() == Kind.STRING ? "" : token.text()) {
      case "<<" -> unsupported("piecewise-linear terms");
      case "==>", "<==", "<==>" -> unsupported("logical constraints (" + token.text() + ")");
      case "complements" -> unsupported("complementarity constraints");
      case "ordered", "circular" -> unsupported("ordered sets (" + token.text() + ")");
      case "coeff", "cover", "obj", "to_come", "net_in", "net_out" ->
          unsupported("columnwise and network declarations (" + token.text() + ")");
      case "suffix" -> unsupported("suffixes");
      case "=<" -> "write '<=' in place of '=<'";
      case "=>" -> "write '>=' in place of '=>'";
      case "//" -> "unexpected '//'; a comment starts with '#'";
      default -> null;
    };
  }

  static String strayCharacter(int c) {
    String code = "U+%04X".formatted(c);
    String shown =
        Character.isISOControl(c) ? code : "'" + Character.toString(c) + "' (" + code + ")";
    String advice =
        switch (c) {
          case '²', '³', '¹', '⁰', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹' -> "; write a power with '^'";
          case '∈' -> "; write 'in'";
          case '∑' -> "; write sum{...}";
          case '√' -> "; write sqrt(...)";
          case '∞' -> "; write Infinity";
          case '…' -> "; write a range as 1..n";
          case '|' -> "; write an absolute value as abs(...), and a condition after ':'";
          case '%' -> "; a comment starts with '#', and a remainder is 'mod'";
          default -> "";
        };
    return "unexpected character " + shown + advice;
  }

  public static String unsupported(String features) {
    return features + " are not supported";
  }
}
