package io.github.extremal.sip.internal.precision;

import io.github.extremal.Contact;
import io.github.extremal.InputException;
import io.github.extremal.Outcome;
import io.github.extremal.Rule;
import io.github.extremal.Status;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.plugin.Stage;
import io.github.extremal.plugin.Supplement;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.bound.BoundProof;
import io.github.extremal.sip.internal.precision.exchange.Accuracy;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.series.Numerals;
import io.github.extremal.sip.internal.precision.series.OnlyInDoubles;
import io.github.extremal.slack.Point;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A route in doubles, and what follows it. If its answer is optimal, the bound is proved. If the
 * doubles fell short, or the user asks for digits, the problem is solved again in balls.
 */
public final class PreciseRoute implements Route<Point<Slack>> {
  /** For an answer in doubles: enough to bound an optimum that is 1e-20 of the data. */
  private static final int DIGITS_FOR_DOUBLES = 24;

  /** The exchange works this many digits beyond those of the answer. */
  private static final int EXTRA_DIGITS = 4;

  /** With few digits asked for, it still works finely enough to close a gap. */
  private static final int FEWEST_DIGITS = 20;

  /** With fewer digits, shorter arithmetic would save little, and leave too few in reserve. */
  private static final int MANY_DIGITS = 36;

  /** The multiplications that may go on an answer which has none to show: about 20 seconds. */
  private static final long WORK_TO_RESCUE = 60_000_000;

  /** Those that may go on improving one that is optimal up to rounding: about five seconds. */
  private static final long WORK_TO_IMPROVE = 20_000_000;

  /**
   * Those for a doubt about an interior, or about a polytope's gap that has both ends: about a
   * second.
   */
  private static final long WORK_FOR_A_SECOND_LOOK = 3_000_000;

  /** Those for a second look at an answer that is checked but not proved. */
  private static final long WORK_TO_CONFIRM = 400_000;

  /** Those for an answer in digits: some minutes. */
  private static final long WORK_FOR_DIGITS = 1_000_000_000;

  /** A solve takes a few pivots for each variable, and each solves with the basis twice. */
  private static final int SOLVES_PER_VARIABLE = 6;

  private final Route<Point<Slack>> doubles;
  private final SipProblem problem;
  private final Run run;
  private final Supplier<Optional<List<List<Contact>>>> sharedZeros;
  private @Nullable AnswerInDoubles firstAnswer;
  private @Nullable PreciseAnswer result;

  /**
   * Wraps a route.
   *
   * @param sharedZeros once that route has ended, as in {@link AnswerInDoubles}
   */
  public PreciseRoute(
      Route<Point<Slack>> doubles,
      SipProblem problem,
      Run run,
      Supplier<Optional<List<List<Contact>>>> sharedZeros) {
    this.doubles = doubles;
    this.problem = problem;
    this.run = run;
    this.sharedZeros = sharedZeros;
    if (run.options().digits().isPresent()) {
      try {
        int bits = Ball.FEWEST_BITS;
        new BallProblem(problem, Numerals.UNROUNDED, bits, new Work(Long.MAX_VALUE)).groups();
      } catch (OnlyInDoubles part) {
        throw new InputException(
            "the problem cannot be solved in "
                + run.options().digits().getAsInt()
                + " digits: it has "
                + part.getMessage()
                + ", which is known only in doubles");
      }
    }
  }

  @Override
  public Optional<Stage<Point<Slack>>> first() {
    return doubles.first();
  }

  @Override
  public Optional<Stage<Point<Slack>>> after(Ending<Point<Slack>> ending) {
    return doubles.after(ending);
  }

  @Override
  public Answer answer() {
    return result().answer();
  }

  @Override
  public Supplement<Point<Slack>> supplement() {
    return result().supplement();
  }

  private PreciseAnswer result() {
    if (result == null) {
      PreciseAnswer found = new PreciseAnswer(doubles.answer(), doubles.supplement());
      result = run.options().digits().isPresent() ? inDigits(found) : inDoubles(found);
    }
    return result;
  }

  private AnswerInDoubles firstAnswer() {
    if (firstAnswer == null) {
      double tolerance = run.options().tolerances().gap();
      firstAnswer = new AnswerInDoubles(problem, doubles.answer(), tolerance, sharedZeros.get());
    }
    return firstAnswer;
  }

