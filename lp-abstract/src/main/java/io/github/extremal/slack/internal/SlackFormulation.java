package io.github.extremal.slack.internal;

import com.google.inject.Provider;
import io.github.extremal.Contact;
import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Tolerances;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.plugin.Formulation;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.SlackProblem;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.verdict.RecordingCone;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Poses the problems of a {@code SlackClass}. */
public final class SlackFormulation<Z> implements Formulation<Point<Z>> {
  private final Provider<SlackCone<Z>> cone;
  private final Function<SlackProblem<Z>, SlackForm<Z>> forms;

  /** A formulation on a class's cone, and on the data that the function gives for each problem. */
  public SlackFormulation(
      Provider<SlackCone<Z>> cone, Function<SlackProblem<Z>, SlackForm<Z>> forms) {
    this.cone = cone;
    this.forms = forms;
  }

  @Override
  public SlackProgram<Z> program(Problem<Point<Z>> problem, Tolerances tolerances) {
    if (!(problem instanceof SlackProblem<Z> slackProblem)) {
      throw new InputException(
          "a problem of the class " + problem.problemClass().name() + " must be a SlackProblem");
    }
    SlackCone<Z> own = cone.get();
    SlackForm<Z> form = forms.apply(slackProblem);
    boolean functions = form instanceof FunctionForm<?>;
    return SlackProgram.of(
        new SlackProgram.Context<>(
            problem, functions ? own : new RecordingCone<>(own), tolerances, functions),
        form);
  }

  @Override
  public Route<Point<Z>> route(Problem<Point<Z>> problem, Run run) {
    // A small problem has a point to show even under a limit of zero.
    Deadline setUp = Deadline.current().withGrace(Deadline.MOMENT);
    return new SlackRoute<>(setUp.during(() -> program(problem, run.options().tolerances())), run);
  }

  /**
   * The masses on zeros that a finished route has found all feasible slacks to share, one list for
   * each reduction to a smaller face. With none, the problem has a strictly feasible point. Empty
   * if even the last face has no such point to show.
   */
  public static Optional<List<List<Contact>>> sharedZeros(Route<?> route) {
    return route instanceof SlackRoute<?> own ? own.sharedZeros() : Optional.of(List.of());
  }
}
