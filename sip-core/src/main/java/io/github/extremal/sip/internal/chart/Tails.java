package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.internal.chart.Asymptotics.Term;
import io.github.extremal.sip.internal.chart.NoLimit.Cause;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.proof.DomainCheck;
import io.github.extremal.sip.internal.proof.IndexRegion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The far part of an unbounded interval, in the coordinate t = -scale/s. Infinity is at t = 0,
 * where doubles are densest. The scale is a power of two, raised until the tail starts beyond every
 * kink, pole and change of sign that its rewriting would trip over.
 */
final class Tails {
  /**
   * A tail.
   *
   * @param range that of t
   * @param functions the functions of t, divided by the fastest growth among them
   */
  record Found(Chart.Tail tail, Range range, List<Node> functions, boolean exact) {
    /** The user's index where the tail starts, rounded so that the part before overlaps it. */
    double seam() {
      return tail.side() * Math.nextUp(tail.scale() / LENGTH);
    }
  }

  /**
   * The length of the range of t. It is no simple fraction, so no contact is likely on the seam.
   */
  private static final double LENGTH = 217 / 256.0;

  /** Faults beyond this are taken to go on for ever. */
  private static final double FARTHEST = 0x1p200;

  /** A typical size beyond this, or below its inverse, is not believed. */
  private static final double LIKELY = 0x1p70;

  private final FunctionContext context;
  private final List<Node> functions;
  private final int side;

  /** The function under study. */
  private Node culprit;

  /**
   * Studies functions towards an infinity.
   *
   * @param side the sign of that infinity
   */
  Tails(FunctionContext context, List<Node> functions, int side) {
    this.context = context;
    this.functions = functions;
    this.side = side;
    culprit = functions.get(0);
  }

  /**
   * The tail.
   *
   * @param size a size of the index that it must start beyond
   * @param moments for each function, its likely integral against the dual measure, or 0
   */
  Found beyond(double size, double[] moments) {
    try {
      for (double scale = scaleAbove(Math.max(size, typicalSize(moments))); scale < FARTHEST; ) {
        Asymptotics study = new Asymptotics(Place.of(0), -side);
        Found found = divided(study, scale);
        IndexRegion region = IndexRegion.interval(found.range.lo(), found.range.hi());
        Optional<DomainCheck.Fault> fault = context.fault(found.functions, study, region);
        if (fault.isEmpty()) {
          return found;
        }
        scale = scaleAbove(scale / Math.abs(fault.get().at().get(0)));
      }
      throw new NoLimit(Cause.UNKNOWN);
    } catch (NoLimit e) {
      throw context.error(
          context.describe(culprit)
              + " "
              + e.why.phrase
              + " as "
              + context.names().get(0)
              + " goes to "
              + (side > 0 ? "Infinity" : "-Infinity")
              + ". On an unbounded interval a term must grow like a power, have a limit or decay");
    }
  }

  /**
   * Where a measure with these moments has its mass. Contacts are placed best before the tail, so a
   * price with a mean of a million should not be studied on the scale of 1.
   */
  private double typicalSize(double[] moments) {
    Asymptotics study = new Asymptotics(Place.of(0), -side);
    TreeMap<Double, Double> byPower = new TreeMap<>();
    for (int j = 0; j < moments.length; j++) {
      Term term = termOf(study, functions.get(j), 1);
      if (moments[j] != 0 && !term.growth().isExponential() && !study.vanishes(term.factor())) {
        double leading = Place.of(0).valueOf(term.factor()).magnitude();
        byPower.put(-term.growth().power(), Math.abs(moments[j]) / leading);
      }
    }
    if (byPower.size() < 2) {
      return 0.5;
    }
    double ratio = byPower.lastEntry().getValue() / byPower.firstEntry().getValue();
    double size = Math.pow(ratio, 1 / (byPower.lastKey() - byPower.firstKey()));
    return size > 1 / LIKELY && size < LIKELY ? size : 0.5;
  }

  private static double scaleAbove(double size) {
    return Math.scalb(2.0, Math.getExponent(size));
  }

  /** The index as a function of t. */
  static Node index(double scale) {
    return Algebra.over(Nodes.constant(-scale), Nodes.index(0));
  }

  private Found divided(Asymptotics study, double scale) {
    List<Term> terms = new ArrayList<>();
    int fastest = -1;
    for (Node function : functions) {
      Term term = termOf(study, function, scale);
      terms.add(term);
      if (!term.factor().is(0) && (fastest < 0 || overtakes(study, term, terms.get(fastest)))) {
        fastest = terms.size() - 1;
      }
    }
    if (fastest < 0) {
      return divided(study, scale, terms, Growth.NONE);
    }
    Term leader = terms.get(fastest);
    culprit = functions.get(fastest);
    if (study.vanishes(study.withLimit(study.divided(leader, leader.growth())))) {
      throw new NoLimit(Cause.UNKNOWN);
    }
    return divided(study, scale, terms, leader.growth());
  }

  private Found divided(Asymptotics study, double scale, List<Term> terms, Growth growth) {
    List<Node> divided = new ArrayList<>();
    for (int j = 0; j < terms.size(); j++) {
      culprit = functions.get(j);
      divided.add(study.withLimit(study.divided(terms.get(j), growth)));
    }
    Chart.Tail tail =
        new Chart.Tail(side, scale, Nodes.expression(study.formula(growth)), -growth.power());
    return new Found(tail, Range.ZERO.hull(Range.of(-side * LENGTH)), divided, study.isExact());
  }

  private Term termOf(Asymptotics study, Node function, double scale) {
    culprit = function;
    if (Algebra.contains(function, node -> node.op == Op.LAMBDA)) {
      throw new NoLimit(Cause.LAMBDA);
    }
    Term term = study.termOf(Nodes.substitute(function, List.of(index(scale))));
    if (term.growth().isExponential() && study.trend(term.growth()) > 0) {
      throw new NoLimit(Cause.EXPONENTIAL);
    }
    return term;
  }

  private static boolean overtakes(Asymptotics study, Term term, Term leader) {
    return study.trend(study.divided(term, leader.growth()).growth()) > 0;
  }
}
