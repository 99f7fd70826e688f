package io.github.extremal.slack.internal.stage;

import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Whether the user's start is feasible. */
public final class StartCheck {
  private StartCheck() {}

  /**
   * Whether a descent can begin at this point.
   *
   * @throws InputException if it cannot, and the options say that it must
   */
  public static <Z> boolean accepts(SlackProgram<Z> program, Values start, Options options) {
    Optional<InputException> fault = fault(program, program.point(start.toDoubleArray()));
    if (fault.isPresent() && options.startMustBeFeasible()) {
      throw fault.get();
    }
    return fault.isEmpty();
  }

  private static <Z> Optional<InputException> fault(SlackProgram<Z> program, Point<Z> point) {
    List<String> unmet = program.unmetEquations(point);
    if (!unmet.isEmpty()) {
      String reason = "the start is not feasible: " + unmet.get(0);
      return program.missed(point, 1).stream()
          .findFirst()
          .map(equality -> InputException.inConstraint(equality.constraint(), reason))
          .or(() -> Optional.of(new InputException(reason)));
    }
    return program.cone().violated(point, program.tolerances().contact()).stream()
        .min(Comparator.comparingDouble(functional -> functional.apply(point)))
        .map(
            worst ->
                InputException.inConstraint(
                    worst.constraint(),
                    "the start is not feasible: the slack is "
                        + Words.place(Words.number(worst.apply(point)), worst.at())
                            .replace(" at ", " at s = ")));
  }
}
