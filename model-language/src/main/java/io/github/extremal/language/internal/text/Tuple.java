package io.github.extremal.language.internal.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A key of no symbols, or of several. A key of one symbol is that {@code Double} or string. */
public final class Tuple {
  /** The key of whatever has no subscripts. */
  public static final Object NONE = new Tuple(new Object[0]);

  private final Object[] parts;
  private final int hash;

  private Tuple(Object[] parts) {
    this.parts = parts;
    // Whole doubles differ only in their high bits, so a plain polynomial hash would collide.
    long mixed = 0;
    for (Object part : parts) {
      mixed = (mixed + part.hashCode()) * 0x9E3779B97F4A7C15L;
      mixed ^= mixed >>> 29;
    }
    hash = Long.hashCode(mixed);
  }

  /** The key with these parts. It keeps the array. */
  public static Object of(Object[] parts) {
    return parts.length == 1 ? parts[0] : parts.length == 0 ? NONE : new Tuple(parts);
  }

  public static int size(Object key) {
    return key instanceof Tuple tuple ? tuple.parts.length : 1;
  }

  public static Object part(Object key, int i) {
    return key instanceof Tuple tuple ? tuple.parts[i] : key;
  }

  public static Object slice(Object key, int from, int to) {
    if (to == from + 1) {
      return part(key, from);
    }
    return key instanceof Tuple tuple ? of(Arrays.copyOfRange(tuple.parts, from, to)) : NONE;
  }

  public static Object join(Object left, Object right) {
    int split = size(left);
    Object[] parts = new Object[split + size(right)];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = i < split ? part(left, i) : part(right, i - split);
    }
    return of(parts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tuple tuple && hash == tuple.hash && Arrays.equals(parts, tuple.parts);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
