package io.github.extremal.io;

/**
 * The largest input that readers take. Past a limit they refuse, before memory or stack run out.
 */
public final class Limits {
  /** Bytes in one file, after gunzip. */
  public static final int FILE_BYTES = 512 << 20;

  /** Levels of brackets, calls and operators inside one another. */
  public static final int NESTING = 1000;

  /** Terms, set members and parameter values that a model expands to. */
  public static final int TERMS = 50_000_000;

  /** Variables in one model. */
  public static final int VARIABLES = 5_000_000;

  /** Constraints in one model, counting a semi-infinite one once. */
  public static final int CONSTRAINTS = 5_000_000;

  /** Intervals that one constraint ranges over. */
  public static final int INDEX_DIMENSION = 8;

  private Limits() {}

  /**
   * A limit, lowered if need be to what fits in this JVM's heap.
   *
   * @param bytesEach the heap that one item calls for, with working space
   */
  public static int inHeap(int limit, int bytesEach) {
    return (int) Math.min(limit, Runtime.getRuntime().maxMemory() / bytesEach);
  }
}
