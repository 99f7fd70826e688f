package io.github.extremal.sip;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.sip.internal.enclosure.SlotModels;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.program.Program;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/** A function on an interval, and the same function in Apfloat. */
public record Reference(Expr function, double lo, double hi, UnaryOperator<Apfloat> exact) {
  private static final int DIGITS = 28;

  public static Tape tape(Expr function, double lo, double hi) {
    return Tape.compile(List.of(function), 1, new double[] {lo}, new double[] {hi});
  }

  public static Apfloat of(double value) {
    return new Apfloat(new BigDecimal(value), DIGITS);
  }

  /**
   * Checks an expression against the exact function on random boxes, wide and narrow: its range and
   * its Taylor model must hold the exact value, and at a point it must be known almost to rounding.
   */
  public void assertEnclosed(Expr tried, double from, double to, int boxes) {
    Random random = new Random(toString().hashCode());
    Tape tape = tape(tried, from, to);
    Program program = tape.program();
    for (int trial = 0; trial < boxes; trial++) {
      double width = (to - from) * Math.pow(2, -random.nextDouble() * (trial % 2 == 0 ? 6 : 40));
      double start = trial < 2 ? from : from + (to - from - width) * random.nextDouble();
      Range side = new Range(start, Math.min(to, start + width));
      double s = trial % 3 == 2 ? side.hi() : side.lo() + width * random.nextDouble();
      Apfloat value = exact.apply(of(s)).divide(of(program.scaleOf(0))).precision(2 * DIGITS);
      Monomials basis = Monomials.of(1, trial % 4 == 0 ? 3 : 20);
      SlotModels models =
          new SlotModels(program, Box.of(side), basis, program.allSlots(), SlotModels.FREE);
      assertHolds(models.range(program.slotOf(0)), value, side);
      TaylorModel model = models.model(program.slotOf(0));
      Apfloat t =
          of(s).precision(100).subtract(of(side.middle()).precision(100)).divide(of(side.radius()));
      Apfloat miss = value;
      for (int k = 0; k <= model.degree(); k++) {
        miss =
            miss.subtract(of(model.term(k)).multiply(k == 0 ? Apfloat.ONE : ApfloatMath.pow(t, k)));
      }
      assertThat(Math.abs(miss.doubleValue()))
          .as("the model of %s on %s", this, side)
          .isLessThanOrEqualTo(model.error() + 1e-24 * Math.abs(value.doubleValue()));
      Range atPoint = tape.enclose(new double[] {s}, new double[] {s})[0];
      assertHolds(atPoint, value.multiply(of(program.scaleOf(0))), Range.of(s));
      assertThat(atPoint.radius())
          .as("%s at %s", this, s)
          .isLessThan(1e-13 * (1 + atPoint.magnitude()));
      assertThat(tried.at(s)).isBetween(atPoint.lo(), atPoint.hi());
    }
  }

  private void assertHolds(Range range, Apfloat value, Range side) {
    boolean above = Double.isInfinite(range.lo()) || of(range.lo()).compareTo(value) <= 0;
    boolean below = Double.isInfinite(range.hi()) || of(range.hi()).compareTo(value) >= 0;
    assertThat(above && below).as("%s on %s: %s is in %s", this, side, value, range).isTrue();
  }

  @Override
  public String toString() {
    return function + " on [" + lo + ", " + hi + "]";
  }
}
