package io.github.extremal.finite.internal.model;

import io.github.extremal.Sense;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** The variables or the rows of a model in the making: bounds, costs, and sides in a basis. */
public class BoundedItems {
  private double[] lower = new double[1];
  private double[] upper = new double[1];
  private double[] cost = new double[1];
  public byte[] side = new byte[1];
  private int count;

  /** The model that minimises or maximises the variables' costs, given its matrix by rows. */
  public static LpModel model(
      BoundedItems variables, BoundedItems rows, SparseMatrix matrix, Sense sense) {
    int n = variables.count;
    double[] lower = Arrays.copyOf(variables.lower, n + rows.count);
    double[] upper = Arrays.copyOf(variables.upper, n + rows.count);
    System.arraycopy(rows.lower, 0, lower, n, rows.count);
    System.arraycopy(rows.upper, 0, upper, n, rows.count);
    double[] cost = Vectors.scale(sense.sign(), Arrays.copyOf(variables.cost, n));
    SparseMatrix columns = matrix.transpose(n).merged();
    return new LpModel(variables.names(), rows.names(), columns, lower, upper, cost);
  }

  /** Adds an item, and returns its index. */
  public int add(double least, double most, double price, int firstSide) {
    if (count == lower.length) {
      lower = Arrays.copyOf(lower, 2 * count);
      upper = Arrays.copyOf(upper, 2 * count);
      cost = Arrays.copyOf(cost, 2 * count);
      side = Arrays.copyOf(side, 2 * count);
    }
    setBounds(count, least, most);
    cost[count] = price;
    side[count] = (byte) firstSide;
    return count++;
  }

  public int size() {
    return count;
  }

  /** A name for each. They are empty, unless a subclass keeps them. */
  public List<String> names() {
    return Collections.nCopies(count, "");
  }

  public void setBounds(int index, double least, double most) {
    setLower(index, least);
    setUpper(index, most);
  }

  public void setLower(int index, double value) {
    lower[index] = value + 0.0;
  }

  public void setUpper(int index, double value) {
    upper[index] = value + 0.0;
  }

  public void setCost(int index, double value) {
    cost[index] = value;
  }

  /** Drops some items. The others close up, in order. */
  public void drop(BitSet dropped) {
    int before = count;
    count = 0;
    for (int k = dropped.nextClearBit(0); k < before; k = dropped.nextClearBit(k + 1)) {
      add(lower[k], upper[k], cost[k], side[k]);
    }
  }
}