  private PreciseAnswer inDoubles(PreciseAnswer found) {
    Answer answer = found.answer();
    Status status = answer.outcome().status();
    boolean proof = run.options().proof();
    try {
      if (status == Status.STALLED && run.options().rule() == Rule.AUTO) {
        return solvedAgain(found, firstAnswer().doubt(), workToRescue(answer)).orElse(found);
      } else if (answer.outcome() instanceof Outcome.Infeasible conflict && proof) {
        return BoundProof.showsConflict(problem, conflict.measure())
            ? found
            : solvedAgain(found, PreciseSolve.Doubt.BOTH, WORK_TO_CONFIRM).orElse(found);
      } else if (firstAnswer().hasDoubtfulRay()) {
        return afterDoubtfulRay(found);
      } else if (status != Status.OPTIMAL || !proof) {
        return found;
      }
      return afterOptimum(found);
    } catch (OnlyInDoubles | Work.Exhausted impossible) {
      return found;
    } catch (Deadline.Passed passed) {
      // An optimum with no interior may be infeasible, until that has been looked at.
      boolean stands =
          status == Status.INFEASIBLE
              || (status == Status.OPTIMAL && !firstAnswer().sawNoInterior());
      return stands ? found : found.withOutcome(new Outcome.Limit(passed.reason()));
    }
  }

  /** On a polytope, a long proof tends to follow a curve of contacts, in vain. */
  private long workToRescue(Answer answer) {
    if (isOnIntervals()) {
      return WORK_TO_RESCUE;
    }
    boolean enclosed = answer.feasibility().proved() && answer.bound().isPresent();
    return enclosed ? WORK_FOR_A_SECOND_LOOK : WORK_TO_IMPROVE;
  }

  private boolean isOnIntervals() {
    return problem.constraints().stream().allMatch(side -> side.set().names().size() == 1);
  }

  private boolean isMinimaxOnIntervals() {
    return isOnIntervals() && problem.objectiveCoefficients().support().length == 1;
  }

  /** Proves the bound, unless the answer leaves a doubt that a solve in balls removes. */
  private PreciseAnswer afterOptimum(PreciseAnswer found) {
    Answer answer = found.answer();
    long start = System.nanoTime();
    double[] x = answer.point().orElseThrow().toDoubleArray();
    BoundProof proof = new BoundProof(problem, ((Outcome.Optimal) answer.outcome()).measure(), x);
    double gap = firstAnswer().gap();
    // A gap that only rounding excuses may grow, for the enclosures round too.
    OptionalDouble bound =
        proof.prove(gap > firstAnswer().tolerance() ? 4 * gap : firstAnswer().tolerance());
    boolean roomIsKnown = firstAnswer().isRoomKnown();
    PreciseAnswer timed = found.withMoreProofTime(Duration.ofNanos(System.nanoTime() - start));
    Optional<PreciseAnswer> again = Optional.empty();
    if (firstAnswer().hidesDigits() || !answer.feasibility().proved()) {
      again = solvedAgain(found, firstAnswer().doubt(), WORK_TO_IMPROVE);
    } else if (!roomIsKnown) {
      again = solvedAgain(found, PreciseSolve.Doubt.INTERIOR, WORK_FOR_A_SECOND_LOOK);
    } else if (proof.isRefuted()) {
      again = solvedAgain(found, PreciseSolve.Doubt.OPTIMUM, WORK_TO_CONFIRM);
    }
    return again.orElse(
        bound.isEmpty()
            ? timed
            : timed.withEnclosure(problem, proof.cost(), bound.getAsDouble(), true));
  }

  /** The ray stands only if the cost falls without bound in more digits too. */
  private PreciseAnswer afterDoubtfulRay(PreciseAnswer found) {
    Answer answer = found.answer();
    PreciseFinding conclusion =
        conclude(answer, firstAnswer().doubt(), DIGITS_FOR_DOUBLES, WORK_TO_IMPROVE);
    if (conclusion instanceof PreciseFinding.Falling) {
      return found;
    } else if (conclusion instanceof PreciseFinding.Solved solved) {
      return PreciseAnswer.of(problem, solved, run.options(), answer);
    }
    return found.withoutBound(
        "A ray was found that keeps the ordinary rows only to rounding error, and more digits do not confirm it.");
  }

