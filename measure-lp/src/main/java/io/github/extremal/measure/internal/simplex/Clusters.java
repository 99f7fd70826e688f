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
final class Clusters {
  /** Where Newton's method ended. Nothing about it is checked yet. */
  record End(Map<MassColumn, Double> masses, Prices prices) {}

  /**
   * Two atoms merge if the reduced cost dips between them, and their columns differ by less than
   * the reach. No limit is tried first. Where the reduced cost vanishes along a line, that merges
   * too many, and the second reach is tried.
   */
  private static final double[] REACHES = {Double.POSITIVE_INFINITY, 0.1};

  /**
   * Where Newton's method ends, a mass or a difference of columns below this share of a natural one
   * may be zero at the optimum.
   */
  private static final double FADING = 1e-9;

  private final AtomGeometry here;
  private final MeasureProgram program;
  private final List<MassColumn> columns;
  private final Prices prices;

  private Clusters(AtomGeometry here, ColumnBasis basis, Prices prices) {
    this.here = here;
    this.program = here.program();
    this.columns = basis.columns();
    this.prices = prices;
  }

  /** The ends of Newton's method from each guess, computed as they are asked for. */
  static Stream<End> candidates(AtomGeometry here, ColumnBasis basis, Prices prices) {
    Clusters slide = new Clusters(here, basis, prices);
    return Arrays.stream(REACHES).mapToObj(slide::merged).distinct().toList().stream()
        .flatMap(slide::from);
  }

  /** Newton's end; and before it, if fewer atoms seem to do, the end from those. */
  private Stream<End> from(Map<MassColumn, Double> start) {
    return NewtonSystem.solve(program, start, prices).stream()
        .flatMap(
            end -> {
              Map<MassColumn, Double> rest = tidied(end.masses());
              return rest.size() == end.masses().size()
                  ? Stream.of(end)
                  : Stream.concat(
                      NewtonSystem.solve(program, rest, end.prices()).stream(), Stream.of(end));
            })
        .map(end -> new End(program.masses(MeasureProgram.point(end.masses())), end.prices()));
  }

  /** The masses without those that have faded, and with those that have run together as one. */
  private Map<MassColumn, Double> tidied(Map<MassColumn, Double> masses) {
    Map<MassColumn, Double> rest = new LinkedHashMap<>();
    masses.forEach(
        (column, mass) -> {
          if (column.sign() != MassColumn.Sign.NOT_NEGATIVE
              || mass * program.units().of(column) > FADING) {
            rest.merge(
                rest.keySet().stream()
                    .filter(other -> isNear(other, column, FADING))
                    .findFirst()
                    .orElse(column),
                mass,
                Double::sum);
          }
        });
    return rest;
  }

  /** Each cluster's mass at its centre of mass, which changes the rows only in the second order. */
  private Map<MassColumn, Double> merged(double reach) {
    Map<MassColumn, Double> merged = new LinkedHashMap<>();
    List<MassColumn> left = new ArrayList<>(columns);
    while (!left.isEmpty()) {
      List<MassColumn> cluster = new ArrayList<>(List.of(left.remove(0)));
      for (int k = 0; k < cluster.size(); k++) {
        MassColumn member = cluster.get(k);
        List<MassColumn> linked = left.stream().filter(c -> isLinked(member, c, reach)).toList();
        cluster.addAll(linked);
        left.removeAll(linked);
      }
      double mass = cluster.stream().mapToDouble(this::mass).sum();
      MassColumn first = cluster.get(0);
      double[] centre = first.at();
      for (MassColumn member : cluster) {
        double share = mass > 0 ? mass(member) / mass : 1.0 / cluster.size();
        Vectors.addTo(centre, share, Vectors.combine(1, member.at(), -1, first.at()));
      }
      merged.merge(first.cell().map(c -> c.columnNear(centre)).orElse(first), mass, Double::sum);
    }
    return merged;
  }

  private double mass(MassColumn column) {
    return here.masses().getOrDefault(column, 0.0);
  }

  private boolean isLinked(MassColumn a, MassColumn b, double reach) {
    if (!isNear(a, b, reach)) {
      return false;
    }
    // The middle alone may be a third atom's place, so two more points are asked.
    return DoubleStream.of(0.5, 0.125, 0.875)
        .mapToObj(t -> a.cell().orElseThrow().columnNear(Vectors.combine(t, a.at(), 1 - t, b.at())))
        .allMatch(c -> prices.reducedCost(c) <= Tolerances.ROUNDING * prices.terms(c));
  }

  /** Whether two atoms are in one cell, and their columns of natural size are within a reach. */
  private boolean isNear(MassColumn a, MassColumn b, double reach) {
    if (a.cell().isEmpty() || !a.cell().equals(b.cell())) {
      return false;
    }
    NaturalSizes units = program.units();
    double[] apart = Vectors.combine(1 / units.of(a), a.entries(), -1 / units.of(b), b.entries());
    Arrays.setAll(apart, i -> apart[i] / units.rows()[i]);
    return Vectors.maxAbs(apart) <= reach;
  }
}
