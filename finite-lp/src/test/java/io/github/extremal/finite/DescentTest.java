package io.github.extremal.finite;

import static io.github.extremal.finite.Examples.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.Values;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.matrix.MatrixR064;
import org.ojalgo.matrix.store.RawStore;

/** What holds at every step: the point is feasible, the cost does not rise, the driver leads. */
class DescentTest {
  private static final Options TRACED = Options.defaults().withTrace(true);

  private final Solver solver = Solver.create();

  @ParameterizedTest
  @EnumSource(Rule.class)
  void afterPhase1EveryPointIsFeasibleAndNoDearerThanTheLast(Rule rule) {
    int pivots = 0;
    for (int seed = 0; seed < 20; seed++) {
      FiniteLp lp = PlantedLp.general(seed, 20, 40, 0).lp();
      Result result = solver.solve(lp, TRACED.withRule(rule));
      List<String> kinds = result.steps().stream().map(Step::kind).toList();
      int feasible = kinds.lastIndexOf(Step.PHASE1);
      assertThat(kinds.subList(0, feasible + 1)).containsOnly(Step.PHASE1);
      List<Step> steps = result.steps().subList(feasible, kinds.size());
      checkDescent(lp, steps);
      assertThat(steps.get(steps.size() - 1).objective())
          .isCloseTo(result.objective().orElseThrow(), within(1e-9));
      pivots += steps.size();
    }
    assertThat(pivots).isGreaterThan(100);
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void anyFeasiblePointIsPurifiedToAVertexThatCostsNoMore(Rule rule) {
    int purified = 0;
    for (int seed = 0; seed < 20; seed++) {
      PlantedLp planted = PlantedLp.general(seed, 12, 20, 0);
      FiniteLp lp = planted.lp();
      double[] start = between(planted, new SplittableRandom(seed).nextDouble());
      Result result = solver.solve(lp, TRACED.withRule(rule).withStart(start).withMaxIterations(0));
      assertThat(result.steps()).allMatch(step -> step.kind().equals(Step.PURIFY));
      assertThat(result.steps()).hasSizeLessThanOrEqualTo(start.length);
      checkDescent(lp, Stream.concat(result.start().stream(), result.steps().stream()).toList());
      assertThat(result.objective().orElseThrow()).isLessThan(lp.objective(start) + 1e-9);
      assertThat(result.extreme()).contains(true);
      assertThat(rank(result.contacts())).isEqualTo(start.length);
      purified += result.steps().size();
    }
    assertThat(purified).isGreaterThan(60);
  }

  @Test
  void purificationAddsAContactAtEachStep() {
    Result result = solver.solve(Examples.workshop(), TRACED.withStart(1, 1).withMaxIterations(0));
    assertThat(result.start().orElseThrow().contacts()).isEmpty();
    assertThat(result.steps()).extracting(step -> step.contacts().size()).containsExactly(1, 2);
  }

  /** A rule that is asked first, and never moves, sees the vertex before each pivot. */
  @ParameterizedTest
  @EnumSource(Rule.class)
  void theDriverAsksItsRulesForEveryPivotOfBothPhases(Rule rule) {
    FiniteLp lp = PlantedLp.general(1, 40, 80, 0).lp();
    List<Boolean> feasible = new ArrayList<>();
    Certificates certificates = new Certificates(lp);
    Solver watched =
        withFirstRule(
            lp,
            here -> {
              feasible.add(certificates.violation(here.variables(), 1) < 1e-9);
              return Optional.empty();
            });
    Result result = watched.solve(lp, Options.defaults().withRule(rule));
    certificates.verify(result);
    assertThat(feasible).hasSize((int) result.iterations()).isSorted().contains(false, true);
    Result held = watched.solve(lp, Options.defaults().withRule(rule).withMaxIterations(0));
    assertThat(held.status()).isEqualTo(Status.LIMIT);
    assertThat(held.point()).isEmpty();
  }

  @Test
  void anotherModulesRuleMayMoveThePoint() {
    FiniteLp lp = Examples.workshop();
    DescentRule<List<Double>> jump =
        here ->
            Optional.of(here.program().point(new double[] {3, 4}))
                .filter(x -> here.program().cost(x) < here.cost())
                .map(x -> Move.to("jump", here.program().geometryAt(x), () -> "It is cheaper."));
    Result result = withFirstRule(lp, jump).solve(lp, TRACED);
    assertThat(result.steps().get(0).kind()).isEqualTo("jump");
    assertThat(result.objective()).hasValue(36);
    new Certificates(lp).verify(result);
  }

  private static Solver withFirstRule(FiniteLp lp, DescentRule<List<Double>> rule) {
    DescentRule<List<Double>> first =
        new DescentRule<>() {
          @Override
          public Optional<Move<List<Double>>> descend(LocalGeometry<List<Double>> here) {
            return rule.descend(here);
          }

          @Override
          public int rank() {
            return -1;
          }
        };
    return Solver.with(List.of(binder -> lp.problemClass().addRule(binder).toInstance(first)));
  }

  /** A mixture of the planted point and the feasible points on the way to the optimum. */
  private double[] between(PlantedLp planted, double share) {
    List<Step> steps = solver.solve(planted.lp(), TRACED.withRule(Rule.TEXTBOOK)).steps();
    Certificates certificates = new Certificates(planted.lp());
    List<Values> points =
        steps.stream()
            .map(Step::variables)
            .filter(x -> certificates.violation(x, 1) < 1e-14)
            .toList();
    double[] mixed = new double[planted.point().size()];
    Arrays.setAll(
        mixed,
        j ->
            share * planted.point().get(j)
                + (1 - share) * points.stream().mapToDouble(x -> x.get(j)).average().orElseThrow());
    return mixed;
  }

  private static int rank(List<Contact> contacts) {
    double[][] rows =
        contacts.stream()
            .map(contact -> contact.rows().get(0).toDoubleArray())
            .toArray(double[][]::new);
    return MatrixR064.FACTORY.copy(RawStore.wrap(rows)).getRank();
  }

  private static void checkDescent(FiniteLp lp, List<Step> steps) {
    Certificates certificates = new Certificates(lp);
    double last = INFINITY;
    for (Step step : steps) {
      assertThat(certificates.violation(step.variables(), 1)).isLessThan(1e-9);
      assertThat(step.objective()).isLessThan(last + 1e-9);
      last = step.objective();
    }
  }
}
