package io.github.extremal.interval;

import static io.github.extremal.sip.Expr.S;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Contact;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Step;
import io.github.extremal.Tolerances;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves under the textbook rule, and reads and checks the traces. */
final class Traces {
  static final Solver SOLVER = Solver.create();
  static final Options TEXTBOOK = Options.defaults().withRule(Rule.TEXTBOOK).withTrace(true);

  private Traces() {}

  /** The polynomial of least area, with n coefficients, that lies above b on [0, 1]. */
  static SipProblem above(int n, Expr b) {
    return SipProblem.builder()
        .variables("x", n)
        .minimize(j -> 1.0 / (j + 1))
        .atLeast("above", Interval.of(0, 1), S::pow, b)
        .build();
  }

  /** A solve from a point whose later variables are zero. */
  static Result from(SipProblem problem, double... start) {
    return SOLVER.solve(
        problem, TEXTBOOK.withStart(Arrays.copyOf(start, problem.variables().size())));
  }

  static Inspection inspect(SipProblem problem, double... point) {
    return Inspection.of(SOLVER, problem, point, Tolerances.DEFAULT);
  }

  static List<String> kinds(Result result) {
    return result.steps().stream().map(Step::kind).toList();
  }

  static double[] places(List<Contact> contacts) {
    return contacts.stream().mapToDouble(contact -> contact.at().get(0)).toArray();
  }

  static int[] orders(List<Contact> contacts) {
    return contacts.stream().mapToInt(Contact::order).toArray();
  }

  static double[] multipliers(List<Contact> contacts) {
    return contacts.stream().flatMap(c -> c.multipliers().stream()).mapToDouble(m -> m).toArray();
  }

  static double[] numbers(String text) {
    return Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Checks, on a grid of its own, that each step after phase 1 is feasible and no dearer. */
  static void checkDescent(SipProblem problem, Result result) {
    double cost = Double.POSITIVE_INFINITY;
    for (Step step : result.steps()) {
      if (!step.kind().equals(Step.PHASE1)) {
        for (SipProblem.Constraint constraint : problem.constraints()) {
          assertThat(leastSlack(constraint, step)).as(step.kind()).isGreaterThan(-1e-10);
        }
        double next = problem.sense().sign() * step.objective();
        assertThat(next).as(step.kind()).isLessThanOrEqualTo(cost + 1e-9 * Math.abs(cost) + 1e-11);
        cost = next;
      }
    }
  }

  /** A violation is likeliest at a contact, or just beside it. */
  private static double leastSlack(SipProblem.Constraint constraint, Step step) {
    Expr slack = constraint.slack(step.variables().toDoubleArray());
    double lower = constraint.set().lower().get(0);
    double upper = constraint.set().upper().get(0);
    double width = upper - lower;
    return Stream.concat(
            IntStream.rangeClosed(0, 50).mapToObj(i -> lower + width * i / 50),
            step.contacts().stream()
                .flatMap(contact -> contact.at().stream())
                .flatMap(s -> Stream.of(s - 1e-3 * width, s, s + 1e-3 * width)))
        .mapToDouble(s -> slack.at(Math.max(lower, Math.min(upper, s))))
        .min()
        .orElseThrow();
  }
}
