package io.github.extremal.sip.internal.structure;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which index variables each slot of a program depends on, and how. It reads the formulas as they
 * are written, so it may miss a structure, but never claims one falsely. A set of axes is an int,
 * with bit i for index variable i.
 */
public final class IndexDependence {
  /** The degree of what is no polynomial, or one of at least this degree. */
  private static final int UNBOUNDED = 1 << 10;

  private final Program program;
  private final int[] axes;

  /** The axes along which a slot is not affine, while the others are held. */
  private final int[] curved;

  private final int[] degrees;

  public IndexDependence(Program program) {
    this.program = program;
    axes = new int[program.length()];
    curved = new int[axes.length];
    degrees = new int[axes.length];
    for (Instruction step : program.code) {
      read(step);
    }
  }

  private void read(Instruction step) {
    int x = step.left;
    int y = step.right;
    int slot = step.slot;
    axes[slot] =
        step.op == Op.LAMBDA
            ? -1
            : step.op == Op.INDEX ? 1 << (int) step.number : axes[x] | axes[y];
    long degree;
    if (step.op == Op.INDEX) {
      degree = 1;
    } else if (isLinear(step)) {
      curved[slot] = curved[x] | curved[y];
      degree = Math.max(degrees[x], degrees[y]);
    } else if (step.op == Op.MULTIPLY) {
      curved[slot] = curved[x] | curved[y] | (axes[x] & axes[y]);
      degree = degrees[x] + (long) degrees[y];
    } else {
      curved[slot] = axes[slot];
      boolean polynomial =
          step.op == Op.CHEBYSHEV
              || step.op == Op.LEGENDRE
              || (step.op == Op.POWER && step.isTotal());
      degree = polynomial ? degrees[x] * (long) Math.min(UNBOUNDED, step.number) : UNBOUNDED;
    }
    degrees[slot] = (int) Math.min(UNBOUNDED, degree);
  }

  /** Whether an instruction is a combination of its operands with constant weights. */
  private boolean isLinear(Instruction step) {
    return switch (step.op) {
      case CONSTANT, ADD, SUBTRACT, SCALE -> true;
      case DIVIDE -> program.instruction(step.right).op == Op.CONSTANT;
      default -> false;
    };
  }

  /** The axes that a slot depends on. */
  public int axes(int slot) {
    return axes[slot];
  }

  /** The total degree of a slot, which is 1,024 if it is no polynomial. */
  public int degree(int slot) {
    return degrees[slot];
  }

  /**
   * Whether every combination of some slots is least at a vertex of a polytope. That is so if they
   * are affine on each factor of it, while the other factors are held.
   *
   * @param normals those of the polytope's slanted faces
   */
  public boolean isLeastAtVertices(int[] slots, double[][] normals) {
    boolean[] needed = new boolean[axes.length];
    for (int slot : slots) {
      if (curved[slot] != 0) {
        return false;
      }
      needed[slot] = true;
    }
    program.addOperands(needed);
    for (int factor : join(supports(normals))) {
      for (Instruction step : program.code) {
        if (needed[step.slot]
            && step.op == Op.MULTIPLY
            && (axes[step.left] & factor) != 0
            && (axes[step.right] & factor) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * The finest groups of axes such that each of some slots is a sum of functions of one group, and
   * a polytope is a product of polytopes, one for each group. Axes that nothing uses are left out.
   *
   * @param normals those of the polytope's slanted faces
   */
  public List<Integer> separableGroups(int[] slots, double[][] normals) {
    List<Integer> coupled = supports(normals);
    Arrays.stream(summands(slots)).forEach(slot -> coupled.add(axes[slot]));
    return join(coupled);
  }

  /** The slots of which some slots are combinations with constant weights. */
  public int[] summands(int[] slots) {
    boolean[] summand = new boolean[axes.length];
    for (int slot : slots) {
      summand[slot] = true;
    }
    for (int slot = axes.length - 1; slot > Program.ONE; slot--) {
      Instruction step = program.instruction(slot);
      if (summand[slot] && isLinear(step)) {
        summand[step.left] = true;
        summand[step.right] = true;
        summand[slot] = false;
      }
    }
    return IntStream.range(Program.ONE + 1, axes.length).filter(slot -> summand[slot]).toArray();
  }

  /**
   * The slopes of the one affine function through which all that is not affine in some slots
   * depends on the indices, as in u + exp(u + v + w), if there is one.
   *
   * @param needed the slots, and those that they are computed from
   */
  public Optional<double[]> ridgeNormal(boolean[] needed, int dimension) {
    Set<Integer> arguments = new HashSet<>();
    double[][] slopes = new double[axes.length][];
    slopes[Program.ONE] = new double[dimension];
    for (Instruction step : program.code) {
      if (needed[step.slot] && degrees[step.slot] <= 1) {
        slopes[step.slot] = slopes(step, slopes[step.left], slopes[step.right]);
      } else if (needed[step.slot] && !isLinear(step)) {
        IntStream.of(step.left, step.right)
            .filter(slot -> degrees[slot] == 1)
            .forEach(arguments::add);
      }
    }
    return arguments.size() == 1
        ? Optional.of(slopes[arguments.iterator().next()])
        : Optional.empty();
  }

  /** The slopes of an affine slot, in floating point, given those of its operands. */
  private double[] slopes(Instruction step, double[] x, double[] y) {
    double[] slopes = new double[x.length];
    double number = step.op == Op.DIVIDE ? 1 / program.instruction(step.right).number : step.number;
    Arrays.setAll(
        slopes,
        i ->
            switch (step.op) {
              case INDEX -> i == number ? 1 : 0;
              case ADD -> x[i] + y[i];
              case SUBTRACT -> x[i] - y[i];
              default -> number * x[i];
            });
    return slopes;
  }

  private static List<Integer> supports(double[][] normals) {
    List<Integer> supports = new ArrayList<>();
    for (double[] normal : normals) {
      int support = 0;
      for (int i = 0; i < normal.length; i++) {
        support |= normal[i] == 0 ? 0 : 1 << i;
      }
      supports.add(support);
    }
    return supports;
  }

  /** Unites sets that overlap. The smallest unions come first. */
  private static List<Integer> join(List<Integer> sets) {
    List<Integer> groups = new ArrayList<>();
    for (int set : sets) {
      int union = set;
      for (int i = groups.size() - 1; i >= 0; i--) {
        union |= (groups.get(i) & set) == 0 ? 0 : groups.remove(i);
      }
      if (union != 0) {
        groups.add(union);
      }
    }
    groups.sort(Comparator.comparingInt(Integer::bitCount));
    return groups;
  }
}
