package io.github.extremal.report.internal.slack;

import io.github.extremal.report.internal.curve.Packed;
import io.github.extremal.report.internal.curve.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A slack along a line, sampled. The samples close in on each local minimum by halves, so that the
 * graph holds on a logarithmic scale and under a zoom.
 *
 * @param axis the name of the place along the line
 * @param places where it was sampled, by {@link Packed#places}
 * @param values its values there over the scale, by {@link Packed#floats}
 * @param noise the size below which a value is rounding error
 */
record Graph(
    String axis,
    double lower,
    double upper,
    String places,
    String values,
    double scale,
    double noise,
    List<Mark> marks) {
  private static final int EVEN = 300;

  /** A mesh with more points than this keeps only the highest and lowest of each run. */
  private static final int MESH = 1600;

  /** About so many samples are kept, in all, on the ways down to the minima. */
  private static final int APPROACH = 900;

  /** Narrower brackets than this many halvings give are lost in packing. */
  private static final int HALVINGS = 26;

  /** A bracket whose ends are within this share of its middle value is drawn well already. */
  private static final double LEVEL = 0.02;

  /**
   * Samples a function.
   *
   * @param mesh places that resolve its features, beside an even grid
   */
  static Graph of(
      String axis,
      double lower,
      double upper,
      DoubleUnaryOperator slack,
      double[] mesh,
      double noise,
      List<Mark> marks) {
    NavigableMap<Double, Double> samples = new TreeMap<>();
    DoubleStream even =
        IntStream.range(0, EVEN).mapToDouble(i -> lower + (upper - lower) * i / EVEN);
    DoubleStream.concat(DoubleStream.concat(even, DoubleStream.of(upper)), Arrays.stream(mesh))
        .forEach(s -> samples.put(s + 0.0, slack.applyAsDouble(s)));
    if (samples.size() > MESH) {
      samples
          .keySet()
          .retainAll(
              Set.copyOf(Sampling.extremes(List.copyOf(samples.keySet()), samples::get, MESH)));
    }
    marks.forEach(mark -> samples.computeIfAbsent(mark.at().get(0) + 0.0, slack::applyAsDouble));
    List<double[]> brackets = brackets(samples, noise);
    int steps = APPROACH / Math.max(1, 2 * brackets.size());
    brackets.forEach(bracket -> closeIn(bracket, slack, noise, steps, samples));
    double[] places = samples.keySet().stream().mapToDouble(s -> s).toArray();
    double[] values = samples.values().stream().mapToDouble(z -> z).toArray();
    double scale = Packed.scale(values);
    return new Graph(
        axis,
        lower,
        upper,
        Packed.places(places, lower, upper),
        Packed.floats(values, scale),
        scale,
        noise,
        marks);
  }

  /** Each local minimum between its neighbours. At an end it is its own neighbour. */
  private static List<double[]> brackets(NavigableMap<Double, Double> samples, double noise) {
    double[] s = samples.keySet().stream().mapToDouble(place -> place).toArray();
    double[] z =
        samples.values().stream()
            .mapToDouble(value -> Math.abs(value) <= noise ? 0 : value)
            .toArray();
    List<double[]> brackets = new ArrayList<>();
    for (int i = 0; i < s.length; i++) {
      int left = Math.max(0, i - 1);
      int right = Math.min(s.length - 1, i + 1);
      if (z[i] <= Math.min(z[left], z[right]) && z[i] < Math.max(z[left], z[right])) {
        brackets.add(new double[] {s[left], s[i], s[right]});
      }
    }
    return brackets;
  }

  /**
   * Halves a bracket until it is level or a zero is found. Keeps the first few samples on the way,
   * and the lowest.
   */
  private static void closeIn(
      double[] bracket,
      DoubleUnaryOperator slack,
      double noise,
      int steps,
      Map<Double, Double> samples) {
    double[] s = bracket;
    double[] z = Arrays.stream(s).map(slack).toArray();
    for (int k = 0;
        k < HALVINGS && Math.max(z[0], z[2]) - z[1] > noise + LEVEL * Math.abs(z[1]);
        k++) {

      if (k >= steps && Math.abs(z[1]) <= noise) {
        break;
      }
      double[] places = {s[0], (s[0] + s[1]) / 2, s[1], (s[1] + s[2]) / 2, s[2]};
      double[] values = {
        z[0], slack.applyAsDouble(places[1]), z[1], slack.applyAsDouble(places[3]), z[2]
      };
      if (k < steps) {
        samples.put(places[1] + 0.0, values[1]);
        samples.put(places[3] + 0.0, values[3]);
      }
      // A fall within rounding error must not lead the samples away from a contact.
      int side = values[1] < values[3] ? 1 : 3;
      int lowest = values[side] < values[2] - noise ? side : 2;
      s = Arrays.copyOfRange(places, lowest - 1, lowest + 2);
      z = Arrays.copyOfRange(values, lowest - 1, lowest + 2);
    }
    samples.put(s[1] + 0.0, z[1]);
  }
}
