package io.github.extremal.sip.internal.sparse;

import io.github.extremal.sip.internal.proof.IndexRegion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The places at which the slack of every feasible point is zero, as far as they are known. No cut
 * can be lifted there, and near them only by the square of the distance. Immutable.
 */
final class ForcedZeros {
  private final SparseModel model;
  private final Map<Integer, List<double[]>> places;

  ForcedZeros(SparseModel model) {
    this(model, Map.of());
  }

  private ForcedZeros(SparseModel model, Map<Integer, List<double[]>> places) {
    this.model = model;
    this.places = places;
  }

  /** These, and the places of some cuts. */
  ForcedZeros with(List<SparseCut> cuts) {
    Map<Integer, List<double[]>> more = new HashMap<>(places);
    for (SparseCut cut : cuts) {
      if (weight(cut) > 0) {
        more.merge(
            cut.source(),
            List.of(cut.at()),
            (old, added) -> Stream.concat(old.stream(), added.stream()).toList());
      }
    }
    return new ForcedZeros(model, more);
  }

  boolean isEmpty() {
    return places.isEmpty();
  }

  boolean areIn(int source) {
    return places.containsKey(source);
  }

  /**
   * The part of the full lift that a cut gets. A slack with more zeros than variables is taken to
   * vanish throughout.
   */
  double weight(SparseCut cut) {
    List<double[]> zeros = places.getOrDefault(cut.source(), List.of());
    double weight =
        model.isSearched(cut.source()) && zeros.size() <= cut.variables().length ? 1 : 0;
    for (double[] zero : zeros) {
      IndexRegion region =
          model.inequalities.get(cut.source()).compiled().orElseThrow().shape().region();
      double squared = 0;
      for (int i = 0; i < zero.length; i++) {
        double apart = cut.at()[i] - zero[i];
        squared += apart == 0 ? 0 : Math.pow(apart / (region.upper()[i] - region.lower()[i]), 2);
      }
      weight = Math.min(weight, squared);
    }
    return weight;
  }
}
