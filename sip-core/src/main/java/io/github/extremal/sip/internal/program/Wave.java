package io.github.extremal.sip.internal.program;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Wide;

/**
 * The angle of a sine or cosine as frequency times x plus phase. Keeping these to twice the working
 * precision stops a large angle's rounding error from reaching the value.
 *
 * @param phaseSize the sum of the sizes of the terms that were added into the phase
 * @param exact whether the frequency and the phase are doubles, with no error
 */
public record Wave(Wide frequency, Wide phase, double phaseSize, boolean exact) {
  /** The relative error of the frequency, the phase and an angle computed from them. */
  public static final double ERROR = 64 * Wide.ERROR;

  /** The most operations folded into one wave, which {@link #ERROR} allows for. */
  private static final int MAX_STEPS = 8;

  /** Factors beyond this size, or below its inverse, might overflow or underflow when folded. */
  private static final double MAX_FACTOR = 0x1p100;

  private static final Wave IDENTITY = new Wave(Wide.of(1), Wide.of(0), 0, true);

  /** An angle as a wave in the node {@code base}. */
  record Split(Wave wave, Node base) {}

  /** Strips the constant factors and terms from an angle. */
  static Split split(Node angle) {
    Split split = new Split(IDENTITY, angle);
    for (int step = 0; step < MAX_STEPS; step++) {
      Wave wave = split.wave;
      Node x = split.base;
      boolean sum = x.op == Op.ADD || x.op == Op.SUBTRACT;
      double sign = x.op == Op.ADD ? 1 : -1;
      if (x.op == Op.SCALE && isModerate(x.number)) {
        split = new Split(wave.with(wave.frequency.times(x.number)), x.left());
      } else if (x.op == Op.DIVIDE && isModerate(x.right())) {
        split = new Split(wave.with(wave.frequency.dividedBy(x.right().number)), x.left());
      } else if (sum && isModerate(x.right())) {
        split = new Split(wave.shifted(sign * x.right().number), x.left());
      } else if (sum && isModerate(x.left())) {
        split =
            new Split(wave.shifted(x.left().number).with(wave.frequency.times(sign)), x.right());
      } else {
        break;
      }
    }
    return split;
  }

  private static boolean isModerate(Node node) {
    return node.isConstant() && isModerate(node.number);
  }

  private static boolean isModerate(double value) {
    return Math.abs(value) < MAX_FACTOR && Math.abs(value) > 1 / MAX_FACTOR;
  }

  private Wave with(Wide newFrequency) {
    return new Wave(newFrequency, phase, phaseSize, exact && newFrequency.low() == 0);
  }

  private Wave shifted(double offset) {
    Wide term = frequency.times(offset);
    Wide sum = phase.plus(term);
    boolean stillExact = exact && term.low() == 0 && sum.low() == 0;
    return new Wave(frequency, sum, phaseSize + Math.abs(term.high()), stillExact);
  }

  /** As equals, whose first call on a record costs more than a small solve. */
  boolean repeats(Wave other) {
    return frequency.high() == other.frequency.high()
        && frequency.low() == other.frequency.low()
        && phase.high() == other.phase.high()
        && phase.low() == other.phase.low()
        && phaseSize == other.phaseSize
        && exact == other.exact;
  }

  /** Encloses the angles on an interval. */
  public Range angles(Range x) {
    double rateError = exact ? 0 : Math.ulp(frequency.high());
    double phaseError = exact ? 0 : Math.ulp(phase.high()) + ERROR * phaseSize;
    return Range.around(frequency.high(), rateError)
        .times(x)
        .plus(Range.around(phase.high(), phaseError));
  }

  /** The angle at x. */
  public Wide angle(double x) {
    return frequency.times(x).plus(phase);
  }
}
