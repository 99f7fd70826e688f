package io.github.extremal.sip.internal.structure;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.Arrays;
import java.util.Optional;

/**
 * An index variable a that enters a sum only as c + p cos(f a) + q sin(f a), and makes a full turn.
 * The least value over it is c less the modulus of p + iq, which leaves one dimension fewer.
 *
 * @param axis the index variable
 * @param frequency f, which is positive
 */
public record Modulus(int axis, double frequency) {
  /** A range this near to a full turn leaves a gap whose square, and so its effect, is rounding. */
  private static final double FULL_TURN = 1e-8;

  /** A term of the sum, as a constant times the slot of a cofactor times a wave of the angle. */
  public record Term(double scale, int cofactor, Instruction wave) {}

  /**
   * The last such variable of a sum of slots, on a box with some slanted faces, if there is one and
   * it is not the only variable.
   *
   * @param normals those of the slanted faces, none of which may involve it
   */
  public static Optional<Modulus> of(
      Program program, int[] terms, double[] lower, double[] upper, double[][] normals) {
    IndexDependence dependence = new IndexDependence(program);
    for (int axis = lower.length - 1; axis >= 0; axis--) {
      int a = axis;
      Modulus modulus = null;
      boolean holds = lower.length > 1 && Arrays.stream(normals).allMatch(normal -> normal[a] == 0);
      for (int i = 0; holds && i < terms.length; i++) {
        if ((dependence.axes(terms[i]) >> a & 1) != 0) {
          Term term = split(program, dependence, terms[i], a).orElse(null);
          double rate = term == null ? 0 : Math.abs(term.wave.wave().frequency().high());
          modulus = modulus == null ? new Modulus(a, rate) : modulus;
          holds =
              rate == modulus.frequency
                  && Math.abs(rate * (upper[a] - lower[a]) - 2 * Math.PI) <= FULL_TURN;
        }
      }
      if (holds && modulus != null) {
        return Optional.of(modulus);
      }
    }
    return Optional.empty();
  }

  /** A slot as such a term in an axis, if it is one. */
  public static Optional<Term> split(
      Program program, IndexDependence dependence, int slot, int axis) {
    Instruction step = program.instruction(slot);
    int cofactor = Program.ONE;
    if (step.op == Op.MULTIPLY) {
      boolean onLeft = (dependence.axes(step.left) >> axis & 1) != 0;
      cofactor = onLeft ? step.right : step.left;
      step = program.instruction(onLeft ? step.left : step.right);
    }
    double scale = step.op == Op.SCALE ? step.number : 1;
    Instruction wave = step.op == Op.SCALE ? program.instruction(step.left) : step;
    boolean plain =
        (wave.op == Op.SIN || wave.op == Op.COS)
            && program.instruction(wave.left).op == Op.INDEX
            && dependence.axes(wave.left) == 1 << axis
            && wave.wave().exact()
            && wave.wave().phase().high() == 0
            && (dependence.axes(cofactor) >> axis & 1) == 0;
    return plain ? Optional.of(new Term(scale, cofactor, wave)) : Optional.empty();
  }

  /** The angle of the least value, as far as a range from some start reaches. */
  public double leastAt(double p, double q, double lower, double upper) {
    double turn = 2 * Math.PI / frequency;
    double beyond = Math.atan2(-q, -p) / frequency - lower;
    return Math.min(upper, lower + Math.max(0, beyond - turn * Math.floor(beyond / turn)));
  }
}
