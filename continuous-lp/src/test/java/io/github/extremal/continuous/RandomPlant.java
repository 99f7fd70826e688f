package io.github.extremal.continuous;

import io.github.extremal.Description;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.finite.FiniteLp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random problem in Pullan's form with small whole numbers, so that ties are the rule. It has its
 * own grid programs and its own simulation, which share nothing with the solver.
 */
final class RandomPlant {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static final Solver SOLVER = Solver.create();

  final int rates;
  final int states;
  final double[] times;

  /** Whether every rate has an upper bound, so that no impulse can be needed. */
  final boolean bounded;

  private final double[] most;
  private final double[][] effect;
  private final double[][] use;

  /** By row and epoch. */
  private final double[][] capacity;

  private final double[][] hold;
  private final double[][] firstCost;
  private final double[][] lastCost;

  /** By state and time: its value if all rates are zero. */
  private final double[][] supply;

  private final double[] room;
  private final double[] leastAtEnd;
  private final double[] costAtEnd;

  RandomPlant(long seed, int size) {
    RandomGenerator random = new SplittableRandom(seed);
    rates = 2 + random.nextInt(2 * size);
    states = 1 + random.nextInt(size);
    int epochs = 1 + random.nextInt(3);
    times = new double[epochs + 1];
    for (int e = 0; e < epochs; e++) {
      times[e + 1] = times[e] + 1 + random.nextInt(6);
    }
    bounded = random.nextInt(4) > 0;
    boolean priced = random.nextBoolean();
    most = draw(rates, () -> bounded || random.nextBoolean() ? 1 + random.nextInt(4) : NONE);
    effect = new double[states][rates];
    for (int j = 0; j < rates; j++) {
      effect[random.nextInt(states)][j] += random.nextInt(3) == 0 ? 0 : 1;
      effect[random.nextInt(states)][j] -= random.nextInt(5) == 0 ? 2 : 1;
    }
    int loads = random.nextInt(1 + size / 2);
    use = draw(loads, rates, () -> Math.max(0, random.nextInt(5) - 2));
    capacity = draw(loads, epochs, () -> 1 + random.nextInt(5));
    hold = draw(states, epochs, () -> random.nextInt(4));
    firstCost = draw(rates, epochs, () -> priced ? random.nextInt(9) - 3 : 0);
    lastCost = draw(rates, epochs, () -> priced ? random.nextInt(9) - 3 : 0);
    supply = new double[states][epochs + 1];
    room = draw(states, () -> random.nextBoolean() ? NONE : 8 + random.nextInt(8));
    for (int k = 0; k < states; k++) {
      supply[k][0] = 2 * random.nextInt(5);
      for (int e = 0; e < epochs; e++) {
        double inflow = random.nextBoolean() ? 0 : (random.nextInt(4) - 1) / 2.0;
        supply[k][e + 1] = supply[k][e] + inflow * (times[e + 1] - times[e]);
      }
    }
    leastAtEnd =
        draw(states, () -> random.nextInt(2 * states + 2) == 0 ? random.nextInt(4) : -NONE);
    costAtEnd = draw(states, () -> random.nextInt(4) == 0 ? random.nextInt(7) - 3 : 0);
  }

  /** Changes each cost by about this share, so that ties become near ties. */
  RandomPlant nudged(double share) {
    RandomGenerator random = new SplittableRandom(rates);
    for (double[][] costs : List.of(hold, firstCost, lastCost)) {
      for (double[] row : costs) {
        Arrays.setAll(row, e -> row[e] * (1 + share * random.nextDouble()));
      }
    }
    return this;
  }

  ContinuousLp problem() {
    return problem(() -> 1, 0);
  }

  /**
   * The same problem in other units, one for time and one for each function and row, from an
   * origin. A negative unit turns a function upside down.
   */
  ContinuousLp problem(DoubleSupplier units, double origin) {
    double hour = Math.abs(units.getAsDouble());
    double[] clock = Arrays.stream(times).map(time -> (origin + time) * hour).toArray();
    double end = clock[clock.length - 1];
    double[] unit = draw(rates, units);
    ContinuousLp.Builder builder = ContinuousLp.builder(clock[0], end);
    Terms cost = new Terms();
    for (int j = 0; j < rates; j++) {
      Profile price = Profile.pieces(clock, firstCost[j], lastCost[j]).times(1 / (unit[j] * hour));
      cost.integral(function(builder, "u" + j, most[j] * unit[j]), price);
    }
    for (int k = 0; k < states; k++) {
      double own = units.getAsDouble();
      double row = units.getAsDouble();
      int x = function(builder, "x" + k, room[k] * own);
      Terms balance = new Terms().value(x, row / own);
      for (int j = 0; j < rates; j++) {
        balance.integral(j, -effect[k][j] * row / (unit[j] * hour));
      }
      builder.equal("balance" + k, balance, Profile.through(clock, supply[k]).times(row));
      if (leastAtEnd[k] > -NONE) {
        double least = leastAtEnd[k] * Math.abs(own);
        builder.condition("last" + k, new Terms().valueAt(x, end, Math.signum(own)), least, NONE);
      }
      cost.integral(x, Profile.steps(clock, hold[k]).times(1 / (own * hour)))
          .valueAt(x, end, costAtEnd[k] / own);
    }
    for (int i = 0; i < use.length; i++) {
      double row = Math.abs(units.getAsDouble());
      Terms load = new Terms();
      for (int j = 0; j < rates; j++) {
        load.value(j, use[i][j] * row / unit[j]);
      }
      builder.atMost("load" + i, load, Profile.steps(clock, capacity[i]).times(row));
    }
    return builder.minimize(cost).build();
  }

