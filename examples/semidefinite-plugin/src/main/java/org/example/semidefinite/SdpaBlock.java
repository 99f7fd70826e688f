package org.example.semidefinite;

import io.github.extremal.slack.SymmetricMatrix;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One block of an SDPA file, in all its matrices, while its entries are read. */
final class SdpaBlock {
  private final int number;
  private final int order;
  private final boolean diagonal;

  /**
   * By part, matrix, row and column. A diagonal block has a part for each row, a full one has 1.
   */
  private final double[][][][] parts;

  private final Set<List<Integer>> seen = new HashSet<>();

  /** As in the file, a negative order declares a diagonal block. */
  SdpaBlock(int number, int signedOrder, int matrices) {
    this.number = number;
    this.order = Math.abs(signedOrder);
    this.diagonal = signedOrder < 0;
    this.parts =
        diagonal ? new double[order][matrices][1][1] : new double[1][matrices][order][order];
  }

  /** Reads a row, a column and a value. Either triangle may be given, but not both. */
  void readEntry(SdpaTokens tokens, int matrix) {
    tokens.continueLine("the row of an entry");
    int i = tokens.whole("the row of an entry", 1, order) - 1;
    tokens.continueLine("the column of an entry");
    int j = tokens.whole("the column of an entry", 1, order) - 1;
    if (diagonal && i != j) {
      throw tokens.error("block " + number + " is diagonal, so the row must equal the column");
    }
    if (!seen.add(List.of(matrix, Math.min(i, j), Math.max(i, j)))) {
      throw tokens.error("this entry, or its mirror image, was given before");
    }
    tokens.continueLine("the value of an entry");
    double value = tokens.real("the value of an entry");
    tokens.endLine("an entry");
    int part = diagonal ? i : 0;
    parts[part][matrix][i - part][j - part] = value;
    parts[part][matrix][j - part][i - part] = value;
  }

  /** For each part, its blocks of F[0], ..., F[n]. */
  Stream<List<Block>> pencils() {
    return IntStream.range(0, parts.length).mapToObj(this::pencil);
  }

  private List<Block> pencil(int part) {
    String name = "block[" + number + (diagonal ? "," + (part + 1) : "") + "]";
    return Arrays.stream(parts[part])
        .map(f -> new Block(name, SymmetricMatrix.of(f.length, (i, j) -> f[i][j])))
        .toList();
  }
}
