package io.github.extremal.benchmark;

import com.google.ortools.Loader;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An LP in HiGHS that keeps its basis between solves. OR-Tools' own binding builds the model anew
 * for each solve, so this calls the C interface of the library that OR-Tools has loaded.
 */
final class WarmHighs {
  /** The part of {@code highs_c_api.h} that is used. */
  public interface Api extends Library {
    Pointer Highs_create();

    int Highs_setBoolOptionValue(Pointer highs, String option, int value);

    int Highs_setDoubleOptionValue(Pointer highs, String option, double value);

    int Highs_addCol(
        Pointer highs,
        double cost,
        double lower,
        double upper,
        int count,
        int[] rows,
        double[] values);

    int Highs_addRows(
        Pointer highs,
        int rows,
        double[] lower,
        double[] upper,
        int count,
        int[] starts,
        int[] columns,
        double[] values);

    int Highs_run(Pointer highs);

    int Highs_clearSolver(Pointer highs);

    int Highs_getModelStatus(Pointer highs);

    int Highs_getSolution(
        Pointer highs, double[] x, double[] reducedCosts, double[] rows, double[] duals);
  }

  /** A row, lower <= a.x <= upper. Entries beyond the variables are not read. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  record SparseRow(int[] variables, double[] entries, double lower, double upper) {}

  private static final int OPTIMAL = 7;

  /** The least that HiGHS accepts. */
  private static final double TOLERANCE = 1e-10;

  private final Api api;
  private final Pointer highs;
  private final int n;

  WarmHighs(double[] cost, double[] lower, double[] upper) {
    Loader.loadNativeLibraries();
    api = Native.load("libhighs.so.1", Api.class);
    highs = api.Highs_create();
    n = cost.length;
    api.Highs_setBoolOptionValue(highs, "output_flag", 0);
    api.Highs_setDoubleOptionValue(highs, "primal_feasibility_tolerance", TOLERANCE);
    api.Highs_setDoubleOptionValue(highs, "dual_feasibility_tolerance", TOLERANCE);
    for (int j = 0; j < n; j++) {
      api.Highs_addCol(highs, cost[j], lower[j], upper[j], 0, null, null);
    }
  }

  void add(List<SparseRow> rows) {
    int[] starts = new int[rows.size() + 1];
    for (int i = 0; i < rows.size(); i++) {
      starts[i + 1] = starts[i] + rows.get(i).variables.length;
    }
    api.Highs_addRows(
        highs,
        rows.size(),
        rows.stream().mapToDouble(SparseRow::lower).toArray(),
        rows.stream().mapToDouble(SparseRow::upper).toArray(),
        starts[rows.size()],
        starts,
        rows.stream().flatMapToInt(row -> Arrays.stream(row.variables)).toArray(),
        rows.stream()
            .flatMapToDouble(row -> Arrays.stream(row.entries, 0, row.variables.length))
            .toArray());
  }

  /** The optimum, if HiGHS finds one from its basis or, failing that, from the beginning. */
  Optional<double[]> solve() {
    api.Highs_run(highs);
    if (api.Highs_getModelStatus(highs) != OPTIMAL) {
      api.Highs_clearSolver(highs);
      api.Highs_run(highs);
    }
    double[] x = new double[n];
    api.Highs_getSolution(highs, x, null, null, null);
    return api.Highs_getModelStatus(highs) == OPTIMAL ? Optional.of(x) : Optional.empty();
  }
}
