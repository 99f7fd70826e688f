package io.github.extremal.continuous.internal.model;

import io.github.extremal.Description;
import io.github.extremal.InputException;
import io.github.extremal.Tolerances;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries points between the user's functions and the quantities of the separated form. */
final class Transcription {
  /** A state this near to a bound, as a share of its terms, is written as the bound. */
  private static final double AT_BOUND = 1e-12;

  private final StatedProblem statement;
  private final SeparatedForm form;
  private final Roles roles;
  private final Substitution substitution;
  private final int[] rateOf;
  private final double[] times;

  Transcription(Separation separation) {
    statement = separation.statement();
    form = separation.form();
    roles = separation.roles;
    substitution = separation.substitution;
    rateOf = separation.rateOf;
    times = form.times;
  }

  /** The user's functions at a vector's rates. */
  FunctionPieces courses(Flow flow) {
    int pieces = flow.values.length;
    FunctionPieces courses =
        new FunctionPieces(
            flow.breaks, new double[rateOf.length][pieces], new double[rateOf.length][pieces]);
    double[][] sums = flow.integrals();
    for (int f = 0; f < rateOf.length; f++) {
      if (roles.isState(f)) {
        follow(f, flow, sums, courses);
      } else {
        int rate = rateOf[f];
        Arrays.setAll(courses.start[f], n -> flow.values[n][rate] * form.unit[rate] + 0.0);
        courses.end[f] = courses.start[f];
      }
    }
    return courses;
  }

  /** The point with a description's rates. */
  Flow read(Description description) {
    List<String> names = statement.functions().stream().map(StatedProblem.Unknown::name).toList();
    Set<String> known = new HashSet<>(names);
    for (String name : description.functions().keySet()) {
      if (!known.contains(name)) {
        throw new InputException(
            "the point has a function " + name + ", which the problem has not");
      }
    }
    Map<Integer, Description.Pieces> rates = new TreeMap<>();
    double[] all = times;
    for (int f = 0; f < rateOf.length; f++) {
      if (rateOf[f] >= 0) {
        Description.Pieces given = checked(f, description.functions().get(names.get(f)));
        rates.put(f, given);
        all =
            Times.union(
                all,
                given.breaks().stream().mapToDouble(t -> t).filter(this::isBetweenTimes).toArray());
      }
    }
    double[] breaks = all;
    double[][] values = new double[breaks.length - 1][form.size];
    rates.forEach(
        (f, given) -> {
          double[] own = given.breaks().toDoubleArray();
          for (int n = 0; n < values.length; n++) {
            int k = Times.pieceAt(own, Times.middle(breaks, n));
            double value = given.start().get(k);
            if (roles.isState(f)) {
              boolean free =
                  substitution.hasFreeSlope(f, form.epochAt(breaks[n]).index)
                      && own[k + 1] > own[k];
              value = free ? (given.end().get(k) - value) / (own[k + 1] - own[k]) : 0;
            }
            values[n][rateOf[f]] = value / form.unit[rateOf[f]];
          }
        });
    Arrays.setAll(values, n -> form.epochAt(breaks[n]).complete(values[n]));
    return new Flow(1, breaks, values);
  }

  private boolean isBetweenTimes(double time) {
    return statement.from() < time
        && time < statement.to()
        && Math.abs(time - times[Times.nearest(times, time)]) > form.instant();
  }

  private Description.Pieces checked(int function, Description.@Nullable Pieces given) {
    String name = statement.functions().get(function).name();
    if (given == null) {
      throw new InputException("the point lacks the function " + name);
    } else if (!Stream.of(given.start(), given.end())
        .flatMap(List::stream)
        .allMatch(Double::isFinite)) {
      throw new InputException("the point's function " + name + " has a value that is not finite");
    } else if (!roles.isState(function) && !given.start().equals(given.end())) {
      throw new InputException("the point's rate " + name + " must be constant on each piece");
    }
    return given;
  }

  /** Fills in a state's values. */
  private void follow(int state, Flow flow, double[][] sums, FunctionPieces courses) {
    StatedProblem.Unknown function = statement.functions().get(state);
    int[] firstPiece = Arrays.stream(times).mapToInt(t -> Times.nearest(flow.breaks, t)).toArray();
    for (Epoch epoch : form.epochs) {
      Accumulation sum = substitution.state(state, epoch.index);
      double value = flow.weight * sum.offset;
      double terms = Math.abs(value);
      for (Map.Entry<Integer, double[]> weights : sum.weights.entrySet()) {
        int rate = rateOf[weights.getKey()];
        for (int e = 0; e < epoch.index; e++) {
          double amount = sums[firstPiece[e + 1]][rate] - sums[firstPiece[e]][rate];
          value += weights.getValue()[e] * form.unit[rate] * amount;
          terms += Math.abs(weights.getValue()[e] * form.unit[rate] * amount);
        }
      }
      double inside = Times.middle(times, epoch.index);
      for (int n = firstPiece[epoch.index]; n < firstPiece[epoch.index + 1]; n++) {
        double length = flow.breaks[n + 1] - flow.breaks[n];
        double change = flow.weight * sum.slope * length;
        courses.start[state][n] =
            n > firstPiece[epoch.index]
                ? courses.end[state][n - 1]
                : rounded(function, flow.weight, value, terms, epoch.start, inside);
        terms += Math.abs(change);
        for (Map.Entry<Integer, double[]> weights : sum.weights.entrySet()) {
          int rate = rateOf[weights.getKey()];
          double term =
              weights.getValue()[epoch.index] * form.unit[rate] * flow.values[n][rate] * length;
          change += term;
          terms += Math.abs(term);
        }
        value += change;
        courses.end[state][n] =
            rounded(function, flow.weight, value, terms, flow.breaks[n + 1], inside);
      }
    }
  }

  private static double rounded(
      StatedProblem.Unknown state,
      double weight,
      double value,
      double terms,
      double time,
      double inside) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      double bound = weight * (sign > 0 ? state.lower() : state.upper()).at(time, inside);
      double slack = sign * (value - bound);
      // Rounding a state to its bound moves the error to its equation, which the verifier checks.
      if (-Tolerances.DEFAULT.residual() * terms <= slack && slack <= AT_BOUND * terms) {
        return bound + 0.0;
      }
    }
    return value + 0.0;
  }
}
