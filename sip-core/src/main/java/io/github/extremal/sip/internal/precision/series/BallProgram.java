package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Functions of the index point as a list of operations on series, each of which fills one slot.
 * Functions share what they have in common. It serves one solve, on one thread.
 *
 * <p>A choice of branches has, at the slot of each kink, 1 for its first operand or -1 for its
 * second. With 0 the selector decides.
 */
public final class BallProgram {
  /** Far below the last of a hundred digits. */
  private static final double NEGLIGIBLE = 1e-280;

  /** Far more than the rounding of constants can change so small a value by. */
  private static final double ROUNDING_FACTOR = 1e10;

  private final int dimension;
  private final int bits;
  private final Work work;
  private final List<Primitive> code = new ArrayList<>();
  private final List<Ball> constants = new ArrayList<>();
  private final List<DeflatedSeries> quotients = new ArrayList<>();
  private final List<Expr> limits = new ArrayList<>();
  private final List<Integer> kinks = new ArrayList<>();
  private final Map<List<Object>, Integer> slots = new HashMap<>();

  BallProgram(int dimension, int bits, Work work) {
    this.dimension = dimension;
    this.bits = bits;
    this.work = work;
  }

  public Work work() {
    return work;
  }

  /** The slots of the maxima, where the functions may have kinks. Inner ones come first. */
  public List<Integer> kinks() {
    return kinks;
  }

  /** The slot of a kink's first operand minus its second. */
  public int selector(int kink) {
    return code.get(kink).number();
  }

  /** The choice of branches that leaves each to its selector. */
  public byte[] freeBranches() {
    return new byte[code.size()];
  }

  /** Every slot's value at a place, as series of order 0. */
  public BallSeries[] at(Ball[] place) {
    return about(place, place, 0, freeBranches());
  }

  /** Every slot's series in t, where the index is centre + steps t. */
  public BallSeries[] about(Ball[] centre, Ball[] steps, int order, byte[] branches) {

    BallSeries[] series = new BallSeries[code.size()];
    for (int slot = 0; slot < series.length; slot++) {
      series[slot] = step(slot, series, centre, steps, order, branches[slot]);
    }

    return series;
  }

  Primitive primitive(int slot) {
    return code.get(slot);
  }

  int length() {
    return code.size();
  }

  /** One slot's series, from those before it. At an undecided kink only the value is known. */
  BallSeries step(
      int slot, BallSeries[] series, Ball[] centre, Ball[] steps, int order, int branch) {
    Primitive primitive = code.get(slot);
    int axis = primitive.number();
    if (primitive.kind() == Primitive.Kind.CONSTANT) {
      return BallSeries.constant(dimension, order, constants.get(axis));
    } else if (primitive.kind() == Primitive.Kind.INDEX) {
      return BallSeries.variable(
          dimension, order, axis, centre[axis].withBits(bits), steps[axis].withBits(bits));
    }
    BallSeries a = series[primitive.x()];
    BallSeries b = series[primitive.y()];
    work.spend(primitive.cost(a, b));
    if (primitive.kind() == Primitive.Kind.MAXIMUM) {
      int sign = branch != 0 ? branch : sign(series[primitive.number()].value());
      return sign > 0 ? a : sign < 0 ? b : a.notSmooth(maximum(a.value(), b.value()));
    }
    if (primitive.kind() == Primitive.Kind.DEFLATED) {
      return quotients.get(primitive.number()).of(a);
    } else if (primitive.kind() == Primitive.Kind.VANISHING) {
      return a.value().isBounded() ? a : a.notSmooth(negligible(primitive.number(), centre));
    }
    BallSeries result = primitive.apply(a, b);
    // An exact zero may be short, and would make what is computed from it short too.
    return result.value().bits() == bits ? result : result.withValue(result.value().withBits(bits));
  }