  /** An answer in doubles from a solve in balls, if that shows more than the one in hand. */
  private Optional<PreciseAnswer> solvedAgain(
      PreciseAnswer found, PreciseSolve.Doubt doubt, long work) {
    Answer answer = found.answer();
    if (leastWork() > work) {
      return Optional.empty();
    }
    PreciseFinding conclusion = conclude(answer, doubt, DIGITS_FOR_DOUBLES, work);
    Status status = answer.outcome().status();
    boolean optimal = status == Status.OPTIMAL;
    if (conclusion instanceof PreciseFinding.Conflict conflict) {
      return Optional.of(
          status == Status.INFEASIBLE ? found : PreciseAnswer.infeasible(problem, conflict));
    } else if (conclusion instanceof PreciseFinding.Falling
        && optimal
        && doubt == PreciseSolve.Doubt.OPTIMUM) {
      return Optional.of(found.withoutBound("In more digits, " + conclusion.reason() + "."));
    } else if (conclusion instanceof PreciseFinding.Solved solved
        && (solved.closed()
            || (optimal ? firstAnswer().undercuts(solved) : firstAnswer().isBetter(solved)))) {
      return Optional.of(
          firstAnswer().isConfirmed(solved)
              ? found.withEnclosure(problem, firstAnswer().cost(), solved.bound().orElseThrow())
              : PreciseAnswer.of(problem, solved, run.options(), answer));
    } else if (conclusion instanceof PreciseFinding.Open open && status == Status.STALLED) {
      return Optional.of(withFindings(found, open));
    }
    return Optional.empty();
  }

  /** The multiplications that the pivots take, if the basis has no fill-in. */
  private double leastWork() {
    double width =
        IntStream.concat(
                problem.constraints().stream().mapToInt(side -> side.support().length),
                problem.rows().stream()
                    .mapToInt(row -> row.coefficients().support().length)
                    .filter(size -> size > 1))
            .average()
            .orElseThrow();
    return SOLVES_PER_VARIABLE * Math.pow(problem.variables().size(), 2) * width;
  }

  private PreciseAnswer withFindings(PreciseAnswer found, PreciseFinding.Open open) {
    PreciseAnswer noted = found.withNote("In more digits, " + open.reason() + ".");
    return open.bound()
        .map(bound -> noted.withBound(problem, bound.value().doubleBelow(), bound.proved()))
        .orElse(noted);
  }

  private PreciseAnswer inDigits(PreciseAnswer found) {
    Answer answer = found.answer();
    String unchanged = "The answer is that of doubles, with the problem's numbers rounded to them.";
    if (answer.outcome().status() == Status.LIMIT
        || (answer.outcome().status() == Status.UNBOUNDED && !firstAnswer().hasDoubtfulRay())) {
      return found.withNote(unchanged);
    }
    int digits = run.options().digits().getAsInt();
    PreciseFinding conclusion;
    try {
      conclusion =
          conclude(
              answer,
              firstAnswer().doubt(),
              Math.max(FEWEST_DIGITS, digits + EXTRA_DIGITS),
              WORK_FOR_DIGITS);
    } catch (Deadline.Passed passed) {
      return found.withOutcome(new Outcome.Limit(passed.reason())).withNote(unchanged);
    }
    if (conclusion instanceof PreciseFinding.Conflict conflict) {
      return PreciseAnswer.infeasible(problem, conflict);
    } else if (conclusion instanceof PreciseFinding.Solved solved) {
      return PreciseAnswer.of(problem, solved, run.options(), answer);
    } else if (conclusion instanceof PreciseFinding.Falling
        && answer.outcome().status() == Status.UNBOUNDED) {
      return found.withNote(unchanged);
    }
    String reason = conclusion.reason();
    return found
        .withOutcome(new Outcome.Stalled("In " + digits + " digits, " + reason + "."))
        .withNote(unchanged);
  }

  /** Solves, and again in twice the digits for as long as that may help. */
  private PreciseFinding conclude(Answer answer, PreciseSolve.Doubt doubt, int digits, long limit) {
    Work work = new Work(limit);
    PreciseFinding best =
        new PreciseFinding.Open("the work reached its limit", false, Optional.empty());
    try {
      for (Accuracy accuracy = new Accuracy(digits, isMinimaxOnIntervals() && digits > MANY_DIGITS);
          ;
          accuracy = accuracy.finer()) {
        PreciseFinding next =
            new PreciseSolve(problem, run, answer, accuracy, work).conclude(doubt);
        if (!(best instanceof PreciseFinding.Solved earlier)
            || (next instanceof PreciseFinding.Solved later && later.gap() < earlier.gap())) {
          best = next;
        }
        if (!mayImprove(next) || accuracy.bits() == Ball.MOST_BITS) {
          return best;
        }
      }
    } catch (Work.Exhausted exhausted) {
      return best;
    }
  }

  private static boolean mayImprove(PreciseFinding conclusion) {
    return conclusion instanceof PreciseFinding.Solved solved
        ? !solved.closed() && solved.gap() > solved.explained()
        : conclusion instanceof PreciseFinding.Open open && open.finerMayHelp();
  }
}
