package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.PositiveCone;
import io.github.extremal.theory.VectorSpace;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** The space X of pairs (x; z), and its cone: z in the class's cone, x free. */
final class PointSpace<Z> implements VectorSpace<Point<Z>>, PositiveCone<Point<Z>> {
  private record OnSlack<Z>(Functional<Z> inner) implements Functional<Point<Z>> {
    @Override
    public double apply(Point<Z> point) {
      return inner.apply(point.slack());
    }

    @Override
    public String constraint() {
      return inner.constraint();
    }

    @Override
    public Values at() {
      return inner.at();
    }
  }

  private final SlackCone<Z> cone;
  private final SlackForm<Z> form;
  private final Frame frame;

  PointSpace(SlackCone<Z> cone, SlackForm<Z> form, Frame frame) {
    this.cone = cone;
    this.form = form;
    this.frame = frame;
  }

  @Override
  public Point<Z> combine(double a, Point<Z> x, double b, Point<Z> y) {
    double[] variables =
        Vectors.combine(a, x.variables().toDoubleArray(), b, y.variables().toDoubleArray());
    return new Point<>(Values.of(variables), cone.combine(a, x.slack(), b, y.slack()));
  }

  @Override
  public double norm(Point<Z> x) {
    double[] variables = x.variables().toDoubleArray();
    double alongLines =
        frame.lines().stream().mapToDouble(line -> Math.abs(Vectors.dot(line, variables))).sum();
    return frame.length(variables) + alongLines + cone.norm(x.slack());
  }

  @Override
  public Point<Z> sample(RandomGenerator random) {
    double[] u = new double[frame.dimension()];
    Arrays.setAll(u, i -> random.nextGaussian());
    return new Point<>(Values.of(frame.direction(u)), cone.sample(form.unit(), random));
  }

  @Override
  public List<Functional<Point<Z>>> violated(Point<Z> x, double tolerance) {
    return cone.violated(x.slack(), tolerance).stream()
        .<Functional<Point<Z>>>map(OnSlack::new)
        .toList();
  }

  @Override
  public double longestStep(Point<Z> from, Point<Z> direction, double tolerance) {
    return cone.longestStep(from.slack(), direction.slack(), tolerance);
  }
}
