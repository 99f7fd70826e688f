package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An index set in balls: a box, and the faces that are not sides of it. A place is an array of
 * balls, and belongs to the set if some point in it does.
 */
public final class BallDomain {
  /** The condition normal.s &lt;= offset. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the normal.
  public record Boundary(Ball[] normal, Ball offset) {
    /** What is left of the offset at a place. */
    public Ball slack(Ball[] place) {
      Ball slack = offset;
      for (int i = 0; i < normal.length; i++) {
        slack = slack.minus(normal[i].times(place[i]));
      }
      return slack;
    }
  }

  /** No side is cut below 2^-900, where radii give out. */
  private static final int SMALLEST = -900;

  /**
   * How far out, beside the set's size, the box of doubles is taken where no condition bounds it.
   */
  private static final double BOX_MARGIN = 0x1p-30;

  private final Ball[] lower;
  private final Ball[] upper;
  private final List<Boundary> slanted = new ArrayList<>();

  /** Reads a set's numbers with the given lowering. */
  BallDomain(IndexSet set, Lowering numbers) {
    int dimension = set.names().size();
    lower = new Ball[dimension];
    upper = new Ball[dimension];
    for (int i = 0; i < dimension; i++) {
      double from = set.lower().get(i);
      double to = set.upper().get(i);
      double margin = BOX_MARGIN * Math.max(Math.abs(from), Math.abs(to)) + Double.MIN_NORMAL;
      lower[i] = numbers.exactly(from - margin);
      upper[i] = numbers.exactly(to + margin);
    }
    for (List<Expr> condition : set.conditions()) {
      Ball[] normal = new Ball[dimension];
      Arrays.setAll(normal, i -> numbers.constant(Nodes.treeOf(condition.get(i))));
      add(new Boundary(normal, numbers.constant(Nodes.treeOf(condition.get(dimension)))));
    }
  }

  private BallDomain(Ball[] lower, Ball[] upper, List<Boundary> slanted) {
    this.lower = lower;
    this.upper = upper;
    this.slanted.addAll(slanted);
  }

  /** The same slanted faces in another box. */
  public BallDomain boxed(Ball[] from, Ball[] to) {
    return new BallDomain(from, to, slanted);
  }

  /** The part of this set in a box. */
  public BallDomain within(Ball[] from, Ball[] to) {
    return boxed(clamped(from), clamped(to));
  }

  /** All the faces, with the sides of the box. */
  List<Boundary> faces() {
    List<Boundary> faces = new ArrayList<>(slanted);
    for (int i = 0; i < 2 * lower.length; i++) {
      Ball[] normal = BallVector.zeros(lower.length);
      normal[i / 2] = Ball.of(i % 2 == 0 ? 1 : -1, lower[0].bits());
      faces.add(new Boundary(normal, i % 2 == 0 ? upper[i / 2] : lower[i / 2].negate()));
    }
    return faces;
  }

  /** This set where one coordinate is replaced by ratios.s. That axis has the ratio 1. */
  BallDomain sheared(int axis, double[] ratios) {
    BallDomain image = new BallDomain(lower.clone(), upper.clone(), List.of());
    Ball[] box = new Ball[lower.length];
    Arrays.setAll(box, i -> Ball.hull(lower[i], upper[i]));
    Ball range = Ball.ZERO;
    for (int i = 0; i < box.length; i++) {
      range = range.plus(box[i].times(ratios[i]));
    }
    image.lower[axis] = range.scalb(1).minus(range.middle()).lowerEnd();
    image.upper[axis] = range.scalb(1).minus(range.middle()).upperEnd();
    for (Boundary face : faces()) {
      Ball[] normal = face.normal.clone();
      Arrays.setAll(
          normal, i -> i == axis ? normal[i] : normal[i].minus(face.normal[axis].times(ratios[i])));
      if (!face.normal[axis].isZero() || slanted.contains(face)) {
        image.add(new Boundary(normal, face.offset));
      }
    }
    // A face that the shear leaves all but level bounds the new coordinate too.
    box[axis] = Ball.ZERO;
    for (Boundary face : image.slanted) {
      Ball end = face.slack(box).dividedBy(face.normal[axis]);
      if (end.isBounded() && face.normal[axis].signum() > 0) {
        image.upper[axis] =
            end.minus(image.upper[axis]).upperEnd().isNegative()
                ? end.upperEnd()
                : image.upper[axis];
      } else if (end.isBounded()) {
        image.lower[axis] =
            end.minus(image.lower[axis]).lowerEnd().isPositive()
                ? end.lowerEnd()
                : image.lower[axis];
      }
    }
    return image;
  }

  double width(int axis) {
    return upper[axis].minus(lower[axis]).value();
  }

  private void add(Boundary face) {
    int[] axes = IntStream.range(0, lower.length).filter(i -> !face.normal[i].isZero()).toArray();
    if (axes.length == 1) {
      int i = axes[0];
      Ball end = face.offset.dividedBy(face.normal[i]);
      if (face.normal[i].signum() > 0) {
        upper[i] = tighter(upper[i], end, 1);
      } else {
        lower[i] = tighter(lower[i], end, -1);
      }
    } else if (axes.length > 1) {
      slanted.add(face);
    }
  }

  private static Ball tighter(Ball a, Ball b, int outwards) {
    Ball difference = a.minus(b).times(outwards);
    return !a.isBounded() || difference.isNonNegative()
        ? b
        : difference.isNegative() ? a : Ball.hull(a, b);
  }

  public int dimension() {
    return lower.length;
  }

  /** An infinite end is unknown. Only {@link BallChart} may look at such a set. */
  boolean isBounded() {
    return lower[0].isBounded() && upper[0].isBounded();
  }

  public Ball lower(int axis) {
    return lower[axis];
  }

  public Ball upper(int axis) {
    return upper[axis];
  }

  public List<Boundary> slanted() {
    return slanted;
  }

  /**
   * The slacks of the box's sides and then the slanted faces, as series in t, where the index is
   * place + steps t.
   */
  public List<BallSeries> slacksAbout(Ball[] place, Ball[] steps, int order) {
    List<BallSeries> slacks = new ArrayList<>();
    for (int i = 0; i < place.length; i++) {
      Ball above = place[i].minus(lower[i]);
      Ball below = upper[i].minus(place[i]);
      slacks.add(BallSeries.variable(place.length, order, i, above, steps[i]));
      slacks.add(BallSeries.variable(place.length, order, i, below, steps[i].negate()));
    }

    for (Boundary face : slanted) {
      BallSeries slack = BallSeries.constant(place.length, order, face.slack(place));
      for (int i = 0; i < place.length; i++) {
        BallSeries move = BallSeries.variable(place.length, order, i, Ball.ZERO, steps[i]);
        slack = slack.plus(face.normal[i].negate(), move);
      }
      slacks.add(slack);
    }
    return slacks;
  }

  /** Whether a coordinate is at an end of the box, up to rounding. */
  public boolean isEnd(int axis, Ball s) {
    return compare(s, lower[axis]) == 0 || compare(s, upper[axis]) == 0;
  }

  /** The sign of a difference, or 0 if it is lost in rounding. */
  private static int compare(Ball s, Ball end) {
    return s.lessProduct(end, Ball.ONE).signum() == 0 ? 0 : BallProgram.sign(s.minus(end));
  }

  /** A place moved into the box, if need be. Where it meets an end, it is that end's ball. */
  public Ball[] clamped(Ball[] place) {
    Ball[] inside = new Ball[place.length];
    for (int i = 0; i < inside.length; i++) {
      Ball s = place[i].withBits(lower[i].bits()).middle();
      inside[i] = compare(s, lower[i]) <= 0 ? lower[i] : compare(s, upper[i]) < 0 ? s : upper[i];
    }
    return inside;
  }

  /** Whether a box certainly has a point within this one's sides. */
  public boolean meets(Ball[] box) {
    return IntStream.range(0, box.length)
        .allMatch(
            i ->
                box[i].upperEnd().minus(lower[i]).isNonNegative()
                    && upper[i].minus(box[i].lowerEnd()).isNonNegative());
  }

  /** Whether a place that was {@link #clamped} certainly belongs to the set. */
  public boolean holds(Ball[] place) {
    for (Boundary face : slanted) {
      if (!face.slack(place).isNonNegative()) {
        return false;
      }
    }
    return true;
  }

  /** Whether a place is beyond a slanted face by more than the last half of its bits. */
  public boolean isClearlyOutside(Ball[] place) {
    for (Boundary face : slanted) {
      double size = 0;
      for (int i = 0; i < place.length; i++) {
        size += face.normal[i].magnitude() * (lower[i].magnitude() + upper[i].magnitude());
      }
      if (face.slack(place).value() < -Math.scalb(size, -lower[0].bits() / 2)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Where to cut a side: at zero, or else at a short number near the middle. Formulas tend to have
   * their singularities and their exact zeros at such numbers.
   */
  public static Ball cut(Ball from, Ball to) {
    return from.signum() < 0 && to.signum() > 0
        ? Ball.of(0, to.bits())
        : from.plus(to).scalb(-1).floor(to.minus(from).log2() - 3);
  }

  /** Whether a cut parts a side in two. */
  public static boolean isBetween(Ball from, Ball cut, Ball to) {
    return from.compareMiddles(cut) < 0
        && cut.compareMiddles(to) < 0
        && to.minus(from).log2() > SMALLEST;
  }
}