  /**
   * A ball cannot be a half-line, so it has no bound on exp(-1/t) next to 0. An interval of doubles
   * has. It is believed only where it is so small that the rounding of constants cannot matter.
   */
  private Ball negligible(int limit, Ball[] box) {
    double[] lower = Arrays.stream(box).mapToDouble(Ball::doubleBelow).toArray();
    double[] upper = Arrays.stream(box).mapToDouble(Ball::doubleAbove).toArray();
    for (int i = 0; i < box.length; i++) {
      // A box that ends at the singular place passes it by the rounding of its radius.
      double rounding = Tolerances.ROUNDING * box[i].radius();
      lower[i] = Math.abs(lower[i]) <= rounding ? 0 : lower[i];
      upper[i] = Math.abs(upper[i]) <= rounding ? 0 : upper[i];
    }
    Tape tape = Tape.compile(List.of(limits.get(limit)), dimension, lower, upper);
    return tape.enclose(lower, upper)[0].magnitude() <= NEGLIGIBLE
        ? Ball.ZERO.widened(NEGLIGIBLE * ROUNDING_FACTOR)
        : Ball.UNKNOWN;
  }

  /** The sign of all members, or 0 if they may differ. */
  static int sign(Ball ball) {
    return ball.mayBeZero() ? 0 : ball.signum();
  }

  private static Ball maximum(Ball a, Ball b) {
    return a.isBounded() && b.isBounded()
        ? Ball.hull(
            Ball.greatest(a.lowerEnd(), b.lowerEnd()), Ball.greatest(a.upperEnd(), b.upperEnd()))
        : Ball.UNKNOWN;
  }

  /** The slot of a constant. Constants with equal keys are the same number. */
  int constant(Object key, Ball value) {
    Integer known = slots.get(List.of(key));
    if (known != null) {
      return known;
    }
    constants.add(value.withBits(bits));
    return append(List.of(key), new Primitive(Primitive.Kind.CONSTANT, 0, 0, constants.size() - 1));
  }

  /** The value of a slot, if it is a constant. */
  Optional<Ball> valueOf(int slot) {
    Primitive primitive = code.get(slot);
    return primitive.kind() == Primitive.Kind.CONSTANT
        ? Optional.of(constants.get(primitive.number()))
        : Optional.empty();
  }

  /** The slot of an operation, which is done at once if its operands are constants. */
  int emit(Primitive.Kind kind, int x, int y, int number) {
    List<Object> key = List.of(kind, x, y, number);
    Integer known = slots.get(key);
    if (known != null) {
      return known;
    }
    Primitive primitive = new Primitive(kind, x, y, number);
    if (kind != Primitive.Kind.INDEX && valueOf(x).isPresent() && valueOf(y).isPresent()) {
      BallSeries a = BallSeries.constant(1, 0, valueOf(x).orElseThrow());
      BallSeries b = BallSeries.constant(1, 0, valueOf(y).orElseThrow());
      work.spend(primitive.cost(a, b));
      return constant(
          key,
          kind == Primitive.Kind.MAXIMUM
              ? maximum(a.value(), b.value())
              : primitive.apply(a, b).value());
    }
    if (kind == Primitive.Kind.MAXIMUM) {
      kinks.add(code.size());
    }
    return append(key, primitive);
  }

  /** Whether one slot is written as minus the other. */
  public boolean areOpposite(int one, int other) {
    return isNegation(one, other) || isNegation(other, one);
  }

  private boolean isNegation(int slot, int of) {
    Primitive step = code.get(slot);
    return step.kind() == Primitive.Kind.MULTIPLY
        && step.y() == of
        && valueOf(step.x()).filter(factor -> factor.plus(1).isZero()).isPresent();
  }

  /** The slot of a formula that falls to zero at the one place where it is undefined. */
  int vanishing(int formula, Expr limit) {
    limits.add(limit);
    return append(
        List.of(limit),
        new Primitive(Primitive.Kind.VANISHING, formula, formula, limits.size() - 1));
  }

  /** The slot of a quotient, as a function of a distance. */
  int deflated(int distance, DeflatedSeries quotient) {
    quotients.add(quotient);
    return append(
        List.of(quotient),
        new Primitive(Primitive.Kind.DEFLATED, distance, distance, quotients.size() - 1));
  }

  private int append(List<Object> key, Primitive primitive) {
    code.add(primitive);
    slots.put(key, code.size() - 1);
    return code.size() - 1;
  }
}
