package org.example.semidefinite;

import io.github.extremal.Problem;
import io.github.extremal.Values;
import io.github.extremal.io.ModelReader;
import io.github.extremal.io.Source;
import java.util.ArrayList;
import java.util.List;

/** Reads SDPA sparse files ({@code .dat-s}). A diagonal block becomes blocks of order 1. */
public final class SdpaReader implements ModelReader {
  /** The most variables. All the linear algebra is dense. */
  private static final int VARIABLES = 1000;

  /** The most entries that the blocks of one matrix have together, zeros included. */
  private static final int ENTRIES = 10_000;

  /** The most entries of the diagonal blocks of all matrices. Each becomes an object. */
  private static final int DIAGONAL = 500_000;

  @Override
  public boolean accepts(String fileName) {
    return ModelReader.hasExtension(fileName, "dat-s");
  }

  @Override
  public Problem<?> read(Source source) {
    SdpaTokens tokens = new SdpaTokens(source);
    double[] costs = new double[tokens.whole("the number of variables", 1, VARIABLES)];
    tokens.skipLine();
    List<SdpaBlock> blocks = readBlocks(tokens, costs.length + 1);
    for (int j = 0; j < costs.length; j++) {
      costs[j] = tokens.real("the cost of x[" + (j + 1) + "]");
    }
    tokens.endLine("the last cost");
    do {
      int matrix = tokens.whole("the matrix of an entry", 0, costs.length);
      tokens.continueLine("the block of an entry");
      int block = tokens.whole("the block of an entry", 1, blocks.size());
      blocks.get(block - 1).readEntry(tokens, matrix);
    } while (tokens.hasNext());
    List<List<Block>> pencils = blocks.stream().flatMap(SdpaBlock::pencils).toList();
    return new SemidefiniteProgram(Values.of(costs), pencils, List.of());
  }

  private static List<SdpaBlock> readBlocks(SdpaTokens tokens, int matrices) {
    int count = tokens.whole("the number of blocks", 1, ENTRIES);
    tokens.skipLine();
    List<SdpaBlock> blocks = new ArrayList<>();
    int entries = 0;
    int parts = 0;
    for (int k = 1; k <= count; k++) {
      int order = tokens.whole("the order of block " + k, -ENTRIES, ENTRIES);
      entries += order < 0 ? -order : order * order;
      parts += matrices * Math.max(1, -order);
      if (order == 0) {
        throw tokens.error("block " + k + " has order 0");
      }
      if (entries > ENTRIES) {
        throw tokens.error("a matrix has more than " + ENTRIES + " entries in its blocks");
      }
      if (parts > DIAGONAL) {
        throw tokens.error(
            "the matrices have more than " + DIAGONAL + " blocks and diagonal entries");
      }
      blocks.add(new SdpaBlock(k, order, matrices));
    }
    tokens.endLine("the order of the last block");
    return blocks;
  }
}
