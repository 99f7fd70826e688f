package org.example.bangbang;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.PositiveCone;
import io.github.extremal.theory.VectorSpace;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** X, the step functions on a span of time, with their heights; and the cone 0 <= u <= h. */
record ControlSpace(Stretch span) implements VectorSpace<Control>, PositiveCone<Control> {
  /** u(t) or h - u(t). */
  private record Room(double t, boolean above) implements Functional<Control> {
    @Override
    public double apply(Control x) {
      return above ? x.height() - x.at(t) : x.at(t);
    }

    @Override
    public String constraint() {
      return above ? "u <= 1" : "u >= 0";
    }

    @Override
    public Values at() {
      return Values.of(t);
    }
  }

  /** The functionals that define the cone, as far as two controls can tell them apart. */
  private Stream<Functional<Control>> rooms(Control x, Control y) {
    return Stretch.between(x.switchesAnd(y.switchesAnd(List.of(span.from(), span.to())))).stream()
        .flatMap(s -> Stream.of(new Room(s.at(0.5), false), new Room(s.at(0.5), true)));
  }

  @Override
  public Control combine(double a, Control x, double b, Control y) {
    return Control.of(
        x.switchesAnd(y.levels().keySet()),
        t -> a * x.at(t) + b * y.at(t),
        a * x.height() + b * y.height());
  }

  @Override
  public double norm(Control x) {
    return rooms(x, x).mapToDouble(room -> Math.abs(room.apply(x))).max().orElseThrow();
  }

  @Override
  public Control sample(RandomGenerator random) {
    NavigableSet<Double> times = new TreeSet<>(random.doubles(6).mapToObj(span::at).toList());
    return Control.of(times, t -> random.nextGaussian(), random.nextGaussian());
  }

  @Override
  public List<Functional<Control>> violated(Control x, double tolerance) {
    double allowance = Math.max(tolerance, Tolerances.ROUNDING) * norm(x);
    return rooms(x, x).filter(room -> room.apply(x) < -allowance).toList();
  }

  @Override
  public double longestStep(Control from, Control direction, double tolerance) {
    double allowance = tolerance * norm(from);
    double noise = Tolerances.ROUNDING * norm(direction);
    return rooms(from, direction)
        .filter(room -> room.apply(direction) < -noise)
        .mapToDouble(room -> Math.max(0, room.apply(from) + allowance) / -room.apply(direction))
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }
}
