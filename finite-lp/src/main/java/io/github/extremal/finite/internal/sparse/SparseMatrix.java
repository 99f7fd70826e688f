package io.github.extremal.finite.internal.sparse;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A matrix stored line by line, where the lines are its rows or its columns. It grows at the end.
 * Line k holds the entries from {@code start[k]} up to {@code start[k + 1]}; hot loops read the
 * fields.
 */
public final class SparseMatrix {
  public int[] start;
  public int[] index;
  public double[] value;
  private int lines;
  private int entries;

  /** An empty matrix with room for so many lines and entries before it has to grow. */
  public SparseMatrix(int lines, int entries) {
    start = new int[lines + 2];
    index = new int[entries + 1];
    value = new double[entries + 1];
  }

  public int lines() {
    return lines;
  }

  public int entries() {
    return entries;
  }

  public int length(int line) {
    return start[line + 1] - start[line];
  }

  public void clear() {
    lines = 0;
    entries = 0;
  }

  /** Adds an entry to the line that is not yet ended. */
  public void add(int place, double entry) {
    if (entries == index.length) {
      reserve(lines, 2 * entries);
    }
    index[entries] = place;
    value[entries++] = entry;
  }

  public void endLine() {
    if (lines + 1 == start.length) {
      reserve(2 * lines, entries);
    }
    start[++lines] = entries;
  }

  /** Adds a line of another matrix. */
  void addLine(SparseMatrix other, int line) {
    for (int k = other.start[line]; k < other.start[line + 1]; k++) {
      add(other.index[k], other.value[k]);
    }
    endLine();
  }

  /** The product of a line and a dense vector. */
  public double dot(int line, double[] dense) {
    double sum = 0;
    for (int k = start[line], end = start[line + 1]; k < end; k++) {
      sum += value[k] * dense[index[k]];
    }
    return sum;
  }

  /** The sum of the sizes of that product's terms. */
  public double terms(int line, double[] dense) {
    double sum = 0;
    for (int k = start[line], end = start[line + 1]; k < end; k++) {
      sum += Math.abs(value[k] * dense[index[k]]);
    }
    return sum;
  }

  /** The sum of the sizes of a line's entries. */
  public double norm(int line) {
    return Arrays.stream(value, start[line], start[line + 1]).map(Math::abs).sum();
  }

  /** The target less that product, as if computed in twice the precision and then rounded. */
  public double shortfall(int line, double[] dense, double target) {
    double sum = target;
    double error = 0;
    for (int k = start[line], end = start[line + 1]; k < end; k++) {
      double factor = dense[index[k]];
      if (factor != 0) {
        double term = -value[k] * factor;
        double next = sum + term;
        double taken = next - sum;
        error += Math.fma(-value[k], factor, -term) + ((sum - (next - taken)) + (term - taken));
        sum = next;
      }
    }
    return sum + error;
  }

  /** A copy with neighbouring entries of the same place added up, and with no zeros. */
  public SparseMatrix merged() {
    SparseMatrix result = new SparseMatrix(lines, entries);
    for (int line = 0; line < lines; line++) {
      double sum = 0;
      for (int k = start[line]; k < start[line + 1]; k++) {
        sum += value[k];
        if (sum != 0 && (k + 1 == start[line + 1] || index[k + 1] != index[k])) {
          result.add(index[k], sum);
          sum = 0;
        }
      }
      result.endLine();
    }
    return result;
  }

  /** A copy without some lines. */
  public SparseMatrix without(BitSet dropped) {
    SparseMatrix result = new SparseMatrix(lines, entries);
    for (int line = dropped.nextClearBit(0); line < lines; line = dropped.nextClearBit(line + 1)) {
      result.addLine(this, line);
    }
    return result;
  }

  /** The transpose, which has {@code width} lines. */
  public SparseMatrix transpose(int width) {
    SparseMatrix result = new SparseMatrix(width, entries);
    transposeInto(result, width);
    return result;
  }

  /** Overwrites another matrix with the transpose, which has {@code width} lines. */
  public void transposeInto(SparseMatrix result, int width) {
    result.reserve(width, entries);
    int[] next = result.start;
    Arrays.fill(next, 0, width + 2, 0);
    for (int k = 0; k < entries; k++) {
      next[index[k] + 2]++;
    }
    for (int place = 0; place < width; place++) {
      next[place + 2] += next[place + 1];
    }
    for (int line = 0; line < lines; line++) {
      for (int k = start[line]; k < start[line + 1]; k++) {
        int to = next[index[k] + 1]++;
        result.index[to] = line;
        result.value[to] = value[k];
      }
    }
    result.lines = width;
    result.entries = entries;
  }

  private void reserve(int lineCount, int entryCount) {
    if (start.length < lineCount + 2) {
      start = Arrays.copyOf(start, lineCount + 2);
    }
    if (index.length < entryCount) {
      index = Arrays.copyOf(index, entryCount);
      value = Arrays.copyOf(value, entryCount);
    }
  }
}
