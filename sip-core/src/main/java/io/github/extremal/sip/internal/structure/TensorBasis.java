package io.github.extremal.sip.internal.structure;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.function.Paraboloid;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.program.Compiler;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A tape's columns as short sums of products, with one factor for each index variable, as in cos(i
 * u) cos(j v). A combination of n m such columns then needs only n + m functions and their
 * derivatives. Columns of any other form are kept on a tape of their own. Immutable.
 */
public final class TensorBasis {
  /** With fewer columns of this form, the tape itself is as quick. */
  private static final int FEWEST_COLUMNS = 24;

  /** A column is multiplied out to at most this many products, through at most as many levels. */
  private static final int MOST_PRODUCTS = 8;

  /** A constant times one function of each index variable. */
  private record ElementaryTensor(double scale, List<Node> factors) {}

  /** The products that differ only in their factor along the inner axis. */
  private static final class Fibre {
    /**
     * For each axis, the place of the factor in the tape of factors; for the inner one, that of 1.
     */
    final int[] outer;

    /** For each product: its column, its inner factor and its constant. */
    final int[] columns;

    final int[] inner;
    final double[] scales;

    Fibre(int[] outer, int count) {
      this.outer = outer;
      columns = new int[count];
      inner = new int[count];
      scales = new double[count];
    }
  }

  private final int innerAxis;
  private final List<Fibre> fibres = new ArrayList<>();
  private final Tape factors;

  /** The columns that are no such sums, and their tape. */
  private final int[] others;

  private final Tape rest;

  private TensorBasis(List<Node> columns, List<List<ElementaryTensor>> sums, int dimension) {
    innerAxis =
        IntStream.range(0, dimension)
            .boxed()
            .max(
                Comparator.comparingLong(
                    axis ->
                        sums.stream()
                            .flatMap(List::stream)
                            .map(product -> product.factors.get(axis))
                            .distinct()
                            .count()))
            .orElseThrow();
    Map<List<Node>, List<Map.Entry<Integer, ElementaryTensor>>> byOuter = new LinkedHashMap<>();
    for (int j = 0; j < sums.size(); j++) {
      for (ElementaryTensor product : sums.get(j)) {
        List<Node> outer = new ArrayList<>(product.factors);
        outer.set(innerAxis, Nodes.ONE);
        byOuter.computeIfAbsent(outer, key -> new ArrayList<>()).add(Map.entry(j, product));
      }
    }
    Map<Node, Integer> places = new LinkedHashMap<>();
    ToIntFunction<Node> place = factor -> places.computeIfAbsent(factor, key -> places.size());
    byOuter.forEach(
        (outer, members) -> {
          Fibre fibre = new Fibre(outer.stream().mapToInt(place).toArray(), members.size());
          for (int i = 0; i < members.size(); i++) {
            fibre.columns[i] = members.get(i).getKey();
            fibre.inner[i] = place.applyAsInt(members.get(i).getValue().factors.get(innerAxis));
            fibre.scales[i] = members.get(i).getValue().scale;
          }
          fibres.add(fibre);
        });
    factors = compile(places.keySet().stream(), dimension);
    others = IntStream.range(0, sums.size()).filter(j -> sums.get(j).isEmpty()).toArray();
    rest = compile(Arrays.stream(others).mapToObj(columns::get), dimension);
  }

  private static Tape compile(Stream<Node> nodes, int dimension) {
    // The box matters only to lambdas, and there are none.
    double[] anywhere = new double[dimension];
    return Tape.compile(nodes.map(Nodes::expression).toList(), dimension, anywhere, anywhere);
  }

  /** A tape in this form, if it is smooth and enough of its columns gain. */
  public static Optional<TensorBasis> of(Tape tape) {
    Program stated = tape.program();
    if (tape.size() < FEWEST_COLUMNS || !tape.isExact() || !stated.kinks.isEmpty()) {
      return Optional.empty();
    }
    AngleAddition addition = new AngleAddition();
    List<Node> columns = new ArrayList<>();
    for (int j = 0; j < tape.size(); j++) {
      columns.add(Nodes.scale(stated.scaleOf(j), stated.instruction(stated.slotOf(j)).source));
    }
    Program program = Compiler.compile(columns.stream().map(addition::expand).toList());
    IndexDependence dependence = new IndexDependence(program);
    List<List<ElementaryTensor>> sums = new ArrayList<>();
    for (int j = 0; j < tape.size(); j++) {
      sums.add(
          scaled(
              program.scaleOf(j),
              multipliedOut(
                  program, dependence, program.slotOf(j), tape.dimension(), MOST_PRODUCTS)));
    }
    // Waves of unrelated frequencies would each need two waves for each axis instead of one.
    long functions =
        sums.stream()
            .flatMap(List::stream)
            .flatMap(product -> product.factors.stream())
            .distinct()
            .count();
    long gaining = sums.stream().filter(sum -> !sum.isEmpty()).count();
    return gaining >= FEWEST_COLUMNS && functions <= 3 * gaining
        ? Optional.of(new TensorBasis(columns, sums, tape.dimension()))
        : Optional.empty();
  }

