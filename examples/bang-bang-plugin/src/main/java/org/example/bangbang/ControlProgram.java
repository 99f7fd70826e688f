package org.example.bangbang;

import io.github.extremal.Tolerances;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.PositiveCone;
import io.github.extremal.theory.Subspace;
import io.github.extremal.theory.VectorSpace;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A problem in Nash's form. A takes (u, h) to the rows' integrals and h, and b ends in a 1. */
record ControlProgram(ControlProblem problem, Tolerances tolerances)
    implements LinearProgram<Control> {
  @Override
  public VectorSpace<Control> space() {
    return new ControlSpace(problem.span());
  }

  @Override
  public PositiveCone<Control> cone() {
    return new ControlSpace(problem.span());
  }

  @Override
  public double cost(Control x) {
    return problem.objectiveAt(x);
  }

  /** By how much row i, counted from 1, falls short of h b_i. */
  double shortfall(int i, Control x) {
    return x.height() * problem.limits().get(i - 1) - problem.integral(t -> problem.value(i, t), x);
  }

  /** The rows that miss h b by more than a share of the most that such a control could add. */
  List<String> unmetRows(Control x, double tolerance) {
    Control full = Control.of(new TreeSet<>(problem.breaks()), t -> space().norm(x), 1);
    return IntStream.range(1, problem.data().size())
        .filter(
            i ->
                Math.abs(shortfall(i, x))
                    > tolerance * problem.integral(t -> Math.abs(problem.value(i, t)), full))
        .mapToObj(i -> "row " + i + " is off by " + -shortfall(i, x))
        .toList();
  }

  boolean hasHeight(Control x, double height) {
    return Math.abs(x.height() - height) <= tolerances.contact() * space().norm(x);
  }

  @Override
  public List<String> unmetEquations(Control x) {
    return hasHeight(x, 1) ? unmetRows(x, tolerances.contact()) : List.of("the height is not 1");
  }

  @Override
  public Subspace<Control> nullSpace() {
    return new Subspace<>() {
      @Override
      public boolean contains(Control x) {
        return hasHeight(x, 0) && unmetRows(x, tolerances.contact()).isEmpty();
      }

      /** The levels -1, 1, -1 on a quarter, a half and a quarter cancel against a straight line. */
      @Override
      public Optional<Control> sample(RandomGenerator random) {
        int k = random.nextInt(1, problem.breaks().size());
        Stretch s = new Stretch(problem.breaks().get(k - 1), problem.breaks().get(k));
        double a = random.nextDouble(0.01, 0.25);
        List<Double> times = Stream.of(-2, -1, 1, 2).map(j -> s.at(0.5 + j * a)).toList();
        DoubleUnaryOperator level = t -> t < times.get(1) || t > times.get(2) ? -1 : 1;
        return Optional.of(Control.of(new TreeSet<>(times), level, 0));
      }
    };
  }

  /** A level within the contact tolerance of 0 or 1 is taken to be that. */
  @Override
  public ControlGeometry geometryAt(Control x) {
    DoubleUnaryOperator snap = u -> Math.min(u, 1 - u) <= tolerances.contact() ? Math.rint(u) : u;
    return new ControlGeometry(
        this, Control.of(x.switchesAnd(List.of()), t -> snap.applyAsDouble(x.at(t)), 1));
  }
}
