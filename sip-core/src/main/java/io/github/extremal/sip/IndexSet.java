package io.github.extremal.sip;

import io.github.extremal.Values;
import io.github.extremal.sip.internal.search.Shape;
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

  /** The solver's view of the set. Not part of the API. */
  Shape shape();
}
