package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.Cores;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.SlackForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A change of variables x = Tu in which the sampled rows are orthonormal, from a pivoted QR. It
 * undoes bad scaling and the bad conditioning of bases such as powers of s. Directions that no row
 * sees are lines of the feasible set, and are left out of u.
 */
public final class Frame {
  /** A column this close to the span of the others is rounding error away from it. */
  private static final double DEPENDENT = 256 * Tolerances.EPSILON;

  /** If a kept column is this close too, the lines may be an artefact of a hopeless basis. */
  private static final double DOUBTFUL = 1e-10;

  /**
   * A length that is kept by subtracting squares is measured again once it has shrunk to this
   * share.
   */
  private static final double SHRUNK = 1e-3;

  /** The columns that one task takes, few enough to stay in the cache between its two passes. */
  private static final int BATCH = 8;

  private final int variables;
  private final double[][] axes;

  /** The axes transposed, for sums of multiples run faster than inner products. */
  private final double[][] byVariable;

  private final double[][] inverse;
  private final List<double[]> lines;
  private final boolean doubtful;

  private Frame(
      int variables, double[][] axes, double[][] inverse, List<double[]> lines, boolean doubtful) {
    this.variables = variables;
    this.axes = axes;
    this.byVariable = Vectors.matrix(variables, axes.length);
    for (int i = 0; i < axes.length; i++) {
      for (int j = 0; j < variables; j++) {
        byVariable[j][i] = axes[i][j];
      }
    }
    this.inverse = inverse;
    this.lines = lines;
    this.doubtful = doubtful;
  }

  /** The user's own coordinates. */
  static Frame identity(int n) {
    double[][] axes = Vectors.identity(n);
    return new Frame(n, axes, axes, List.of(), false);
  }

  /** The frame of some sampled rows and some equations in n variables. */
  public static <Z> Frame of(int n, List<Cut<Z>> samples, List<SlackForm.Equation> equations) {
    return samples.isEmpty() ? identity(n) : orthonormalise(columns(n, samples, equations));
  }

  private static <Z> double[][] columns(
      int n, List<Cut<Z>> samples, List<SlackForm.Equation> equations) {
    int height = samples.size() + equations.size();
    double[][] columns = Vectors.matrix(n, height);
    int i = 0;
    for (Cut<Z> sample : samples) {
      double scale = 1 / (sample.unit() * Math.sqrt(height));
      for (int j = 0; j < n; j++) {
        columns[j][i] = scale * sample.a()[j];
      }
      i++;
    }
    double[] largest = new double[n];
    for (int j = 0; j < n && i < height; j++) {
      largest[j] = Vectors.maxAbs(columns[j]);
    }
    for (SlackForm.Equation equation : equations) {
      double[] row = equation.row().toDoubleArray();
      double size = 0;
      for (int j = 0; j < n; j++) {
        size = Math.max(size, largest[j] > 0 ? Math.abs(row[j]) / largest[j] : 0);
      }
      size = size > 0 ? size : Vectors.maxAbs(row);
      for (int j = 0; j < n && size > 0; j++) {
        columns[j][i] = row[j] / size;
      }
      i++;
    }
    return columns;
  }

