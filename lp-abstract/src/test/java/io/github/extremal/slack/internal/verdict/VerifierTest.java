package io.github.extremal.slack.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Feasibility;
import io.github.extremal.Outcome;
import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.internal.verdict.RowMeasure.Mass;
import io.github.extremal.slack.internal.verdict.Verifier.Evidence;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Forged evidence of each kind, on problems with a few rows whose truth is plain. */
class VerifierTest {
  /** Minimise the cost over rows a.x >= b, each given as its a and then its b. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Rows(double[] cost, List<UserRow> rows) implements Statement {
    @Override
    public Margins marginsAt(double[] x) {
      return new Margins(
          rows.stream().map(row -> row.marginAt(x, 1, Vectors.maxAbs(x))).toList(),
          Feasibility.UNKNOWN,
          false);
    }

    @Override
    public boolean recedes(double[] direction) {
      return rows.stream().allMatch(row -> row.slack(direction, 0) >= 0);
    }

    RowMeasure measure(double... weights) {
      List<Mass> masses =
          IntStream.range(0, weights.length)
              .mapToObj(i -> new Mass(rows.get(i), weights[i]))
              .toList();
      return new RowMeasure(masses, new double[cost.length]);
    }

    Verdict judge(
        List<Values> points,
        List<RowMeasure> measures,
        Optional<RowMeasure> farkas,
        Optional<Values> ray,
        List<RowMeasure> zeros) {
      return new Verifier(this, Tolerances.DEFAULT, 0)
          .judge(new Evidence(points, measures, farkas, ray, zeros, false, Optional.empty()));
    }

    Verdict optimal(Values point, double... weights) {
      return judge(
          List.of(point), List.of(measure(weights)), Optional.empty(), Optional.empty(), List.of());
    }

    Verdict infeasible(double... weights) {
      return judge(
          List.of(), List.of(), Optional.of(measure(weights)), Optional.empty(), List.of());
    }

    Verdict unbounded(Values point, Values ray) {
      return judge(List.of(point), List.of(), Optional.empty(), Optional.of(ray), List.of());
    }
  }

  private static Rows problem(double[] cost, double[]... rows) {
    return new Rows(
        cost,
        IntStream.range(0, rows.length)
            .mapToObj(i -> UserRow.dense("r" + i, Values.of(), false, rows[i]))
            .toList());
  }

  private static double[] of(double... values) {
    return values;
  }

  /** The least x + y with x >= 1, y >= 2 and x + y <= 10, which is 3. */
  private static final Rows CORNER = problem(of(1, 1), of(1, 0, 1), of(0, 1, 2), of(-1, -1, -10));

