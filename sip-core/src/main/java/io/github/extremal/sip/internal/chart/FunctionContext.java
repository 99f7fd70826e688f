package io.github.extremal.sip.internal.chart;

import io.github.extremal.InputException;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.expression.Printer;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.proof.DomainCheck;
import io.github.extremal.sip.internal.proof.IndexRegion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where some functions stand, for their messages.
 *
 * @param constraint the constraint's name, or empty for an integrand
 * @param names those of the index variables
 */
record FunctionContext(String constraint, List<String> names) {
  Tape compile(List<Node> functions, IndexRegion region) {
    List<Expr> columns = functions.stream().map(Nodes::expression).toList();
    return Tape.compile(
        columns, region.dimension(), region.lower(), region.upper(), constraint, names);
  }

  Optional<DomainCheck.Fault> fault(List<Node> functions, IndexRegion region) {
    return DomainCheck.find(compile(functions, region), region, constraint);
  }

  /** Where rewritten functions, or the conditions under which they hold, fail on a region. */
  Optional<DomainCheck.Fault> fault(List<Node> rewritten, Asymptotics study, IndexRegion region) {
    List<Node> all = new ArrayList<>(rewritten);
    all.addAll(study.conditions());
    return fault(all, region);
  }

  String describe(Node function) {
    return Printer.describe(function, names);
  }

  /** A point of an interval, as "s = 0.5". */
  String point(double s) {
    return Printer.point(new double[] {s}, names);
  }

  InputException error(String reason) {
    return constraint.isEmpty()
        ? new InputException(reason)
        : InputException.inConstraint(constraint, reason);
  }

  /**
   * The error for a function that has no limit where the domain check found a fault.
   *
   * @param functions all of the constraint's, which may share the divisor that is at fault
   */
  InputException error(DomainCheck.Fault fault, NoLimit.Cause cause, List<Node> functions) {
    String reason = fault.describe(names);
    Node culprit = fault.step().source;
    return error(
        switch (cause) {
          case OSCILLATION -> reason + ", and the whole term oscillates there with no limit";
          case UNKNOWN -> reason + ", and no finite limit was found there";
          case POLE -> reason + hint(culprit, functions);
          default -> reason;
        });
  }

  /** A quotient of a sum of variables reaches this package as one quotient for each of them. */
  private String hint(Node culprit, List<Node> functions) {
    Node divisor = Zeros.markerOf(culprit);
    long sharing =
        functions.stream()
            .filter(
                f ->
                    Algebra.contains(
                        f, node -> node.op == Op.DIVIDE && node.right().equals(divisor)))
            .count();
    if (culprit.op != Op.DIVIDE || sharing < 2) {
      return "";
    }
    String size = describe(divisor.op == Op.ABS ? divisor : Nodes.unary(Op.ABS, divisor));
    return ". Each variable's coefficient must be finite by itself, even if their sum could be."
        + " Multiply the constraint by "
        + size
        + ", as in -e*"
        + size
        + " <= numerator <= e*"
        + size
        + ", or give each term of the numerator a factor that is zero there";
  }
}
