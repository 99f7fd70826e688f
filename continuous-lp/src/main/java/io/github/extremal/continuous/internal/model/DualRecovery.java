package io.github.extremal.continuous.internal.model;

import static io.github.extremal.continuous.internal.model.DualMeasures.FIRST_DENSITY;
import static io.github.extremal.continuous.internal.model.DualMeasures.FIRST_MASS;
import static io.github.extremal.continuous.internal.model.DualMeasures.LAST_DENSITY;
import static io.github.extremal.continuous.internal.model.DualMeasures.LAST_MASS;
import static io.github.extremal.continuous.internal.model.DualMeasures.PLACES;

import io.github.extremal.Description;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.warm.IncrementalLp.Finding;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns the prices of the separated form into multipliers of the user's constraints. The equations
 * that gave the states get theirs by back-substitution: each takes up what is left on its state.
 */
public final class DualRecovery {
  /**
   * A price that stays below this share of its natural size at all times is zero. The verifier
   * could not tell, since it measures each price's error by the price's own size.
   */
  private static final double NOISE = 1e-12;

  private final Separation separation;
  private final StatedProblem statement;
  private final SeparatedForm form;
  private final double[] breaks;
  private final DualMeasures multipliers;

  /** For each state, its cost less the multipliers that read it, as a measure. */
  private final double[][] left;

  /** For each state, the size of all that has been taken from its cost. */
  private final double[] taken;

  private DualRecovery(Separation separation, double[] breaks) {
    this.separation = separation;
    this.statement = separation.statement();
    this.form = separation.form();
    this.breaks = breaks;
    multipliers = new DualMeasures(breaks, statement.constraints().size());
    left = new DualMeasures(breaks, statement.functions().size()).measures;
    taken = new double[left.length];
  }

  /**
   * The multipliers that go with some prices.
   *
   * @param costed false for Farkas's prices, which know no cost
   */
  public static DualMeasures of(Separation separation, Costates costates, boolean costed) {
    DualRecovery recovery = new DualRecovery(separation, costates.breaks());
    if (costed) {
      recovery.addCosts();
    }
    for (int q = recovery.form.rates; q < recovery.form.size; q++) {
      int quantity = q;
      if (Stream.of(costates.start(), costates.end())
          .flatMap(Arrays::stream)
          .anyMatch(prices -> Math.abs(prices[quantity]) > NOISE)) {
        if (q < recovery.form.firstLevel) {
          recovery.priceLoad(q, costates);
        } else {
          recovery.priceLevel(q, costates);
        }
      }
    }
    recovery.priceEquations();
    return recovery.multipliers;
  }

  /** Farkas's multipliers, if the constraints conflict at the very start. */
  public static Optional<DualMeasures> conflictAtStart(Separation separation) {
    StartValues.Solution first = separation.substitution.first();
    if (first.finding() != Finding.INFEASIBLE) {
      return Optional.empty();
    }
    DualRecovery recovery = new DualRecovery(separation, separation.form().times);
    recovery.addAtStart(first);
    return Optional.of(recovery.multipliers);
  }

  /**
   * Each constraint's price as a function of time, times a sign. For a limit on rates it is the
   * density of its measure. For any other it is the mass from that time on, which is what raising
   * its bound for the rest of the horizon would cost.
   */
  public static Description describe(Separation separation, DualMeasures multipliers, double sign) {
    Map<String, Description.Pieces> prices = new LinkedHashMap<>();
    int pieces = multipliers.breaks.length - 1;
    Map<String, double[]> byName = new LinkedHashMap<>();
    Set<String> cumulatives = new HashSet<>();
    for (int i = 0; i < multipliers.measures.length; i++) {
      String name = separation.statement().constraints().get(i).name();
      Vectors.addTo(
          byName.computeIfAbsent(name, unused -> new double[PLACES * pieces]),
          sign,
          multipliers.measures[i]);
      if (separation.roles.isCumulative(i)) {
        cumulatives.add(name);
      }
    }
    for (Map.Entry<String, double[]> named : byName.entrySet()) {
      double[] measure = named.getValue();
      boolean cumulative = cumulatives.contains(named.getKey());
      double[] start = new double[pieces];
      double[] end = new double[pieces];
      double later = 0;
      for (int n = pieces - 1; n >= 0; n--) {
        end[n] =
            cumulative
                ? later + measure[PLACES * n + LAST_MASS]
                : measure[PLACES * n + LAST_DENSITY] + 0.0;
        start[n] =
            cumulative
                ? end[n] + multipliers.spread(measure, n)
                : measure[PLACES * n + FIRST_DENSITY] + 0.0;
        later = start[n] + measure[PLACES * n + FIRST_MASS];
      }
      double[] times = multipliers.breaks;
      Description.Pieces price = FunctionPieces.joined(times, start, end);
      if (measure[FIRST_MASS] != 0) {
        price =
            new Description.Pieces(
                before(times[0], price.breaks()),
                before(later, price.start()),
                before(later, price.end()));
      }
      prices.put(named.getKey(), price);
    }
    return Description.of(Values.of()).withFunctions(prices);
  }

  private static Values before(double first, Values rest) {
    return Values.of(
        DoubleStream.concat(DoubleStream.of(first), Arrays.stream(rest.toDoubleArray())).toArray());
  }

