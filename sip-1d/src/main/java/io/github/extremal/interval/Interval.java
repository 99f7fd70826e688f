package io.github.extremal.interval;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.interval.internal.IntervalShape;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.search.Shape;
import java.util.List;
import java.util.stream.Stream;

/** The closed interval [lower, upper], as an index set. Its index variable is {@code Expr.S}. */
public final class Interval implements IndexSet {
  private final IntervalShape shape;
  private final Expr lowerEnd;
  private final Expr upperEnd;
  private final String name;

  private Interval(IntervalShape shape, Expr lowerEnd, Expr upperEnd, String name) {
    this.shape = shape;
    this.lowerEnd = lowerEnd;
    this.upperEnd = upperEnd;
    this.name = name;
  }

  /**
   * The interval between two ends, which may be equal or infinite. A constraint on an unbounded
   * interval holds in the limit too, and its terms must grow like powers, have limits or decay.
   *
   * @throws InputException if it is empty
   */
  public static Interval of(double lower, double upper) {
    return of(Expr.constant(lower), Expr.constant(upper));
  }

  /**
   * The interval between two constants, such as {@code Expr.PI}, which a solve in more digits does
   * not round to doubles.
   *
   * @throws InputException if an end is not a constant, or the interval is empty
   */
  public static Interval of(Expr lowerEnd, Expr upperEnd) {
    double lower = valueOf(lowerEnd);
    double upper = valueOf(upperEnd);
    String text = "the interval [" + lower + ", " + upper + "]";
    if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw new InputException(text + " is empty or undefined: it holds no finite number");
    }
    if (Double.isFinite(lower) && Double.isFinite(upper) && Double.isInfinite(upper - lower)) {
      throw new InputException(text + " is too long for a double: make an end infinite");
    }
    if (lower > upper) {
      throw new InputException(text + " is empty: its lower end is above its upper end");
    }
    return new Interval(new IntervalShape(lower, upper), lowerEnd, upperEnd, "s");
  }

  private static double valueOf(Expr end) {
    return end.constantValue()
        .orElseThrow(
            () -> new InputException("an end of an interval is " + end + ", not a constant"));
  }

  /** This interval with a name for its index variable, which messages and reports use. */
  public Interval named(String index) {
    return new Interval(shape, lowerEnd, upperEnd, index);
  }

  @Override
  public List<String> names() {
    return List.of(name);
  }

  @Override
  public Values lower() {
    return Values.of(shape.lower());
  }

  @Override
  public Values upper() {
    return Values.of(shape.upper());
  }

  @Override
  public boolean contains(double... point) {
    return point.length == 1 && shape.lower() <= point[0] && point[0] <= shape.upper();
  }

  @Override
  public List<List<Expr>> conditions() {
    return Stream.of(
            List.of(Expr.constant(-1), lowerEnd.negate()), List.of(Expr.constant(1), upperEnd))
        .filter(row -> Double.isFinite(row.get(1).constantValue().orElseThrow()))
        .toList();
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public String toString() {
    return name + " in [" + shape.lower() + ", " + shape.upper() + "]";
  }
}
