package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.proof.DomainCheck;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.sip.internal.search.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Fills in limits on a polytope, which is not cut. A singularity is followed where it lies in one
 * part of an expression, as that of u*log(u) does in u, or that of sin(u - v)/(u - v) in u - v.
 */
final class PolytopeLimits {

  private final FunctionContext context;
  private final IndexRegion region;
  private final List<Node> functions;
  private boolean exact = true;
  private NoLimit.Cause cause = NoLimit.Cause.DOMAIN;

  private PolytopeLimits(FunctionContext context, List<Node> functions, IndexRegion region) {
    this.context = context;
    this.region = region;
    this.functions = new ArrayList<>(functions);
  }

  /** The one chart of a polytope. */
  static Chart of(FunctionContext context, List<Node> functions, Shape shape) {
    for (Node function : functions) {
      if (function.isConditional()) {
        throw context.error(
            "a condition on the index needs an interval. On a polytope, write one constraint for each part");
      }
    }
    return new PolytopeLimits(context, functions, shape.region()).run(shape);
  }

  private Chart run(Shape shape) {
    Set<Node> removed = new HashSet<>();
    while (true) {
      Tape tape = context.compile(functions, region);
      Optional<DomainCheck.Fault> found = DomainCheck.find(tape, region, context.constraint());
      if (found.isEmpty()) {
        return new Chart(shape, functions, tape, null, exact);
      }
      DomainCheck.Fault fault = found.get();
      if (!fault.isPole() || !removed.add(fault.step().source) || !remove(fault)) {
        Node step = fault.step().source;
        boolean both =
            step.op == Op.DIVIDE
                && Place.of(fault.at().toDoubleArray()).valueOf(step.left()).holdsZero();
        throw context.error(fault, both ? NoLimit.Cause.UNKNOWN : cause, functions);
      }
    }
  }

  private boolean remove(DomainCheck.Fault fault) {
    for (Place place :
        Zeros.placesOf(fault.step().source, fault.at().toDoubleArray(), ordinaryPoint())) {
      for (int side : new int[] {0, 1, -1}) {
        try {
          Asymptotics study = new Asymptotics(place, side);
          List<Node> rewritten = functions.stream().map(study::withLimit).toList();
          if (study.conditions().isEmpty() || context.fault(study.conditions(), region).isEmpty()) {
            Collections.copy(functions, rewritten);
            exact &= study.isExact();
            cause = NoLimit.Cause.DOMAIN;
            return true;
          }
        } catch (NoLimit e) {
          cause = side == 0 || e.why != NoLimit.Cause.DOMAIN ? e.why : cause;
        }
      }
    }
    return false;
  }

  /**
   * A point of the bounding box at which no two coordinates are likely to be simply related. The
   * centre may lie on another singular plane.
   */
  private double[] ordinaryPoint() {
    double[] t = new double[region.dimension()];
    Arrays.setAll(t, i -> -1 + 1 / (t.length + Math.sqrt(2.0 + i) / 4));
    return region.box().point(t);
  }
}
