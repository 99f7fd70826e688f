package io.github.extremal.continuous.internal.model;

import io.github.extremal.Description;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A user's problem, its separated form, and where each part of the form came from. Immutable. */
public final class Separation {
  /**
   * A level of the separated form: a state with its bounds, or a constraint, over consecutive
   * epochs in which it weighs the past alike.
   *
   * @param index of the state or of the constraint
   * @param epochs what it comes to in each of its epochs, from the first on
   * @param instant whether it holds only at the end of its one epoch
   */
  record Level(boolean isState, int index, int first, List<Accumulation> epochs, boolean instant) {
    Accumulation last() {
      return epochs.get(epochs.size() - 1);
    }
  }

  final Roles roles;
  final Substitution substitution;

  /** The constraint of each load. */
  final List<Integer> loads = new ArrayList<>();

  final List<Level> levels = new ArrayList<>();
  private final StatedProblem statement;
  private final double[] times;

  /** For each function, the index of its rate, or -1 for a state that equations give. */
  final int[] rateOf;

  private final SeparatedForm form;

  /** Separates a problem, or refuses it with the cause. */
  public Separation(StatedProblem stated) {
    roles = new Roles(new Roles(stated).withoutIdleLimits());
    statement = roles.statement;
    times = roles.times;
    substitution = new Substitution(roles);
    List<String> names = new ArrayList<>();
    rateOf = new int[statement.functions().size()];
    for (int f = 0; f < rateOf.length; f++) {
      int function = f;
      boolean rate =
          !roles.isState(f) || epochs().anyMatch(e -> substitution.hasFreeSlope(function, e));
      rateOf[f] = rate ? names.size() : -1;
      if (rate) {
        names.add(statement.functions().get(f).name());
      }
      if (roles.isState(f)) {
        epochs().forEach(e -> extend(true, function, e, substitution.state(function, e)));
      }
    }
    int rates = names.size();
    IntStream.range(0, statement.constraints().size()).forEach(this::classify);
    loads.forEach(i -> names.add(statement.constraints().get(i).name()));
    levels.forEach(level -> names.add(bounded(level.isState(), level.index()).name()));
    form = new SeparatedForm(times, rates, rates + loads.size(), names);
    form.epochs.forEach(this::fillRatesAndLoads);
    IntStream.range(0, levels.size()).forEach(this::fillLevel);
    form.finish(fillCosts());
  }

  public StatedProblem statement() {
    return statement;
  }

  public SeparatedForm form() {
    return form;
  }

  /** Whether a rate of the form is the slope of a state. */
  public boolean isSlope(int rate) {
    return IntStream.range(0, rateOf.length).anyMatch(f -> rateOf[f] == rate && roles.isState(f));
  }

  /** The user's functions at a vector's rates. */
  public FunctionPieces courses(Flow flow) {
    return new Transcription(this).courses(flow);
  }

  /** The point with a description's rates. */
  public Flow read(Description description) {
    return new Transcription(this).read(description);
  }

  private IntStream epochs() {
    return IntStream.range(0, times.length - 1);
  }

  private StatedProblem.Bounded bounded(boolean isState, int index) {
    return isState ? statement.functions().get(index) : statement.constraints().get(index);
  }

  /** Makes a constraint a load, or levels. One that holds only at the start is neither. */
  private void classify(int index) {
    StatedProblem.Relation constraint = statement.constraints().get(index);
    int first = Times.nearest(times, constraint.first());
    int last = Times.nearest(times, constraint.last());
    if (!roles.isCumulative(index)) {
      loads.add(index);
    } else if (first == last && last > 0) {
      levels.add(
          new Level(
              false,
              index,
              last - 1,
              List.of(substitution.expand(constraint.terms(), last - 1)),
              true));
    }
    for (int e = first; roles.isCumulative(index) && e < last; e++) {
      if (substitution.definitions(e).stream().noneMatch(used -> used.constraint() == index)) {
        extend(false, index, e, substitution.expand(constraint.terms(), e));
      }
    }
  }

  /** Adds an epoch to the last level, or begins another. */
  private void extend(boolean isState, int index, int epoch, Accumulation sum) {
    StatedProblem.Bounded source = bounded(isState, index);
    double inside = Times.middle(times, epoch);
    if (Double.isInfinite(source.lower().at(inside))
        && Double.isInfinite(source.upper().at(inside))) {
      return;
    }
    Level last = levels.isEmpty() ? null : levels.get(levels.size() - 1);
    if (last == null
        || last.isState() != isState
        || last.index() != index
        || last.first() + last.epochs().size() != epoch
        || !sum.continues(last.last())
        || leavesNoRoom(source, last.last(), sum, epoch)) {
      last = new Level(isState, index, epoch, new ArrayList<>(), false);
      levels.add(last);
    }
    last.epochs().add(sum);
  }

