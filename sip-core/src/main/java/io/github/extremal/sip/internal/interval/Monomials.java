package io.github.extremal.sip.internal.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The monomials in p variables up to an order, numbered by rising degree. Number 0 is the constant,
 * and number 1 + i is variable i.
 */
public final class Monomials {
  private static final Map<Integer, Monomials> CACHE = new ConcurrentHashMap<>();

  private final int dimension;
  private final int order;

  /** How many monomials have at most each degree. */
  private final int[] count;

  final int[][] exponents;
  final int[] degrees;

  /** As bits, the axes on which each monomial has an odd exponent. A square has none. */
  final int[] oddAxes;

  /** The number of the product of two monomials, as far as it is within the order. */
  final int[][] products;

  /** For each axis, the runs of monomials that differ only in its exponent, which rises from 0. */
  final int[][][] lines;

  /** The quotient of each monomial by each variable, or -1. */
  private final int[][] quotients;

  private Monomials(int dimension, int order) {
    this.dimension = dimension;
    this.order = order;
    count = new int[order + 1];
    List<int[]> all = new ArrayList<>();
    for (int degree = 0; degree <= order; degree++) {
      enumerate(new int[dimension], 0, degree, all);
      count[degree] = all.size();
    }
    exponents = all.toArray(new int[0][]);
    degrees = new int[exponents.length];
    for (int degree = 1; degree <= order; degree++) {
      Arrays.fill(degrees, count[degree - 1], count[degree], degree);
    }
    quotients = new int[dimension][exponents.length];
    products = new int[exponents.length][];
    lines = new int[dimension][][];
    int[][] raised = new int[dimension][];
    for (int axis = 0; axis < dimension; axis++) {
      raised[axis] = link(axis);
      lines[axis] = linesAlong(axis, raised[axis]);
    }
    tabulateProducts(raised);
    oddAxes = new int[exponents.length];
    for (int m = 0; m < exponents.length; m++) {
      for (int axis = 0; axis < dimension; axis++) {
        oddAxes[m] |= (exponents[m][axis] & 1) << axis;
      }
    }
  }

  /** The monomials of an order of at least 2, in fewer than 32 variables. */
  public static Monomials of(int dimension, int order) {
    int key = dimension << Short.SIZE | order;
    Monomials known = CACHE.get(key);
    if (known == null) {
      known = new Monomials(dimension, order);
      CACHE.put(key, known);
    }
    return known;
  }

  private static void enumerate(int[] exponent, int axis, int left, List<int[]> all) {
    if (axis == exponent.length - 1) {
      exponent[axis] = left;
      all.add(exponent.clone());
      return;
    }
    for (int e = left; e >= 0; e--) {
      exponent[axis] = e;
      enumerate(exponent, axis + 1, left - e, all);
    }
  }

  /** Multiplying by a variable keeps the order, so the k-th multiple comes from monomial k. */
  private int[] link(int axis) {
    int[] raised = new int[count[order - 1]];
    int next = 0;
    for (int m = 0; m < exponents.length; m++) {
      quotients[axis][m] = exponents[m][axis] == 0 ? -1 : next;
      if (exponents[m][axis] > 0) {
        raised[next++] = m;
      }
    }
    return raised;
  }

  private int[][] linesAlong(int axis, int[] raised) {
    List<int[]> found = new ArrayList<>();
    for (int m = 0; m < raised.length; m++) {
      if (exponents[m][axis] == 0) {
        int[] line = new int[order - degrees[m] + 1];
        line[0] = m;
        for (int e = 1; e < line.length; e++) {
          line[e] = raised[line[e - 1]];
        }
        found.add(line);
      }
    }
    return found.toArray(new int[0][]);
  }

  private void tabulateProducts(int[][] raised) {
    for (int m = 0; m < exponents.length; m++) {
      int axis = 0;
      while (m > 0 && exponents[m][axis] == 0) {
        axis++;
      }
      products[m] = new int[count[order - degrees[m]]];
      for (int n = 0; n < products[m].length; n++) {
        products[m][n] = m == 0 ? n : raised[axis][products[quotients[axis][m]][n]];
      }
    }
  }

  public int dimension() {
    return dimension;
  }

  public int order() {
    return order;
  }

  /** How many monomials have at most this degree. */
  public int count(int degree) {
    return count[degree];
  }

  public int degree(int monomial) {
    return degrees[monomial];
  }

  public int exponent(int monomial, int axis) {
    return exponents[monomial][axis];
  }

  /** As bits, the axes on which a monomial has an odd exponent. */
  public int oddAxes(int monomial) {
    return oddAxes[monomial];
  }

  /** The product of two monomials, whose degree must be within the order. */
  public int product(int first, int second) {
    return products[first][second];
  }

  /** The product of two variables. */
  public int quadratic(int axis, int otherAxis) {
    return products[1 + axis][1 + otherAxis];
  }

  /** The multiples of a variable by rising degree, and within one by falling powers of it. */
  public int[] multiplesOf(int axis) {
    int[] multiples = new int[count[order - 1]];
    int next = 0;
    for (int degree = 1; degree <= order; degree++) {
      for (int[] line : lines[axis]) {
        if (degrees[line[0]] < degree) {
          multiples[next++] = line[degree - degrees[line[0]]];
        }
      }
    }
    return multiples;
  }

  /** A monomial divided by a variable, or -1 if it has no such factor. */
  public int quotient(int monomial, int axis) {
    return quotients[axis][monomial];
  }
}
