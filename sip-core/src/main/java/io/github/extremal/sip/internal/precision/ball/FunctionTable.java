package io.github.extremal.sip.internal.precision.ball;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/**
 * The values of a function at multiples of 1/32, from the library big-math, each computed when it
 * is first wanted. A call of the library costs several times a step from the nearest such node.
 */
enum FunctionTable {
  EXP(BigDecimalMath::exp),
  SIN(BigDecimalMath::sin),
  COS(BigDecimalMath::cos),
  PI((unused, digits) -> BigDecimalMath.pi(digits));

  /**
   * The nodes are 2^-5 apart. Nearer ones would save few terms of a series, for many more calls.
   */
  private static final int SPACING = -5;

  /** The library does not promise correct rounding, so this many more digits are asked for. */
  private static final int GUARD_DIGITS = 10;

  /** The table is emptied at this size, which is about a megabyte. */
  private static final int MOST_ENTRIES = 4096;

  private static final Map<List<Object>, Ball> ENTRIES = new ConcurrentHashMap<>();

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private final BiFunction<BigDecimal, MathContext, BigDecimal> function;

  FunctionTable(BiFunction<BigDecimal, MathContext, BigDecimal> function) {
    this.function = function;
  }

  /** The node that is nearest to a ball's middle. */
  static Ball nodeNear(Ball x) {
    return Ball.of(Math.scalb(Math.rint(Math.scalb(x.value(), -SPACING)), SPACING));
  }

  /** The value at a node. It is exact at zero, where a slack often vanishes. */
  Ball at(Ball node, int bits) {
    if (node.isZero() && this != PI) {
      return Ball.of(this == SIN ? 0 : 1, bits);
    }
    int length = (bits / Long.SIZE + 1) * Long.SIZE;
    if (ENTRIES.size() > MOST_ENTRIES) {
      ENTRIES.clear();
    }
    return ENTRIES
        .computeIfAbsent(List.of(this, node.value(), length), key -> enclosed(node, length))
        .withBits(bits);
  }

  private Ball enclosed(Ball node, int bits) {
    MathContext digits = new MathContext((int) (bits * Math.log10(2)) + GUARD_DIGITS);
    Ball value = Ball.of(function.apply(node.toBigDecimal(), digits), bits);
    return value.widened(Math.scalb(value.magnitude(), -bits));
  }
}
