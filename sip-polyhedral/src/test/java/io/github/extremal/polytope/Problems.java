package io.github.extremal.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.polytope.internal.PolytopeShape;
import io.github.extremal.polytope.internal.contact.PolytopeSearch;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.SipBuilder;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Point;
import io.github.extremal.theory.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Index sets, bases and problems that the tests share, and the check of a solve. */
final class Problems {
  static final Solver SOLVER = Solver.create();
  static final Expr ONE = Expr.constant(1);
  static final Expr U = Expr.index(0);
  static final Expr V = Expr.index(1);
  static final Expr W = Expr.index(2);

  private Problems() {}

  /** The site of a slack's search at a point. */
  static Site siteAt(SlackFunction z, double... point) {
    return ((PolytopeSearch) z.search()).meshed().site(point);
  }

  static double[] point(double... coordinates) {
    return coordinates;
  }

  static Polytope cube(int dimension, double from, double to) {
    return Polytope.box(filled(dimension, from), filled(dimension, to));
  }

  static Polytope simplex(int dimension) {
    return cube(dimension, 0, 1).where(filled(dimension, 1), 1);
  }

  static double[] filled(int dimension, double value) {
    double[] filled = new double[dimension];
    Arrays.fill(filled, value);
    return filled;
  }

  /** The monomials up to a total degree. The first is 1. */
  static List<Expr> monomials(int dimension, int degree) {
    if (dimension == 0) {
      return List.of(ONE);
    }
    List<Expr> monomials = new ArrayList<>();
    for (int k = 0; k <= degree; k++) {
      for (Expr rest : monomials(dimension - 1, degree - k)) {
        monomials.add(rest.times(Expr.index(dimension - 1).pow(k)));
      }
    }
    return monomials;
  }

  static Expr linear(double... coefficients) {
    return Expr.sum(
        IntStream.range(0, coefficients.length)
            .mapToObj(i -> Expr.index(i).times(coefficients[i]))
            .toList());
  }

  static Expr squaredDistance(double... from) {
    return Expr.sum(
        IntStream.range(0, from.length)
            .mapToObj(i -> Expr.index(i).minus(from[i]).pow(2))
            .toList());
  }

  /** The cheapest combination of a basis that lies above a function. */
  static SipBuilder above(IndexSet set, List<Expr> basis, Expr function, double... cost) {
    return SipProblem.builder()
        .variables("x", basis.size())
        .minimize(cost)
        .atLeast("above", set, basis::get, function);
  }

  /** The cost that is a combination's value at a point. */
  static double[] valueAt(List<Expr> basis, double... at) {
    return basis.stream().mapToDouble(column -> column.at(at)).toArray();
  }

  /** The best uniform fit. The last variable is its error. */
  static SipProblem minimax(IndexSet set, List<Expr> basis, Expr function) {
    int n = basis.size();
    return SipProblem.builder()
        .variables("x", n + 1)
        .minimize(j -> j == n ? 1 : 0)
        .atLeast("under", set, j -> j == n ? ONE : basis.get(j), function)
        .atMost("over", set, j -> j == n ? ONE.negate() : basis.get(j), function)
        .build();
  }

  /** The example of the paper's section 8. */
  static SipProblem square() {
    Expr slack = U.minus(1).pow(2).plus(V).times(U.plus(2).minus(V)).dividedBy(6);
    return above(cube(2, 0, 2), List.of(U, V, ONE), slack.negate(), 0, 0, 1).build();
  }

  static Result assertSolves(SipProblem problem, double optimum) {
    return assertSolves(problem, Options.defaults(), optimum);
  }

  /** Checks the optimum, the proof, and that each step is feasible and costs no more. */
  static Result assertSolves(SipProblem problem, Options options, double optimum) {
    Result result = SOLVER.solve(problem, options.withTrace(true));
    assertThat(result.status()).as("%s", result.notes()).isEqualTo(Status.OPTIMAL);
    double tolerance = 1e-9 * Math.abs(optimum) + 1e-11;
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(tolerance));
    assertThat(result.feasibility().proved()).isEqualTo(options.proof());
    assertThat(result.feasibility().leastSlack().orElseThrow()).isGreaterThanOrEqualTo(-1e-10);
    LinearProgram<Point<Slack>> program = SOLVER.program(problem, Tolerances.DEFAULT);
    double cost = Double.POSITIVE_INFINITY;
    for (Step step : result.steps()) {
      if (!step.kind().equals(Step.PHASE1)) {
        Point<Slack> x = program.point(step.variables().toDoubleArray());
        assertThat(program.cone().violated(x, 0)).allMatch(dip -> dip.apply(x) >= -1e-9);
        assertThat(step.objective()).isLessThanOrEqualTo(cost + 1e-9 * Math.abs(cost) + 1e-11);
        cost = step.objective();
      }
    }
    return result;
  }

  static void assertNear(Values actual, double... expected) {
    assertThat(actual.toDoubleArray()).containsExactly(expected, within(1e-7));
  }

  /** The one contact at a point. */
  static Contact contactAt(List<Contact> contacts, double... at) {
    List<Contact> near =
        contacts.stream()
            .filter(c -> c.at().size() == at.length)
            .filter(c -> squaredDistance(at).at(c.at().toDoubleArray()) < 1e-12)
            .toList();
    assertThat(near).as("the contact at %s among %s", Arrays.toString(at), contacts).hasSize(1);
    return near.get(0);
  }

  /** A function, on a mesh that also serves some others. */
  static SlackFunction curve(Polytope set, Expr... functions) {
    List<Expr> columns = new ArrayList<>(List.of(functions));
    columns.add(ONE);
    double[] weights = new double[columns.size()];
    weights[0] = 1;
    double[] lower = set.lower().toDoubleArray();
    Tape tape = Tape.compile(columns, lower.length, lower, set.upper().toDoubleArray());
    return new SlackFunction(((PolytopeShape) set.shape()).meshSearch(tape), weights, 0);
  }

  static List<Site> below(SlackFunction z, double level) {
    return z.search().minima(z, level).stream().filter(site -> z.at(site) <= level).toList();
  }
}
