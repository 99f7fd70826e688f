package io.github.extremal.io;

import org.jspecify.annotations.Nullable;

/** A text with its typography replaced by ASCII, and the way back to what was written. */
final class PlainText {
  /** Written characters between checkpoints. */
  private static final int BLOCK = 64;

  private final String written;
  private final String text;

  /** The offset in the plain text at which each block starts; empty if nothing was replaced. */
  private final int[] checkpoints;

  PlainText(String written) {
    this.written = written;
    if (isPlain()) {
      text = written;
      checkpoints = new int[0];
      return;
    }
    checkpoints = new int[(written.length() + BLOCK - 1) / BLOCK];
    StringBuilder out = new StringBuilder(written.length());
    for (int i = 0; i < written.length(); i++) {
      if (i % BLOCK == 0) {
        checkpoints[i / BLOCK] = out.length();
      }
      String replacement = replacement(i);
      if (replacement == null) {
        out.append(written.charAt(i));
      } else {
        out.append(replacement);
      }
    }
    text = out.toString();
  }

  String written() {
    return written;
  }

  String text() {
    return text;
  }

  /** The offset of the written character that gave the plain one at this offset. */
  int origin(int offset) {
    if (checkpoints.length == 0) {
      return offset;
    }
    int block = 0;
    for (int high = checkpoints.length - 1; block < high; ) {
      int middle = (block + high + 1) >>> 1;
      if (checkpoints[middle] <= offset) {
        block = middle;
      } else {
        high = middle - 1;
      }
    }
    int reached = checkpoints[block];
    for (int i = block * BLOCK; i < written.length(); i++) {
      String replacement = replacement(i);
      reached += replacement == null ? 1 : replacement.length();
      if (reached > offset) {
        return i;
      }
    }
    return written.length();
  }

  private boolean isPlain() {
    for (int i = 0; i < written.length(); i++) {
      if (replacement(i) != null) {
        return false;
      }
    }
    return true;
  }

  /** What stands for the written character at {@code i}, or null if it stays. */
  private @Nullable String replacement(int i) {
    char c = written.charAt(i);
    if (c >= ' ' && c <= '~') {
      return null;
    }
    return switch (c) {
      case '\r' -> written.startsWith("\n", i + 1) ? "" : "\n";
      case 0x85, 0x2028, 0x2029 -> "\n";
      // Invisible: soft hyphen, zero widths, direction marks, byte-order mark, DOS end of file.
      case 0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF, 0x1A -> "";
      case '\f', 0x0B -> " ";
      case '−', '‐', '‑', '‒', '–', '—' -> "-";
      case '×', '·', '⋅', '∗', '∙' -> "*";
      case '÷', '∕', '⁄' -> "/";
      case 'ˆ' -> "^";
      case '≤', '⩽', '≦' -> "<=";
      case '≥', '⩾', '≧' -> ">=";
      case '≠' -> "<>";
      case '≔' -> ":=";
      case '‘', '’' -> "'";
      case '“', '”' -> "\"";
      case 'ﬀ' -> "ff";
      case 'ﬁ' -> "fi";
      case 'ﬂ' -> "fl";
      case 'ﬃ' -> "ffi";
      case 'ﬄ' -> "ffl";
      default -> Character.getType(c) == Character.SPACE_SEPARATOR ? " " : null;
    };
  }
}
