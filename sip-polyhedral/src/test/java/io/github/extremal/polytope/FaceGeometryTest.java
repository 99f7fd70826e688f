package io.github.extremal.polytope;

import static io.github.extremal.polytope.Problems.ONE;
import static io.github.extremal.polytope.Problems.SOLVER;
import static io.github.extremal.polytope.Problems.U;
import static io.github.extremal.polytope.Problems.V;
import static io.github.extremal.polytope.Problems.W;
import static io.github.extremal.polytope.Problems.above;
import static io.github.extremal.polytope.Problems.assertNear;
import static io.github.extremal.polytope.Problems.assertSolves;
import static io.github.extremal.polytope.Problems.contactAt;
import static io.github.extremal.polytope.Problems.cube;
import static io.github.extremal.polytope.Problems.linear;
import static io.github.extremal.polytope.Problems.monomials;
import static io.github.extremal.polytope.Problems.point;
import static io.github.extremal.polytope.Problems.simplex;
import static io.github.extremal.polytope.Problems.square;
import static io.github.extremal.polytope.Problems.squaredDistance;
import static io.github.extremal.polytope.Problems.valueAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Step;
import io.github.extremal.Tolerances;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.interval.Interval;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.theory.LinearProgram;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Section 8's J(i), G_i, A-hat, Lemma 11 and Theorem 12. */
class FaceGeometryTest {
  /** At x = 0 its slack has one contact, inside the slanted face of a simplex. */
  private static final double[] CONTACT = {0.5, 0.25, 0.25};

  private static final Expr SLACK =
      squaredDistance(CONTACT).plus(U.minus(0.5).pow(2)).plus(1).minus(linear(1, 1, 1));

  private static SipProblem onSlantedFace(List<Expr> basis) {
    return above(simplex(3), basis, SLACK.negate(), valueAt(basis, CONTACT)).build();
  }

  @Test
  void thePapersExampleHasItsContactsMatrixAndMultipliers() {
    Inspection inspection = Inspection.of(square(), 0, 0, 0);
    assertThat(inspection.contacts()).hasSize(2);
    Contact edge = contactAt(inspection.contacts(), 1, 0);
    Contact corner = contactAt(inspection.contacts(), 0, 2);
    assertThat(List.of(edge.order(), corner.order())).containsExactly(1, 0);
    assertThat(inspection.contactMatrix()).hasSize(3);
    assertNear(edge.rows().get(0), 1, 0, 1);
    assertNear(edge.rows().get(1), 1, 0, 0);
    assertNear(corner.rows().get(0), 0, 2, 1);
    assertNear(edge.multipliers(), 1, -1);
    assertNear(corner.multipliers(), 0);
    assertThat(inspection.extreme()).contains(true);
    assertThat(inspection.degenerate()).contains(false);
    assertThat(inspection.optimal()).contains(false);
  }

  @Test
  void thePapersExampleHasItsFacesAndBases() {
    SipProblem.Constraint above = square().constraints().get(0);
    FaceGeometry edge = FaceGeometry.at(above, new double[3], point(1, 0));
    assertThat(edge.activeConditions()).containsExactly(2);
    assertThat(edge.basis()).hasSize(1);
    assertNear(edge.basis().get(0), 1, 0);
    assertThat(edge.isRegular()).isTrue();
    FaceGeometry corner = FaceGeometry.at(above, new double[3], point(0, 2));
    assertThat(corner.activeConditions()).containsExactly(0, 3);
    assertThat(corner.dimension()).isZero();
    assertThat(corner.basis()).isEmpty();
    assertThat(corner.isRegular()).isTrue();
  }

  @Test
  void thePapersOptimumIsExtremeAlthoughCondition9Fails() {
    double[] x = {0.5, 1.0 / 6, -1.0 / 3};
    assertThat(FaceGeometry.at(square().constraints().get(0), x, point(0, 0)).isRegular())
        .isFalse();
    Inspection inspection = Inspection.of(square(), x);
    assertThat(inspection.extreme()).contains(true);
    assertThat(inspection.optimal()).contains(true);
  }

  /** The Hessian is diag(4, 2, 2), and the first axis projects on the face to (2, -1, -1) / 3. */
  @Test
  void theBasisIsOrthonormalInTheHessian() {
    SipProblem.Constraint above = onSlantedFace(List.of(ONE)).constraints().get(0);
    FaceGeometry face = FaceGeometry.at(above, point(0), CONTACT);
    assertThat(face.activeConditions()).containsExactly(6);
    assertThat(face.dimension()).isEqualTo(2);
    double unit = 1 / Math.sqrt(20);
    assertNear(face.basis().get(0), 2 * unit, -unit, -unit);
    assertNear(face.basis().get(1), 0, 0.5, -0.5);
  }

  /** The slack (u - 1/2)^2 + (v - lift)^2 is zero, to rounding, on the edge v = 0 as well. */
  @ParameterizedTest
  @CsvSource({"-1e-8", "0", "1e-8", "1e-6"})
  void aContactThatIsAboutToLeaveAFaceIsOneContactOnThatFace(double lift) {
    Expr slack = U.minus(0.5).pow(2).plus(V.minus(lift).pow(2));
    SipProblem problem =
        above(cube(2, 0, 1), List.of(ONE, U, V), slack.negate(), point(1, 0.5, 0)).build();
    List<Contact> contacts = Inspection.of(problem, 0, 0, 0).contacts();
    assertThat(contacts).hasSize(1);
    assertThat(contacts.get(0).at().get(1)).isZero();
    assertThat(contacts.get(0).rows()).hasSize(3);
  }

