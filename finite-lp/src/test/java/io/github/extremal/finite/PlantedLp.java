package io.github.extremal.finite;

import static io.github.extremal.finite.Examples.INFINITY;

import io.github.extremal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A sparse program built around a chosen point and chosen multipliers that are complementary, so
 * that its optimum is known by duality. Many contacts have no mass, and many basic slacks are zero.
 */
record PlantedLp(FiniteLp lp, double optimum, Values point) {
  private record Entry(int line, double value) {}

  /** Rows of every kind, with three small integers in each column. */
  static PlantedLp general(long seed, int m, int n, int decades) {
    SplittableRandom random = new SplittableRandom(seed);
    IntFunction<List<Entry>> column =
        j ->
            IntStream.range(0, 3)
                .mapToObj(k -> new Entry(random.nextInt(m), random.nextInt(-4, 5)))
                .toList();
    return plant(random, m, n, column, false, decades);
  }

  /** A flow with a balance at each node. The balances are dependent. */
  static PlantedLp network(long seed, int nodes, int arcs, int decades) {
    SplittableRandom random = new SplittableRandom(seed);
    IntFunction<List<Entry>> arc =
        j -> List.of(new Entry(random.nextInt(nodes), 1), new Entry(random.nextInt(nodes), -1));
    return plant(random, nodes, arcs, arc, true, decades);
  }

  /** A route from each of so many sources to each of as many sinks. */
  static PlantedLp transport(long seed, int side, int decades) {
    IntFunction<List<Entry>> route =
        j -> List.of(new Entry(j / side, 1), new Entry(side + j % side, 1));
    return plant(new SplittableRandom(seed), 2 * side, side * side, route, true, decades);
  }

  private static PlantedLp plant(
      SplittableRandom random,
      int m,
      int n,
      IntFunction<List<Entry>> columns,
      boolean equations,
      int decades) {
    int[] y = random.ints(m, -5, 6).map(k -> random.nextInt(3) == 0 ? 0 : k).toArray();
    List<List<Entry>> rows =
        IntStream.range(0, m).<List<Entry>>mapToObj(i -> new ArrayList<>()).toList();
    FiniteLp.Builder lp = FiniteLp.builder();
    double[] point = new double[n];
    double[] activity = new double[m];
    double optimum = 0;
    for (int j = 0; j < n; j++) {
      double unit = Math.pow(10, random.nextInt(-decades, decades + 1));
      int x = random.nextInt(3) == 0 ? random.nextInt(1, 6) : 0;
      double cost = x == 0 ? random.nextInt(4) : x == 5 ? -random.nextInt(4) : 0;
      for (Entry entry : merged(columns.apply(j))) {
        cost += y[entry.line()] * entry.value();
        activity[entry.line()] += x * entry.value();
        rows.get(entry.line()).add(new Entry(j, entry.value() / unit));
      }
      double upper = x == 5 || random.nextBoolean() ? 5 * unit : INFINITY;
      lp.cost(lp.variable("x" + j, 0, upper), cost / unit);
      point[j] = x * unit;
      optimum += cost * x;
    }
    for (int i = 0; i < m; i++) {
      double unit = Math.pow(10, random.nextInt(-decades, decades + 1));
      double[] rooms = {0, 2, INFINITY, INFINITY};
      double below = equations || y[i] > 0 ? 0 : rooms[random.nextInt(rooms.length)];
      double above = equations || y[i] < 0 ? 0 : rooms[random.nextInt(rooms.length)];
      lp.row(
          "r" + i,
          rows.get(i).stream().mapToInt(Entry::line).toArray(),
          rows.get(i).stream().mapToDouble(entry -> entry.value() * unit).toArray(),
          (activity[i] - below) * unit,
          (activity[i] + above) * unit);
    }
    return new PlantedLp(lp.build(), optimum, Values.of(point));
  }

  /** Adds up entries of one row while they are still exact. */
  private static List<Entry> merged(List<Entry> column) {
    return column.stream()
        .map(Entry::line)
        .distinct()
        .map(
            i ->
                new Entry(
                    i, column.stream().filter(e -> e.line() == i).mapToDouble(Entry::value).sum()))
        .toList();
  }
}
