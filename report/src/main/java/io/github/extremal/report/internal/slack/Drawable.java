package io.github.extremal.report.internal.slack;

import io.github.extremal.Values;
import io.github.extremal.sip.IndexSet;
import java.util.List;

/** A function on a bounded index set, with what helps to draw it. */
interface Drawable {
  IndexSet set();

  double at(double... s);

  /** The size below which a value is rounding error. */
  double noise();

  /** On an interval, places that resolve its features. Not to be changed. */
  double[] mesh();

  /** Up to so many points that a picture should pass through, such as the lowest local minima. */
  List<Values> dips(int most);

  /** On a polytope, the columns of the paper's G_i at a contact. */
  default List<Values> directions(Values contact) {
    return List.of();
  }
}