  /** Modified Gram-Schmidt, taking next the column of which most is left. */
  private static Frame orthonormalise(double[][] columns) {
    int n = columns.length;
    double[] original = new double[n];
    Arrays.setAll(original, j -> Vectors.norm(columns[j]));
    double[] left = original.clone();
    double[] measured = original.clone();
    double[][] recipes = Vectors.identity(n);
    boolean[] taken = new boolean[n];
    List<double[]> axes = new ArrayList<>();
    List<double[]> inverse = new ArrayList<>();
    double least = 1;
    for (int pivot = next(left, original, taken); pivot >= 0; pivot = next(left, original, taken)) {
      Deadline.poll();
      taken[pivot] = true;
      left[pivot] = Vectors.norm(columns[pivot]);
      least = left[pivot] / original[pivot];
      double[] unit = Vectors.scale(1 / left[pivot], columns[pivot]);
      double[] axis = Vectors.scale(1 / left[pivot], recipes[pivot]);
      double[] row = new double[n];
      row[pivot] = left[pivot];
      int[] rest = new int[n - axes.size() - 1];
      for (int j = 0, count = 0; j < n; j++) {
        if (!taken[j]) {
          rest[count++] = j;
        }
      }
      Cores.map(
          (rest.length + BATCH - 1) / BATCH,
          (long) rest.length * unit.length,
          batch -> {
            int[] own =
                Arrays.copyOfRange(rest, batch * BATCH, Math.min(rest.length, (batch + 1) * BATCH));
            double[][] batched = new double[own.length][];
            Arrays.setAll(batched, i -> columns[own[i]]);
            double[] shares = Vectors.products(batched, unit);
            for (int i = 0; i < own.length; i++) {
              int j = own[i];
              row[j] = shares[i];
              Vectors.addTo(columns[j], -row[j], unit);
              Vectors.addTo(recipes[j], -row[j], axis);
              left[j] = Math.sqrt(Math.max(0, left[j] * left[j] - row[j] * row[j]));
              if (left[j] < SHRUNK * measured[j]) {
                left[j] = Vectors.norm(columns[j]);
                measured[j] = left[j];
              }
            }
            return batch;
          });
      axes.add(axis);
      inverse.add(row);
    }
    List<double[]> lines = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      if (!taken[j]) {
        lines.add(withoutNoise(recipes[j], original, original[j]));
      }
    }
    return new Frame(
        n,
        axes.toArray(double[][]::new),
        inverse.toArray(double[][]::new),
        lines,
        !lines.isEmpty() && least < DOUBTFUL);
  }

  private static int next(double[] left, double[] original, boolean[] taken) {
    int best = -1;
    double most = DEPENDENT;
    for (int j = 0; j < left.length; j++) {
      if (!taken[j] && left[j] > most * original[j]) {
        most = left[j] / original[j];
        best = j;
      }
    }
    return best;
  }

  private static double[] withoutNoise(double[] line, double[] columnSizes, double size) {
    for (int j = 0; j < line.length; j++) {
      if (Math.abs(line[j]) * columnSizes[j] < DOUBTFUL * size) {
        line[j] = 0;
      }
    }
    return line;
  }

  /** This frame with one more variable, which keeps its own scale. */
  public Frame extended() {
    return new Frame(variables + 1, bordered(axes), bordered(inverse), List.of(), doubtful);
  }

  private double[][] bordered(double[][] matrix) {
    double[][] larger = new double[matrix.length + 1][];
    for (int i = 0; i < matrix.length; i++) {
      larger[i] = Arrays.copyOf(matrix[i], variables + 1);
    }
    larger[matrix.length] = new double[variables + 1];
    larger[matrix.length][variables] = 1;
    return larger;
  }

  /** The dimension of u. */
  public int dimension() {
    return axes.length;
  }

  /** A row in these coordinates. Entries past the last variable are ignored. */
  public double[] row(double[] a) {
    return variables == 0 ? new double[0] : Vectors.combination(a, byVariable);
  }

  /** The most that errors of the given sizes in a row's entries do to each entry of its image. */
  double[] rowError(double[] sizes) {
    double[] errors = new double[axes.length];
    for (int j = 0; j < variables; j++) {
      Vectors.addSizes(errors, sizes[j], byVariable[j]);
    }
    return errors;
  }

  /** The direction Tu. */
  public double[] direction(double[] u) {
    return axes.length == 0 ? new double[variables] : Vectors.combination(u, axes);
  }

  /** The coordinates u of a direction. */
  public double[] coordinates(double[] x) {
    return Vectors.products(inverse, x);
  }

  /** The length of a direction: the root mean square of what it does to the sampled slacks. */
  public double length(double[] x) {
    return Vectors.norm(coordinates(x));
  }

  /** Directions that change no slack. */
  public List<double[]> lines() {
    return lines;
  }

  /** Whether the basis is too badly conditioned to tell a line from a weak direction. */
  public boolean isDoubtful() {
    return doubtful;
  }
}