  @Test
  void trueEvidenceOfEachKindPasses() {
    Verdict optimum = CORNER.optimal(Values.of(1, 2), 1, 1);
    assertThat(optimum.outcome().status()).isEqualTo(Status.OPTIMAL);
    assertThat(optimum.bound().orElseThrow()).isBetween(3 - 1e-14, 3.0);
    assertThat(problem(of(0), of(1, 1), of(-1, 0)).infeasible(1, 1).outcome().status())
        .isEqualTo(Status.INFEASIBLE);
    assertThat(problem(of(-1), of(1, 1)).unbounded(Values.of(1), Values.of(1)).outcome().status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aPointThatIsNotFeasibleGivesWayToOneThatIs() {
    assertThat(CORNER.optimal(Values.of(0.5, 2.5), 1, 1).point()).isEmpty();
    Verdict verdict =
        CORNER.judge(
            List.of(Values.of(0.5, 2.5), Values.of(2, 3)),
            List.of(CORNER.measure(1, 1)),
            Optional.empty(),
            Optional.empty(),
            List.of());
    assertThat(verdict.point()).contains(Values.of(2, 3));
    assertThat(reason(verdict)).contains("slack of r0 may be as low as -0.5", "a gap of 2 remains");
  }

  @Test
  void aNegativeMassGivesNoBound() {
    // The rows do add up to the cost, and would make the dearest point optimal.
    assertNoBound(CORNER.optimal(Values.of(5, 5), 0, 0, -1));
  }

  @Test
  void rowsThatMissTheCostGiveNoBound() {
    assertNoBound(CORNER.optimal(Values.of(2, 2), 2, 1));
    assertNoBound(CORNER.optimal(Values.of(1, 2), 1, Double.NaN));
  }

  @Test
  void aHugeColumnHidesNoErrorInASmallOne() {
    Rows wide = problem(of(1, 1e24), of(0, 1e24, 1), of(1, 0, -5));
    assertNoBound(wide.optimal(Values.of(0, 1e-24), 1));
  }

  @Test
  void largeTermsAwayFromTheAtomsExcuseNoGap() {
    Rows wide = problem(of(1, 0), of(1, 0, 1), of(1, 1e20, 1e20));
    Verdict verdict = wide.optimal(Values.of(1.001, 2), 1);
    assertThat(reason(verdict)).contains("a gap of 0.001 remains");
    assertThat(verdict.bound().orElseThrow()).isBetween(1 - 1e-14, 1.0);
  }

  @Test
  void aGapThatOnlyRoundingClosesSaysHowManyDigitsMeanSomething() {
    Rows cancelling = problem(of(1, 0), of(1, 1, 1), of(0, -1, -(1 - 0x1p-36)));
    Verdict verdict = cancelling.optimal(Values.of(0x1p-36 + 1e-14, 1 - 0x1p-36), 1, 1);
    assertThat(verdict.outcome().status()).isEqualTo(Status.OPTIMAL);
    assertThat(verdict.notes()).singleElement().asString().contains("about 3 digits");
  }

  @Test
  void farkasRowsMustCancelInEveryVariableAndLeaveSomething() {
    assertThat(reason(problem(of(0), of(1e-18, 1)).infeasible(1))).contains("do not cancel");
    assertThat(reason(problem(of(0, 0), of(1, -1, 1), of(-1, 1 + 1e-12, 1)).infeasible(1, 1)))
        .contains("do not cancel");
    assertThat(CORNER.infeasible(1, 1, 1).outcome().status()).isEqualTo(Status.STALLED);
    assertThat(CORNER.infeasible(-1, -1, -1).outcome().status()).isEqualTo(Status.STALLED);
  }

  @Test
  void aRayMustStayFeasibleLowerTheCostAndStartAtAFeasiblePoint() {
    assertThat(reason(CORNER.unbounded(Values.of(1, 2), Values.of(-1, 0)))).contains("no ray");
    Rows open = problem(of(-1, 0), of(1, 0, 1), of(0, 1, 0));
    assertThat(reason(open.unbounded(Values.of(1, 0), Values.of(0, 1)))).contains("no ray");
    assertThat(reason(open.unbounded(Values.of(0, 0), Values.of(1, 0))))
        .contains("not shown to be feasible");
  }

  @Test
  void aMeasureOnAFaceCountsOnlyIfAllFeasiblePointsShareThatFace() {
    UserRow pinned = UserRow.dense("r2", Values.of(), true, of(-1, -1, -10));
    RowMeasure onFace = new RowMeasure(List.of(new Mass(pinned, -1)), new double[2]);
    Verdict forged =
        CORNER.judge(
            List.of(Values.of(5, 5)),
            List.of(onFace),
            Optional.empty(),
            Optional.empty(),
            List.of(CORNER.measure(1, 1, 1)));
    assertThat(reason(forged)).contains("does not confirm");
    Rows flat = problem(of(1, 1), of(1, 0, 5), of(0, 1, 5), of(-1, -1, -10));
    Verdict sound =
        flat.judge(
            List.of(Values.of(5, 5)),
            List.of(onFace),
            Optional.empty(),
            Optional.empty(),
            List.of(flat.measure(1, 1, 1)));
    assertThat(sound.outcome().status()).isEqualTo(Status.OPTIMAL);
  }

  private static void assertNoBound(Verdict verdict) {
    assertThat(reason(verdict)).contains("there is no bound");
    assertThat(verdict.bound()).isEmpty();
  }

  private static String reason(Verdict verdict) {
    assertThat(verdict.outcome()).isInstanceOf(Outcome.Stalled.class);
    return ((Outcome.Stalled) verdict.outcome()).reason();
  }
}
