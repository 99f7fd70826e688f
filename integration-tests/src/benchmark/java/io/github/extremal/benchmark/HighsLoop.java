package io.github.extremal.benchmark;

import io.github.extremal.benchmark.WarmHighs.SparseRow;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.cone.CompiledColumns;
import io.github.extremal.sip.internal.cone.CompiledProblem;
import io.github.extremal.sip.internal.cone.Inequality;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cutting planes on a warm HiGHS, as a process: the peer of {@link LargeBenchmark}. It is lent
 * Extremal's reader and searches, on all cores. It proves nothing, and ends outside the feasible
 * set.
 */
public final class HighsLoop {
  /** A violation counts from this share of its terms, and from what HiGHS can resolve. */
  private static final double VIOLATION = 1e-9;

  private static final double RESOLVED = 2e-10;

  /** After so many rounds with the same value, the point is taken to wander for ever. */
  private static final int SETTLED = 5;

  private final List<Inequality> inequalities;
  private final IdentityHashMap<CompiledColumns, Search> searches = new IdentityHashMap<>();

  private HighsLoop(CompiledProblem problem) {
    inequalities = problem.inequalities().stream().filter(i -> i.compiled().isPresent()).toList();
    SearchMethod method = SearchMethod.standard();
    for (Inequality inequality : inequalities) {
      searches.computeIfAbsent(
          inequality.compiled().orElseThrow(),
          columnSet -> method.open(columnSet.shape(), columnSet.tape()));
    }
  }

  /** Takes a model file and {@code --param NAME=VALUE}s; prints how it ended, and its objective. */
  public static void main(String[] args) {
    Map<String, String> parameters = new LinkedHashMap<>();
    for (int k = 2; k < args.length; k += 2) {
      parameters.put(args[k].split("=", 2)[0], args[k].split("=", 2)[1]);
    }
    SipProblem problem =
        (SipProblem)
            ModFile.read(Source.read(Path.of(args[0]), args[0]), List.of(), parameters).problem();
    System.out.println(new HighsLoop(CompiledProblem.of(problem)).solve(problem));
  }

  private String solve(SipProblem problem) {
    WarmHighs lp = ordinaryRows(problem);
    lp.add(onEach(this::spread));
    double last = Double.NaN;
    for (int still = 0; still < SETTLED; ) {
      Optional<double[]> x = lp.solve();
      if (x.isEmpty()) {
        return "failed " + last;
      }
      double value = problem.objective(x.get());
      List<SparseRow> cuts = onEach(inequality -> violated(inequality, x.get()));
      if (cuts.isEmpty()) {
        return "converged " + value;
      }
      lp.add(cuts);
      still =
          value != 0 && Math.abs(value - last) <= 1e-3 * VIOLATION * Math.abs(value)
              ? still + 1
              : 0;
      last = value;
    }
    return "bound-only " + last;
  }

  private static WarmHighs ordinaryRows(SipProblem problem) {
    double[] cost = CompiledProblem.of(problem).cost();
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    List<SparseRow> rows = new ArrayList<>();
    for (SipProblem.Row row : problem.rows()) {
      int[] variables = row.coefficients().support();
      double[] entries = Arrays.stream(variables).mapToDouble(row.coefficients()::get).toArray();
      if (variables.length == 1 && entries[0] == 1) {
        lower[variables[0]] = Math.max(lower[variables[0]], row.lower());
        upper[variables[0]] = Math.min(upper[variables[0]], row.upper());
      } else {
        rows.add(new SparseRow(variables, entries, row.lower(), row.upper()));
      }
    }
    WarmHighs lp = new WarmHighs(cost, lower, upper);
    if (!rows.isEmpty()) {
      lp.add(rows);
    }
    return lp;
  }

  /** About two cuts for each variable of a constraint, so that the first LP is bounded. */
  private Stream<SparseRow> spread(Inequality inequality) {
    List<Site> sites = searchOf(inequality).spread(false);
    int gaps = Math.min(sites.size() - 1, 2 * inequality.variables().length - 2);
    return IntStream.rangeClosed(0, gaps)
        .mapToObj(i -> cut(inequality, sites.get(i * (sites.size() - 1) / Math.max(1, gaps))));
  }

  private Stream<SparseRow> violated(Inequality inequality, double[] x) {
    Search search = searchOf(inequality);
    SlackFunction z = new SlackFunction(search, inequality.weights(x, 1, 0), 0);
    double level = -Math.max(RESOLVED, VIOLATION * z.size());
    return search.minima(z, level).stream()
        .filter(site -> z.at(site) < level)
        .map(site -> cut(inequality, site));
  }

  private List<SparseRow> onEach(Function<Inequality, Stream<SparseRow>> task) {
    return inequalities.parallelStream()
        .flatMap(
            inequality -> {
              synchronized (searchOf(inequality)) {
                return task.apply(inequality).toList().stream();
              }
            })
        .toList();
  }

  private Search searchOf(Inequality inequality) {
    return searches.get(inequality.compiled().orElseThrow());
  }

  private static SparseRow cut(Inequality inequality, Site site) {
    double[] entries = inequality.entries(site.values());
    return new SparseRow(
        inequality.variables(), entries, entries[entries.length - 1], Double.POSITIVE_INFINITY);
  }
}
