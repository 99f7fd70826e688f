package io.github.extremal.language.internal.syntax;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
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
  CARD(1, 1),
  LENGTH(1, 1),
  SUBSTR(2, 3),
  DERIVATIVE(2, 2),
  ERF(1, 1),
  ERFC(1, 1),
  EXPM1(1, 1),
  LOG1P(1, 1),
  LOG2(1, 1),
  CBRT(1, 1),
  ASINH(1, 1),
  ACOSH(1, 1),
  ATANH(1, 1),
  GAMMA(1, 1),
  BESSELJ(2, 2);

  private static final Map<String, Builtin> BY_WORD = new LinkedHashMap<>();

  static {
    for (Builtin function : values()) {
      BY_WORD.put(function.word, function);
    }
  }

  public final int fewest;
  public final int most;
  public final String word = name().toLowerCase(Locale.ROOT);

  Builtin(int fewest, int most) {
    this.fewest = fewest;
    this.most = most;
  }

  public static @Nullable Builtin named(String word) {
    return BY_WORD.get(word);
  }

  public static Set<String> words() {
    return BY_WORD.keySet();
  }

  /**
   * Whether a model's own indexed {@code gamma}, say, hides the function. Then {@code gamma(1)} is
   * a mistake for {@code gamma[1]}, and is not silently taken for the function's value.
   */
  public boolean canBeHidden() {
    return compareTo(DERIVATIVE) >= 0;
  }
}
