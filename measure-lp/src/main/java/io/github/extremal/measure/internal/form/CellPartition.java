package io.github.extremal.measure.internal.form;

import io.github.extremal.measure.MeasureExpr;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Cuts a measure's set into cells, along the boundaries of the parts that integrals run over. */
final class CellPartition {
  /**
   * The horizon is this many times as far out as any end of a part. A mass there differs from one
   * at infinity by less than rounding, even if two rows differ in growth only by a square root.
   */
  private static final double HORIZON = 1e32;

  /** The horizon is nearer if an integrand would pass this size, whose square is still a double. */
  private static final double LARGEST = 1e140;

  /** But it is at least this many times as far out, which is beyond the start of every tail. */
  private static final double NEAREST = 64;

  private final int measure;
  private final IndexSet set;
  private final List<String> owners;
  private final List<List<MeasureExpr.Term>> terms;

  /**
   * Prepares for one measure.
   *
   * @param forms the rows, and then the cost
   * @param owners the rows' names
   */
  CellPartition(
      int measure, String name, IndexSet set, List<MeasureExpr> forms, List<String> owners) {
    this.measure = measure;
    this.set = set;
    this.owners = owners;
    this.terms =
        forms.stream()
            .map(form -> form.integrals().stream().filter(t -> t.measure().equals(name)).toList())
            .toList();
  }

  List<Cell> cut() {
    List<List<Wall>> parts =
        all()
            .flatMap(term -> Stream.concat(term.part().stream(), term.excluded().stream()))
            .map(Wall::of)
            .distinct()
            .toList();
    List<Zone> zones = List.of(Zone.of(set, horizon(parts)));
    for (List<Wall> part : parts) {
      List<Zone> next = new ArrayList<>();
      for (Zone zone : zones) {
        Deadline.poll();
        zone.within(part).ifPresent(next::add);
        next.addAll(zone.without(part));
      }
      zones = next;
    }
    return zones.stream().flatMap(zone -> cells(zone).stream()).toList();
  }

  private Stream<MeasureExpr.Term> all() {
    return terms.stream().flatMap(List::stream);
  }

  private static boolean covers(MeasureExpr.Term term, double[] s) {
    Predicate<IndexSet> holds = part -> Wall.of(part).stream().allMatch(wall -> wall.admits(s));
    return term.part().stream().allMatch(holds) && term.excluded().stream().noneMatch(holds);
  }

  private List<Cell> cells(Zone zone) {
    List<Expr> functions = new ArrayList<>();
    for (List<MeasureExpr.Term> sum : terms) {
      functions.add(
          Expr.sum(
              sum.stream()
                  .filter(term -> covers(term, zone.centre()))
                  .map(MeasureExpr.Term::integrand)
                  .toList()));
    }
    return CellCharts.cells(measure, zone, functions, owners);
  }

  private double horizon(List<List<Wall>> parts) {
    double[] ends =
        DoubleStream.of(set.lower().get(0), set.upper().get(0))
            .filter(Double::isInfinite)
            .toArray();
    if (ends.length == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double reach =
        Stream.concat(Wall.of(set).stream(), parts.stream().flatMap(List::stream))
            .mapToDouble(wall -> Math.abs(wall.offset()))
            .reduce(1, Math::max);
    double horizon = Math.min(HORIZON * reach, Double.MAX_VALUE / 4);
    for (double end : ends) {
      while (horizon > NEAREST * reach && !isModerateAt(Math.copySign(horizon, end))) {
        horizon /= 2;
      }
    }
    return horizon;
  }

  private boolean isModerateAt(double s) {
    return all()
        .filter(term -> term.part().orElse(set).contains(s))
        .allMatch(term -> Math.abs(term.integrand().at(s)) <= LARGEST);
  }
}
