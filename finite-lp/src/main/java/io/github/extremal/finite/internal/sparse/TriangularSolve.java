package io.github.extremal.finite.internal.sparse;

import java.util.Arrays;

/**
 * The vector of a triangular solve, with a bit for each place that may not be zero. A sweep visits
 * only those places, in order, so a sparse solve costs little more than its arithmetic.
 */
final class TriangularSolve {
  /** Marks are compared with this many empty words at once, which the JVM does in vector steps. */
  private static final int BLOCK = 64;

  private static final long[] EMPTY = new long[BLOCK];

  final double[] value;
  private final long[] marks;

  /** Entries no larger are taken for zero. */
  double negligible;

  TriangularSolve(int size) {
    value = new double[size];
    marks = new long[size / Long.SIZE + 1];
  }

  /** The bits of the lines that hold an entry. */
  static void markOccupied(SparseMatrix triangle, long[] occupied) {
    Arrays.fill(occupied, 0);
    for (int line = 0; line < triangle.lines(); line++) {
      occupied[line >>> 6] |= (triangle.length(line) > 0 ? 1L : 0L) << line;
    }
  }

  void add(int place, double term) {
    value[place] += term;
    marks[place >>> 6] |= 1L << place;
  }

  /** Moves a vector in, renumbering its places. */
  void take(SparseVector v, int[] placeOf) {
    for (int k = 0; k < v.count; k++) {
      int i = v.index[k];
      add(placeOf[i], v.value[i]);
      v.value[i] = 0;
    }
    v.count = 0;
  }

  /** Moves the vector out, renumbering its places. */
  void give(SparseVector v, int[] indexAt) {
    for (int word = firstMarked(0); word < marks.length; word = firstMarked(word + 1)) {
      for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
        int place = (word << 6) + Long.numberOfTrailingZeros(bits);
        if (Math.abs(value[place]) > negligible) {
          v.put(indexAt[place], value[place]);
        }
        value[place] = 0;
      }
      marks[word] = 0;
    }
  }

  /** Keeps a copy. */
  void copyTo(SparseVector copy) {
    copy.clear();
    for (int word = firstMarked(0); word < marks.length; word = firstMarked(word + 1)) {
      for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
        int place = (word << 6) + Long.numberOfTrailingZeros(bits);
        if (Math.abs(value[place]) > negligible) {
          copy.put(place, value[place]);
        }
      }
    }
  }

  /** Takes a multiple of a line from the vector. */
  void subtract(SparseMatrix matrix, int line, double factor) {
    int[] index = matrix.index;
    double[] entry = matrix.value;
    for (int k = matrix.start[line], end = matrix.start[line + 1]; k < end; k++) {
      int place = index[k];
      value[place] -= factor * entry[k];
      marks[place >>> 6] |= 1L << place;
    }
  }

  /** Solves with a triangle whose lines hold later places, and whose diagonal has this inverse. */
  void forward(SparseMatrix triangle, long[] visited, double[] inverse) {
    for (int word = firstMarked(0); word < marks.length; word = firstMarked(word + 1)) {
      long ahead = visited[word];
      for (long bits = marks[word] & ahead; bits != 0; bits = marks[word] & ahead) {
        int bit = Long.numberOfTrailingZeros(bits);
        ahead &= -2L << bit;
        settle(triangle, (word << 6) + bit, inverse);
      }
    }
  }

  /** Solves with a triangle whose lines hold earlier places. */
  void backward(SparseMatrix triangle, long[] visited, double[] inverse) {
    for (int word = lastMarked(marks.length - 1); word >= 0; word = lastMarked(word - 1)) {
      long ahead = visited[word];
      for (long bits = marks[word] & ahead; bits != 0; bits = marks[word] & ahead) {
        int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
        ahead &= (1L << bit) - 1;
        settle(triangle, (word << 6) + bit, inverse);
      }
    }
  }

  /** The first word from this one on that holds a mark, or the number of words. */
  private int firstMarked(int from) {
    int word = from;
    while (word < marks.length && marks[word] == 0) {
      word += word % BLOCK == 0 && isEmptyBlock(word) ? BLOCK : 1;
    }
    return word;
  }

  /** The last word up to this one that holds a mark, or -1. */
  private int lastMarked(int from) {
    int word = from;
    while (word >= 0 && marks[word] == 0) {
      word -= word % BLOCK == BLOCK - 1 && isEmptyBlock(word + 1 - BLOCK) ? BLOCK : 1;
    }
    return word;
  }

  private boolean isEmptyBlock(int first) {
    return first + BLOCK <= marks.length
        && Arrays.equals(marks, first, first + BLOCK, EMPTY, 0, BLOCK);
  }

  private void settle(SparseMatrix triangle, int place, double[] inverse) {
    double solved = value[place] * inverse[place];
    if (Math.abs(solved) > negligible) {
      value[place] = solved;
      subtract(triangle, place, solved);
    } else {
      value[place] = 0;
    }
  }
}
