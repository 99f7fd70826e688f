package io.github.extremal.polytope;

import static io.github.extremal.polytope.Problems.ONE;
import static io.github.extremal.polytope.Problems.U;
import static io.github.extremal.polytope.Problems.V;
import static io.github.extremal.polytope.Problems.above;
import static io.github.extremal.polytope.Problems.assertNear;
import static io.github.extremal.polytope.Problems.assertSolves;
import static io.github.extremal.polytope.Problems.contactAt;
import static io.github.extremal.polytope.Problems.cube;
import static io.github.extremal.polytope.Problems.linear;
import static io.github.extremal.polytope.Problems.simplex;
import static io.github.extremal.polytope.Problems.square;
import static io.github.extremal.polytope.Problems.squaredDistance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Step;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The steps of section 8, under the textbook rule. */
class DescentStepTest {
  private static final List<Expr> PLANE = List.of(ONE, U, V);

  private static List<Step> descentSteps(SipProblem problem, double optimum, double... start) {
    Options textbook = Options.defaults().withRule(Rule.TEXTBOOK).withStart(start);
    return assertSolves(problem, textbook, optimum).steps();
  }

  @Test
  void thePapersExampleSlidesToAVertexInOneStep() {
    Options textbook = Options.defaults().withRule(Rule.TEXTBOOK).withStart(0, 0, 0);
    Result result = assertSolves(square(), textbook, -1.0 / 3);
    List<Contact> before = result.start().orElseThrow().contacts();
    assertNear(contactAt(before, 1, 0).multipliers(), 1, -1);
    assertNear(contactAt(before, 0, 2).multipliers(), 0);
    assertThat(result.steps()).extracting(Step::kind).containsExactly("slide");
    assertNear(result.steps().get(0).variables(), 0.5, 1.0 / 6, -1.0 / 3);
    assertThat(contactAt(result.contacts(), 0, 0).weight().orElseThrow())
        .isCloseTo(1, within(1e-9));
    assertThat(result.extreme()).contains(true);
  }

  /** The plane through three corners of uv is too high beyond their diagonal. */
  @Test
  void aContactWithANegativeMultiplierIsDropped() {
    SipProblem problem =
        above(cube(2, 0, 1), PLANE, U.times(V).plus(squaredDistance(0, 0)), 1, 0.25, 0.75).build();
    List<Step> steps = descentSteps(problem, 1.25, 0, 1, 2);
    assertThat(steps).extracting(Step::kind).containsExactly("drop");
    assertNear(steps.get(0).variables(), 0, 2, 1);
    contactAt(steps.get(0).contacts(), 0, 1);
  }

  /** A plane above -|s|^2 is lowest at a point if it is the tangent plane there. */
  @Test
  void aContactSlidesInsideThePolytope() {
    SipProblem problem =
        above(simplex(2), PLANE, squaredDistance(0, 0).negate(), 1, 0.2, 0.6).build();
    List<Step> steps = descentSteps(problem, -0.4, 0.125, -0.5, -0.5);
    assertThat(steps.get(0).kind()).isEqualTo("slide");
    assertThat(contactAt(steps.get(0).contacts(), 0.2, 0.6).rows()).hasSize(3);
  }

  @Test
  void aContactSlidesAlongASlantedFace() {
    Expr along = U.minus(V);
    Expr function = linear(1, 1).minus(along.pow(2));
    SipProblem problem = above(simplex(2), List.of(ONE, along), function, 1, 0.5).build();
    List<Step> steps = descentSteps(problem, 0.75, 1, 0);
    assertThat(steps).extracting(Step::kind).containsExactly("slide");
    assertThat(steps.get(0).reason()).contains("along its face");
    assertThat(contactAt(steps.get(0).contacts(), 0.75, 0.25).rows()).hasSize(2);
  }

  @Test
  void aContactReachesASmallerFace() {
    SipProblem problem =
        above(simplex(2), PLANE, squaredDistance(0, 0).negate(), 1, 0.5, 0.5).build();
    Step slide = descentSteps(problem, -0.5, 0.125, -0.5, -0.5).get(0);
    assertThat(slide.kind()).isEqualTo("slide");
    double[] at = contactAt(slide.contacts(), 0.5, 0.5).at().toDoubleArray();
    FaceGeometry face =
        FaceGeometry.at(problem.constraints().get(0), slide.variables().toDoubleArray(), at);
    assertThat(face.activeConditions()).containsExactly(4);
    assertThat(face.isRegular()).isFalse();
  }

  @Test
  void aContactLeavesASmallerFace() {
    SipProblem problem =
        above(simplex(2), PLANE, squaredDistance(0, 0).negate(), 1, 0.2, 0.3).build();
    List<Step> steps = descentSteps(problem, -0.13, 0, 0, 0);
    assertThat(steps.get(0).kind()).isEqualTo("slide");
    assertThat(steps.get(0).reason()).contains("off its face");
    contactAt(steps.get(steps.size() - 1).contacts(), 0.2, 0.3);
  }
}