  /** A slot as a sum of products; empty if it is no short one. */
  private static List<ElementaryTensor> multipliedOut(
      Program program, IndexDependence dependence, int slot, int dimension, int levels) {
    Instruction step = program.instruction(slot);
    int axes = dependence.axes(slot);
    if (Integer.bitCount(axes) <= 1) {
      List<Node> factors = new ArrayList<>(Collections.nCopies(dimension, Nodes.ONE));
      factors.set(axes == 0 ? 0 : Integer.numberOfTrailingZeros(axes), step.source);
      return List.of(new ElementaryTensor(1, factors));
    }
    if (levels == 0) {
      return List.of();
    }
    List<ElementaryTensor> x = multipliedOut(program, dependence, step.left, dimension, levels - 1);
    List<ElementaryTensor> y =
        x.isEmpty() ? x : multipliedOut(program, dependence, step.right, dimension, levels - 1);
    List<ElementaryTensor> sum =
        y.isEmpty()
            ? y
            : switch (step.op) {
              case SCALE -> scaled(step.number, x);
              case ADD, SUBTRACT ->
                  Stream.concat(x.stream(), scaled(step.op == Op.ADD ? 1 : -1, y).stream())
                      .toList();
              case MULTIPLY ->
                  x.stream()
                      .flatMap(a -> y.stream().map(b -> combined(Op.MULTIPLY, a, b)))
                      .toList();
              case DIVIDE ->
                  y.size() == 1
                      ? x.stream().map(a -> combined(Op.DIVIDE, a, y.get(0))).toList()
                      : List.of();
              default -> List.of();
            };
    return sum.size() <= MOST_PRODUCTS ? sum : List.of();
  }

  private static List<ElementaryTensor> scaled(double scale, List<ElementaryTensor> sum) {
    return sum.stream()
        .map(product -> new ElementaryTensor(scale * product.scale, product.factors))
        .toList();
  }

  /** The product or the quotient of two products. */
  private static ElementaryTensor combined(Op op, ElementaryTensor a, ElementaryTensor b) {
    List<Node> factors = new ArrayList<>();
    for (int axis = 0; axis < a.factors.size(); axis++) {
      factors.add(Nodes.binary(op, a.factors.get(axis), b.factors.get(axis)));
    }
    return new ElementaryTensor(op.apply(a.scale, b.scale, 0), factors);
  }

  /** The sum of weights[j] f_j, to second order about a point. */
  public Paraboloid paraboloid(double[] s, double[] weights) {
    double[] ownWeights = new double[others.length];
    Arrays.setAll(ownWeights, i -> weights[others[i]]);
    Paraboloid sum = rest.paraboloid(s, ownWeights);
    // Each factor has one variable, so one series along the diagonal gives the derivatives of all.
    double[] diagonal = new double[s.length];
    Arrays.fill(diagonal, 1);
    double[][] series = factors.taylor(s, diagonal, 2);
    double[][] byAxis = new double[s.length][3];
    for (Fibre fibre : fibres) {
      for (int axis = 0; axis < s.length; axis++) {
        for (int k = 0; k < 3; k++) {
          byAxis[axis][k] = series[k][fibre.outer[axis]];
        }
      }
      byAxis[innerAxis] = innerSum(fibre, weights, series);
      sum.addProduct(byAxis);
    }
    return sum;
  }

  private static double[] innerSum(Fibre fibre, double[] weights, double[][] series) {
    double value = 0;
    double slope = 0;
    double bend = 0;
    for (int i = 0; i < fibre.columns.length; i++) {
      double weight = weights[fibre.columns[i]] * fibre.scales[i];
      value += weight * series[0][fibre.inner[i]];
      slope += weight * series[1][fibre.inner[i]];
      bend += weight * series[2][fibre.inner[i]];
    }
    return new double[] {value, slope, bend};
  }
}