  private static int function(ContinuousLp.Builder builder, String name, double bound) {
    return builder.function(name, Math.min(0, bound), Math.max(0, bound));
  }

  /**
   * The program on a grid with so many steps in each epoch: with constant rates, or Pullan's, whose
   * steps are halved and pay the costs of their ends.
   */
  Result onGrid(int steps, boolean pullan) {
    FiniteLp.Builder lp = FiniteLp.builder();
    int cells = pullan ? 2 * steps : steps;
    List<Integer> amounts = new ArrayList<>();
    for (int e = 0; e < times.length - 1; e++) {
      double length = (times[e + 1] - times[e]) / cells;
      for (int c = 0; c < cells; c++) {
        int first = amounts.size();
        double charged = times[e] + length * (pullan ? c + c % 2 : c + 0.5);
        for (int j = 0; j < rates; j++) {
          amounts.add(lp.variable("v" + amounts.size(), 0, most[j] * length));
          lp.cost(first + j, fullCost(j, e, charged));
        }
        for (int i = 0; i < use.length; i++) {
          int[] own = IntStream.range(first, first + rates).toArray();
          lp.row("load" + i + "_" + first, own, use[i], -NONE, capacity[i][e] * length);
        }
        int[] all = IntStream.range(0, amounts.size()).toArray();
        for (int k = 0; k < states; k++) {
          double idle = between(supply[k][e], supply[k][e + 1], e, times[e] + (c + 1) * length);
          boolean last = e == times.length - 2 && c == cells - 1;
          double[] row = effect[k];
          lp.row(
              "x" + k + "_" + first,
              all,
              Arrays.stream(all).mapToDouble(v -> row[v % rates]).toArray(),
              (last ? Math.max(0, leastAtEnd[k]) : 0) - idle,
              room[k] - idle);
        }
      }
    }
    return SOLVER.solve(lp.constant(run(new double[0], (j, t) -> 0)[0]).build());
  }

  /** The cost of an answer's rates, and the most by which they break a constraint. */
  double[] run(Description answer) {
    double[] breaks =
        answer.functions().values().stream()
            .flatMap(f -> f.breaks().stream())
            .mapToDouble(t -> t)
            .toArray();
    return run(
        breaks,
        (j, t) -> {
          Description.Pieces rate = answer.functions().get("u" + j);
          return rate.start()
              .get((int) rate.breaks().stream().filter(time -> time < t).count() - 1);
        });
  }

  private double[] run(double[] breaks, ToDoubleBiFunction<Integer, Double> rate) {
    double[] all =
        DoubleStream.concat(Arrays.stream(breaks), Arrays.stream(times))
            .sorted()
            .distinct()
            .toArray();
    double[] x = Arrays.stream(supply).mapToDouble(values -> values[0]).toArray();
    double cost = 0;
    double miss = 0;
    for (int n = 0; n + 1 < all.length; n++) {
      double length = all[n + 1] - all[n];
      double middle = all[n] + length / 2;
      int e = (int) Arrays.stream(times).filter(time -> time < middle).count() - 1;
      double[] u =
          IntStream.range(0, rates).mapToDouble(j -> rate.applyAsDouble(j, middle)).toArray();
      for (int j = 0; j < rates; j++) {
        cost += length * u[j] * between(firstCost[j][e], lastCost[j][e], e, middle);
        miss = Math.max(miss, Math.max(-u[j], u[j] - most[j]));
      }
      for (int i = 0; i < use.length; i++) {
        miss = Math.max(miss, dot(use[i], u) - capacity[i][e]);
      }
      for (int k = 0; k < states; k++) {
        double change =
            length
                * (dot(effect[k], u)
                    + (supply[k][e + 1] - supply[k][e]) / (times[e + 1] - times[e]));
        cost += length * hold[k][e] * (x[k] + change / 2);
        x[k] += change;
        miss = Math.max(miss, Math.max(-x[k], x[k] - room[k]));
      }
    }
    for (int k = 0; k < states; k++) {
      miss = Math.max(miss, leastAtEnd[k] - x[k]);
    }
    return new double[] {cost + dot(costAtEnd, x), miss};
  }

  /** What a unit of a rate costs at a time, with all that it adds to the states from then on. */
  private double fullCost(int j, int epoch, double time) {
    double cost = between(firstCost[j][epoch], lastCost[j][epoch], epoch, time);
    for (int k = 0; k < states; k++) {
      cost += effect[k][j] * costAtEnd[k];
      for (int e = epoch; e < times.length - 1; e++) {
        cost += effect[k][j] * hold[k][e] * (times[e + 1] - Math.max(time, times[e]));
      }
    }
    return cost;
  }

  private double between(double first, double last, int epoch, double time) {
    return first + (last - first) * (time - times[epoch]) / (times[epoch + 1] - times[epoch]);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double[] draw(int count, DoubleSupplier each) {
    return DoubleStream.generate(each).limit(count).toArray();
  }

  private static double[][] draw(int rows, int columns, DoubleSupplier each) {
    return Stream.generate(() -> draw(columns, each)).limit(rows).toArray(double[][]::new);
  }
}
