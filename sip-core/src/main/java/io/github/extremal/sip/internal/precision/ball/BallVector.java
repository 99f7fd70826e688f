package io.github.extremal.sip.internal.precision.ball;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The entries of a vector that are not known to be zero, with their positions. */
public final class BallVector {
  private final int[] positions;
  private final Ball[] entries;

  /** Keeps the arrays, which nobody may change. */
  public BallVector(int[] positions, Ball[] entries) {
    this.positions = positions;
    this.entries = entries;
  }

  /** The vector with one entry. */
  public static BallVector single(int position, Ball entry) {
    return new BallVector(new int[] {position}, new Ball[] {entry});
  }

  /** The vector with all these entries. */
  public static BallVector of(Ball[] entries) {
    return new BallVector(IntStream.range(0, entries.length).toArray(), entries);
  }

  /** A dense vector of zeros. */
  public static Ball[] zeros(int length) {
    Ball[] zeros = new Ball[length];
    Arrays.fill(zeros, Ball.ZERO);
    return zeros;
  }

  public int size() {
    return positions.length;
  }

  public int position(int k) {
    return positions[k];
  }

  public Ball entry(int k) {
    return entries[k];
  }

  public Ball dot(Ball[] x) {
    Ball sum = Ball.ZERO;
    for (int k = 0; k < positions.length; k++) {
      sum = sum.plusProduct(entries[k], x[positions[k]]);
    }
    return sum;
  }

  /** The sum of the entries' sizes, each times the weight at its position, in doubles. */
  public double size(double[] weights) {
    double sum = 0;
    for (int k = 0; k < positions.length; k++) {
      sum += Math.abs(entries[k].value()) * weights[positions[k]];
    }
    return sum;
  }

  /** Adds a multiple of this to a dense vector. */
  public void addTo(Ball[] sum, Ball factor) {
    for (int k = 0; k < positions.length; k++) {
      sum[positions[k]] = sum[positions[k]].plusProduct(factor, entries[k]);
    }
  }

  /** Takes a multiple of this from a dense vector, in plain floating point. */
  public void takeFrom(Ball[] dense, Ball factor) {
    for (int k = 0; k < positions.length; k++) {
      dense[positions[k]] = dense[positions[k]].lessProduct(factor, entries[k]);
    }
  }

  /** A number less the product of this with x, in plain floating point. */
  public Ball shortfall(Ball number, Ball[] x) {
    Ball rest = number;
    for (int k = 0; k < positions.length; k++) {
      rest = rest.lessProduct(entries[k], x[positions[k]]);
    }
    return rest;
  }

  /** The middles of the entries that cannot be zero. */
  public BallVector middles() {
    int[] kept = new int[positions.length];
    Ball[] middles = new Ball[positions.length];
    int count = 0;
    for (int k = 0; k < positions.length; k++) {
      if (!entries[k].mayBeZero()) {
        kept[count] = positions[k];
        middles[count++] = entries[k].middle();
      }
    }
    return new BallVector(Arrays.copyOf(kept, count), Arrays.copyOf(middles, count));
  }

  /** This with a further entry. */
  public BallVector with(int position, Ball entry) {
    int[] longer = Arrays.copyOf(positions, positions.length + 1);
    Ball[] more = Arrays.copyOf(entries, entries.length + 1);
    longer[positions.length] = position;
    more[positions.length] = entry;
    return new BallVector(longer, more);
  }
}
