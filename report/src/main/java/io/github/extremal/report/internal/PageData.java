package io.github.extremal.report.internal;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.Digits;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Outcome;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Round;
import io.github.extremal.Step;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.measure.MeasureProblem;
import io.github.extremal.report.internal.curve.LinePlot;
import io.github.extremal.report.internal.slack.SipView;
import io.github.extremal.report.internal.view.Abridged;
import io.github.extremal.report.internal.view.ContactTable;
import io.github.extremal.report.internal.view.FiniteView;
import io.github.extremal.report.internal.view.GenericView;
import io.github.extremal.report.internal.view.Snapshot;
import io.github.extremal.report.internal.view.View;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.SipProblem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The data from which the page's script draws. */
final class PageData {
  private static final int VARIABLES = 1200;

  private static final int DUAL_MEASURES = 4;

  /** So many steps, and as many rounds, are shown in the history. */
  private static final int HISTORY = 2000;

  /** Everything but the steps. */
  record Head(
      String view,
      String status,
      boolean feasible,
      OptionalDouble bound,
      List<String> columns,
      List<Variable> variables,
      int variableCount,
      Optional<Record> scenery,
      Opening opening,
      FinalPoint ending,
      List<LinePlot> duals,
      List<RoundLine> rounds,
      List<Moment> history,
      int stepCount,
      List<String> omissions) {}

  /** A variable at the end, with its part of the ray if the problem is unbounded. */
  record Variable(String name, double value, Optional<String> digits, OptionalDouble ray) {}

  /** The answer, or failing that the last point of phase 1 with any Farkas measure. */
  record FinalPoint(
      Values place, ContactTable table, List<? extends Record> pictures, Optional<Record> state) {}

  /** A step, as the plots of the cost and the path need it. */
  record Moment(int index, String phase, double objective, OptionalDouble bound, Values place) {}

  /** A round, by its number from 1. */
  record RoundLine(int number, Round round) {}

  record Whole(PageJson head, List<PageJson> scenes, List<PageJson> points) {}

  private PageData() {}

  /** The data, thinned to about so many bytes. */
  static PageJson of(Problem<?> problem, Result result, List<Curve> curves, int room) {
    List<Step> trace = new ArrayList<>(result.start().stream().toList());
    trace.addAll(result.steps());
    List<Optional<Description>> points = new ArrayList<>(result.stepPoints());
    result.start().ifPresent(start -> points.add(0, result.startPoint()));
    Snapshot last = last(result, trace, points);
    View view = view(problem, last);
    PageJson head = PageJson.of(head(problem, result, trace, view, last, curves));
    StepperData steps = new StepperData(trace, points, view, room - head.text().length());
    return PageJson.of(new Whole(head, steps.scenes(), steps.points()));
  }

  private static View view(Problem<?> problem, Snapshot last) {
    if (problem instanceof SipProblem sip) {
      return new SipView(sip, last);
    }
    if (problem instanceof MeasureProblem measures) {
      return new InfiniteView(problem, measures::reducedCosts, last);
    }
    if (problem instanceof InfiniteProblem<?>) {
      return new InfiniteView(problem, contacts -> List.of(), last);
    }
    return problem instanceof FiniteLp lp ? new FiniteView(lp) : new GenericView(problem);
  }

  private static Snapshot last(
      Result result, List<Step> trace, List<Optional<Description>> points) {
    Optional<Step> end =
        trace.isEmpty() ? Optional.empty() : Optional.of(trace.get(trace.size() - 1));
    List<Contact> contacts = result.contacts();
    if (result.outcome() instanceof Outcome.Infeasible farkas) {
      contacts = farkas.measure();
    } else if (result.point().isEmpty()) {
      contacts = end.map(Step::contacts).orElse(contacts);
    }
    Description point =
        result
            .description()
            .or(() -> points.isEmpty() ? Optional.empty() : points.get(points.size() - 1))
            .orElse(Description.of(Values.of()));
    return Snapshot.of(point, contacts, OptionalInt.empty());
  }

  private static Head head(
      Problem<?> problem,
      Result result,
      List<Step> trace,
      View view,
      Snapshot last,
      List<Curve> curves) {
    List<Moment> history = history(trace);
    Values place = StepperData.place(last.variables());
    List<Values> path =
        Stream.concat(history.stream().map(Moment::place), Stream.of(place))
            .filter(point -> !point.isEmpty())
            .toList();
    return new Head(
        view.name(),
        result.status().name().toLowerCase(Locale.ROOT),
        result.point().isPresent(),
        result.bound(),
        problem.variables().stream().limit(ContactTable.COLUMNS).map(Abridged::name).toList(),
        variables(problem, result),
        problem.variables().size(),
        view.scenery(path),
        Opening.of(problem, result, curves, last),
        new FinalPoint(
            place,
            ContactTable.of(last, true),
            view.pictures(last),
            view.compare(last, last, false)),
        duals(result),
        rounds(result),
        history,
        result.steps().size(),
        view.omissions());
  }

  private static List<LinePlot> duals(Result result) {
    Description dual = result.dual().orElse(Description.of(Values.of()));
    List<LinePlot> plots =
        new ArrayList<>(
            InfiniteView.plots(dual.functions(), dual.functions(), InfiniteView.FINAL_KNOTS));
    dual.measures().entrySet().stream()
        .flatMap(
            measure ->
                InfiniteView.stems(measure.getKey() + ", masses", measure.getValue()).stream())
        .limit(DUAL_MEASURES)
        .forEach(plots::add);
    return plots;
  }

  private static List<RoundLine> rounds(Result result) {
    List<Round> rounds = result.tracedRounds();
    return shown(Collections.nCopies(rounds.size(), ""))
        .map(k -> new RoundLine(k + 1, rounds.get(k)))
        .toList();
  }

  private static List<Variable> variables(Problem<?> problem, Result result) {
    Values x = result.point().orElse(Values.of());
    Values ray = result.ray().map(Description::variables).orElse(Values.of());
    Optional<List<BigDecimal>> digits = result.digits().map(Digits::variables);
    // The ray's own variables come first, lest a long list be cut before them.
    return IntStream.range(0, x.size())
        .boxed()
        .sorted(Comparator.comparing(j -> ray.isEmpty() || ray.get(j) == 0))
        .limit(VARIABLES)
        .sorted()
        .map(
            j ->
                new Variable(
                    Abridged.name(problem.variables().get(j)),
                    x.get(j),
                    digits.map(all -> Summary.number(all.get(j))),
                    ray.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(ray.get(j))))
        .toList();
  }

  private static List<Moment> history(List<Step> trace) {
    List<String> phases = trace.stream().map(PageData::phase).toList();
    return shown(phases)
        .map(
            i -> {
              Step step = trace.get(i);
              return new Moment(
                  i,
                  phases.get(i),
                  step.objective(),
                  step.bound(),
                  StepperData.place(step.variables()));
            })
        .toList();
  }

  /** The positions, among steps or rounds of these kinds, that the history has room for. */
  private static Stream<Integer> shown(List<String> kinds) {
    return Thinning.order(kinds).stream().limit(HISTORY).sorted();
  }

  private static String phase(Step step) {
    return List.of("start", Step.PHASE1, Step.PURIFY).contains(step.kind())
        ? step.kind()
        : "descent";
  }
}
