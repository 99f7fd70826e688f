package io.github.extremal.report.internal.curve;

import io.github.extremal.plugin.Deadline;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses the places between which straight lines draw a function well: an even grid that is fine
 * enough for its ripples, however small they are, and more places at its kinks and jumps.
 */
public final class Sampling {
  /** The most cells for one function. It gives 12 to each of 2,000 ripples. */
  static final int MOST = 25_600;

  /** The cells of the first grid. Its places are round numbers if the interval's ends are. */
  private static final int CELLS = 400;

  private static final int PROBES = 32;

  /** A few probes may fail because of kinks, which a finer even grid would not mend. */
  private static final int FAILURES = 3;

  /** Where in its cell a probe lies. No periodic function can fit both this and the grid. */
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /** A probe is judged against the range of so many values on each side of it. */
  private static final int NEIGHBOURS = 8;

  /** A line may miss by this share of that range, which gives a sine 16 places in a period. */
  private static final double LOCAL_ERROR = 0.01;

  /** A cell is halved if its line misses by this share of the whole range: about one pixel. */
  private static final double ERROR = 0.002;

  /** So many halvings make a jump look upright under the page's closest zoom. */
  private static final int HALVINGS = 20;

  /** Differences below this share of the largest value are taken for rounding error. */
  private static final double ROUNDING = 1e-14;

  private final DoubleUnaryOperator function;
  private final NavigableMap<Double, Double> samples = new TreeMap<>();
  private int spare;

  private Sampling(DoubleUnaryOperator function) {
    this.function = function;
  }

  /**
   * The function's values by place.
   *
   * @param through places that must be among them
   * @param most about the most cells that it may take beside those
   */
  public static NavigableMap<Double, Double> of(
      DoubleUnaryOperator function,
      double lower,
      double upper,
      Collection<Double> through,
      int most) {
    Sampling sampling = new Sampling(function);
    int cells = Math.max(2, Math.min(CELLS, most / 2));
    double[] values = sampling.grid(lower, upper, cells);
    while (2 * cells <= most && !sampling.resolves(lower, upper, values)) {
      cells *= 2;
      values = sampling.grid(lower, upper, cells);
    }
    through.forEach(sampling::sample);
    sampling.spare = Math.max(most - cells, most / 4);
    sampling.halveRoughCells();
    return sampling.samples;
  }

  /** About so many of a function's samples: the ends, the breaks, and the extremes of each run. */
  public static <T> List<T> extremes(List<T> samples, ToDoubleFunction<T> value, int most) {
    TreeSet<Integer> kept = new TreeSet<>(List.of(0, samples.size() - 1));
    Comparator<Integer> byValue =
        Comparator.comparingDouble(i -> value.applyAsDouble(samples.get(i)));
    int run = 2 * samples.size() / most + 1;
    for (int from = 0; from < samples.size(); from += run) {
      List<Integer> part =
          IntStream.range(from, Math.min(from + run, samples.size())).boxed().toList();
      kept.add(Collections.min(part, byValue));
      kept.add(Collections.max(part, byValue)); // A break, being NaN, is the greatest.
    }
    return kept.stream().map(samples::get).toList();
  }

  private double[] grid(double lower, double upper, int cells) {
    return IntStream.rangeClosed(0, cells)
        .mapToDouble(i -> sample(i == cells ? upper : lower + (upper - lower) * i / cells))
        .toArray();
  }

  private boolean resolves(double lower, double upper, double[] values) {
    int cells = values.length - 1;
    int probes = Math.min(PROBES, cells);
    double noise = ROUNDING * size(range(values, 0, cells));
    int failures = 0;
    for (int k = 0; k < probes; k++) {
      int cell = (int) ((k + 0.5) * cells / probes);
      double line = values[cell] + GOLDEN * (values[cell + 1] - values[cell]);
      double value = function.applyAsDouble(lower + (upper - lower) * (cell + GOLDEN) / cells);
      DoubleSummaryStatistics near = range(values, cell - NEIGHBOURS, cell + NEIGHBOURS);
      if (Math.abs(value - line) > noise + LOCAL_ERROR * (near.getMax() - near.getMin())) {
        failures++;
      }
    }
    return failures <= FAILURES * probes / PROBES;
  }

  private void halveRoughCells() {
    double[] values = samples.values().stream().mapToDouble(value -> value).toArray();
    DoubleSummaryStatistics all = range(values, 0, values.length - 1);
    double error = ERROR * (all.getMax() - all.getMin()) + ROUNDING * size(all);
    List<Double> places = List.copyOf(samples.keySet());
    for (int i = 1; i < places.size(); i++) {
      halve(places.get(i - 1), places.get(i), error, HALVINGS);
    }
  }

  private void halve(double left, double right, double error, int depth) {
    double middle = (left + right) / 2;
    if (depth == 0 || spare == 0) {
      return;
    }
    double value = function.applyAsDouble(middle);
    if (Math.abs(value - (sample(left) + sample(right)) / 2) > error) {
      spare--;
      samples.put(middle + 0.0, value);
      halve(left, middle, error, depth - 1);
      halve(middle, right, error, depth - 1);
    }
  }

  /** Adding zero makes one key of -0.0 and 0.0. */
  private double sample(double place) {
    Deadline.poll();
    return samples.computeIfAbsent(place + 0.0, function::applyAsDouble);
  }

  private static DoubleSummaryStatistics range(double[] values, int from, int to) {
    return IntStream.rangeClosed(Math.max(0, from), Math.min(values.length - 1, to))
        .mapToDouble(i -> values[i])
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static double size(DoubleSummaryStatistics range) {
    return Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
  }
}
