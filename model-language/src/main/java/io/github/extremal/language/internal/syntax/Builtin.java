package io.github.extremal.language.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A function of the language, with the numbers of arguments that it takes. */
public enum Builtin {
  SIN(1, 1),
  COS(1, 1),
  TAN(1, 1),
  ASIN(1, 1),
  ACOS(1, 1),
  ATAN(1, 2),
  ATAN2(2, 2),
  SINH(1, 1),
  COSH(1, 1),
  TANH(1, 1),
  EXP(1, 1),
  LOG(1, 1),
  LOG10(1, 1),
  SQRT(1, 1),
  ABS(1, 1),
  MIN(1, Integer.MAX_VALUE),
  MAX(1, Integer.MAX_VALUE),
  CHEBYSHEV(2, 2),
  LEGENDRE(2, 2),
  FLOOR(1, 1),
  CEIL(1, 1),
  ROUND(1, 2),
  TRUNC(1, 2),
  DERIVATIVE(2, 2),
  CARD(1, 1),
  LENGTH(1, 1),
  SUBSTR(2, 3);

  public final int fewest;
  public final int most;
  public final String word = name().toLowerCase(Locale.ROOT);

  Builtin(int fewest, int most) {
    this.fewest = fewest;
    this.most = most;
  }

  public static @Nullable Builtin named(String word) {
    for (Builtin function : values()) {
      if (function.word.equals(word)) {
        return function;
      }
    }
    return null;
  }

  public static List<String> words() {
    List<String> words = new ArrayList<>();
    for (Builtin function : values()) {
      words.add(function.word);
    }
    return words;
  }
}