  private void addCosts() {
    double sign = statement.sense().sign();
    for (Reading term : statement.objective()) {
      double[] measure = left[term.function()];
      if (term instanceof Reading.Dated dated) {
        measure[placeOf(dated.time())] += sign * dated.factor();
      } else if (term instanceof Reading.Integrated cost
          && separation.roles.isState(term.function())) {
        for (int n = 0; n < breaks.length - 1; n++) {
          double density =
              sign * cost.weight().at(Times.middle(form.times, form.epochAt(breaks[n]).index));
          measure[PLACES * n + FIRST_DENSITY] += density;
          measure[PLACES * n + LAST_DENSITY] += density;
        }
      }
    }
  }

  private void priceLoad(int q, Costates costates) {
    double[] measure = multipliers.measures[separation.loads.get(q - form.rates)];
    for (int n = 0; n < breaks.length - 1; n++) {
      Epoch epoch = form.epochAt(breaks[n]);
      measure[PLACES * n + FIRST_DENSITY] =
          admitted(q, costates.start()[n][q], epoch.lower[q], epoch.upper[q]);
      measure[PLACES * n + LAST_DENSITY] =
          admitted(q, costates.end()[n][q], epoch.lower[q], epoch.upper[q]);
    }
  }

  /** A level's measure is the fall of its price. Where its bound jumps, the tighter side has it. */
  private void priceLevel(int q, Costates costates) {
    int pieces = breaks.length - 1;
    double[] measure = new double[PLACES * pieces];
    for (int n = 0; n < pieces; n++) {
      Epoch epoch = form.epochAt(breaks[n]);
      double time = breaks[n + 1];
      double spread =
          admitted(
              q, costates.start()[n][q] - costates.end()[n][q], epoch.lower[q], epoch.upper[q]);
      measure[PLACES * n + FIRST_DENSITY] = spread / (time - breaks[n]);
      measure[PLACES * n + LAST_DENSITY] = spread / (time - breaks[n]);
      double fall = costates.end()[n][q] - (n + 1 < pieces ? costates.start()[n + 1][q] : 0);
      Epoch next = form.epochAt(time);
      boolean later =
          fall > 0
              ? next.lowerAt(q, time) > epoch.lowerAt(q, time)
              : next.upperAt(q, time) < epoch.upperAt(q, time);
      measure[PLACES * n + (later ? PLACES + FIRST_MASS : LAST_MASS)] =
          admitted(q, fall, form.lowerAt(epoch, q, time), form.upperAt(epoch, q, time));
    }
    Separation.Level level = separation.levels.get(q - form.firstLevel);
    if (level.isState()) {
      take(level.index(), 1, measure, 0, pieces);
    } else {
      add(level.index(), measure, 0, pieces);
    }
  }

  /** A multiplier in the user's units; zero if its side has no bound. */
  private double admitted(int quantity, double multiplier, double lower, double upper) {
    return Double.isFinite(multiplier > 0 ? lower : upper)
        ? multiplier * form.costUnit() / form.unit[quantity]
        : 0;
  }

  private void priceEquations() {
    double[] first = new double[left.length];
    for (int e = form.epochs.size() - 1; e >= 0; e--) {
      int from = Times.nearest(breaks, form.times[e]);
      int to = Times.nearest(breaks, form.times[e + 1]);
      List<Substitution.Definition> definitions = separation.substitution.definitions(e);
      for (int k = definitions.size() - 1; k >= 0; k--) {
        Substitution.Definition definition = definitions.get(k);
        double[] measure = Vectors.scale(1 / definition.factor(), left[definition.state()]);
        measure[FIRST_MASS] = 0;
        if (variation(left[definition.state()], from, to) > NOISE * taken[definition.state()]) {
          add(definition.constraint(), measure, from, to);
        }
      }
    }
    Arrays.setAll(first, f -> left[f][FIRST_MASS]);
    if (Vectors.maxAbs(first) > 0) {
      addAtStart(new StartValues(separation.roles).solve(first));
    }
  }

  private void addAtStart(StartValues.Solution solution) {
    for (int i = 0; i < multipliers.measures.length; i++) {
      multipliers.measures[i][FIRST_MASS] += solution.multipliers().get(i);
    }
  }

  /** Gives a constraint a measure on some pieces, and takes it from the states that it reads. */
  private void add(int constraint, double[] measure, int from, int to) {
    double mass = IntStream.range(from, to).mapToDouble(n -> multipliers.mass(measure, n)).sum();
    addTo(multipliers.measures[constraint], 1, measure, from, to);
    for (Reading term : statement.constraints().get(constraint).terms()) {
      if (term instanceof Reading.Current current) {
        take(term.function(), current.factor(), measure, from, to);
      } else if (term instanceof Reading.Dated dated) {
        left[term.function()][placeOf(dated.time())] -= dated.factor() * mass;
        taken[term.function()] += Math.abs(dated.factor() * mass);
      }
    }
  }

  private void take(int state, double factor, double[] measure, int from, int to) {
    addTo(left[state], -factor, measure, from, to);
    taken[state] += Math.abs(factor) * variation(measure, from, to);
  }

  private double variation(double[] measure, int from, int to) {
    double sum = 0;
    for (int n = from; n < to; n++) {
      sum +=
          Math.abs(measure[PLACES * n + FIRST_MASS])
              + Math.abs(multipliers.spread(measure, n))
              + Math.abs(measure[PLACES * n + LAST_MASS]);
    }
    return sum;
  }

  private static void addTo(double[] sum, double factor, double[] measure, int from, int to) {
    for (int place = PLACES * from; place < PLACES * to; place++) {
      sum[place] += factor * measure[place];
    }
  }

  private int placeOf(double time) {
    int at = Times.nearest(breaks, form.times[Times.nearest(form.times, time)]);
    return at == 0 ? FIRST_MASS : PLACES * (at - 1) + LAST_MASS;
  }
}
