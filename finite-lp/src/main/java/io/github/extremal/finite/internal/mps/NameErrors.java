package io.github.extremal.finite.internal.mps;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The faults that rows and columns share: a name that is unknown, and one too many. */
final class NameErrors {
  /** A name is suggested if it differs from the word in a stretch no longer than this. */
  private static final int SLIP = 2;

  private NameErrors() {}

  /** The fault of a word that is none of these names, nor the further one. */
  static CardFault unknown(
      Cards cards, int k, String kind, List<String> names, @Nullable String further) {
    String word = cards.word(k);
    String best = further;
    int least = further == null ? SLIP + 1 : difference(word, further);
    for (String name : names) {
      int difference = difference(word, name);
      if (difference < least) {
        least = difference;
        best = name;
      }
    }
    String hint = least <= SLIP && least < word.length() ? "; did you mean '" + best + "'?" : "";
    return cards.fault(k, "unknown " + kind + " " + cards.quote(k) + hint);
  }

  /**
   * Fails if there is no room for one more.
   *
   * @param most the limit, lowered to what the heap holds
   */
  static void checkRoom(Cards cards, int count, int most, int limit, String what) {
    if (count >= most) {
      String why = most < limit ? " for this Java heap (-Xmx raises it)" : "";
      throw cards.fault(0, "the model has more than the limit of " + most + " " + what + why);
    }
  }

  /** The length of the stretch between a common beginning and a common end, in any case. */
  private static int difference(String one, String other) {
    int shorter = Math.min(one.length(), other.length());
    int head = 0;
    while (head < shorter && one.regionMatches(true, head, other, head, 1)) {
      head++;
    }
    int tail = 1;
    while (head + tail <= shorter
        && one.regionMatches(true, one.length() - tail, other, other.length() - tail, 1)) {
      tail++;
    }
    return Math.max(one.length(), other.length()) - head - tail + 1;
  }
}
