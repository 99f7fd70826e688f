package io.github.extremal.report.internal.slack;

import io.github.extremal.Values;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.report.internal.curve.Sampling;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.IndexSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A function that is given by its pieces. Where two of them meet, it is the lesser. */
record DrawableCurve(IndexSet set, List<Curve> pieces) implements Drawable {
  /** As many cells as a graph keeps. */
  private static final int CELLS = 1600;

  @Override
  public double at(double... s) {
    if (pieces.size() == 1) { // A place that rounding puts just outside the set has a value too.
      return pieces.get(0).value().at(s);
    }
    return pieces.stream()
        .filter(piece -> piece.set().contains(s))
        .mapToDouble(piece -> piece.value().at(s))
        .min()
        .orElse(Double.NaN);
  }

  /** Its terms are not known, so no value is taken for rounding error. */
  @Override
  public double noise() {
    return 0;
  }

  @Override
  public double[] mesh() {
    double lower = set.lower().get(0);
    double upper = set.upper().get(0);
    List<Double> ends =
        pieces.stream()
            .flatMap(piece -> Stream.of(piece.set().lower().get(0), piece.set().upper().get(0)))
            .filter(end -> lower <= end && end <= upper)
            .toList();
    return Sampling.of(s -> at(s), lower, upper, ends, CELLS).keySet().stream()
        .mapToDouble(s -> s)
        .toArray();
  }

  /** The mean of the vertices. */
  @Override
  public List<Values> dips(int most) {
    List<Values> vertices =
        set instanceof Polytope polytope ? polytope.vertices() : List.of(set.lower());
    return List.of(
        Values.of(
            IntStream.range(0, set.names().size())
                .mapToDouble(i -> vertices.stream().mapToDouble(v -> v.get(i)).average().orElse(0))
                .toArray()));
  }
}
