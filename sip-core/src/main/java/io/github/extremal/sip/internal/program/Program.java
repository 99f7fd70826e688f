package io.github.extremal.sip.internal.program;

import io.github.extremal.InputException;
import io.github.extremal.sip.internal.expression.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Instructions in order of evaluation, and each column as a constant times one of their slots. */
public final class Program {
  /** The slot that holds the constant 1. */
  public static final int ONE = 0;

  /**
   * How far outside a closed domain an operand is still read as lying on its edge. Rounding puts 1
   * - u - v below zero at points of the face u + v = 1, and its square root must not be NaN there.
   * For a sum of large terms the margin is relative to them.
   */
  public static final double DOMAIN_MARGIN = 0x1p-20;

  /** Whole powers up to this one always come from a recurrence. */
  public static final int SMALL_POWER = 64;

  /** A recurrence may run through this many degrees for each member. */
  private static final int SPARSITY = 8;

  /** An instruction alone, or the family that it is the first of. */
  public record Stage(Instruction first, @Nullable Family family, List<Instruction> members) {}

  /** The instructions, by slot. Like the other arrays and lists here, it is only to be read. */
  public final Instruction[] code;

  public final Stage[] stages;
  private final int[] columnSlot;
  private final double[] columnScale;
  public final List<Instruction> lambdas = new ArrayList<>();
  public final List<Instruction> kinks = new ArrayList<>();

  /** The lambdas, and the operations on them that have a domain. None can be checked beforehand. */
  public final List<Instruction> unchecked = new ArrayList<>();

  private final boolean[] opaque;

  /** The length of a work array: values, the slopes of waves, and a family's table. */
  public final int workSize;

  private final int dimension;

  Program(List<Instruction> instructions, int[] columnSlot, double[] columnScale) {
    this.code = instructions.toArray(new Instruction[0]);
    this.columnSlot = columnSlot;
    this.columnScale = columnScale;
    opaque = new boolean[code.length];
    int coordinates = 0;
    for (Instruction step : code) {
      opaque[step.slot] = step.op == Op.LAMBDA || opaque[step.left] || opaque[step.right];
      if (opaque[step.slot] && (step.op == Op.LAMBDA || !step.isTotal())) {
        unchecked.add(step);
      }
      if (step.op == Op.INDEX) {
        coordinates = Math.max(coordinates, (int) step.number + 1);
      } else if (step.op == Op.LAMBDA) {
        coordinates = Math.max(coordinates, 1);
        lambdas.add(step);
      } else if (step.op.isKink()) {
        kinks.add(step);
      }
    }
    dimension = coordinates;
    stages = schedule(code);
    int table = 0;
    for (Stage stage : stages) {
      table = stage.family == null ? table : Math.max(table, stage.family.tableSize());
    }
    workSize = 2 * code.length + table;
  }

  private static Stage[] schedule(Instruction[] code) {
    Map<Long, List<Instruction>> groups = new HashMap<>();
    for (Instruction step : code) {
      if (mayJoinFamily(step, code.length)) {
        List<Instruction> group = groups.get(groupOf(step));
        if (group == null) {
          group = new ArrayList<>();
          groups.put(groupOf(step), group);
        }
        group.add(step);
      }
    }
    List<Stage> stages = new ArrayList<>();
    boolean[] covered = new boolean[code.length];
    for (Instruction step : code) {
      if (!covered[step.slot]) {
        Stage stage =
            stage(step, mayJoinFamily(step, code.length) ? groups.remove(groupOf(step)) : null);
        for (Instruction member : stage.members) {
          covered[member.slot] = true;
        }
        stages.add(stage);
      }
    }
    return stages.toArray(new Stage[0]);
  }

  private static Stage stage(Instruction first, @Nullable List<Instruction> group) {
    if (group != null) {
      boolean waves = first.op == Op.SIN || first.op == Op.COS;
      Family family = waves ? Harmonics.of(group) : Recurrence.of(group);
      if (family != null) {
        return new Stage(first, family, group);
      }
    }
    return new Stage(first, null, List.of(first));
  }

