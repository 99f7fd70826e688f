package io.github.extremal.language.internal.expand;

import io.github.extremal.interval.Interval;
import io.github.extremal.language.internal.expand.ExpandedModel.Row;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * A condition such as {@code if x = 0} gives a constraint a part that is a single point. If that
 * only fills in the limit of the part beside it, a contact there would be found twice. So the point
 * becomes a branch of its neighbour's functions. Their charts then drop it if it is provably the
 * limit.
 */
final class SinglePoints {
  private SinglePoints() {}

  /** The parts of one constraint, with each such point taken into a neighbour. */
  static List<Row> absorbed(List<Row> parts) {
    List<Row> rows = new ArrayList<>(parts);
    for (Row point : parts) {
      IndexSet set = point.set();
      if (set instanceof Interval && set.lower().equals(set.upper())) {
        double place = set.lower().get(0);
        for (int k = 0; k < rows.size(); k++) {
          if (continues(rows.get(k), point, place)) {
            rows.set(k, withBranch(rows.get(k), point, place));
            rows.remove(point);
            break;
          }
        }
      }
    }
    return rows;
  }

  private static boolean continues(Row part, Row point, double place) {
    IndexSet set = Objects.requireNonNull(part.set());
    LinearForm a = part.terms();
    LinearForm b = point.terms();
    return set.contains(place)
        && !set.lower().equals(set.upper())
        && agree(part.lower(), point.lower(), place)
        && agree(part.upper(), point.upper(), place)
        && a.size() == b.size()
        && IntStream.range(0, a.size())
            .allMatch(
                i ->
                    a.variableAt(i) == b.variableAt(i)
                        && agree(a.factorAt(i), b.factorAt(i), place));
  }

  private static boolean agree(Object a, Object b, double place) {
    return a.equals(b) || Scalars.function(a).at(place) == Scalars.function(b).at(place);
  }

  private static Row withBranch(Row part, Row point, double place) {
    BinaryOperator<Object> branch =
        (there, elsewhere) ->
            there.equals(elsewhere)
                ? there
                : Expr.ifEqual(
                    Expr.S,
                    Expr.constant(place),
                    Scalars.function(there),
                    Scalars.function(elsewhere));
    LinearForm terms = LinearForm.of(0.0);
    for (int i = 0; i < part.terms().size(); i++) {
      Object factor = branch.apply(point.terms().factorAt(i), part.terms().factorAt(i));
      terms.add(
          Operator.PLUS,
          LinearForm.variable(part.terms().variableAt(i)).scale(Operator.TIMES, factor));
    }
    return new Row(
        part.name(),
        part.set(),
        terms,
        branch.apply(point.lower(), part.lower()),
        branch.apply(point.upper(), part.upper()),
        part.at());
  }
}
