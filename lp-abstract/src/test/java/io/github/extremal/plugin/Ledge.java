package io.github.extremal.plugin;

import io.github.extremal.Tolerances;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.SlackProblem;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The smallest problem with two extreme points: minimise x between a floor and the floor plus 1.
 */
record Ledge(ProblemClass<Point<Ledge.Room>> problemClass, double floor)
    implements SlackProblem<Ledge.Room>, SlackForm<Ledge.Room> {
  /** The slack. */
  record Room(double below, double above) {}

  private record Side(String constraint) implements Functional<Room> {
    @Override
    public double apply(Room room) {
      return constraint.equals("floor") ? room.below : room.above;
    }
  }

  /** The slacks with no negative side. */
  static final class Quadrant implements SlackCone<Room> {
    private static Stream<Functional<Room>> sides() {
      return Stream.of(new Side("floor"), new Side("ceiling"));
    }

    @Override
    public Room combine(double a, Room y, double b, Room z) {
      return new Room(a * y.below + b * z.below, a * y.above + b * z.above);
    }

    @Override
    public double norm(Room z) {
      return Math.hypot(z.below, z.above);
    }

    @Override
    public Room sample(Room unit, RandomGenerator random) {
      return new Room(random.nextGaussian(), random.nextGaussian());
    }

    @Override
    public List<Touch<Room>> contacts(Room z, double tolerance) {
      return sides()
          .filter(side -> side.apply(z) <= tolerance * norm(z))
          .map(side -> new Touch<>(List.of(side), 0, Touch.Kind.ISOLATED))
          .toList();
    }

    @Override
    public List<Functional<Room>> violated(Room z, double tolerance) {
      double level = -Math.max(tolerance, Tolerances.ROUNDING) * norm(z);
      return sides().filter(side -> side.apply(z) < level).toList();
    }

    @Override
    public double longestStep(Room from, Room direction, double tolerance) {
      return sides()
          .filter(side -> side.apply(direction) < 0)
          .mapToDouble(side -> Math.max(0, side.apply(from)) / -side.apply(direction))
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }
  }

  @Override
  public List<String> variables() {
    return List.of("x");
  }

  @Override
  public double objective(double[] x) {
    return x[0];
  }

  @Override
  public SlackForm<Room> form() {
    return this;
  }

  @Override
  public double[] cost() {
    return new double[] {1};
  }

  @Override
  public Room slack(double[] x, double t) {
    return new Room(x[0] - t * floor, t * (floor + 1) - x[0]);
  }

  @Override
  public Room unit() {
    return new Room(1, 1);
  }
}
