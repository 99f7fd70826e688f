package io.github.extremal.finite.internal.model;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The variables or the rows of a model in the making: names with bounds, and costs. */
public final class Draft {
  private static final int FIRST_CAPACITY = 16;

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private double[] lower = new double[FIRST_CAPACITY];
  private double[] upper = new double[FIRST_CAPACITY];
  private double[] cost = new double[FIRST_CAPACITY];

  /** The model that minimises or maximises the variables' costs, given its matrix by rows. */
  public static LpModel model(Draft variables, Draft rows, SparseMatrix matrix, Sense sense) {
    int n = variables.size();
    double[] lower = Arrays.copyOf(variables.lower, n + rows.size());
    double[] upper = Arrays.copyOf(variables.upper, n + rows.size());
    System.arraycopy(rows.lower, 0, lower, n, rows.size());
    System.arraycopy(rows.upper, 0, upper, n, rows.size());
    double[] cost = new double[n];
    Arrays.setAll(cost, j -> sense.sign() * variables.cost[j]);
    SparseMatrix columns = matrix.transpose(n).merged();
    return new LpModel(variables.names, rows.names, columns, lower, upper, cost);
  }

  /**
   * Checks a name and its bounds before they are added.
   *
   * @param kind the word for it in a message
   */
  public void check(String kind, String name, double least, double most) {
    if (indices.containsKey(name)) {
      throw new InputException(kind + " " + name + " is declared twice");
    }
    if (!(least < Double.POSITIVE_INFINITY)) {
      throw new InputException(kind + " " + name + " has a lower bound of " + least);
    }
    if (!(most > Double.NEGATIVE_INFINITY)) {
      throw new InputException(kind + " " + name + " has an upper bound of " + most);
    }
  }

  /** Adds a name that is new, and returns its index. */
  public int add(String name, double least, double most) {
    int index = names.size();
    if (index == lower.length) {
      lower = Arrays.copyOf(lower, 2 * index);
      upper = Arrays.copyOf(upper, 2 * index);
      cost = Arrays.copyOf(cost, 2 * index);
    }
    names.add(name);
    indices.put(name, index);
    setLower(index, least);
    setUpper(index, most);
    return index;
  }

  public int size() {
    return names.size();
  }

  public List<String> names() {
    return names;
  }

  /** The index of a name, or -1. */
  public int indexOf(String name) {
    return indices.getOrDefault(name, -1);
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
}
