package io.github.extremal.sip.internal.proof;

import io.github.extremal.sip.internal.enclosure.FunctionModels;
import io.github.extremal.sip.internal.enclosure.SlotModels;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.ModelSum;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.interval.Wide;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The terms of a {@link Combination}, arranged so that its Taylor model takes few operations.
 * Products with a common factor are multiplied once, as in sum_i g_i(u) (sum_j w_ij h_j(v)) for a
 * tensor basis, and waves of one operand are expanded together. Immutable.
 */
final class FactoredSum {
  /** A factor is taken out of at least this many products. */
  private static final int FEWEST_PRODUCTS = 3;

  /** At least this many waves are expanded together. */
  private static final int FEWEST_WAVES = 8;

  private record CommonFactor(int factor, FactoredSum rest) {}

  private final Combination sum;
  private final List<Integer> single = new ArrayList<>();
  private final List<CommonFactor> products = new ArrayList<>();
  private final List<WaveSum> waves = new ArrayList<>();
  private final List<FactoredSum> parts = new ArrayList<>();

  /**
   * Arranges a sum.
   *
   * @param entire by slot, whether it is smooth everywhere. Other terms stay as they are, since
   *     their models have remedies for kinks and roots that a factored form would lose.
   */
  FactoredSum(Combination sum, boolean[] entire) {
    this.sum = sum;
    sum.parts().forEach(part -> parts.add(new FactoredSum(part, entire)));
    Program program = sum.program();
    int[] uses = new int[program.length()];
    for (int slot : sum.terms()) {
      Instruction step = program.instruction(slot);
      if (step.op == Op.MULTIPLY && entire[slot]) {
        uses[step.left]++;
        uses[step.right]++;
      }
    }
    Map<Integer, List<Instruction>> byFactor = new LinkedHashMap<>();
    Map<Integer, List<Instruction>> byOperand = new LinkedHashMap<>();
    for (int slot : sum.terms()) {
      Instruction step = program.instruction(slot);
      if (step.op == Op.MULTIPLY && entire[slot]) {
        int factor = uses[step.left] >= uses[step.right] ? step.left : step.right;
        byFactor.computeIfAbsent(factor, key -> new ArrayList<>()).add(step);
      } else if ((step.op == Op.SIN || step.op == Op.COS) && entire[slot]) {
        byOperand.computeIfAbsent(step.left, key -> new ArrayList<>()).add(step);
      } else {
        single.add(slot);
      }
    }
    byFactor.forEach(
        (factor, group) -> {
          if (group.size() >= FEWEST_PRODUCTS) {
            products.add(
                new CommonFactor(factor, new FactoredSum(sum.cofactor(factor, group), entire)));
          } else {
            group.forEach(step -> single.add(step.slot));
          }
        });
    for (List<Instruction> group : byOperand.values()) {
      if (group.size() >= FEWEST_WAVES) {
        waves.add(sum.waveSum(group));
      } else {
        group.forEach(step -> single.add(step.slot));
      }
    }
  }

  /** By slot, whether it has no kink, no root, no pole and no lambda anywhere. */
  static boolean[] entireSlots(Program program) {
    boolean[] entire = new boolean[program.length()];
    entire[Program.ONE] = true;
    for (Instruction step : program.code) {
      boolean byConstant =
          step.op == Op.DIVIDE && program.instruction(step.right).op == Op.CONSTANT;
      entire[step.slot] =
          (step.isTotal() || byConstant)
              && !step.op.isKink()
              && step.op != Op.LAMBDA
              && entire[step.left]
              && entire[step.right];
    }
    return entire;
  }

  /** Whether every term stands alone. */
  boolean isPlain() {
    return products.isEmpty() && waves.isEmpty() && parts.isEmpty();
  }

  /** Marks the slots whose models {@link #model} reads, and counts its terms. */
  int markOperands(boolean[] wanted) {
    int count = single.size();
    for (int slot : single) {
      wanted[slot] = true;
    }
    for (CommonFactor product : products) {
      wanted[product.factor] = true;
      count += 1 + product.rest.markOperands(wanted);
    }
    for (WaveSum group : waves) {
      wanted[group.operand()] = true;
      count += group.size();
    }
    for (FactoredSum part : parts) {
      count += part.markOperands(wanted);
    }
    return count;
  }

  /** The model of the sum, or of a function below it that has chords for fractional powers. */
  TaylorModel model(SlotModels models, Monomials basis, boolean below) {
    ModelSum total = new ModelSum(basis);
    for (int slot : single) {
      sum.addTerm(total, slot, models, below);
    }
    for (CommonFactor product : products) {
      TaylorModel rest = product.rest.model(models, basis, false);
      total.add(Wide.of(1), 0, models.model(product.factor).times(rest));
    }
    for (WaveSum group : waves) {
      total.add(Wide.of(1), 0, group.model(models.model(group.operand())));
    }
    if (!parts.isEmpty()) {
      TaylorModel p = parts.get(0).model(models, basis, false);
      total.add(
          Wide.of(-1), 0, FunctionModels.ofModulus(p, parts.get(1).model(models, basis, false)));
    }
    return total.total();
  }
}
