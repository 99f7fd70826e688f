package io.github.extremal.report.internal;

import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Values;
import io.github.extremal.report.internal.curve.LinePlot;
import io.github.extremal.report.internal.curve.Polyline;
import io.github.extremal.report.internal.curve.Subscripts;
import io.github.extremal.report.internal.curve.Tabulation;
import io.github.extremal.report.internal.slack.Portrait;
import io.github.extremal.report.internal.slack.SipView;
import io.github.extremal.report.internal.view.Snapshot;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The pictures with which a page opens: the model's curves, the slacks of constraints that come in
 * too many pieces to be drawn one by one, and long arrays of variables.
 *
 * @param maps the curves on polytopes
 * @param omitted how many pictures there was no room for
 */
record Opening(List<LinePlot> plots, List<Portrait> maps, int omitted) {
  private static final int PLOTS = 12;
  private static final int MAPS = 6;

  /** The plots share so many knots, which take about a quarter of the page's bytes. */
  private static final int KNOTS = 60_000;

  /** A shorter array is read more easily in the table of variables. */
  private static final int LONG_ARRAY = 16;

  static Opening of(Problem<?> problem, Result result, List<Curve> curves, Snapshot last) {
    if (result.point().isEmpty()) {
      return new Opening(List.of(), List.of(), 0);
    }
    Values x = result.point().get();
    Tabulation tabulation = new Tabulation(result.contacts());
    List<IntFunction<LinePlot>> wanted = new ArrayList<>();
    Subscripts.byStem(
            curves.stream().filter(c -> c.set().names().size() == 1).toList(), Curve::name)
        .forEach(
            (stem, family) ->
                wanted.add(
                    room -> LinePlot.ofPieces(stem, tabulation.ofFamily(family, room), room)));
    if (problem instanceof SipProblem sip && sip.constraints().size() > SipView.PORTRAITS) {
      Subscripts.byStem(Tabulation.slacks(sip, x), Curve::name)
          .forEach(
              (stem, family) ->
                  wanted.add(
                      room ->
                          LinePlot.ofPieces(
                              "slack of " + stem, tabulation.ofConstraints(family, room), room)));
    }
    arrays(problem.variables(), x)
        .forEach(array -> wanted.add(room -> LinePlot.ofEntries(array, room)));
    int count = Math.min(PLOTS, wanted.size());
    List<Curve> surfaces = curves.stream().filter(c -> c.set().names().size() > 1).toList();
    List<Portrait> maps =
        surfaces.stream()
            .limit(MAPS)
            .map(curve -> Portrait.of(curve.name(), curve.set(), List.of(curve), last.listed()))
            .toList();
    return new Opening(
        wanted.stream().limit(count).map(plot -> plot.apply(KNOTS / count)).toList(),
        maps,
        wanted.size() - count + surfaces.size() - maps.size());
  }

  /** The variables that have one whole number as their subscript, by stem. */
  private static List<Polyline> arrays(List<String> names, Values x) {
    List<Integer> numbered =
        IntStream.range(0, names.size())
            .filter(j -> Subscripts.number(names.get(j)).isPresent())
            .boxed()
            .toList();
    List<Polyline> arrays = new ArrayList<>();
    for (Map.Entry<String, List<Integer>> array :
        Subscripts.byStem(numbered, names::get).entrySet()) {
      List<Polyline.Knot> entries =
          array.getValue().stream()
              .map(
                  j ->
                      new Polyline.Knot(
                          Subscripts.number(names.get(j)).orElseThrow(), x.get(j), false))
              .sorted(Comparator.comparingDouble(Polyline.Knot::place))
              .toList();
      if (entries.size() >= LONG_ARRAY) {
        arrays.add(new Polyline(array.getKey(), "subscript", entries));
      }
    }
    return arrays;
  }
}
