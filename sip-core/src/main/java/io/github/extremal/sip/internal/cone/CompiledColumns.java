package io.github.extremal.sip.internal.cone;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.sip.internal.search.Shape;
import java.util.List;

/**
 * The compiled functions of s on one index set, which constraints with the same functions share.
 * Its columns are those that vary, a constant 1 for the data, and another for the unit.
 */
public record CompiledColumns(
    Shape shape, List<String> names, List<Expr> columns, Tape tape, String constraint) {
  static CompiledColumns compile(
      Shape shape, List<String> names, List<Expr> columns, String constraint) {
    IndexRegion region = shape.region();
    Tape tape =
        Tape.compile(columns, names.size(), region.lower(), region.upper(), constraint, names);
    return new CompiledColumns(shape, names, columns, tape, constraint);
  }

  /** Other functions on the same set. */
  CompiledColumns with(List<Expr> functions) {
    return compile(shape, names, functions, constraint);
  }
}
