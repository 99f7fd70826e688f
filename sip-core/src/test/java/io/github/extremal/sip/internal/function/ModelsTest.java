package io.github.extremal.sip.internal.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.sip.Formula;
import io.github.extremal.sip.internal.enclosure.SlotModels;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.dfp.Dfp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** Enclosures and Taylor models against values to fifty digits. */
class ModelsTest {
  private static final Formula S = Formula.index(0);
  private static final int TRIALS = 24;

  /** A formula's enclosure and model on a box. */
  private record Enclosed(Formula formula, Box box, Range range, TaylorModel model) {
    static Enclosed of(Formula formula, double[] lower, double[] upper, int order) {
      Program program = Formula.tape(List.of(formula), lower, upper).program();
      Box box = Box.of(lower, upper);
      Monomials basis = Monomials.of(lower.length, order);
      SlotModels models = new SlotModels(program, box, basis, program.allSlots(), SlotModels.FREE);
      int slot = program.slotOf(0);
      double scale = program.scaleOf(0);
      return new Enclosed(
          formula, box, models.range(slot).times(scale), models.model(slot).times(scale));
    }

    void assertHoldsAt(double... s) {
      Dfp value = formula.exact(s);
      assertThat(Formula.isBetween(range.lo(), value, range.hi()))
          .as("%s = %s is in %s", formula, value, range)
          .isTrue();
      if (model.error() < Double.POSITIVE_INFINITY) {
        Dfp miss = value.subtract(polynomialAt(s));
        assertThat(Formula.isBetween(-model.error(), miss, model.error()))
            .as("%s on %s misses by %s, within %s", formula, box.side(0), miss, model.error())
            .isTrue();
      }
    }

    private Dfp polynomialAt(double[] s) {
      Monomials basis = model.basis();
      List<Dfp> t = new ArrayList<>();
      for (int axis = 0; axis < s.length; axis++) {
        Range side = box.side(axis);
        Dfp offset = Formula.DIGITS.newDfp(s[axis]).subtract(side.middle());
        t.add(side.radius() == 0 ? offset : offset.divide(side.radius()));
      }
      Dfp sum = Formula.DIGITS.getZero();
      for (int m = 0; m < basis.count(model.degree()); m++) {
        Dfp term = Formula.DIGITS.newDfp(model.term(m));
        for (int axis = 0; axis < s.length && model.term(m) != 0; axis++) {
          term = term.multiply(t.get(axis).pow(basis.exponent(m, axis)));
        }
        sum = sum.add(term);
      }
      return sum;
    }
  }

  private static Enclosed onInterval(Formula formula, double lo, double hi) {
    return Enclosed.of(formula, new double[] {lo}, new double[] {hi}, 20);
  }

  /** Wide boxes test remainders and fall-backs, and narrow ones test the rounding errors. */
  @ParameterizedTest
  @FieldSource("io.github.extremal.sip.Formula#OPERATIONS")
  void everyOperationIsEnclosed(Op op) {
    Random random = new Random(op.name().hashCode());
    for (int done = 0; done < TRIALS; ) {
      int p = 1 + random.nextInt(2);
      Formula formula = Formula.random(random, op, p, 1 + done % 3);
      double[] lower = random.doubles(p, -2, 2).toArray();
      double[] upper = new double[p];
      double[] s = new double[p];
      double width = Math.pow(2, 2 - random.nextDouble() * (random.nextBoolean() ? 6 : 50));
      for (int i = 0; i < p; i++) {
        upper[i] = lower[i] + width * random.nextDouble();
        s[i] = lower[i] + (upper[i] - lower[i]) * random.nextDouble();
        s[i] = random.nextInt(4) == 0 ? s[i] : random.nextBoolean() ? lower[i] : upper[i];
      }
      if (formula.isTame(s)) {
        int order = 2 + random.nextInt(p == 1 ? 19 : 7);
        Enclosed.of(formula, lower, upper, order).assertHoldsAt(s);
        done++;
      }
    }
  }

  /** The last number is the largest error that the model may have. */
  @ParameterizedTest
  @CsvSource({
    "EXP, 0, -1, 1, 3e-15",
    "EXP, 0, -760, -740, 1e-290",
    "LOG, 0, 0.9e-6, 1.1e-6, 6e-15",
    "LOG, 0, 0.01, 1.99, 5",
    "SQRT, 0, 0, 1, 0.13",
    "SQRT, 0, 8e5, 1e6, 3e-13",
    "POWER, 0.01, 0, 1e-320, 1e-3",
    "POWER, 2.5, 0, 1e-8, 1e-20",
    "POWER, -2, -1.1, -0.9, 1e-15",
    "POWER, 1000, 0.39, 0.41, 1e-290",
    "POWER, 4, -0.5, 1, 0",
    "TAN, 0, 1.5707, 1.57071, 1e-11",
    "TAN, 0, -1.2, 1.2, 0.1",
    "TANH, 0, -0.2, 0.2, 1e-15",
    "TANH, 0, 700, 800, 1e-15",
    "ATAN, 0, 90, 110, 1e-15",
    "ACOS, 0, 0.9999999990, 0.9999999991, 1e-19",
    "ASIN, 0, 0.9, 1, 0.3",
    "COS, 0, 1e9, 1000000001, 1e-15",
    "CHEBYSHEV, 500, 0.3, 0.302, 1e-15",
    "CHEBYSHEV, 500, 0.999999, 1, 1e-15",
    "CHEBYSHEV, 30, 1.99, 2, 30",
    "LEGENDRE, 300, -1, -0.99999, 1e-15",
    "LEGENDRE, 40, -1, 1, 1",
    "ABS, 0, -1, 3, 0.76"
  })
  void hardCasesAreEnclosedTightly(Op op, double number, double lo, double hi, double error) {
    Enclosed enclosed = onInterval(S.with(op, number), lo, hi);
    for (double s : new double[] {lo, lo + (hi - lo) / 16, lo + (hi - lo) / 4, hi}) {
      if (s != 0) {
        enclosed.assertHoldsAt(s);
      }
    }
    assertThat(enclosed.model.error()).isLessThanOrEqualTo(error);
  }

