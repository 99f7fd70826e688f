package io.github.extremal.slack.internal;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.plugin.Stage;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.stage.Attempt;
import io.github.extremal.slack.internal.stage.State;
import io.github.extremal.slack.internal.stage.Transitions;
import io.github.extremal.slack.internal.step.Descent;
import io.github.extremal.slack.internal.step.InnerPoint;
import io.github.extremal.slack.internal.step.Iterate;
import io.github.extremal.slack.internal.verdict.RowMeasure;
import io.github.extremal.slack.internal.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stages of one solve, and the verdict on their end. The verdict may send the solve back: with
 * a finer search if the proof has found a violation, or rescaled if rounding keeps the gap open.
 */
final class SlackRoute<Z> implements Route<Point<Z>> {

  private final SlackProgram<Z> stated;
  private final Run run;
  private final Witnesses<Z> witnesses;
  private final Transitions<Z> transitions;
  private final Presentation<Z> presentation;
  private State.@Nullable Running<Z> running;
  private @Nullable Verdict verdict;
  private @Nullable Answer answer;

  /** The attempt behind the answer, if it has a strictly feasible point. */
  private @Nullable Attempt<Z> withRoom;

  SlackRoute(SlackProgram<Z> program, Run run) {
    this.stated = program;
    this.run = run;
    this.witnesses = new Witnesses<>(program, run.options().proof());
    this.transitions =
        new Transitions<>(
            program,
            run,
            witnesses,
            program.form() instanceof FunctionForm<Z> form ? form.warmContacts() : Map.of());
    this.presentation = new Presentation<>(program);
  }

  @Override
  public Optional<Stage<Point<Z>>> first() {
    return enter(Deadline.current().withGrace(Deadline.MOMENT).during(() -> transitions.first()));
  }

  @Override
  public Optional<Stage<Point<Z>>> after(Ending<Point<Z>> ending) {
    State.Running<Z> state = Objects.requireNonNull(running);
    try {
      return enter(
          Deadline.current()
              .withGrace(Deadline.MOMENT)
              .during(() -> transitions.next(state, ending)));
    } catch (Deadline.Passed passed) {
      Optional<String> limit = Optional.of(passed.reason());
      if (state instanceof State.SeekingInterior<Z>) {
        return enter(new State.WithoutPoint<>(state.attempt(), List.of(), Values.of(), limit));
      }
      Iterate<Z> last =
          state instanceof State.SeekingRay<Z> seeking ? seeking.last() : Iterate.of(ending.at());
      return enter(new State.AtPoint<>(state.attempt(), last, Optional.empty(), limit));
    }
  }

  @Override
  public Answer answer() {
    return Objects.requireNonNull(answer);
  }

  Optional<List<List<Contact>>> sharedZeros() {
    return Optional.ofNullable(withRoom)
        .map(face -> witnesses.sharedZeros(face).stream().map(RowMeasure::contacts).toList());
  }

  private Optional<Stage<Point<Z>>> enter(State<Z> state) {
    if (state instanceof State.Running<Z> next) {
      running = next;
      return Optional.of(next.stage());
    }
    return Deadline.current().withGrace().during(() -> review(state)).flatMap(this::enter);
  }

  /** Has the end of a search judged, and gives the state from which to go on, if there is one. */
  private Optional<State<Z>> review(State<Z> end) {
    try {
      if (end instanceof State.AtPoint<Z> atPoint) {
        return review(atPoint);
      }
      Verdict ruling = witnesses.judge((State.WithoutPoint<Z>) end);
      keep(ruling, () -> presentation.withoutGeometry(end.attempt(), ruling));
    } catch (Deadline.Passed passed) {
      Optional<Values> point =
          end instanceof State.AtPoint<Z> at
              ? Optional.of(at.last().point().variables())
              : Optional.empty();
      Verdict unchecked = Verdict.unchecked(point, passed.reason());
      keep(unchecked, () -> presentation.withoutGeometry(end.attempt(), unchecked));
    }
    return Optional.empty();
  }

  private Optional<State<Z>> review(State.AtPoint<Z> end) {
    Attempt<Z> attempt = end.attempt();
    Descent<Z> descent = end.last().program();

    boolean converged = end.limit().isEmpty() && end.ray().isEmpty();
    if (end.limit().isPresent()) {
      descent.lookAhead().boundQuickly(end.last().x());
    }
    Iterate<Z> described = converged ? presentation.withAllContacts(end.last()) : end.last();
    Optional<DualMeasure<Z>> onContacts =
        converged
            ? described.offerContactMasses().or(end.last()::offerContactMasses)
            : Optional.empty();
    InnerPoint<Z> inner =
        converged ? InnerPoint.of(described).cheapest() : InnerPoint.of(described);
    SlackForm.Certificate<Z> certificate =
        presentation.timed(() -> inner.certify(run.options().proof()));
    Optional<State<Z>> finer =
        certificate.corrected().flatMap(form -> transitions.corrected(end, form));
    if (finer.isPresent()) {
      return finer;
    }
    Values moved = certificate.point();
    List<Values> points = new ArrayList<>(List.of(moved));
    descent.interior().ifPresent(inside -> points.add(Values.of(inside)));
    // The frame leaves out directions that it cannot see, and a measure in it says nothing of them.
    Optional<DualMeasure<Z>> measure =
        descent.gap().measure().filter(any -> !descent.frame().isDoubtful());
    boolean ranAway = transitions.hasRunAway(moved);
    Verdict ruling = witnesses.judge(end, points, measure, ranAway);
    boolean better =
        keep(
            ruling, () -> presentation.of(attempt, inner.at(), onContacts, ruling, moved, ranAway));
    if (better) {
      withRoom = descent.interior().isPresent() ? attempt : null;
    }
    if (ruling.point().isEmpty() && converged) {
      return transitions.withoutReduction(attempt);
    }
    return better && converged && !ruling.withinTolerance()
        ? transitions.rescaled(end, moved, () -> Rescale.of(descent, moved.toDoubleArray()))
        : Optional.empty();
  }

  /** Takes a verdict, unless an earlier one serves the user better. */
  private boolean keep(Verdict ruling, Supplier<Answer> presented) {
    boolean better = verdict == null || ruling.isBetterThan(verdict, stated.costVector());
    if (better) {
      answer = presented.get();
      verdict = ruling;
    }
    return better;
  }
}
