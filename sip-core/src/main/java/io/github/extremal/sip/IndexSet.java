package io.github.extremal.sip;

import io.github.extremal.Values;
import io.github.extremal.sip.internal.search.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The set over which a constraint ranges: an {@code Interval} or a {@code Polytope}. */
public interface IndexSet {
  /** The names of the index variables, one for each dimension. */
  List<String> names();

  /** The low corner of the smallest box around the set. */
  Values lower();

  /** The high corner of that box. */
  Values upper();

  /** Whether the set holds this point. */
  boolean contains(double... point);

  /**
   * The set as linear conditions, with its numbers unrounded. Each is the constants d_1 to d_p and
   * f of d.s &lt;= f. An infinite end gives none.
   */
  default List<List<Expr>> conditions() {
    List<List<Expr>> conditions = new ArrayList<>();
    for (double[] row : shape().region().halfspaces()) {
      conditions.add(Arrays.stream(row).mapToObj(Expr::constant).toList());
    }
    return conditions;
  }

  /** The solver's view of the set. Not part of the API. */
  Shape shape();
}