  /** On the edge v = 0 the slack has no slope, and no curvature along (-1, 1) alone. */
  @Test
  void aFlatWayOffAFaceGivesARowAlthoughItIsNotNormalToTheFace() {
    Expr slack = U.minus(0.5).plus(V).pow(2).plus(V.pow(3));
    List<Expr> basis = List.of(ONE, U, V, V.pow(2));
    SipProblem problem = above(cube(2, 0, 1), basis, slack.negate(), point(1, 0.5, 0, 0)).build();
    Inspection inspection = Inspection.of(problem, 0, 0, 0, 0);
    assertThat(inspection.rank()).hasValue(4);
    assertThat(inspection.extreme()).contains(true);
  }

  @Test
  void aPointOutsideTheSetHasNoFace() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(
            () -> FaceGeometry.at(square().constraints().get(0), new double[3], point(3, 0)))
        .withMessageContaining("is not in");
  }

  /** The columns: flat on the face; curved; sloping off it; sloping along it; not zero. */
  @ParameterizedTest
  @CsvSource({"0, true", "1, true", "2, true", "3, false", "4, false"})
  void lemma11ADirectionIsTwoSidedIfItsValueAndItsSlopesAlongTheFaceVanish(
      int column, boolean twoSided) {
    Expr gap = ONE.minus(linear(1, 1, 1));
    List<Expr> basis =
        List.of(gap, U.minus(0.5).times(V.minus(0.25)), gap.times(U.exp()), V.minus(W), ONE);
    LinearProgram<Point<Slack>> program = SOLVER.program(onSlantedFace(basis), Tolerances.DEFAULT);
    Point<Slack> xi = program.point(new double[5]);
    double[] unit = new double[5];
    unit[column] = 1;
    Point<Slack> direction = program.space().combine(1, program.point(unit), -1, xi);
    assertThat(program.geometryAt(xi).twoSided().contains(direction)).isEqualTo(twoSided);
    double shorter =
        Math.min(
            program.cone().longestStep(xi, direction, 1e-13),
            program.cone().longestStep(xi, program.space().scale(-1, direction), 1e-13));
    assertThat(shorter > 1e-3).isEqualTo(twoSided);
  }

  @Test
  void theorem12APointIsExtremeIfTheColumnsOfAHatAreIndependent() {
    Inspection square = Inspection.of(onSlantedFace(List.of(ONE, U, V)), 0, 0, 0);
    assertThat(square.contactMatrix()).hasSize(3);
    assertThat(square.rank()).hasValue(3);
    assertThat(square.extreme()).contains(true);
    assertThat(square.degenerate()).contains(false);

    Inspection tall = Inspection.of(onSlantedFace(List.of(ONE, U)), 0, 0);
    assertThat(tall.extreme()).contains(true);
    assertThat(tall.degenerate()).contains(true);
  }

  @Test
  void theorem12APointIsNotExtremeIfTheyAreDependent() {
    SipProblem problem = onSlantedFace(List.of(ONE, U, V, W));
    Inspection wide = Inspection.of(problem, 0, 0, 0, 0);
    assertThat(wide.rank()).hasValue(3);
    assertThat(wide.extreme()).contains(false);
    double[] g = wide.witness().orElseThrow().values().toDoubleArray();
    assertThat(g[0]).isNotZero();
    assertThat(g).containsExactly(point(g[0], -g[0], -g[0], -g[0]), within(1e-9));
  }

  static Stream<Expr> functions() {
    return Stream.of(U.tan(), U.times(7).sin(), U.plus(0.1).sqrt(), U.times(3).exp());
  }

  @ParameterizedTest
  @MethodSource("functions")
  void oneDimensionAgreesWithTheIntervalClass(Expr function) {
    List<Expr> basis = monomials(1, 3);
    double[] cost = {1, 1.0 / 2, 1.0 / 3, 1.0 / 4};
    SipProblem onInterval = above(Interval.of(0, 1), basis, function, cost).build();
    SipProblem onPolytope = above(cube(1, 0, 1), basis, function, cost).build();
    Options textbook = Options.defaults().withRule(Rule.TEXTBOOK).withStart(30, 0, 0, 0);
    Result known = SOLVER.solve(onInterval, textbook.withTrace(true));
    Result result = assertSolves(onPolytope, known.objective().orElseThrow());
    assertThat(known.problemClass()).isEqualTo("sip-1d");
    assertThat(result.problemClass()).isEqualTo("sip-polyhedral");
    assertSolves(onPolytope, textbook, known.objective().orElseThrow());
    int compared = 0;
    for (Step step : known.steps()) {
      double[] x = step.variables().toDoubleArray();
      Inspection expected = Inspection.of(onInterval, x);
      SipProblem.Constraint above = onPolytope.constraints().get(0);
      if (expected.contacts().stream()
          .allMatch(c -> FaceGeometry.at(above, x, c.at().toDoubleArray()).isRegular())) {
        Inspection actual = Inspection.of(onPolytope, x);
        assertThat(actual.extreme()).isPresent().isEqualTo(expected.extreme());
        assertThat(actual.degenerate()).isEqualTo(expected.degenerate());
        assertThat(actual.optimal()).isPresent().isEqualTo(expected.optimal());
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(1);
  }
}
