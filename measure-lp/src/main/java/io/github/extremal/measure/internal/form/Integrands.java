package io.github.extremal.measure.internal.form;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.proof.DomainCheck;
import io.github.extremal.sip.internal.proof.Prover;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The functions of one cell: the rows' and then the cost's. This is where the class borrows values,
 * derivatives and the proof from the semi-infinite modules. Immutable.
 */
public final class Integrands {
  /**
   * What the proof knows of a function's least value.
   *
   * @param bound a rigorous lower bound, which may be minus infinity
   * @param seen the lowest value that it met
   * @param at where that was
   * @param complete false if it ran out of work or of time
   */
  public record Floor(double bound, double seen, Values at, boolean complete) {}

  /** A kink's two branches meet where they differ by this share of their slope times the place. */
  private static final double ON_KINK = 1e-12;

  /** The proof takes what is 2^-100 of its largest terms for zero. A shell's span far less. */
  private static final double SHELL = 0x1p40;

  /** The boxes halve at most this often, which leads from the horizon to far below 1. */
  private static final int HALVINGS = 160;

  private final List<Expr> functions;
  private final int[] used;
  private final Tape tape;
  private final Tape kinks;

  Integrands(List<Expr> functions, Zone zone, List<String> rows) {
    this.functions = List.copyOf(functions);
    this.used =
        IntStream.range(0, functions.size())
            .filter(i -> functions.get(i).constantValue().orElse(1) != 0)
            .toArray();
    for (int i : used) {
      check(functions.get(i), zone, i < rows.size() ? Optional.of(rows.get(i)) : Optional.empty());
    }
    List<Expr> columns = new ArrayList<>(Arrays.stream(used).mapToObj(functions::get).toList());
    columns.add(Expr.constant(1)); // A search expects its last column to be 1.
    this.tape = compile(columns, zone.closure());
    this.kinks = tape.selectors();
  }

  private static Tape compile(List<Expr> columns, IndexSet set) {
    return Tape.compile(
        columns,
        set.names().size(),
        set.lower().toDoubleArray(),
        set.upper().toDoubleArray(),
        "",
        set.names());
  }

  private static void check(Expr function, Zone zone, Optional<String> row) {
    IndexSet set = zone.closure();
    try {
      DomainCheck.check(compile(List.of(function), set), set.shape().region(), "", set.names());
    } catch (InputException e) {
      String reason = e.reason().replaceFirst("^constraint : ", "");
      throw row.map(name -> InputException.inConstraint(name, reason))
          .orElseGet(() -> new InputException("the objective: " + reason));
    }
  }

  /** The compiled functions, for a search. */
  public Tape tape() {
    return tape;
  }

  /** The weights of the tape's columns, given one for each function. */
  public double[] onTape(double[] weights) {
    double[] packed = new double[tape.size()];
    for (int k = 0; k < used.length; k++) {
      packed[k] = weights[used[k]];
    }
    return packed;
  }

  private double[] fromTape(double[] packed) {
    double[] values = new double[functions.size()];
    for (int k = 0; k < used.length; k++) {
      values[used[k]] = packed[k];
    }
    return values;
  }

  /** The functions' values. */
  public double[] at(double[] s) {
    double[] packed = new double[tape.size()];
    tape.values(s, packed);
    return fromTape(packed);
  }

  /** The functions' first derivatives along a direction, and then their second. */
  public double[][] derivatives(double[] s, double[] direction) {
    double[][] series = tape.taylor(s, direction, 2);
    return new double[][] {fromTape(series[1]), Vectors.scale(2, fromTape(series[2]))};
  }

  /** The normals of the kinks that pass through a point. */
  public List<double[]> kinksAt(double[] s) {
    List<double[]> normals = new ArrayList<>();
    if (kinks.size() == 0) {
      return normals;
    }
    double[] gaps = new double[kinks.size()];
    kinks.values(s, gaps);
    double[][] gradients = kinks.gradients(s);
    for (int k = 0; k < gaps.length; k++) {
      int kink = k;
      double[] normal = Arrays.stream(gradients).mapToDouble(slopes -> slopes[kink]).toArray();
      if (Math.abs(gaps[k]) <= ON_KINK * Vectors.absDot(normal, s)) {
        normals.add(normal);
      }
    }
    return normals;
  }

  /** On an interval, the ends of the stretches that have no kink, in order. */
  public double[] smoothEnds(double lower, double upper) {
    return DoubleStream.concat(
            DoubleStream.of(lower), tape.pieces(lower, upper).stream().mapToDouble(p -> p.hi()))
        .toArray();
  }

  /** The function c(s) - y.a(s). */
  public Expr reducedCost(double[] y) {
    double[] weights = new Prices(y, true).weights();
    return Expr.sum(Arrays.stream(used).mapToObj(i -> functions.get(i).times(weights[i])).toList());
  }

  /** Whether there is a proof: no function involves a lambda. */
  public boolean isProvable() {
    return tape.isExact();
  }

  /** Proves that the reduced cost is at least a target on a zone, or finds how far short it is. */
  public Floor prove(Zone zone, Prices prices, double target) {
    double[] weights = prices.weights();
    Floor lowest = null;
    for (Zone shell : shells(zone, weights)) {
      var proof = Prover.prove(tape, shell.closure().shape().region(), onTape(weights), target);
      if (lowest == null || !(proof.lowerBound() >= lowest.bound)) {
        lowest = new Floor(proof.lowerBound(), proof.leastValue(), proof.at(), proof.complete());
      }
      if (!(lowest.bound >= target)) {
        break;
      }
    }
    return Objects.requireNonNull(lowest);
  }

  /** A zone cut by nested boxes around its origin, so that each part's terms are of like size. */
  private List<Zone> shells(Zone zone, double[] weights) {
    double[] origin = zone.origin();
    double[] ones = new double[origin.length];
    Arrays.fill(ones, 1);
    List<Zone> shells = new ArrayList<>();
    Zone core = zone;
    double outer = largestTerms(zone, weights);
    double radius =
        zone.vertices().stream()
            .mapToDouble(v -> Vectors.maxAbs(Vectors.combine(1, v, -1, origin)))
            .max()
            .orElseThrow();
    double least = Math.max(Vectors.absDot(weights, at(origin)), Double.MIN_NORMAL);
    for (int k = 0; k < HALVINGS && outer > SHELL * least; k++) {
      radius /= 2;
      List<Wall> box =
          Wall.box(
              Vectors.combine(1, origin, -radius, ones), Vectors.combine(1, origin, radius, ones));
      Zone inner = core.within(box).orElse(core);
      double terms = largestTerms(inner, weights);
      if (outer > SHELL * terms) {
        shells.addAll(core.without(box));
        core = inner;
        outer = terms;
      }
    }
    shells.add(core);
    return shells;
  }

  private double largestTerms(Zone zone, double[] weights) {
    return zone.vertices().stream()
        .mapToDouble(vertex -> Vectors.absDot(weights, at(vertex)))
        .max()
        .orElseThrow();
  }
}
