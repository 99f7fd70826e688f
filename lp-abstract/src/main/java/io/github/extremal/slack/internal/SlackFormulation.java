package io.github.extremal.slack.internal;

import com.google.inject.Provider;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Rule;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.Journal;
import io.github.extremal.plugin.Formulation;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.SlackProblem;
import io.github.extremal.theory.LinearProgram;
import java.util.List;
import java.util.function.Function;

/** Poses the problems of a {@code SlackClass}. */
public final class SlackFormulation<Z> implements Formulation<Point<Z>> {
  private final Provider<SlackCone<Z>> cone;

  private final Function<SlackProblem<Z>, SlackForm<Z>> forms;

  /** A formulation on a class's cone, and on the data that the function gives for each problem. */
  public SlackFormulation(
      Provider<SlackCone<Z>> cone, Function<SlackProblem<Z>, SlackForm<Z>> forms) {
    this.forms = forms;
    this.cone = cone;
  }

  @Override
  public LinearProgram<Point<Z>> program(Problem<Point<Z>> problem, Tolerances tolerances) {
    Options options = Options.defaults().withTolerances(tolerances).withRule(Rule.TEXTBOOK);
    SlackProgram.Context<Z> context = context(problem, new Journal<>(problem, options, List.of()));
    SlackForm<Z> form = forms.apply(context.problem());
    return new SlackProgram<>(context, form, Frame.of(form));
  }

  @Override
  public Route<Point<Z>> route(Problem<Point<Z>> problem, Run run) {
    SlackProgram.Context<Z> context = context(problem, run);
    return new SlackRoute<>(context, forms.apply(context.problem()));
  }

  private SlackProgram.Context<Z> context(Problem<Point<Z>> problem, Run run) {
    if (problem instanceof SlackProblem<Z> slackProblem) {
      return new SlackProgram.Context<>(slackProblem, cone.get(), run);
    }
    throw new InputException(
        "a problem of the class " + problem.problemClass().name() + " must be a SlackProblem");
  }
}
