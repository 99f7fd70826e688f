package io.github.extremal.measure.internal.simplex;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.search.NaturalSizes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Guesses which atoms of a basis close in on one place, merges them, and lets them slide. */
record AtomClusters(MeasureProgram program, Prices prices, double reach) {
  /**
   * Two atoms merge if the reduced cost dips between them, and their columns of natural size differ
   * by less than the reach. No limit is tried first. Where the reduced cost vanishes along a line,
   * that merges too many, and the second reach is tried.
   */
  private static final double[] REACHES = {Double.POSITIVE_INFINITY, 0.1};

  /**
   * Where Newton's method ends, a mass or a distance below this share of a natural one is taken for
   * none.
   */
  private static final double FADED = 1e-9;

  /** The ends of Newton's method from each guess, if the dip is shallow enough to try it. */
  static Stream<NewtonSystem.End> slide(AtomGeometry here, Priced.Negative found, double below) {
    if (!(found.depth() < below)) {
      return Stream.empty();
    }
    MeasureProgram program = here.program();
    Map<MassColumn, Double> masses = new LinkedHashMap<>();
    found.basis().columns().forEach(c -> masses.put(c, here.masses().getOrDefault(c, 0.0)));
    return Arrays.stream(REACHES)
        .mapToObj(reach -> new AtomClusters(program, found.prices(), reach).merged(masses))
        .distinct()
        .flatMap(start -> NewtonSystem.solve(program, start, found.prices()))
        .flatMap(
            end ->
                Stream.concat(
                    new AtomClusters(program, end.prices(), FADED).withFewer(end.masses()),
                    Stream.of(end)));
  }

  /** Newton's end from fewer atoms, if some have faded or run together on the way. */
  private Stream<NewtonSystem.End> withFewer(Map<MassColumn, Double> masses) {
    Map<MassColumn, Double> rest = new LinkedHashMap<>(masses);
    rest.entrySet()
        .removeIf(
            atom ->
                atom.getKey().sign() == MassColumn.Sign.NOT_NEGATIVE
                    && atom.getValue() * program.sizes().of(atom.getKey()) <= FADED);
    Map<MassColumn, Double> fewer = merged(rest);
    return fewer.size() < masses.size()
        ? NewtonSystem.solve(program, fewer, prices)
        : Stream.empty();
  }

  /** Each cluster's mass at its centre of mass, which changes the rows only in the second order. */
  private Map<MassColumn, Double> merged(Map<MassColumn, Double> masses) {
    Map<MassColumn, Double> merged = new LinkedHashMap<>();
    List<MassColumn> left = new ArrayList<>(masses.keySet());
    while (!left.isEmpty()) {
      List<MassColumn> cluster = new ArrayList<>(List.of(left.remove(0)));
      for (int k = 0; k < cluster.size(); k++) {
        MassColumn member = cluster.get(k);
        List<MassColumn> linked = left.stream().filter(c -> isLinked(member, c)).toList();
        cluster.addAll(linked);
        left.removeAll(linked);
      }
      double mass = cluster.stream().mapToDouble(masses::get).sum();
      MassColumn first = cluster.get(0);
      double[] centre = first.at();
      for (MassColumn member : cluster) {
        double share = mass > 0 ? masses.getOrDefault(member, 0.0) / mass : 1.0 / cluster.size();
        Vectors.addTo(centre, share, Vectors.combine(1, member.at(), -1, first.at()));
      }
      merged.merge(first.cell().map(c -> c.columnNear(centre)).orElse(first), mass, Double::sum);
    }
    return merged;
  }

  private boolean isLinked(MassColumn a, MassColumn b) {
    if (a.cell().isEmpty() || !a.cell().equals(b.cell())) {
      return false;
    }
    NaturalSizes sizes = program.sizes();
    double[] apart = Vectors.combine(1 / sizes.of(a), a.entries(), -1 / sizes.of(b), b.entries());
    Arrays.setAll(apart, i -> apart[i] / sizes.rows()[i]);
    // The middle alone may be a third atom's place, so two more points are asked.
    return Vectors.maxAbs(apart) <= reach
        && DoubleStream.of(0.5, 0.125, 0.875)
            .mapToObj(
                t -> a.cell().orElseThrow().columnNear(Vectors.combine(t, a.at(), 1 - t, b.at())))
            .allMatch(c -> prices.reducedCost(c) <= Tolerances.ROUNDING * prices.terms(c));
  }
}
