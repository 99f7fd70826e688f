package io.github.extremal.language.internal.text;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What to offer for a name that is not known. */
public final class Suggestions {
  /** Longer words are not compared for their spelling. */
  private static final int LONGEST_WORD = 64;

  /** A name this long that is a letter or two from a function's is not some other function's. */
  private static final int DISTINCTIVE = 7;

  private Suggestions() {}

  /** A question that offers the candidate nearest in spelling, or nothing if none is near. */
  public static String nearest(String word, Collection<String> candidates) {
    String best = null;
    int least = word.length() > LONGEST_WORD ? 0 : 2 + word.length() / 4;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - word.length()) < least) {
        int distance = distance(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = candidate;
        }
      }
    }
    return best == null ? "" : question(best);
  }

  /**
   * Advice on an unknown function, or nothing. Different functions have names a letter apart, such
   * as sin and sinc, so nearness is not enough: only another name for the same function is offered,
   * or a slip of the fingers.
   */
  public static String function(String written, Collection<String> functions) {
    String word = written.toLowerCase(Locale.ROOT);
    String formula = formula(word);
    if (formula != null) {
      return "; write " + formula;
    } else if (word.equals("sqr")) {
      return "; write x^2 for a square, or did you mean 'sqrt'?";
    }
    String usual = synonym(word);
    for (String function : functions) {
      if (usual.equals(function) || isSlip(usual, function)) {
        return question(function);
      }
    }
    return "";
  }

  private static String question(String name) {
    return "; did you mean '" + name + "'?";
  }

  private static String synonym(String word) {
    return switch (word) {
      case "ln" -> "log";
      case "tgamma" -> "gamma";
      case "fabs" -> "abs";
      case "ceiling" -> "ceil";
      case "chebyshevt", "chebyt" -> "chebyshev";
      case "legendrep" -> "legendre";
      case "jn", "jv" -> "besselj";
      case "deriv" -> "derivative";
      default -> word.replaceFirst("^arc?(sin|cos|tan)", "a$1");
    };
  }

  private static @Nullable String formula(String word) {
    return switch (word) {
      case "sinc" -> "sin(x)/x, or sin(pi*x)/(pi*x), which takes its limit at 0";
      case "cot" -> "cos(x)/sin(x)";
      case "sec" -> "1/cos(x)";
      case "csc" -> "1/sin(x)";
      case "exp2" -> "2^x";
      case "exp10" -> "10^x";
      case "pow", "power" -> "x^y";
      case "hypot" -> "sqrt(x^2 + y^2)";
      case "lgamma", "gammaln", "loggamma" -> "log(gamma(x))";
      case "factorial", "fact" -> "gamma(n + 1)";
      case "normcdf" -> "erfc(-x/sqrt(2))/2";
      case "j0", "j1" -> "besselj(" + word.charAt(1) + ", x)";
      case "sign", "sgn" -> "if x > 0 then 1 else if x < 0 then -1 else 0";
      default -> null;
    };
  }

  /** Whether a word is a function's name with two letters swapped, or one doubled or misspelt. */
  private static boolean isSlip(String word, String function) {
    int last = function.length() - 1;
    if (function.length() >= DISTINCTIVE
        && word.length() <= LONGEST_WORD
        && distance(word, function) <= 2) {
      // The last letter tells the kinds apart, as in besseli and chebyshevu.
      return !word.startsWith(function.substring(0, last))
          && word.endsWith(function.substring(last));
    }
    for (int i = 0; i <= last; i++) {
      String head = function.substring(0, i);
      if (word.equals(head + function.charAt(i) + function.substring(i))
          && Character.isLetter(function.charAt(i))) {
        return true;
      } else if (i < last
          && word.equals(
              head + function.charAt(i + 1) + function.charAt(i) + function.substring(i + 2))) {
        return true;
      }
    }
    return false;
  }

  /** The number of letters to add, drop, change or swap. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