  private static boolean mayJoinFamily(Instruction step, int length) {
    return switch (step.op) {
      case SIN, COS, CHEBYSHEV, LEGENDRE -> true;
      case POWER -> step.isTotal() && step.number <= Math.max(SMALL_POWER, SPARSITY * length);
      default -> false;
    };
  }

  private static long groupOf(Instruction step) {
    int kind =
        switch (step.op) {
          case SIN, COS -> 0;
          case CHEBYSHEV -> 1;
          case LEGENDRE -> 2;
          default -> 3;
        };
    return 4L * step.left + kind;
  }

  /** The same instructions, with other columns. */
  public Program withColumns(int[] slots, double[] scales) {
    return new Program(List.of(code), slots, scales);
  }

  /** Writes the columns, given the slots. */
  public void gather(double[] slots, double[] out) {
    for (int j = 0; j < columnSlot.length; j++) {
      out[j] = columnScale[j] * slots[columnSlot[j]];
    }
  }

  /** The first column at a point, which is NaN outside the domain. */
  public double valueAt(double[] s) {
    requireDimension(s.length);
    double[] slots = new double[workSize];
    Interpreter.run(this, s, slots, 0, false);
    return columnScale[0] * slots[columnSlot[0]];
  }

  /** Refuses a point with fewer coordinates than the program reads. */
  public void requireDimension(int given) {
    if (dimension > given) {
      throw new InputException(
          "a function uses " + dimension + " index variables, but there are only " + given);
    }
  }

  /** The number of instructions. */
  public int length() {
    return code.length;
  }

  /** The instruction that writes a slot. */
  public Instruction instruction(int slot) {
    return code[slot];
  }

  /** Whether a slot is computed from a lambda. */
  public boolean isOpaque(int slot) {
    return opaque[slot];
  }

  /** Whether some instruction divides by something that varies. */
  public boolean hasQuotient() {
    for (Instruction step : code) {
      if (step.source.isQuotient()) {
        return true;
      }
    }
    return false;
  }

  /** The slots that must be defined everywhere: all but those that are read only under a limit. */
  public boolean[] unguarded() {
    boolean[] slots = new boolean[code.length];
    for (int slot : columnSlot) {
      slots[slot] = true;
    }
    for (int i = code.length - 1; i > 0; i--) {
      slots[code[i].left] |= slots[i] && code[i].op != Op.LIMIT;
      slots[code[i].right] |= slots[i];
    }
    return slots;
  }

  /** Which index variables are among a set of slots. */
  public boolean[] axesOf(boolean[] slots, int count) {
    boolean[] axes = new boolean[count];
    for (Instruction step : code) {
      if (step.op == Op.INDEX && slots[step.slot]) {
        axes[(int) step.number] = true;
      }
    }
    return axes;
  }

  /** The number of columns. */
  public int columns() {
    return columnSlot.length;
  }

  /** The slot of which a column is a multiple. */
  public int slotOf(int column) {
    return columnSlot[column];
  }

  /** The factor from a column's slot to the column. */
  public double scaleOf(int column) {
    return columnScale[column];
  }

  /** The value of every slot at a point, at the front of a new array. */
  public double[] slotValues(double[] s) {
    double[] work = new double[workSize];
    Interpreter.run(this, s, work, DOMAIN_MARGIN, false);
    return work;
  }

  /** The set of all slots. */
  public boolean[] allSlots() {
    boolean[] slots = new boolean[code.length];
    Arrays.fill(slots, true);
    return slots;
  }

  /** Extends a set of slots by all those that they are computed from. */
  public void addOperands(boolean[] slots) {
    slots[ONE] = true;
    for (int i = code.length - 1; i > 0; i--) {
      if (slots[i]) {
        slots[code[i].left] = true;
        slots[code[i].right] = true;
        slots[code[i].selector] = true;
      }
    }
  }
}
