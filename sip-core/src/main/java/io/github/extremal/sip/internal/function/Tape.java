package io.github.extremal.sip.internal.function;

import io.github.extremal.InputException;
import io.github.extremal.sip.internal.enclosure.NarrowFeatures;
import io.github.extremal.sip.internal.enclosure.SlotRanges;
import io.github.extremal.sip.internal.expression.Handle;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.expression.Printer;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.program.Compiler;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Interpreter;
import io.github.extremal.sip.internal.program.Program;
import io.github.extremal.sip.internal.structure.AngleAddition;
import io.github.extremal.sip.internal.structure.IndexDependence;
import io.github.extremal.sip.internal.structure.Modulus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of one constraint, compiled. A tape is immutable, and threads may share it. */
public final class Tape implements Columns {
  /** A part of an interval with no kink inside, and the columns with its branches frozen. */
  public record Piece(double lo, double hi, Columns columns) {}

  /** A thread keeps a work array up to this length between calls. */
  private static final int KEPT_WORK = 1 << 13;

  private static final ThreadLocal<double[]> WORK = new ThreadLocal<>();

  final double[] lower;
  final double[] upper;
  private final Program program;
  private final String constraint;
  private final List<String> indexNames;

  /** The sign of each kink's selector by slot, or an empty array if no branch is frozen. */
  private final byte[] signs;

  private boolean trusted;

  /** Made on first use, like the next. */
  private @Nullable Paraboloid paraboloid;

  /** Made on first use. A race is harmless, since it is immutable. */
  private @Nullable NarrowFeatures features;

  private Tape(
      Program program,
      double[] lower,
      double[] upper,
      String constraint,
      List<String> indexNames,
      byte[] signs) {
    this.program = program;
    this.lower = lower;
    this.upper = upper;
    this.constraint = constraint;
    this.indexNames = indexNames;
    this.signs = signs;
  }

  /** Compiles expressions. No lambda among them is ever called outside the box. */
  public static Tape compile(
      List<? extends Handle> columns, int dimension, double[] lower, double[] upper) {
    return compile(columns, dimension, lower, upper, "", List.of());
  }

  /** Compiles expressions, with the names to report if a lambda gives NaN or infinity. */
  public static Tape compile(
      List<? extends Handle> columns,
      int dimension,
      double[] lower,
      double[] upper,
      String constraint,
      List<String> indexNames) {
    List<Node> trees = new ArrayList<>(columns.size());
    for (Handle column : columns) {
      trees.add(Nodes.treeOf(column));
    }
    Program program = Compiler.compile(trees);
    Tape tape =
        new Tape(
            program,
            lower.clone(),
            upper.clone(),
            constraint,
            List.copyOf(indexNames),
            new byte[0]);
    try {
      program.requireDimension(dimension);
    } catch (InputException e) {
      throw tape.fault(e.reason());
    }
    return tape;
  }

  /** The instructions. */
  public Program program() {
    return program;
  }

  /** Whether no column involves a lambda. */
  public boolean isExact() {
    return program.lambdas.isEmpty();
  }

  @Override
  public int size() {
    return program.columns();
  }

  @Override
  public int dimension() {
    return lower.length;
  }

  @Override
  public void values(double[] s, double[] out) {
    program.gather(evaluate(inBox(s), false), out);
  }

  @Override
  public double[][] taylor(double[] s, double[] direction, int order) {
    double[] point = inBox(s);
    double[][] series = new SlotSeries(this, point, evaluate(point, true), direction, order).run();
    double[][] result = new double[order + 1][size()];
    for (int k = 0; k <= order; k++) {
      program.gather(series[k], result[k]);
    }
    return result;
  }

