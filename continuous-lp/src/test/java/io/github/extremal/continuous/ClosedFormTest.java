package io.github.extremal.continuous;

import static io.github.extremal.continuous.Schedules.NONE;
import static io.github.extremal.continuous.Schedules.assertOptimum;
import static io.github.extremal.continuous.Schedules.assertPieces;
import static io.github.extremal.continuous.Schedules.stock;
import static io.github.extremal.continuous.Schedules.twoQueues;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Criterion;
import io.github.extremal.Description;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import org.junit.jupiter.api.Test;

/** Each kind of answer, on a problem that can be solved by hand. */
class ClosedFormTest {
  private final Solver solver = Solver.create();

  @Test
  void theQueueThatShedsCostFasterGoesFirstAndThePricesAreTheCostsToGo() {
    Result result = solver.solve(twoQueues(3, 4));
    assertOptimum(result, 57);
    assertPieces(result.description(), "u1", 1, 1, 4, 0, 0, 10);
    assertPieces(result.description(), "x2", 6, 6, 4, 6, 0, 7, 0, 0, 10);
    assertPieces(result.dual(), "first", 18, 6, 4, 6, 0, 7, 0, 0, 10);
    assertPieces(result.dual(), "server", -18, -6, 4, -6, 0, 7, 0, 0, 10);
    assertThat(result.criterion()).contains(Criterion.REDUCED_COST);
  }

  @Test
  void aTieEndsAtAnExtremePointWithNoNeedlessPiece() {
    Result result = solver.solve(twoQueues(2, 4));
    assertOptimum(result, 49);
    assertThat(result.description().orElseThrow().functions().get("u1").start())
        .hasSizeLessThan(4)
        .containsOnly(0.0, 1.0);
  }

  @Test
  void ordersAtGivenTimesAreMadeJustInTime() {
    Profile orders = Profile.steps(new double[] {0, 4, 9, 10}, 0, -5, -13);
    Result result = solver.solve(stock(10, 2, orders).minimize(new Terms().integral(1, 1)).build());
    assertOptimum(result, 5 * 2.5 / 2 + 8 * 4 / 2.0);
    assertPieces(result.description(), "stock", 0, 0, 1.5, 0, 5, 4, 0, 0, 5, 0, 8, 9, 0, 0, 10);
  }

  @Test
  void aConditionAtAGivenTimeHasAPrice() {
    ContinuousLp problem =
        stock(10, 2, Profile.constant(0))
            .condition("ready", new Terms().valueAt(1, 6, 1), 4, NONE)
            .maximize(new Terms().integral(1, -1))
            .constant(100)
            .build();
    Result result = solver.solve(problem);
    assertOptimum(result, 100 - 4 - 16);
    assertThat(result.duals().orElseThrow().get("ready")).isCloseTo(-6, within(1e-12));
  }

  @Test
  void aBacklogMayStandBesideAStock() {
    // Demand outruns the plant by 4 between the times 4 and 6. Stock costs 1 and backlog 3.
    ContinuousLp.Builder builder = ContinuousLp.builder(0, 12);
    int make = builder.function("make", 0, 1);
    int stock = builder.function("stock", 0, NONE);
    int late = builder.function("late", 0, NONE);
    builder.equal(
        "balance",
        new Terms().value(stock, 1).value(late, -1).integral(make, -1),
        Profile.through(new double[] {4, 6}, 0, -6));
    Result result =
        solver.solve(builder.minimize(new Terms().integral(stock, 1).integral(late, 3)).build());
    assertOptimum(result, 0.75 * (3 * 3 + 3 * 1 * 1));
    assertPieces(result.description(), "make", 0, 0, 1, 1, 1, 7, 0, 0, 12);
  }

