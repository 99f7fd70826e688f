package io.github.extremal.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.extremal.InputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Tells a text's encoding from its bytes. */
final class Encodings {
  /** The bytes that are searched for the zeros of UTF-16. */
  private static final int SAMPLE = 4096;

  private Encodings() {}

  static String decode(byte[] bytes, String name) {
    String text = new String(bytes, charset(bytes));
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // The control characters below the tab occur in no text, and in nearly every binary file.
      if (c < '\t') {
        throw new InputException(
            name + ": this is a binary file, not text in UTF-8, UTF-16 or Windows-1252");
      }
    }
    return text;
  }

  private static Charset charset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return UTF_16BE;
    }
    int pairs = Math.min(bytes.length, SAMPLE) / 2;
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (zeros[0] != zeros[1]) {
      // No other text has zero bytes. If this is not UTF-16 either, UTF-8 keeps them in sight.
      boolean lopsided = Math.abs(zeros[0] - zeros[1]) > pairs / 8;
      return !lopsided ? UTF_8 : zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    return startsWith(bytes, 0xEF, 0xBB) || isUtf8(bytes) ? UTF_8 : Charset.forName("windows-1252");
  }

  private static boolean startsWith(byte[] bytes, int first, int second) {
    return bytes.length >= 2 && bytes[0] == (byte) first && bytes[1] == (byte) second;
  }

  private static boolean isUtf8(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(SAMPLE);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }
}
