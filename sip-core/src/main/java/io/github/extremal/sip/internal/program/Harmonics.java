package io.github.extremal.sip.internal.program;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Wide;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sines and cosines whose frequencies are whole multiples of one, up to rounding. The table of
 * multiples doubles by angle addition from fresh seeds, so its error grows with the logarithm of
 * its length.
 */
public final class Harmonics implements Family {
  /** How far a frequency may be from a multiple, relatively. A first-order term makes it up. */
  private static final double DETUNING = 0x1p-48;

  /** Past this angle the square of the detuning would show. */
  private static final double MAX_ANGLE = 0x1p20;

  /** The table may be this many times longer than the list of members. */
  private static final int SPARSITY = 8;

  private final List<Instruction> members;
  private final double fundamental;
  private final int length;
  private final int[] slot;
  private final int[] multiple;
  private final double[] detuning;
  private final double[] cosinePart;
  private final double[] sinePart;
  private final double[] direction;

  private Harmonics(List<Instruction> members, double fundamental, int highest) {
    this.members = members;
    this.fundamental = fundamental;
    length = highest + 1;
    int count = members.size();
    slot = new int[count];
    multiple = new int[count];
    detuning = new double[count];
    cosinePart = new double[count];
    sinePart = new double[count];
    direction = new double[count];
    for (int i = 0; i < count; i++) {
      Instruction member = members.get(i);
      Wide frequency = member.wave().frequency();
      double sign = Math.signum(frequency.high());
      slot[i] = member.slot;
      multiple[i] = (int) Math.rint(sign * frequency.high() / fundamental);
      detuning[i] =
          Math.fma(-multiple[i], fundamental, sign * frequency.high()) + sign * frequency.low();
      cosinePart[i] = value(member.op, member.wave().phase());
      sinePart[i] = sign * slope(member.op, member.wave().phase());
      direction[i] = sign;
    }
  }

  /** The family of these waves, or null if they have no fundamental or are too few to gain. */
  static @Nullable Harmonics of(List<Instruction> members) {
    if (members.size() < 3) {
      return null;
    }
    double[] sorted = new double[members.size()];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = Math.abs(members.get(i).wave().frequency().high());
    }
    Arrays.sort(sorted);
    double top = sorted[sorted.length - 1];
    double gap = sorted[0];
    for (int i = 1; i < sorted.length; i++) {
      double step = sorted[i] - sorted[i - 1];
      gap = step > DETUNING * top ? Math.min(gap, step) : gap;
    }
    for (int divisor = 1; divisor <= 4; divisor++) {
      double highest = Math.rint(divisor * top / gap);
      if (highest <= SPARSITY * sorted.length && areMultiples(sorted, top / highest)) {
        return new Harmonics(members, top / highest, (int) highest);
      }
    }
    return null;
  }

  private static boolean areMultiples(double[] frequencies, double fundamental) {
    for (double frequency : frequencies) {
      double nearest = Math.rint(frequency / fundamental) * fundamental;
      if (Math.abs(frequency - nearest) > DETUNING * frequency) {
        return false;
      }
    }
    return true;
  }

  /** The sine or cosine of an angle. */
  static double value(Op op, Wide angle) {
    double high = angle.high();
    double main = op == Op.SIN ? Math.sin(high) : Math.cos(high);
    if (angle.low() == 0 || Math.abs(high) > MAX_ANGLE * SPARSITY) {
      return main;
    }
    return main + angle.low() * (op == Op.SIN ? Math.cos(high) : -Math.sin(high));
  }

  /** The derivative of the sine or cosine at an angle. */
  static double slope(Op op, Wide angle) {
    return op == Op.SIN ? value(Op.COS, angle) : -value(Op.SIN, angle);
  }

  /** Evaluates one wave without a table. */
  static void evaluateAlone(Instruction wave, double x, double[] work, int slopes) {
    Wide angle = wave.wave().angle(x);
    work[wave.slot] = value(wave.op, angle);
    if (slopes > 0) {
      work[wave.slot + slopes] = slope(wave.op, angle);
    }
  }

  @Override
  public int tableSize() {
    return 2 * length;
  }

  @Override
  public void evaluate(double x, double[] work, int table, int slopes) {
    if (!(Math.abs(fundamental * x) * length < MAX_ANGLE)) {
      for (Instruction member : members) {
        evaluateAlone(member, x, work, slopes);
      }
      return;
    }
    fillTable(x, work, table);
    for (int i = 0; i < slot.length; i++) {
      int entry = table + 2 * multiple[i];
      double extra = detuning[i] * x;
      double cos = work[entry] - extra * work[entry + 1];
      double sin = work[entry + 1] + extra * work[entry];
      work[slot[i]] = cosinePart[i] * cos + sinePart[i] * sin;
      if (slopes > 0) {
        work[slot[i] + slopes] = direction[i] * (sinePart[i] * cos - cosinePart[i] * sin);
      }
    }
  }

  private void fillTable(double x, double[] work, int table) {
    double high = fundamental * x;
    double low = Math.fma(fundamental, x, -high);
    work[table] = 1;
    work[table + 1] = 0;
    double cos = 1;
    double sin = 0;
    boolean fresh = true;
    for (int block = 1; block < length; block *= 2, fresh = !fresh) {
      double c = fresh ? Math.cos(block * high) : cos;
      double s = fresh ? Math.sin(block * high) : sin;
      cos = fresh ? c - block * low * s : (c - s) * (c + s);
      sin = fresh ? s + block * low * c : 2 * c * s;
      int end = table + 2 * Math.min(block, length - block);
      for (int from = table; from < end; from += 2) {
        double a = work[from];
        double b = work[from + 1];
        work[from + 2 * block] = a * cos - b * sin;
        work[from + 2 * block + 1] = b * cos + a * sin;
      }
    }
  }
}