  @Test
  void aConflictComesWithItsTimeAndItsPrices() {
    Profile rush = Profile.through(new double[] {0, 2, 5, 8}, 5, -23, -26, -29);
    Result result = solver.solve(stock(8, 10, rush).build());
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.conflictTime()).hasValue(2);
    assertThat(result.notes()).anyMatch(note -> note.contains("until about 1.25."));
    Description.Pieces price = result.dual().orElseThrow().functions().get("balance");
    assertThat(price.breaks()).containsExactly(0.0, 2.0, 8.0);
    assertThat(price.start().get(0)).isNegative();
    assertThat(price.start().get(1)).isZero();
  }

  @Test
  void constraintsMayConflictAtTheStartOrWhereABoundJumpsOrCrosses() {
    assertThat(solver.solve(stock(8, 1, Profile.constant(-1)).build()).conflictTime()).hasValue(0);
    Terms level = new Terms().value(1, 1);
    double[] times = {0, 3, 8};
    ContinuousLp jump =
        stock(8, NONE, Profile.constant(0))
            .during("band", 0, 8, level, Profile.steps(times, 0, 2), Profile.steps(times, 1, 3))
            .build();
    assertThat(solver.solve(jump).conflictTime()).hasValue(3);
    ContinuousLp crossing =
        stock(8, NONE, Profile.constant(0))
            .during("band", 0, 8, level, Profile.line(0, 0, 1), Profile.constant(5))
            .build();
    assertThat(solver.solve(crossing).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aConflictCountsIfItIsMoreThanRounding() {
    Terms level = new Terms().value(1, 1);
    ContinuousLp.Builder slight =
        stock(8, 1, Profile.constant(1 + 5e-10)).atMost("top", level, Profile.constant(1));
    assertThat(solver.solve(slight.build()).status()).isEqualTo(Status.INFEASIBLE);
    ContinuousLp.Builder rounded =
        stock(8, 1, Profile.constant(0))
            .condition("last", new Terms().valueAt(1, 8, 1), 0.1 + 0.2, 0.3);
    assertThat(solver.solve(rounded.build()).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aStateRunsStraightThroughTheBreaksOfOthers() {
    ContinuousLp.Builder builder = ContinuousLp.builder(0, 10);
    Terms cost = new Terms();
    for (int k = 1; k <= 5; k++) {
      int rate = builder.function("u" + k, 0, 0.7);
      int queue = builder.function("x" + k, 0, NONE);
      builder.equal(
          "queue" + k, new Terms().value(queue, 1).integral(rate, 1), Profile.constant(k));
      cost.integral(queue, 1);
    }
    Result result = solver.solve(builder.minimize(cost).build());
    assertOptimum(result, 55 / 1.4);
    assertPieces(result.description(), "x5", 5, 0, 5 / 0.7, 0, 0, 10);
  }

  /** So late, a breakpoint has only eight digits, and the integral up to it no more. */
  @Test
  void aLimitOnAnIntegralIsMetAsWellAsItsBreakpointCanBeWritten() {
    for (int most = 1; most <= 5; most++) {
      ContinuousLp.Builder builder = ContinuousLp.builder(1e8, 1e8 + 10);
      int rate = builder.function("rate", 0, 0.7);
      builder.atMost("total", new Terms().integral(rate, 1), Profile.constant(most));
      Result result =
          solver.solve(
              builder.maximize(new Terms().integral(rate, Profile.line(1e8, 10, -1))).build());
      assertThat(result.objective().orElseThrow())
          .isCloseTo(most * (10 - most / 1.4), within(1e-6));
    }
  }

  @Test
  void anImpulseIsReportedWithItsRateAPointAndATrueBound() {
    ContinuousLp problem =
        stock(10, NONE, Profile.steps(new double[] {0, 4, 10}, 0, -5))
            .minimize(new Terms().integral(1, 1).integral(0, 2))
            .build();
    Result result = solver.solve(problem);
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.notes())
        .anyMatch(
            note ->
                note.contains("impulse in make at time 4") && note.contains("Bound the rate make"));
    assertThat(result.bound().orElseThrow()).isCloseTo(10, within(1e-12));
    assertThat(result.objective().orElseThrow()).isBetween(10.0, 10.01);
  }

  @Test
  void aProfitThatNeedsBriefTradesIsFoundToBeUnbounded() {
    // Constant rates lose. Buying in the first moments and selling in the last gains without end.
    ContinuousLp.Builder builder = ContinuousLp.builder(0, 10);
    int buy = builder.function("buy", 0, NONE);
    int sell = builder.function("sell", 0, NONE);
    builder.atLeast("held", new Terms().integral(buy, 1).integral(sell, -1), Profile.constant(0));
    ContinuousLp problem =
        builder
            .maximize(
                new Terms()
                    .integral(sell, Profile.line(0, 0, 1))
                    .integral(buy, Profile.line(0, -9, -1)))
            .build();
    Result result = solver.solve(problem);
    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(problem.objectiveAt(problem.read(result.ray().orElseThrow()))).isPositive();
  }

  @Test
  void anOptimumThatCannotBeExtremeSaysSo() {
    // Any way to make 5 by the time 4 is optimal, and every one with a finite rate is a mixture.
    ContinuousLp problem =
        stock(10, NONE, Profile.steps(new double[] {0, 4, 10}, 1, -5))
            .minimize(new Terms().integral(0, 1))
            .build();
    Result result = solver.solve(problem);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.extreme()).contains(false);
    assertPieces(result.description(), "make", 1.25, 1.25, 4, 0, 0, 10);
  }
}