  @Test
  void chordsBoundProductsOfFractionalPowersFromEitherSide() {
    Random random = new Random(1);
    double[] exponents = {0.1, 0.5, 1.5, 2.5, 2};
    double[] lower = {0, 0};
    for (int trial = 0; trial < TRIALS; trial++) {
      Formula u = S.with(Op.POWER, exponents[random.nextInt(exponents.length)]);
      Formula v = Formula.index(1).with(Op.POWER, exponents[random.nextInt(exponents.length)]);
      Formula other = S.with(Op.COS, 0);
      Formula product =
          u.with(Op.SCALE, 3)
              .with(Op.MULTIPLY, v)
              .with(trial % 2 == 0 ? Op.MULTIPLY : Op.DIVIDE, other);
      double[] upper = random.doubles(2, 0.01, 1).toArray();
      Box box = Box.of(lower, upper);
      Program program = Formula.tape(List.of(product), lower, upper).program();
      SlotModels models =
          new SlotModels(program, box, Monomials.of(2, 6), program.allSlots(), SlotModels.FREE);
      double[] s = box.point(new double[] {trial % 3 == 0 ? 1 : -0.9, 1 - random.nextDouble()});
      for (boolean below : new boolean[] {true, false}) {
        TaylorModel side = models.beside(program.slotOf(0), below);
        Dfp gap =
            product
                .exact(s)
                .subtract(new Enclosed(product, box, Range.WHOLE, side).polynomialAt(s));
        assertThat(below ? gap.toDouble() : -gap.toDouble()).isGreaterThanOrEqualTo(-side.error());
      }
    }
  }

  @Test
  void aLargeAngleKeepsItsRoundingErrorOutOfTheValue() {
    Formula angle = S.with(Op.SCALE, 1000 * Math.PI).with(Op.DIVIDE, Formula.constant(0.7));
    Formula wave = angle.with(Op.ADD, Formula.constant(0.1)).with(Op.COS, 0);
    Enclosed enclosed = onInterval(wave, 0.4, 0.4002);
    enclosed.assertHoldsAt(0.4);
    assertThat(enclosed.model.error()).isLessThan(1e-15);
  }

  @Test
  void aDifferenceThatCancelsIsKnownToItsOwnPrecision() {
    Formula gap = Formula.constant(2.1).with(Op.SUBTRACT, S.with(Op.SCALE, 0.3));
    Enclosed enclosed = onInterval(gap, 7 - 1e-9, 7);
    enclosed.assertHoldsAt(7);
    assertThat(enclosed.model.error()).isLessThan(1e-24);
  }

  /** The natural enclosure of the argument is [-2.99, 5.01], while its model is exact. */
  @Test
  void aFunctionWithoutASeriesIsEnclosedFromTheModelOfItsOperand() {
    Formula square = S.with(Op.POWER, 2).with(Op.SUBTRACT, S.with(Op.SCALE, 2));
    Formula log = square.with(Op.ADD, Formula.constant(1.01)).with(Op.LOG, 0);
    assertThat(onInterval(log, 0, 2).range.lo()).isBetween(-4.61, Math.log(0.01));
  }

  @Test
  void aNumberToItsOwnPowerIsEnclosedAtZeroAndAtItsMinimum() {
    Formula power = S.with(Op.RAISE, S);
    assertThat(onInterval(power, 0, 1e-12).range.lo()).isBetween(1 - 3e-11, 1 - 2.7e-11);
    onInterval(power, 0, 1).assertHoldsAt(1 / Math.E);
  }

  /** A slack that is exactly zero, as a ray's may be, is proved only by exact arithmetic. */
  @Test
  void lowPowersOfShortNumbersStayExact() {
    Formula square = S.with(Op.POWER, 2).with(Op.ADD, S).with(Op.POWER, 2);
    assertThat(onInterval(square, 0, 3).model.error()).isZero();
    assertThat(Elementary.power(new Range(1.5, 3), 5)).isEqualTo(new Range(7.59375, 243));
  }

  @Test
  void aChordKeepsAFactorThatVanishesElsewhere() {
    Formula product =
        S.with(Op.SQRT, 0).with(Op.MULTIPLY, Formula.constant(1).with(Op.SUBTRACT, S));
    Program program = Formula.tape(List.of(product), new double[] {0}, new double[] {1}).program();
    SlotModels models =
        new SlotModels(
            program,
            Box.of(new Range(0, 1)),
            Monomials.of(1, 6),
            program.allSlots(),
            SlotModels.FREE);
    assertThat(models.beside(program.slotOf(0), true).term(0)).isGreaterThan(0.24);
  }
}
