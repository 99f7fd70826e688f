package io.github.extremal.report.internal.curve;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;

/** Samples as little-endian binary numbers in Base64, which the page's script unpacks. */
public final class Packed {
  private static final double LAST_PLACE = 0xFFFFFFFFL;

  private Packed() {}

  /** Places between two ends, as 32-bit fractions of the way. */
  public static String places(double[] places, double lower, double upper) {
    ByteBuffer bytes = buffer(Integer.BYTES * places.length);
    for (double place : places) {
      bytes.putInt((int) Math.round(LAST_PLACE * ((place - lower) / (upper - lower))));
    }
    return text(bytes);
  }

  /** Numbers in full. */
  static String doubles(double[] values) {
    ByteBuffer bytes = buffer(Double.BYTES * values.length);
    Arrays.stream(values).forEach(bytes::putDouble);
    return text(bytes);
  }

  /** Values over a scale, in single precision. */
  public static String floats(double[] values, double scale) {
    ByteBuffer bytes = buffer(Float.BYTES * values.length);
    for (double value : values) {
      bytes.putFloat((float) (value / scale));
    }
    return text(bytes);
  }

  /** The signed fourth roots of values over a scale, in 16 bits: 1e-8 of it keeps two digits. */
  public static String roots(double[] values, double scale) {
    ByteBuffer bytes = buffer(Short.BYTES * values.length);
    for (double value : values) {
      double root = Math.min(1, Math.sqrt(Math.sqrt(Math.abs(value) / scale)));
      bytes.putShort((short) Math.round(Math.copySign(Short.MAX_VALUE * root, value)));
    }
    return text(bytes);
  }

  /** The largest finite size among some values, or 1 if there is none. */
  public static double scale(double[] values) {
    return Arrays.stream(values)
        .map(Math::abs)
        .filter(size -> size > 0 && Double.isFinite(size))
        .max()
        .orElse(1);
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String text(ByteBuffer bytes) {
    return US_ASCII.decode(Base64.getEncoder().encode(bytes.flip())).toString();
  }
}
