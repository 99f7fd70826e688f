package io.github.extremal.slack.internal.step;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.internal.geometry.ContactGeometry;
import io.github.extremal.slack.internal.geometry.ContactMatrix;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.theory.LocalGeometry;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A point of a descent: its geometry, with the bound that the descent has found so far. */
public final class Iterate<Z> extends ContactGeometry<Z> {
  /** A rounding error above this, in the user's units, is kept out of the points that are shown. */
  private static final double VISIBLE = 1e-12;

  private final Descent<Z> descent;

  private double @Nullable [] mended;

  Iterate(Descent<Z> descent, Point<Z> point, ContactMatrix<Z> matrix, boolean fresh) {
    super(descent, point, matrix, fresh);
    this.descent = descent;
  }

  /** The geometry that the driver hands to a rule of a {@code SlackClass}, as what it is. */
  public static <Z> Iterate<Z> of(LocalGeometry<Point<Z>> geometry) {
    return (Iterate<Z>) geometry;
  }

  @Override
  public Descent<Z> program() {
    return descent;
  }

  @Override
  public OptionalDouble bound() {
    return descent.gap().boundAnywhere();
  }

  @Override
  public boolean meetsBound() {
    return descent.gap().isWellClosed(x()) && descent.gap().isWellClosed(mended());
  }

  /** Offers the masses on this point's own contacts as a bound, and gives them if they are one. */
  public Optional<DualMeasure<Z>> offerContactMasses() {
    return reducedCost().measure().flatMap(masses -> descent.gap().offer(masses, x()));
  }

  /**
   * The point, with any violation mended that its steps have left. One that was rounding error far
   * away can matter nearer in, and make the point look cheaper than any feasible one.
   */
  public double[] mended() {
    if (mended == null) {
      mended = descent.feasibleNear(x());
    }
    return mended;
  }

  /**
   * The variables. Where the slack's terms are so large that their rounding error would show as a
   * violation, they are moved inside as an answer is.
   */
  @Override
  public Values variables() {
    Optional<double[]> interior = descent.interior();
    boolean visible =
        interior.isPresent()
            && descent.samples().stream()
                .anyMatch(
                    cut ->
                        Tolerances.ROUNDING
                                * descent.size(point().slack(), cut, x())
                                * cut.divisor()
                            > VISIBLE);
    return visible
        ? descent.usersOf(descent.form().certify(x(), interior, false).point())
        : super.variables();
  }

  /** A descent factors the lines of the feasible set out from the start. */
  @Override
  protected Optional<FreeDirection<Point<Z>>> line() {
    return Optional.empty();
  }
}
