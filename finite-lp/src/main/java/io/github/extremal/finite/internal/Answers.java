package io.github.extremal.finite.internal;

import io.github.extremal.Contact;
import io.github.extremal.Feasibility;
import io.github.extremal.Outcome;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.model.LpEvidence;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.plugin.Answer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Describes the point at which a solve ends. */
final class Answers {
  private static final String LINE =
      "The feasible set holds a line, so it has no extreme point. The line was factored out.";

  private Answers() {}

  /** The optimum x, which is the geometry's point. */
  static Answer optimal(Geometry here, double[] x, LpEvidence.Dual dual) {
    double[] masses = dual.multipliers().toDoubleArray();
    Outcome outcome = new Outcome.Optimal(here.user.labels.measure(masses));
    for (int j = 0; j < masses.length; j++) {
      // Within the gap, a trace of mass may lie on a bound that the point does not touch.
      if (!here.user.model.isFixed(j) && here.simplex.face().contact(j) * masses[j] < 0) {
        masses[j] = 0;
      }
    }
    return at(here, x, outcome, OptionalDouble.of(dual.bound()), here.touching.list(masses));
  }

  /** The geometry's point x, with no dual measure. */
  static Answer at(Geometry here, double[] x, Outcome outcome) {
    return at(here, x, outcome, OptionalDouble.empty(), here.touching.list(null));
  }

  /** An earlier point, whose basis is gone. */
  static Answer earlier(FiniteProgram program, double[] x, Outcome outcome) {
    LpModel model = program.model;
    double[] values = program.slacks.snapped(x, program.setting.tolerances().contact());
    Contacts contacts =
        new Contacts(
            program, j -> values[j] == model.lower[j] ? 1 : values[j] == model.upper[j] ? -1 : 0);
    return new Answer(
        outcome,
        Optional.of(Values.of(x)),
        OptionalDouble.empty(),
        contacts.list(null),
        Optional.empty(),
        Optional.empty(),
        Feasibility.UNKNOWN,
        List.of(),
        Duration.ZERO);
  }

  /** If some quantity's lower bound is above its upper, the two are Farkas's measure. */
  static Optional<Answer> crossedBounds(FiniteProgram program) {
    LpModel model = program.model;
    return IntStream.range(0, model.size())
        .filter(j -> model.lower[j] > model.upper[j])
        .mapToObj(j -> List.of(program.labels.atom(j, 1, 1), program.labels.atom(j, -1, 1)))
        .findFirst()
        .map(
            pair ->
                Answer.withoutPoint(
                    new Outcome.Infeasible(pair),
                    List.of(
                        pair.get(0).constraint() + " is above " + pair.get(1).constraint() + ".")));
  }

  private static Answer at(
      Geometry here, double[] x, Outcome outcome, OptionalDouble bound, List<Contact> contacts) {
    Optional<Boolean> extreme = here.isDecided() ? Optional.of(here.isExtreme()) : Optional.empty();
    return new Answer(
        outcome,
        Optional.of(Values.of(x)),
        bound,
        contacts,
        extreme,
        extreme.orElse(false) ? Optional.of(here.isDegenerate()) : Optional.empty(),
        Feasibility.UNKNOWN,
        here.simplex.face().holdsLine() ? List.of(LINE) : List.of(),
        Duration.ZERO);
  }
}
