package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.chart.Singularities.Stretch;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Writes an integral over an interval as a sum of integrals of continuous functions over bounded
 * ones. Infinity goes to t = 0 as on a chart, and a pole at a goes away under s = a + v^p.
 */
public final class ProperIntegrals {
  /** A function of one variable, compiled, and the range of that variable. */
  public record Integrand(Tape tape, Range range) {}

  /** A pole that needs a higher power than this is too near to 1/s. */
  private static final double MAX_POWER = 4096;

  private static final Node T = Nodes.index(0);

  private final FunctionContext context;
  private final List<Integrand> integrands = new ArrayList<>();

  private ProperIntegrals(FunctionContext context) {
    this.context = context;
  }

  /**
   * The parts of an integral over an interval.
   *
   * @throws io.github.extremal.InputException if it diverges or the function is undefined
   */
  public static List<Integrand> of(Node function, IndexSet interval) {
    ProperIntegrals parts = new ProperIntegrals(new FunctionContext("", interval.names()));
    for (IndexConditions.Part part :
        IndexConditions.parts(
            List.of(function), interval.lower().get(0), interval.upper().get(0))) {
      Node branch = part.functions().get(0);
      double lo = Double.isFinite(part.lo()) ? part.lo() : parts.addTail(branch, -1, part.size());
      double hi = Double.isFinite(part.hi()) ? part.hi() : parts.addTail(branch, 1, part.size());
      if (lo < hi) {
        parts.add(branch, new Range(lo, hi), s -> s);
      }
    }
    return parts.integrands;
  }

  /** Adds a tail, and returns where it starts. */
  private double addTail(Node function, int side, double size) {
    double scale =
        new Tails(context, List.of(function, Nodes.ONE), side)
            .beyond(size, new double[0])
            .tail()
            .scale();
    Node rate = Algebra.over(Nodes.constant(scale), Algebra.power(T, 2));
    Node integrand = Algebra.times(Nodes.substitute(function, List.of(Tails.index(scale))), rate);
    try {
      new Asymptotics(Place.of(0), -side).withLimit(integrand);
    } catch (NoLimit e) {
      if (e.why != NoLimit.Cause.POLE) {
        throw context.error(
            "the integral of "
                + context.describe(function)
                + " cannot be computed: it does not settle fast enough towards "
                + context.point(side * Double.POSITIVE_INFINITY));
      }
    }
    add(integrand, Range.ZERO.hull(Range.of(-side * 0.5)), t -> side * scale / Math.abs(t));
    return 2 * side * scale;
  }

  /** Adds an integral over a bounded range, whose points stand for the given places. */
  private void add(Node function, Range range, DoubleUnaryOperator place) {
    for (Stretch stretch :
        new Singularities(context, List.of(function), true).cut(range.lo(), range.hi())) {
      if (stretch.pole() == 0) {
        integrands.add(new Integrand(stretch.tape(), stretch.range()));
      } else {
        addPole(function, stretch.range(), stretch.pole(), place);
      }
    }
  }

  private void addPole(Node function, Range range, int side, DoubleUnaryOperator place) {
    double pole = side > 0 ? range.lo() : range.hi();
    Growth growth = new Asymptotics(Place.of(pole), side).termOf(function).growth();
    double p = Math.ceil((growth.logs() == 0 ? 1 : 2) / (1 + growth.power()));
    if (growth.isExponential() || !(p > 1 && p <= MAX_POWER)) {
      boolean slow =
          !growth.isExponential()
              && (growth.power() > -1 || (growth.power() == -1 && growth.logs() < -1));
      throw context.error(
          "the integral "
              + (slow ? "converges too slowly to be computed" : "diverges")
              + " at "
              + context.point(place.applyAsDouble(pole)));
    }
    double length = range.hi() - range.lo();
    Node s = Algebra.plus(Nodes.constant(pole), Algebra.times(side * length, Algebra.power(T, p)));
    Node rate = Algebra.times(p, Algebra.times(length, Algebra.power(T, p - 1)));
    add(
        Algebra.times(Nodes.substitute(function, List.of(s)), rate),
        new Range(0, 1),
        v -> place.applyAsDouble(pole + side * length * Math.pow(v, p)));
  }
}