  /** Whether the bounds on the two sides of a time conflict. The evidence then needs two levels. */
  private boolean leavesNoRoom(
      StatedProblem.Bounded source, Accumulation before, Accumulation after, int at) {
    double time = times[at];
    double jump = after.offset - before.lineAt(time, times);
    double earlier = Times.middle(times, at - 1);
    double later = Times.middle(times, at);
    return source.lower().at(time, later) - jump > source.upper().at(time, earlier)
        || source.upper().at(time, later) - jump < source.lower().at(time, earlier);
  }

  private void fillRatesAndLoads(Epoch epoch) {
    double inside = Times.middle(times, epoch.index);
    for (int f = 0; f < rateOf.length; f++) {
      if (rateOf[f] >= 0 && !substitution.hasFreeSlope(f, epoch.index)) {
        StatedProblem.Unknown function = statement.functions().get(f);
        epoch.lower[rateOf[f]] = roles.isState(f) ? 0 : function.lower().at(inside);
        epoch.upper[rateOf[f]] = roles.isState(f) ? 0 : function.upper().at(inside);
      }
    }
    for (int row = 0; row < loads.size(); row++) {
      StatedProblem.Relation constraint = statement.constraints().get(loads.get(row));
      if (constraint.covers(inside)) {
        Map<Integer, Double> factors = new TreeMap<>();
        for (Reading term : constraint.terms()) {
          factors.merge(term.function(), ((Reading.Current) term).factor(), Double::sum);
        }
        setRow(epoch, row, factors);
        epoch.lower[form.rates + row] = constraint.lower().at(inside);
        epoch.upper[form.rates + row] = constraint.upper().at(inside);
      }
    }
  }

  private void fillLevel(int index) {
    Level level = levels.get(index);
    StatedProblem.Bounded source = bounded(level.isState(), level.index());
    int q = form.firstLevel + index;
    for (Epoch epoch : form.epochs.subList(0, level.first() + level.epochs().size())) {
      Map<Integer, Double> factors = new TreeMap<>();
      level.last().weights.forEach((f, weights) -> factors.put(f, weights[epoch.index]));
      setRow(epoch, q - form.rates, factors);
      if (epoch.index >= level.first()) {
        Accumulation sum = level.epochs().get(epoch.index - level.first());
        double inside = Times.middle(times, epoch.index);
        if (level.instant()) {
          double line = sum.lineAt(epoch.end, times);
          form.lowerAtTime[epoch.index + 1][q] = Sums.net(source.lower().at(epoch.end), -line);
          form.upperAtTime[epoch.index + 1][q] = Sums.net(source.upper().at(epoch.end), -line);
        } else {
          epoch.lower[q] = Sums.net(source.lower().at(epoch.start, inside), -sum.offset);
          epoch.upper[q] = Sums.net(source.upper().at(epoch.start, inside), -sum.offset);
          epoch.lowerSlope[q] = Sums.net(source.lower().slopeAt(inside), -sum.slope);
          epoch.upperSlope[q] = Sums.net(source.upper().slopeAt(inside), -sum.slope);
        }
      }
    }
  }

  private void setRow(Epoch epoch, int row, Map<Integer, Double> factors) {
    factors.values().removeIf(factor -> factor == 0);
    epoch.rates[row] = factors.keySet().stream().mapToInt(f -> rateOf[f]).toArray();
    epoch.factors[row] = factors.values().stream().mapToDouble(factor -> factor).toArray();
  }

  /** Folds the costs of states into those of the rates, and returns what is left over. */
  private double fillCosts() {
    double sign = statement.sense().sign();
    double fixed = 0;
    for (Reading term : statement.objective()) {
      int f = term.function();
      if (term instanceof Reading.Dated dated) {
        int epoch = Math.max(0, Times.nearest(times, dated.time()) - 1);
        Accumulation sum = substitution.expand(List.of(term), epoch);
        fixed += sign * sum.lineAt(times[epoch + 1], times);
        charge(sum, sign, epoch, 0);
      } else if (term instanceof Reading.Integrated integral) {
        for (Epoch epoch : form.epochs) {
          double inside = Times.middle(times, epoch.index);
          double cost = sign * integral.weight().at(epoch.start, inside);
          double length = epoch.end - epoch.start;
          if (!roles.isState(f)) {
            epoch.charge(rateOf[f], cost, sign * integral.weight().slopeAt(inside));
          } else if (cost != 0) {
            fixed += cost * length * substitution.state(f, epoch.index).lineAt(inside, times);
            charge(substitution.state(f, epoch.index), cost * length, epoch.index, -cost);
          }
        }
      }
    }
    return fixed;
  }

  /** Charges a price for each unit of a sum's integrals, which has a slope in its own epoch. */
  private void charge(Accumulation sum, double price, int epoch, double slope) {
    sum.weights.forEach(
        (f, weights) -> {
          for (int e = 0; e <= epoch; e++) {
            form.epochs
                .get(e)
                .charge(rateOf[f], price * weights[e], e == epoch ? slope * weights[e] : 0);
          }
        });
  }
}