  /**
   * Rigorous enclosures of the columns on a box, which may be a point. They are tight if it is tiny
   * and nothing cancels. A column with a lambda gets the whole line.
   */
  public Range[] enclose(double[] from, double[] to) {
    Range[] slots = SlotRanges.of(program, Box.of(from, to), program.allSlots());
    Range[] columns = new Range[size()];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = slots[program.slotOf(j)].times(program.scaleOf(j));
    }
    return columns;
  }

  /** The widths of those enclosures at a point, which bound the error of the computed values. */
  public double[] errors(double[] s) {
    return Arrays.stream(enclose(s, s)).mapToDouble(range -> range.hi() - range.lo()).toArray();
  }

  /**
   * The sum of weights[j] f_j, to second order about a point: its value, its gradient, and the rows
   * of its Hessian. Where it has no such expansion, some entry is not finite.
   */
  public double[] paraboloid(double[] s, double[] weights) {
    Paraboloid known = paraboloid;
    if (known == null) {
      known = new Paraboloid(program, dimension());
      paraboloid = known;
    }
    return known.at(evaluate(inBox(s), true), weights);
  }

  /** The same columns, with waves of several indices multiplied out if that is quicker. */
  public Tape factored() {
    return AngleAddition.expanded(program)
        .filter(any -> !trusted && signs.length == 0)
        .map(quicker -> new Tape(quicker, lower, upper, constraint, indexNames, signs))
        .orElse(this);
  }

  /**
   * Whether every combination is least at a vertex of a polytope whose slanted faces have these
   * normals.
   */
  public boolean isLeastAtVertices(double[][] normals) {
    return new IndexDependence(program).isLeastAtVertices(columnSlots(), normals);
  }

  /** The groups of axes in which the columns and such a polytope separate, each as bits. */
  public List<Integer> separableGroups(double[][] normals) {
    return new IndexDependence(program).separableGroups(columnSlots(), normals);
  }

  /** The axis that is the angle of a {@link Modulus} on such a polytope, or -1. */
  public int angleAxis(double[][] normals) {
    int[] terms = new IndexDependence(program).summands(columnSlots());
    return Modulus.of(program, terms, lower, upper, normals).map(Modulus::axis).orElse(-1);
  }

  private int[] columnSlots() {
    return IntStream.range(0, size()).map(program::slotOf).toArray();
  }

  /** An interval cut at every kink, in order. The tape must have one index variable. */
  public List<Piece> pieces(double lo, double hi) {
    return program.kinks.isEmpty() || !(lo < hi)
        ? List.of(new Piece(lo, hi, this))
        : new Kinks(this).cut(lo, hi);
  }

  /** This tape with one more column, the constant 1. */
  public Tape withUnit() {
    int[] slots = new int[size() + 1];
    double[] scales = new double[slots.length];
    Arrays.setAll(slots, j -> j < size() ? program.slotOf(j) : Program.ONE);
    Arrays.setAll(scales, j -> j < size() ? program.scaleOf(j) : 1);
    return new Tape(
        program.withColumns(slots, scales), lower, upper, constraint, indexNames, signs);
  }

  /** A tape with one column for each kink, which is zero where that kink's branches meet. */
  public Tape selectors() {
    int[] slots = program.kinks.stream().mapToInt(kink -> kink.selector).distinct().toArray();
    double[] ones = new double[slots.length];
    Arrays.fill(ones, 1);
    Program selectors = program.withColumns(slots, ones);
    return new Tape(selectors, lower, upper, constraint, indexNames, signs);
  }

  /** This tape with its derivatives taken on the branches that hold at a point. */
  public Tape branchAt(double[] s) {
    if (program.kinks.isEmpty()) {
      return this;
    }
    double[] slots = evaluate(inBox(s), false);
    byte[] branches = new byte[program.length()];
    program.kinks.forEach(kink -> branches[kink.slot] = (byte) (slots[kink.selector] < 0 ? -1 : 1));
    return frozen(branches);
  }

  /**
   * Whether some column seems to have a feature on a box that its samples missed, given the least
   * and greatest of them. This guides a mesh and proves nothing.
   */
  public boolean hides(double[] from, double[] to, double[] sampledLow, double[] sampledHigh) {
    return mayHide() && features().hide(from, to, sampledLow, sampledHigh);
  }

  /** Whether any column is of a kind that can have such a feature. */
  public boolean mayHide() {
    return !trusted && features().hasSuspects();
  }

  private NarrowFeatures features() {
    NarrowFeatures known = features;
    if (known == null) {
      known = new NarrowFeatures(program);
      features = known;
    }
    return known;
  }

  /** This tape, for columns whose enclosures are too wide to guide a mesh: it hides nothing. */
  public Tape trustingSamples() {
    Tape copy = frozen(signs);
    copy.trusted = true;
    return copy;
  }

  Tape frozen(byte[] selectorSigns) {
    return new Tape(program, lower, upper, constraint, indexNames, selectorSigns);
  }

  double slotValue(int slot, double s) {
    return evaluate(inBox(new double[] {s}), false)[slot];
  }

  int frozenSign(int slot) {
    return signs.length == 0 ? 0 : signs[slot];
  }

  private double[] inBox(double[] s) {
    if (isExact()) {
      return s;
    }
    double[] point = new double[lower.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = Math.max(lower[i], Math.min(upper[i], s[i]));
    }
    return point;
  }

  /** The slots at a point, valid until this thread next evaluates a tape. */
  private double[] evaluate(double[] s, boolean withSlopes) {
    double[] work = workArray();
    Interpreter.run(program, s, work, Program.DOMAIN_MARGIN, withSlopes);
    for (int i = 0; i < program.unchecked.size(); i++) {
      Instruction step = program.unchecked.get(i);
      if (!Double.isFinite(work[step.slot])) {
        String what =
            step.op == Op.LAMBDA ? "a lambda returns " : step.describe(indexNames) + " is ";
        throw fault(what + work[step.slot] + " at " + Printer.point(s, indexNames));
      }
    }
    return work;
  }

  /** A lambda may itself evaluate a tape, so a tape that has one takes a new array. */
  private double[] workArray() {
    if (!isExact() || program.workSize > KEPT_WORK) {
      return new double[program.workSize];
    }
    double[] work = WORK.get();
    if (work == null || work.length < program.workSize) {
      work = new double[program.workSize];
      WORK.set(work);
    }
    return work;
  }

  private InputException fault(String reason) {
    return constraint.isEmpty()
        ? new InputException(reason)
        : InputException.inConstraint(constraint, reason);
  }
}
