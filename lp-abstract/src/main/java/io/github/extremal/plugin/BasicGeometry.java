package io.github.extremal.plugin;

import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.ReducedCost;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The parts of a geometry that follow from its program. A class on {@link
 * io.github.extremal.theory} extends this, and writes what is its own: the subspaces, Lemma 1's
 * direction and Lemma 2's test.
 *
 * @param <X> the points of the space
 */
public abstract class BasicGeometry<X> implements LocalGeometry<X> {
  private final LinearProgram<X> program;
  private final X point;

  /** The geometry of a program at a feasible point. */
  protected BasicGeometry(LinearProgram<X> program, X point) {
    this.program = program;
    this.point = point;
  }

  /** Lemma 2's test, at an extreme point. True only with evidence. */
  protected abstract boolean isPositive();

  /**
   * Where it fails, a point of X+ and D(xi) whose reduced cost is negative: a cheaper one will do.
   */
  protected abstract Optional<X> witness();

  /** A lower bound on the cost, by weak duality. {@link TwoPhaseRoute} takes it as its evidence. */
  @Override
  public abstract OptionalDouble bound();

  @Override
  public final LinearProgram<X> program() {
    return program;
  }

  @Override
  public final X point() {
    return point;
  }

  @Override
  public boolean isExtreme() {
    return freeDirection().isEmpty();
  }

  @Override
  public Optional<LocalGeometry<X>> advance(X direction) {
    double step = program.cone().longestStep(point, direction, 0);
    return Double.isFinite(step)
        ? Optional.of(program.geometryAt(program.space().combine(1, point, step, direction)))
        : Optional.empty();
  }

  /** A class whose feasible sets can hold a line overrides this. */
  @Override
  public LocalGeometry<X> withoutLine(X direction) {
    throw new IllegalStateException(
        "the feasible set holds a line, so " + getClass().getName() + " must override withoutLine");
  }

  @Override
  public final ReducedCost<X> reducedCost() {
    return new ReducedCost<>() {
      @Override
      public double apply(X x) {
        return program.cost(project(x));
      }

      @Override
      public boolean isPositive() {
        return BasicGeometry.this.isPositive();
      }

      @Override
      public Optional<X> witness() {
        return BasicGeometry.this.witness();
      }

      @Override
      public OptionalDouble bound() {
        return BasicGeometry.this.bound();
      }
    };
  }
}
